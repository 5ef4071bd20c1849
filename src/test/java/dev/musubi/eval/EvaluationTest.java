package dev.musubi.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.cli.Cli;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationTest {
  private static final String DATA =
      ":ann :p :york_a ; :q :x . :x :p :york_b . :york_b owl:sameAs :eboracum .";

  @TempDir Path folder;

  @Test
  void runsOnTheSampleWithNoSetUpAndEveryMethodAgrees() throws IOException {
    assertThat(Cli.run(folder, "eval", "--runs", "1", "--method-timeout", "1m").exit()).isZero();
    JsonObject report = new JsonObject(read("report.json"));
    assertThat(report.getJsonArray("timings"))
        .hasSize(9 * 5 * 5)
        .allMatch(run -> ((JsonObject) run).getBoolean("agrees"));
    assertThat(read("sources.csv")).contains("id,only films,only places,federation", "paper,0,0,4");
    assertThat(read("distances.csv")).contains("paper,0,0,0,3,4");
    assertThat(read("report.html"))
        .contains("<svg", "only_hypergraph")
        .doesNotContain("<script", "src=", "href=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample", "dbpedia-geonames"})
  void eachShippedSetHasThreeQueriesOfEachSize(String name) {
    assertThat(JudgedQueryFile.read(Path.of("eval-queries", name + ".yaml")))
        .extracting(probe -> probe.keywords().size())
        .containsExactly(2, 2, 2, 3, 3, 3, 4, 4, 4);
  }

  @Test
  void measuresQualityAndNoticesAFall() {
    String queries =
        "q1\tann|york\t:ann :eboracum\t:ann :nowhere\nq2\tann|x\t:ann :x\nq3\tann\n"
            .replace(":", Fixtures.EX);
    JsonObject quality =
        new JsonObject(eval(DATA, queries, "--format", "json").out()).getJsonObject("quality");
    assertThat(quality)
        .isEqualTo(JsonObject.of("mrr", 0.75, "precisionAt1", 0.5, "recallAtK", 0.75));

    Path earlier = folder.resolve("eval-report");
    assertThat(eval(DATA, queries, "--compare", earlier).exit()).isZero();
    Cli worse = eval(DATA, queries, "--compare", earlier, "--limit", "1");
    assertThat(worse.exit()).isEqualTo(1);
    assertThat(worse.err()).contains("fell from 0.750 to 0.500; see q1");
    assertThat(eval(DATA, "other\tann\n", "--compare", earlier).err())
        .contains("nothing to compare");
  }

  @Test
  void measuresAskOnAQuestionFile() throws IOException {
    String data =
        ":ann :birthPlace :york ; :employer :mill . :bob :employer :mill . :york owl:sameAs :eboracum .";
    String questions =
        """
        # id, text, the entities named, the right entities
        twin\tWhat is the birth place of Ann?\t:ann\t:eboracum
        notTheFocus\tWhat is the birth place of Ann?\t:ann\t:ann
        edge\tAnn|York\t:ann :eboracum
        between\tAnn|Bob\t:ann :bob\t:mill
        noneNamed\tAnn|Bob\t\t:ann :bob :mill
        wrongBetween\tAnn|Bob\t:ann :bob\t:york
        lacksOneNamed\tAnn|York\t:ann :bob\t:york
        unjudged\tWho is Bob?
        """
            .replace(":", Fixtures.EX);
    Cli run = eval(data, questions);
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("lines given to ask", "0.571").doesNotContain("recall");
    JsonObject report = new JsonObject(read("report.json"));
    assertThat(report.getString("command")).isEqualTo("ask");
    assertThat(report.getJsonArray("timings")).isEmpty();
    assertThat(report.getJsonArray("queries").stream().limit(7))
        .extracting(line -> ((JsonObject) line).getJsonObject("quality").getDouble("mrr"))
        .containsExactly(1.0, 0.0, 1.0, 1.0, 1.0, 0.0, 0.0);
    assertThat(read("report.html")).contains("Summary of ask", "<td>Ann, Bob");

    Path earlier = folder.resolve("eval-report");
    assertThat(eval(data, questions, "--compare", earlier).exit()).isZero();
    assertThat(eval(data, "twin\tann\n", "--compare", earlier).err())
        .contains("measures ask and this run measures search");
    Cli worse = eval(data.replace("owl:sameAs", ":near"), questions, "--compare", earlier);
    assertThat(worse.exit()).isEqualTo(1);
    assertThat(worse.err()).contains("Mean reciprocal rank fell from 0.571", "twin");
  }

  @Test
  void aTimeOutIsShownAsOne() throws IOException {
    String crowd =
        IntStream.range(0, 900)
            .mapToObj(i -> ":a_%d :p :hub .".formatted(i))
            .collect(Collectors.joining("\n"));
    eval(crowd, "wide\ta|a|a|a\n", "--method-timeout", "200ms", "--experiments", "methods");
    assertThat(read("timings.csv")).contains("wide,baseline,5,timeout,");
    assertThat(read("methods.csv")).contains("baseline,timeout");
  }

  @Test
  void usersTextStaysTextInSpreadsheetsAndThePage() throws IOException {
    eval(DATA, "=1+1\t@ann, \"<b>\"\n");
    assertThat(read("queries.csv")).contains("'=1+1,\"'@ann, \"\"<b>\"\"\",");
    assertThat(read("report.html")).doesNotContain("<b>");
  }

  @Test
  void readsWhatASpreadsheetSaves() {
    Path file =
        Fixtures.write(
            folder.resolve("q.txt"),
            "\uFEFFid\tkeywords\r\n\t\t\r\na\t\"\"\"York\"\"|Ann\"\tdbr:A dbr:B\t\r\nb\t\"York\"");
    assertThat(JudgedQueryFile.read(file))
        .containsExactly(
            new JudgedQuery(
                "a",
                List.of("\"York\"", "Ann"),
                List.of(Set.of("http://dbpedia.org/resource/A", "http://dbpedia.org/resource/B"))),
            new JudgedQuery("b", List.of("\"York\""), List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a>x~b,y                  ; :2: a line needs an id, a tab
          a>x~a>y                  ; :2: a query is already called
          a>x||y                   ; :1: a keyword is empty
          a>x>York                 ; :1: "York" is no IRI
          queries:~- keyword: [x]  ; :2: unknown key
          """)
  void namesTheLineOfAMistake(String text, String message) {
    Path file = Fixtures.write(folder.resolve("q.txt"), text.replace('>', '\t').replace('~', '\n'));
    assertThatThrownBy(() -> JudgedQueryFile.read(file)).hasMessageContaining(file + message);
  }

  private Cli eval(String turtle, String queries, Object... more) {
    Path data = Fixtures.write(folder.resolve("data.ttl"), Fixtures.PREFIXES + turtle);
    Path file = Fixtures.write(folder.resolve("queries.tsv"), queries);
    List<Object> arguments = new ArrayList<>(List.of("eval", file, "--data", data, "--runs", "1"));
    arguments.addAll(List.of(more));
    return Cli.run(folder, arguments.toArray());
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve("eval-report").resolve(name));
  }
}
