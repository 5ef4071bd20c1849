package dev.musubi.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.model.Keyword;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines whose meaning hangs on one small word, or on the order of their words. */
class GrammarTest {
  private static final String DATA =
      """
      :a a :Barge ; rdfs:label 'Heron' ; :length 20 ; :weight 90 ; :colour 'red' ; :yard 'Low Quay' ; :tows :b .
      :b a :Barge ; rdfs:label 'Otter' ; :length 31 ; :weight 40 ; :colour 'blue' ; :yard 'Low Quay East' ; :tows :c .
      :c a :Barge ; rdfs:label 'Pike' ; :length 25 ; :weight 65 ; :colour 'red' ; :yard 'Low Ford' .
      :kim a :Skipper ; rdfs:label 'Kimberley Hale' ; :barge :a, :b .
      :lou a :Skipper ; rdfs:label 'Louisa Marsh' ; :barge :c .
      """;

  @TempDir static Path folder;
  @AutoClose private static Musubi musubi;

  @BeforeAll
  static void open() {
    musubi = Musubi.open(Fixtures.localSetup(folder, DATA));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          which barges are longer than 25               | Otter
          which barges are shorter than 25              | Heron
          which barges are no longer than 25            | Heron Pike
          which barges are no shorter than 25           | Otter Pike
          which barges have a lower weight than 65      | Otter
          which barges have a greater weight than 65    | Heron
          which barge does Otter tow                    | Pike
          which barge tows Otter                        | Heron
          the barge that Otter tows                     | Pike
          the barge that tows Otter                     | Heron
          which barges have the yard Low Quay East      | Otter
          which barges have the yard Low Ford           | Pike
          which barge has Otter towed                   | Pike
          barges with a length over the value 25        | Otter
          how many barges does Kimberley Hale have      | 2
          how many skippers have a red barge            | 2
          """)
  void theRightThingsAreGiven(String line, String names) {
    assertThat(AskedCells.of(musubi.ask(line))).containsExactlyInAnyOrder(names.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list the barges sorted by length                    | Heron Pike Otter
          list the barges by weight                           | Otter Pike Heron
          list the barges in descending order of weight       | Heron Pike Otter
          list the weight of the barges, ordered by length    | 90 65 40
          list the length of the barges, ordered by weight    | 31 25 20
          """)
  void whatTheRowsAreSortedByIsNotAskedFor(String line, String cells) {
    assertThat(AskedCells.of(musubi.ask(line))).containsExactly(cells.split(" "));
  }

  @Test
  void twoValuesAreNotTakenToBeOfOneThingWhenThatFindsNothing() {
    assertThat(musubi.ask("which skippers have both blue barges and barges in Low Ford").declined())
        .isNotNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "which barges are both red and in Low Quay East",
        "which skippers have barges in both Low Ford and Low Quay East",
        "which skippers have barges in Low Ford and Low Quay East",
        "which colour do both barges longer than 30 and barges shorter than 22 have"
      })
  void whereNothingMeetsTwoConditionsNoDetourIsTakenToFindSomething(String line) {
    Result result = musubi.ask(line).result();

    assertThat(result == null ? List.of() : result.rows()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"who is the length of Otter", "where is the greatest weight"})
  void whoAndWhereAreNotAnsweredWithANumber(String line) {
    Result result = musubi.ask(line).result();

    assertThat(result == null ? List.<String>of() : AskedCells.of(musubi.ask(line)))
        .noneMatch(cell -> cell.matches("\\d+"));
  }

  @Test
  void aMisspeltNameIsRespelt() {
    SearchResult response = musubi.ask("how many barges does Kimberly Hale have");

    assertThat(AskedCells.of(response)).containsExactly("2");
    assertThat(response.result().meaning()).contains("Kimberley Hale");
  }

  @Test
  void aNameThatNothingHasIsNamedWhole() {
    SearchResult response = musubi.ask("how many barges does Xavier Quill have");

    assertThat(response.result()).isNull();
    assertThat(response.keywords()).map(Keyword::text).contains("Xavier Quill");
    assertThat(response.declined().message()).containsOnlyOnce("Xavier Quill");
  }
}
