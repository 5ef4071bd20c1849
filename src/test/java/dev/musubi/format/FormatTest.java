package dev.musubi.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.model.Declined;
import dev.musubi.model.Query;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import io.vertx.core.json.JsonArray;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Labels with quotes, markup and terminal escapes stay text in every format. */
class FormatTest {
  private static final String DATA =
      """
      :a rdfs:label "Ann \\"];\\n} \\u001B[2J <b>&amp; \\\\N" ; :wrote _:book ; :age 7 . _:book :about :bob .
      :carl :wrote :diary ; :age 9 . :diary :about :dora . :eve :wrote :letter .
      """;

  private static SearchResult result;

  @BeforeAll
  static void search(@TempDir Path folder) {
    try (Engine engine = Fixtures.local(folder, DATA)) {
      result = Fixtures.search(engine, Query.of("ann", "bob", "age").withLimit(1));
    }
  }

  private static Result.Cell literal(String value) {
    return new Result.Cell(null, null, value, "urn:type");
  }

  /** A response with some rows, and the tree of the other tests as its evidence. */
  private static SearchResult resultOf(
      Result.Kind kind, long total, boolean isComplete, List<List<Result.Cell>> rows) {
    List<Result.Column> columns =
        Stream.of("name", "=size")
            .limit(rows.isEmpty() ? 1 : rows.get(0).size())
            .map(label -> new Result.Column(label, true))
            .toList();
    Result whole = new Result(kind, "all\n\u001B[2J\\u000A it", 1, total, columns, rows, "ASK {}");
    return new SearchResult(
        List.of(), List.of(), isComplete, List.of(), null, result.stats(), List.of(), whole, null);
  }

  private static String figure(Result.Kind kind, Result.Cell cell, boolean isComplete) {
    SearchResult one = resultOf(kind, 1, isComplete, List.of(Collections.singletonList(cell)));
    return Format.TEXT.write(one).lines().skip(1).collect(joining("\n"));
  }

  @Test
  void aListIsAnAlignedTableThatSaysWhereItIsCut() {
    List<List<Result.Cell>> rows =
        List.of(
            List.of(new Result.Cell("urn:a", "Ann\n\u001BLee", null, null), literal("7")),
            Arrays.asList(literal("Bo"), null));
    assertThat(Format.TEXT.write(resultOf(Result.Kind.LIST, 1_234, false, rows)))
        .doesNotContain("\u001B")
        .endsWith(
            """
             it
            At least 1,234 rows

               name     =size
               Ann Lee  7
               Bo       -
               and 1,232 more. --rows 1234 gives all.
            """);
  }

  @Test
  void figuresArePlainAndAPartialCountIsALowerBound() {
    assertThat(figure(Result.Kind.NUMBER, literal("12"), true)).isEqualTo("12");
    assertThat(figure(Result.Kind.NUMBER, literal("12"), false)).isEqualTo("At least 12");
    assertThat(figure(Result.Kind.NUMBER, null, true)).isEqualTo("No value");
    assertThat(figure(Result.Kind.BOOLEAN, literal("true"), false)).isEqualTo("Yes");
    assertThat(figure(Result.Kind.BOOLEAN, literal("false"), true)).isEqualTo("No");
    assertThat(Format.TEXT.write(resultOf(Result.Kind.LIST, 0, true, List.of())))
        .endsWith("\n0 rows\n");
  }

  @Test
  void csvGuardsFormulasAndLeavesNumbers() {
    List<List<Result.Cell>> rows =
        List.of(
            List.of(literal("-2+3"), literal("-2.5")),
            List.of(literal(" @x"), literal("a;\"b\"\n")),
            Arrays.asList(literal("\u001B[2J"), null));
    assertThat(Format.CSV.write(resultOf(Result.Kind.LIST, 3, true, rows)))
        .isEqualTo("name,'=size\r\n'-2+3,-2.5\r\n' @x,\"a;\"\"b\"\"\n\"\r\n\uFFFD[2J,\r\n");
  }

