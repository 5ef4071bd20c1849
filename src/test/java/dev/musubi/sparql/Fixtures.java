package dev.musubi.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.model.SparqlFormat;
import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Prefixes;
import dev.musubi.rdf.read.RdfFile;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.store.Naming;
import dev.musubi.store.Store;
import dev.musubi.store.load.FileInput;
import dev.musubi.store.load.StoreBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.resultset.ResultsReader;
import org.apache.jena.sparql.resultset.SPARQLResult;

/** Builds small stores, and runs queries over them. */
final class Fixtures {
  static final String BASE = "http://example.org/";

  private Fixtures() {}

  static Graph turtle(String text) {
    return RDFParser.fromString(text, Lang.TURTLE)
        .base(BASE)
        .prefixes(PrefixMapFactory.create(Prefixes.KNOWN))
        .toGraph();
  }

  static Store store(Path folder, Graph graph) {
    return store(
        folder,
        sink -> {
          graph.stream()
              .forEach(
                  t ->
                      sink.triple(
                          JenaTerms.toTerm(t.getSubject()),
                          JenaTerms.toTerm(t.getPredicate()),
                          JenaTerms.toTerm(t.getObject())));
          return new StoreBuilder.Outcome(0);
        });
  }

  static Store store(Path folder, Path file, String base) {
    return store(
        folder,
        sink -> {
          RdfFile.read(file, 0, new ReadOptions(true, base), sink, table -> {}, consumed -> {});
          return new StoreBuilder.Outcome(0);
        });
  }

  static Store merged(Path folder, Store... parts) {
    return store(
        folder,
        sink -> {
          for (int i = 0; i < parts.length; i++) {
            FileInput.copy(parts[i], i, term -> term, sink);
          }
          return new StoreBuilder.Outcome(0);
        });
  }

  private static Store store(Path folder, StoreBuilder.Input input) {
    try {
      Path target = Files.createTempFile(folder, "", ".kfrost");
      StoreBuilder.build(input, Naming.DEFAULT, 8 << 20, target);
      return Store.open(target);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String run(StoreGraph graph, String query, SparqlFormat format) {
    return run(graph, ParsedQuery.parse(query, BASE), format);
  }

  static String run(StoreGraph graph, ParsedQuery query, SparqlFormat format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(new SparqlRun(graph, query).writeTo(out, format))
        .isEqualTo(SparqlRun.Ending.COMPLETE);
    return out.toString(UTF_8);
  }

  static SPARQLResult result(StoreGraph graph, ParsedQuery query) {
    byte[] json = run(graph, query, SparqlFormat.JSON).getBytes(UTF_8);
    return ResultsReader.create()
        .lang(ResultSetLang.RS_JSON)
        .build()
        .readAny(new ByteArrayInputStream(json));
  }
}
