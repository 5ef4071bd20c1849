package dev.musubi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import io.vertx.core.json.JsonObject;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a new user types. */
class ShellTest {
  private static final String DATA =
      """
      :ann rdfs:label 'Ann Lee'@en ; :almaMater :york ; :birthPlace :leeds ; a :Person .
      :bob rdfs:label 'Bob'@en ; :almaMater :york ; :birthPlace :leeds ; :home :york2 .
      :york rdfs:label 'York'@en ; a :University . :york2 rdfs:label 'York'@en ; a :City ; owl:sameAs :twin . :twin rdfs:label 'York'@en .
      :leeds rdfs:label 'Leeds'@en, '\\u001B[31m'@fr . :cy <http://other.example/birthPlace> :leeds .
      """;

  @TempDir private Path folder;

  @BeforeEach
  void write() {
    Fixtures.localSetup(folder, DATA);
  }

  private Cli run(Object... arguments) {
    return Cli.run(folder, arguments);
  }

  @Test
  void everyFileAfterDataIsASource() {
    Path more =
        Fixtures.write(folder.resolve("more.ttl"), Fixtures.PREFIXES + ":dee :knows :ann .");
    assertThat(run("search", "--data", folder.resolve("s0.ttl"), more, "dee", "leeds").out())
        .contains("[more]", "[s0]");
    assertThat(run("search", "dee", "--data=" + folder.resolve("s0.ttl"), more).out())
        .contains("★ dee");
    assertThat(run("ask", "dee", more).err()).contains("put --data before it");
    assertThat(run("search", "dee", "--data", "--limit", 1).err()).contains("--data needs a file");
  }

  @Test
  void aStepMayBeANameAndThePathSettlesWhichNamesakeItIs() {
    assertThat(run("follow", "Ann Lee", "alma mater").out()).contains(":york", "York");
    assertThat(run("follow", "ann lee", "birth place").out()).contains("Leeds");
    assertThat(run("follow", "Bob", "--lang", "enn").err()).contains("did you mean en?");
    Cli ambiguous = run("follow", "birth place");
    assertThat(ambiguous.exit()).isEqualTo(2);
    assertThat(ambiguous.err())
        .contains("\n  :birthPlace", "\n  <http://other.example/birthPlace>");
  }

  @Test
  void anOptionTakesANameOrAPrefixOfTheData() {
    for (String predicate : List.of("alma mater", "almaMater", ":almaMater", "home,alma mater")) {
      assertThat(run("search", "Ann Lee", "Bob", "--ignore", predicate).out()).contains("Leeds");
      assertThat(run("paths", "Ann Lee", "Bob", "--allow", predicate).out())
          .contains("York")
          .doesNotContain("Leeds");
    }
    assertThat(run("ask", "Ann Lee, Bob", "--avoid", "leeds").out())
        .contains("York")
        .doesNotContain("Leeds");
    assertThat(run("search", "York", "--class", "York=university").out())
        .contains(":york\n")
        .doesNotContain(":york2");
    assertThat(run("search", "Bob", "--avoid", "York").err())
        .contains("may mean several things", "(University", "(City");
    assertThat(run("search", "Bob", "--ignore", "birth place").err())
        .contains("may mean several things");
    assertThat(run("search", "Bob", "--ignore", "alma matter").err())
        .contains("did you mean \"alma mater\"");
  }

  @ParameterizedTest
  @CsvSource({
    "--ignore, :birthPlce, predicate :birthPlce; did you mean :birthPlace?",
    "--allow, dbo:home, predicate dbo:home; did you mean :home?",
    "--class, Bob=:Persn, class :Persn; did you mean :Person?",
    "--avoid, :nobody, entity :nobody",
    "--lang, french, language french; did you mean fr?",
    "--lang, enn, language enn; did you mean en?"
  })
  void whatNoSourceHasGetsAWarningAndLeavesTheResultComplete(
      String option, String value, String warning) {
    Cli cli = run("search", "Bob", option, value, "--format", "json");
    assertThat(cli.err()).contains("Warning: no source has the " + warning);
    assertThat(cli.out()).contains("\"complete\": true", "\"unknown-");
    assertThat(run("search", "Bob", "--ignore", ":home", "--lang", "en-GB").err())
        .doesNotContain("Warning");
  }