  @Test
  void theMeaningStaysACommentOfTheQuery() {
    String query = Format.SPARQL.write(resultOf(Result.Kind.LIST, 0, true, List.of()));
    assertThat(QueryExec.graph(Graph.emptyGraph).query(query).ask()).isTrue();
  }

  @Test
  void aRefusalComesBeforeItsGuesses() {
    Declined declined = new Declined("uncertain", List.of(), "Unsure.", List.of("who\u001B wrote"));
    SearchResult refused =
        new SearchResult(
            List.of(),
            result.answers(),
            true,
            List.of(),
            "Unsure.",
            result.stats(),
            List.of(),
            null,
            declined);
    assertThat(Format.TEXT.write(refused))
        .startsWith("No result. Unsure.\n\nTry:\n   who  wrote\n\nThese are only guesses")
        .contains("★ Ann");
    assertThat(Format.TURTLE.write(refused)).startsWith("# Guess 1\n");
    assertThat(Format.CSV.write(refused)).isEmpty();
  }

  @Test
  void aTableLinesUpWideCharacters() {
    assertThat(Terminal.table(List.of(List.of("黒沢明", "a"), List.of("Ozu", "b"))))
        .isEqualTo("黒沢明  a\nOzu     b\n");
  }

  @Test
  void turtleCallsAResultIncompleteOnlyIfItIs(@TempDir Path folder) {
    try (Engine engine = Fixtures.local(folder, DATA)) {
      SearchResult warned =
          Fixtures.search(engine, Query.of("ann", "bob").withIgnore(List.of(Fixtures.EX + "wrot")));
      assertThat(Format.TURTLE.write(warned))
          .startsWith("# Warning: ")
          .doesNotContain("Incomplete");
    }
  }

  @Test
  void jsonInBytesIsTheSameText() {
    Object value = List.of(result, "黒沢明 🎬", "🎬".repeat(9_000), "a" + "🎬".repeat(9_000));
    assertThat(new String(Json.bytes(value), UTF_8)).isEqualTo(Json.compact(value));
  }

  @Test
  void halfACharacterDoesNotSpoilJsonInBytes() {
    List<String> halves = List.of("a\uD83Cb", "\uDFAC", "a\uD83C");
    assertThat(new JsonArray(new String(Json.bytes(halves), UTF_8)).stream().toList())
        .isEqualTo(halves);
  }

  @Test
  void turtleAndJsonLdAreTheSameGraph() {
    Graph turtle = RDFParser.fromString(Format.TURTLE.write(result), Lang.TURTLE).toGraph();
    assertThat(turtle.size()).isEqualTo(6);
    assertThat(
            RDFParser.fromString(Format.JSONLD.write(result), Lang.JSONLD)
                .toGraph()
                .isIsomorphicWith(turtle))
        .isTrue();
  }

  @Test
  void theQueryFindsEveryTreeOfTheShape() {
    Graph data = RDFParser.fromString(Fixtures.PREFIXES + DATA, Lang.TURTLE).toGraph();
    assertThat(QueryExec.graph(data).query(Format.SPARQL.write(result)).table().size())
        .isEqualTo(2);
  }

  @Test
  void jsonKeepsAllOfTheLabelButItsLineBreak() {
    var answer =
        JSON.parse(Format.JSON.write(result)).get("answers").getAsArray().get(0).getAsObject();
    assertThat(answer.get("nodes").getAsArray().get(0).getAsObject().getString("label"))
        .isEqualTo("Ann \"]; } \u001B[2J <b>&amp; \\N");
  }

  @Test
  void textAndDotHoldNothingToObey() {
    assertThat(Format.TEXT.write(result))
        .hasLineCount(4)
        .doesNotContain("\u001B")
        .contains("(age: 7)");
    assertThat(Format.DOT.write(result)).contains("label=\"Ann \\\"]; }  [2J <b>&amp;amp; \\\\N\"");
  }
}
