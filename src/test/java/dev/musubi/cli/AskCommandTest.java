package dev.musubi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Towns;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the command line shows a question's result or refusal. */
class AskCommandTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() {
    Fixtures.write(folder.resolve("towns.ttl"), Fixtures.PREFIXES + Towns.TURTLE);
    Fixtures.write(folder.resolve("federation.yaml"), "sources: [{name: t, files: towns.ttl}]");
  }

  private static Cli ask(String... arguments) {
    return Cli.run(folder, Stream.concat(Stream.of("ask"), Stream.of(arguments)).toArray());
  }

  @Test
  void textShowsAScreenfulAndSaysHowToGetTheRest() {
    assertThat(ask(Towns.LIST).out())
        .startsWith("Read as: ")
        .containsSubsequence("52 rows", "and 32 more. --rows 52 gives all.", "Evidence");
    String all = ask(Towns.LIST, "--rows", "52").out();
    assertThat(all.lines().filter(line -> line.matches(" +Ton\\d+ +\\d+"))).hasSize(52);
    assertThat(all).doesNotContain("more");
  }

  @Test
  void csvHasEveryRowAndSaysWhenItHasNot() {
    Cli all = ask(Towns.LIST, "--format", "csv");
    assertThat(all.out()).startsWith("town,population\r\n").contains("Ton52,2600\r\n");
    assertThat(all.out()).hasLineCount(53);
    assertThat(all.err()).doesNotContain("first");
    Cli cut = ask(Towns.LIST, "--format", "csv", "--rows", "3");
    assertThat(cut.out()).hasLineCount(4);
    assertThat(cut.err()).contains("Only the first 3 of 52 rows. --rows 52 gives all.");
    assertThat(ask(Towns.COUNT, "--format", "csv").out()).isEqualTo("count\r\n52\r\n");
  }

  @Test
  void csvOfNamesHasTheEdges() {
    assertThat(ask("Ton3, Kent", "--format", "csv").out())
        .startsWith("answer,subject,predicate,object,source\r\n1,Ton3,county,Kent,t\r\n");
  }

  @Test
  void csvHoldsNoGuesses() {
    Cli run = ask(Towns.DECLINED, "--format", "csv");
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("No result. Musubi cannot negate");
    assertThat(run.exit()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"turtle", "jsonld", "dot", "sparql"})
  void aRefusalGoesToStandardErrorWhereTheFormatHasNoPlaceForIt(String format) {
    Cli run = ask(Towns.DECLINED, "--format", format);
    assertThat(run.err()).containsSubsequence("No result. ", "Try: ", "only guesses");
    assertThat(run.out()).doesNotContain("negate", "# Answer");
  }

  @Test
  void evidenceIsNotPassedOffAsTheResult() {
    assertThat(ask(Towns.LIST, "--format", "turtle").err()).contains("52 rows", "only evidence");
    assertThat(ask(Towns.EMPTY, "--format", "dot").err())
        .contains("0 rows")
        .doesNotContain("No answers");
  }

  @Test
  void theQueryOfAResultGivesItsRows() {
    String query = ask(Towns.LIST, "--format", "sparql").out();
    assertThat(Cli.run(folder, "sparql", query, "--format", "csv").out()).hasLineCount(53);
  }
}