  @Test
  void anEntityIsShownByItsNameOrItsIri() {
    assertThat(run("entity", "ann", "lee").out())
        .startsWith("Ann Lee  :ann\n")
        .contains("alma mater", "York  :york");
    assertThat(run("entity", ":york2", "--format", "json").out())
        .contains("\"label\": \"York\"", "City");
    assertThat(run("entity", "York").exit()).isEqualTo(2);
    assertThat(run("entity", "Leedz").err()).contains("did you mean \"Leeds\"");
  }

  @Test
  void aNodeToValidateMayBeAName() {
    Path schema =
        Fixtures.write(
            folder.resolve("s.shex"), "PREFIX : <http://example.org/> start = @:S :S { :home . }");
    assertThat(run("validate", "--schema", schema, "--node", "bob").exit()).isZero();
    assertThat(run("validate", "--schema", schema, "--node", "Ann Lee").exit()).isEqualTo(1);
    assertThat(run("validate", "--schema", schema, "--node", "York").err())
        .contains("several things");
  }

  @Test
  void helpNamesACommand() {
    assertThat(run("help", "search").out())
        .isEqualTo(run("search", "--help").out())
        .contains("--max-distance");
    assertThat(run("help").out()).contains("entity", "mcp");
    assertThat(run("help", "serch").err()).contains("did you mean \"search\"");
  }

  @Test
  void aTerminalGetsColourUnlessNoColorIsSetAndNeverALabelsOwn() {
    Object[] line = {"ask", "Ann Lee, Bob", "--lang", "fr"};
    String coloured = Cli.fed(folder, new byte[0], true, Map.of(), line).out();
    assertThat(coloured).contains("\u001B[1m").doesNotContain("\u001B[31m");
    assertThat(Cli.fed(folder, new byte[0], true, Map.of("NO_COLOR", "1"), line).out())
        .isEqualTo(run(line).out())
        .isEqualTo(coloured.replaceAll("\u001B\\[\\d+m", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void withNoWordsEachLineOfAPipeIsAnsweredAndABadOneLosesNothing(String charset) {
    byte[] lines =
        ("\uFEFFAnn Lee\r\n\r\n" + "x ".repeat(99) + "\r\nLeeds")
            .getBytes(Charset.forName(charset));
    Cli json = Cli.fed(folder, lines, false, Map.of(), "ask", "--format", "json");
    assertThat(json.out().lines().map(JsonObject::new).map(one -> one.containsKey("answers")))
        .containsExactly(true, false, true);
    assertThat(json.err()).contains("line 3: ");
    assertThat(json.exit()).isEqualTo(2);
    assertThat(Cli.fed(folder, lines, false, Map.of(), "ask").out())
        .startsWith("> Ann Lee\n")
        .contains("\n> Leeds\n");
  }

  @Test
  void withNoWordsATerminalGetsAPrompt() {
    Cli cli = Cli.fed(folder, "Bob\n".getBytes(UTF_8), true, Map.of("NO_COLOR", "1"), "ask");
    assertThat(cli.out()).startsWith("> Read as: Bob").endsWith("> ");
    assertThat(cli.exit()).isZero();
  }

  @Test
  void mcpAnswersEveryRequestOfAPipeWhateverCameBefore() {
    String call =
        "{'jsonrpc':'2.0','id':7,'method':'tools/call','params':{'name':'ask','arguments':{'q':'Bob'}}}";
    PrintStream out = System.out;
    Cli cli =
        Cli.fed(
            folder,
            ("junk\n" + "x".repeat(2 << 20) + "\n" + call.replace('\'', '"')).getBytes(UTF_8),
            false,
            Map.of(),
            "mcp");
    System.setOut(out);
    assertThat(cli.out().lines().map(JsonObject::new).map(one -> one.getValue("id")))
        .containsExactly(null, null, 7);
    assertThat(cli.out()).contains(Fixtures.EX + "bob");
  }
}
