package dev.musubi.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.config.Values;
import dev.musubi.model.SparqlFormat;
import dev.musubi.sparql.SparqlRun.Ending;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparqlRunTest {
  private static final String DATA =
      "<a> <p> 1, 2, 3; rdfs:label 'A'@en. <bag> a rdf:Bag; rdf:_1 <a>";

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private StoreGraph graph;

  @BeforeEach
  void build() {
    graph = new StoreGraph(Fixtures.store(folder, Fixtures.turtle(DATA)));
  }

  @Test
  void textIsAlignedAndSafeForATerminal() {
    String query =
        "SELECT * { VALUES (?a ?b) { ('\\u001B[2J\\u202E' dbo:Film) ('東京' 1) (UNDEF 2) } }";
    assertThat(text(query))
        .isEqualTo(
            """
        a                  b
        "\\u001B[2J\\u202E"  dbo:Film
        "東京"             1
                           2
        """);
    assertThat(text("CONSTRUCT { <a> <p> '\\u001B\\u009B' } {}"))
        .contains("\"\\u001B\\u009B\"")
        .doesNotContain("PREFIX");
  }

  @Test
  void csvKeepsTextFromBecomingFormulas() {
    String query =
        "SELECT * { VALUES ?v { '=1+1' '@a'@en '-5' -5 +1.5 '-x'^^xsd:integer '\\tb' 'a,\"b' <a> } }";
    assertThat(Fixtures.run(graph, query, SparqlFormat.CSV).split("\r\n", -1))
        .containsExactly(
            "v",
            "'=1+1",
            "'@a",
            "'-5",
            "-5",
            "+1.5",
            "'-x",
            "\"'\tb\"",
            "\"a,\"\"b\"",
            "http://example.org/a",
            "");
    assertThat(Fixtures.run(graph, query, SparqlFormat.TSV)).contains("\n\"=1+1\"\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "tsv", "xml"})
  void writesRowsAndAnswers(String name) {
    SparqlFormat format = Values.sparqlFormat(name);
    assertThat(Fixtures.run(graph, "ASK { <a> <p> 2 }", format)).contains("true");
    assertThat(Fixtures.run(graph, "SELECT ?s { ?s <p> 2 }", format))
        .contains("http://example.org/a");
  }

  @ParameterizedTest
  @CsvSource({"text, Turtle", "turtle, Turtle", "nt, N-Triples", "json, JSON-LD", "xml, RDF/XML"})
  void graphsReadBack(String name, String syntax) {
    String written = Fixtures.run(graph, "CONSTRUCT WHERE { ?s ?p ?o }", Values.sparqlFormat(name));
    Graph read = RDFParser.fromString(written, RDFLanguages.nameToLang(syntax)).toGraph();
    assertThat(read.isIsomorphicWith(Fixtures.turtle(DATA))).as(written).isTrue();
  }

  @Test
  void saysWhenRdfXmlCannotExpressAGraph() {
    assertThatThrownBy(() -> run("CONSTRUCT { <a> <p/1> 1 } {}").writeTo(out, SparqlFormat.XML))
        .hasMessageContaining("use turtle");
    assertThat(out.size()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "SELECT * { <a> ?p ?o }, tsv, 1",
    "CONSTRUCT WHERE { <a> ?p ?o }, nt, 0",
    "DESCRIBE <a>, nt, 0"
  })
  void saysWhetherTheCapCut(String query, String format, int headerLines) {
    for (int cap = 0; cap <= 5; cap++) {
      out.reset();
      assertThat(run(query).maxRows(cap).writeTo(out, Values.sparqlFormat(format)))
          .isEqualTo(cap < 4 ? Ending.CUT : Ending.COMPLETE);
      assertThat(out.toString(UTF_8).lines()).hasSize(headerLines + Math.min(cap, 4));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT (COUNT(*) AS ?n) { %s }",
        "ASK { ?s ?p ?o MINUS { ?s ?p ?o . %s } }",
        "SELECT * { %s } ORDER BY ?s1 LIMIT 1",
        "ASK { FILTER NOT EXISTS { %s FILTER(STR(?s1) = '') } }"
      })
  void aTimeoutEndsAnEndlessJoin(String query) {
    assertThat(
            run(query.formatted(endless()))
                .timeout(Duration.ofMillis(50))
                .writeTo(out, SparqlFormat.JSON))
        .isEqualTo(Ending.TIMED_OUT);
    assertThat(out.size()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "REGEX(%s)",
        "REPLACE(%s, '') = ''",
        "<http://www.w3.org/2005/xpath-functions#matches>(%s)",
        "EXISTS { FILTER(REGEX(%s)) }"
      })
  void aPatternThatBacktracksWithoutEndIsStopped(String filter) {
    String arguments = "CONCAT(?text, '!'), '^(.*a){30}$'";
    String query =
        "SELECT * { VALUES ?text { '%s' } FILTER(%s) }"
            .formatted("a".repeat(80), filter.formatted(arguments));
    assertThat(run(query).timeout(Duration.ofMillis(50)).writeTo(out, SparqlFormat.JSON))
        .isEqualTo(Ending.TIMED_OUT);
  }

  @Test
  void rowsStreamUntilTheRunIsCancelled() {
    SparqlRun run = run("SELECT * { " + endless() + " }");
    OutputStream impatient =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            run.cancel();
          }
        };
    assertThat(run.writeTo(impatient, SparqlFormat.TEXT)).isEqualTo(Ending.CANCELLED);
  }

  @Test
  void aRunCanBeCancelledBeforeItStarts() {
    SparqlRun run = run("SELECT * { ?s ?p ?o }");
    run.cancel();
    assertThat(run.writeTo(out, SparqlFormat.JSON)).isEqualTo(Ending.CANCELLED);
    assertThat(out.size()).isZero();
  }

  @Test
  void theRarestPatternGoesFirst() {
    assertThat(text("ASK { " + endless() + " ?x rdf:_1 <bag> FILTER(?s1 != ?x) }"))
        .isEqualTo("false\n");
  }

  @Test
  void onlyStringsCannotBeAdded() {
    assertThat(text("ASK { FILTER('1' + '2' = '12') }")).isEqualTo("false\n");
    assertThat(text("SELECT (SUM(?o + 1) AS ?n) { <a> <p> ?o }")).isEqualTo("n\n9\n");
  }

  @Test
  void noPredicateIsMagic() {
    assertThat(text("ASK { <bag> rdfs:member ?x }")).isEqualTo("false\n");
    assertThat(text("ASK { <bag> rdfs:member+ ?x }")).isEqualTo("false\n");
  }

  @Test
  void noClassIsLoadedByAComputedName() {
    String query =
        "SELECT ?n { BIND(<http://www.w3.org/2005/xpath-functions#apply>(IRI('%s'), 'abc') AS ?n) }";
    assertThat(text(query.formatted("http://www.w3.org/2005/xpath-functions#string-length")))
        .isEqualTo("n\n3\n");
    assertThat(text(query.formatted("java:org.apache.jena.sparql.function.library.strlen")))
        .isEqualTo("n\n\n");
  }

  @Test
  void fromReadsNothingAndThereAreNoNamedGraphs() throws IOException {
    Path other = Files.writeString(folder.resolve("other.ttl"), "<x:a> <x:b> <x:c> .");
    assertThat(text("SELECT (COUNT(*) AS ?n) FROM <" + other.toUri() + "> { ?s ?p ?o }"))
        .isEqualTo("n\n6\n");
    assertThat(text("ASK FROM NAMED <" + other.toUri() + "> { GRAPH ?g { ?s ?p ?o } }"))
        .isEqualTo("false\n");
  }

  /** A pattern with 6 to the 30th solutions. */
  private static String endless() {
    return IntStream.range(0, 30)
        .mapToObj(i -> "?s%d ?p%d ?o%d .".formatted(i, i, i))
        .collect(Collectors.joining(" "));
  }

  private SparqlRun run(String query) {
    return new SparqlRun(graph, ParsedQuery.parse(query, Fixtures.BASE));
  }

  private String text(String query) {
    return Fixtures.run(graph, query, SparqlFormat.TEXT);
  }
}
