package dev.musubi.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.SparqlFormat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParsedQueryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      SELECT * { ?s ?p }                   | line 1, column 18: unexpected "}"
      SELECT * { ?s ?p ?o                  | the query ends too soon
      SELEC * { }                          | line 1, column 6: cannot read "SELEC"
      ASK { ?s no:p ?o }                   | line 1, column 10: unknown prefix in "no:p"
      SELECT ?s { ?s ?p ?o } GROUP BY ?p   | Non-group key variable in SELECT: ?s
      ASK { ?s ?p "\\uZZZZ" }              | line 1, column
      ASK { FILTER REGEX("a", "(") }       | Unclosed group
      ` `                                  | the query is empty
      PREFIX a: <b> insert data { }        | line 1, column 15: INSERT is an update
      LOAD <file>                          | LOAD is an update
      ASK { SERVICE <http://127.0.0.1/> { } }                             | column 7: SERVICE is not allowed
      ASK { { SELECT * { service silent ?x { } } } }                      | SERVICE is not allowed
      SELECT * { } ORDER BY (EXISTS { \\u0053ERVICE ?x { } })             | SERVICE is not allowed
      ASK { FILTER <java:example.Missing>() }                             | would run Java or a script
      PREFIX j: <http://jena.apache.org/ARQ/jsFunction#> ASK { FILTER j:f(1) } | j:f would run Java or a script
      """)
  void refusesInOneLine(String query, String message) {
    assertThatThrownBy(() -> parse(query))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void refusedWordsMayBeNamesAndText() {
    assertThat(parse("DESCRIBE ?service { ?service dbo:service 'SERVICE' } # INSERT").yieldsGraph())
        .isTrue();
  }

  @Test
  void countsLinesHoweverTheyEnd() {
    assertThatThrownBy(() -> parse("ASK\r\n{\r?s\n  }"))
        .hasMessageStartingWith("line 4, column 3:");
  }

  @Test
  void refusesDeepNesting() {
    assertThatThrownBy(() -> parse("ASK " + "{".repeat(50_000) + "}".repeat(50_000)))
        .hasMessageContaining("column 105: brackets are nested more than 100 deep");
  }

  @Test
  void refusesChainsThatWouldExhaustTheStack(@TempDir Path folder) {
    StoreGraph empty = new StoreGraph(Fixtures.store(folder, Fixtures.turtle("")));
    for (String body :
        List.of("FILTER(1" + " + 1".repeat(100_000) + ")", "?s ?p ?o . ".repeat(100_000))) {
      assertThatThrownBy(() -> Fixtures.run(empty, "ASK {" + body + "}", SparqlFormat.TEXT))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("too deeply nested");
    }
  }

  @Test
  void refusesARelativeBase() {
    assertThatThrownBy(() -> ParsedQuery.parse("ASK {}", "data/"))
        .hasMessageContaining("no absolute IRI");
  }

  @Test
  void fitsTheFormatToTheQuery() {
    assertThat(parse("DESCRIBE <a>").resolve(SparqlFormat.JSON))
        .isEqualTo(Values.sparqlFormat("JSON-LD"));
    assertThatThrownBy(() -> parse("ASK {}").resolve(Values.sparqlFormat("ttl")))
        .hasMessageStartingWith("the result of ASK cannot be written as turtle");
  }

  private static ParsedQuery parse(String query) {
    return ParsedQuery.parse(query, Fixtures.BASE);
  }
}
