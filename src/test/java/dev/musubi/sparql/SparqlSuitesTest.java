package dev.musubi.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.musubi.Shared;
import dev.musubi.config.TextFile;
import dev.musubi.model.SparqlFormat;
import dev.musubi.store.Store;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.resultset.RDFInput;
import org.apache.jena.sparql.resultset.ResultsCompare;
import org.apache.jena.sparql.resultset.ResultsReader;
import org.apache.jena.sparql.resultset.SPARQLResult;
import org.apache.jena.sparql.vocabulary.ResultSetGraphVocab;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The W3C's query evaluation tests, and the Lehigh University Benchmark's published answers. */
class SparqlSuitesTest {
  private static final String UB = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#";

  @TempDir Path folder;
  private final Map<String, Store> stores = new HashMap<>();

  private record Case(
      String name,
      String query,
      String data,
      String result,
      String base,
      String dataBase,
      boolean ordered,
      boolean lax,
      boolean arqPasses) {
    static Case of(String row) {
      String[] cells = row.split("\t", -1);
      return new Case(
          cells[0],
          cells[1],
          cells[2],
          cells[3],
          cells[4],
          cells[5],
          cells[7].equals("true"),
          cells[8].equals("true"),
          cells[11].equals("pass"));
    }
  }

  @TestFactory
  Stream<DynamicTest> w3c() throws IOException {
    Path suite = Shared.path("suites/sparql");
    return Files.readAllLines(suite.resolve("cases.tsv")).stream()
        .skip(1)
        .map(Case::of)
        .filter(Case::arqPasses)
        .map(test -> dynamicTest(test.name(), () -> check(suite, test)));
  }

  @TestFactory
  Stream<DynamicTest> lubm() {
    Path suite = Shared.path("suites/lubm");
    Store data = Fixtures.store(folder, suite.resolve("lubm1.nt.gz"), UB);
    Store schema = Fixtures.store(folder, suite.resolve("univ-bench.ttl"), UB);
    Store axiom =
        Fixtures.store(
            folder,
            Fixtures.turtle("<" + UB + "GraduateStudent> rdfs:subClassOf <" + UB + "Student>"));
    Store plain = Fixtures.merged(folder, schema, data);
    Store withAxiom = Fixtures.merged(folder, plain, axiom);
    return IntStream.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 14)
        .mapToObj(
            number -> {
              Store store = number >= 6 && number <= 9 ? withAxiom : plain;
              return dynamicTest(
                  "query " + number, () -> check(suite, number, new StoreGraph(store).withRdfs()));
            });
  }

  private static void check(Path suite, int number, StoreGraph graph) throws IOException {
    String query = Files.readString(suite.resolve("queries/q" + number + ".rq"));
    List<String> published =
        Files.readAllLines(suite.resolve("answers/answers_query" + number + ".csv"));
    assertThat(Fixtures.run(graph, query, SparqlFormat.CSV).lines().skip(1).sorted().toList())
        .isEqualTo(published.stream().skip(1).filter(line -> !line.isBlank()).sorted().toList());
  }

  private void check(Path suite, Case test) throws IOException {
    Store data =
        stores.computeIfAbsent(
            test.data(),
            file ->
                file.isEmpty()
                    ? Fixtures.store(folder, Fixtures.turtle(""))
                    : Fixtures.store(folder, suite.resolve(file), test.dataBase()));
    ParsedQuery query =
        ParsedQuery.parse(TextFile.readVerbatim(suite.resolve(test.query())), test.base());
    SPARQLResult actual = Fixtures.result(new StoreGraph(data), query);
    SPARQLResult expected = expected(suite.resolve(test.result()), test.base(), actual.isBoolean());
    if (actual.isBoolean()) {
      assertThat(actual.getBooleanResult()).as(test.name()).isEqualTo(expected.getBooleanResult());
      return;
    }
    RowSet got = rows(actual, test.lax());
    RowSet wanted = rows(expected, test.lax());
    assertThat(
            test.ordered()
                ? ResultsCompare.equalsByTermAndOrder(got, wanted)
                : ResultsCompare.equalsByTerm(got, wanted))
        .as(test.name())
        .isTrue();
  }

  private static RowSet rows(SPARQLResult result, boolean distinct) {
    RowSet rows = RowSet.adapt(result.getResultSet());
    return distinct ? RowSetStream.create(rows.getResultVars(), Iter.distinct(rows)) : rows;
  }

  private static SPARQLResult expected(Path file, String base, boolean ask) throws IOException {
    if (!file.toString().matches(".*\\.(ttl|rdf)")) {
      Lang syntax = RDFLanguages.pathnameToLang(file.toString());
      return ResultsReader.create()
          .lang(syntax)
          .build()
          .readAny(new ByteArrayInputStream(Files.readAllBytes(file)));
    }
    var model = RDFParser.source(file).base(base).toModel();
    return ask
        ? new SPARQLResult(
            model
                .listObjectsOfProperty(ResultSetGraphVocab.p_boolean)
                .next()
                .asLiteral()
                .getBoolean())
        : new SPARQLResult(RDFInput.fromRDF(model));
  }
}
