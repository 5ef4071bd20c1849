package dev.musubi.rdf.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.musubi.Shared;
import dev.musubi.model.BadInputException;
import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.graph.GraphFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The W3C's RDF 1.1 suites for N-Triples, N-Quads, Turtle, TriG and RDF/XML. */
class W3cSuitesTest {
  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    Path folder = Shared.path("suites/rdf");
    return Files.readAllLines(folder.resolve("cases.tsv")).stream()
        .skip(1)
        .map(row -> Case.of(folder, row.split("\t", -1)))
        .filter(Case::applies)
        .map(test -> dynamicTest(test.name(), test::run));
  }

  private record Case(
      String name, String kind, Path input, Path expected, String base, boolean refusable) {
    static Case of(Path folder, String[] cells) {
      // Jena's strict mode also refuses relative IRIs in line formats, which Musubi keeps.
      String jena = cells[1].startsWith("n") ? cells[7] : cells[8];
      return new Case(
          cells[0],
          cells[2],
          folder.resolve(cells[3]),
          folder.resolve(cells[4]),
          cells[5],
          jena.equals("pass"));
    }

    boolean applies() {
      return !kind.equals("negative") || refusable;
    }

    void run() {
      if (kind.equals("negative")) {
        assertThatThrownBy(() -> read(true), name).isInstanceOf(BadInputException.class);
        return;
      }
      Graph union = GraphFactory.createDefaultGraph();
      RDFParser.source(kind.equals("eval") ? expected : input)
          .base(base)
          .toDatasetGraph()
          .find()
          .forEachRemaining(quad -> union.add(quad.asTriple()));
      assertThat(read(true).isIsomorphicWith(union)).as("%s, strictly", name).isTrue();
      assertThat(read(false).isIsomorphicWith(union)).as(name).isTrue();
    }

    private Graph read(boolean strict) {
      Graph graph = GraphFactory.createDefaultGraph();
      RdfFile.read(
          input,
          0,
          new ReadOptions(strict, base),
          (terms, s, p, o) ->
              graph.add(
                  JenaTerms.toNode(Term.decode(terms, 0, s)),
                  JenaTerms.toNode(Term.decode(terms, s, p)),
                  JenaTerms.toNode(Term.decode(terms, p, o))),
          table -> {},
          consumed -> {});
      return graph;
    }
  }
}
