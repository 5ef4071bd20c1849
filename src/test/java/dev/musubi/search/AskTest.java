package dev.musubi.search;

import static dev.musubi.Fixtures.EX;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.model.Answer;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Edge;
import dev.musubi.model.Keyword;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.SearchResult;
import dev.musubi.search.read.Line;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines as people type them, on a small federation of two sources. */
class AskTest {
  private static final String STAGE =
      """
      :ida rdfs:label 'Ida Marsh' ; :birthPlace :wick ; :spouse :tom ; :citizenOf :land ; :height '1.71' .
      :tom rdfs:label 'Tom Reed' ; :birthPlace :holm ; :citizenOf :land .
      :eva rdfs:label 'Eva Stone' ; :citizenOf :land .
      :leo rdfs:label 'Leo Frost' ; :citizenOf :land .
      :storm a :Film ; rdfs:label 'Storm (film)' ; :director :ida ; :producer :ida ; :starring :eva, :leo .
      :tide a :Film ; rdfs:label 'Low Tide' ; :director :ida ; :starring :eva .
      :moor a :Film ; rdfs:label 'The Moor' ; :director :tom ; :starring :leo .
      :ada rdfs:label 'Ada' ; :citizenOf :land .
      :band rdfs:label 'The Who' ; :member :leo .
      :wick rdfs:label 'Wick' ; owl:sameAs :place1 .
      :holm rdfs:label 'Holm' .
      :land rdfs:label 'Norland' .
      :rashomon rdfs:label '羅生門'@ja ; :madeBy :kurosawa ; :shotIn :kyoto .
      :kurosawa rdfs:label '黒澤明'@ja . :kyoto rdfs:label '京都'@ja . :madeBy rdfs:label '撮影者'@ja .
      :kurosawa :spouse :yoko .
      """
          + IntStream.range(0, 300)
              .mapToObj(":other%d :citizenOf :land .\n"::formatted)
              .collect(joining());

  @TempDir static Path folder;
  @AutoClose private static Musubi musubi;

  @BeforeAll
  static void open() {
    musubi =
        Musubi.open(
            Fixtures.localSetup(
                folder,
                STAGE,
                ":place1 :population 7333 ; :county :caith . :caith rdfs:label 'Caithness' ."));
  }

  private static SearchResult ask(String line) {
    return musubi.ask(line, musubi.query());
  }

  private static List<String> nodes(Answer answer) {
    return answer.nodes().stream().map(node -> node.iri().substring(EX.length())).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      who directed storm                          | ida
      Who was Ida Marsh's husband?                | tom
      where was tom reed born                     | holm
      where was the director of Low Tide born     | wick
      films with Eva Stone and Leo Frost          | storm
      which film did Tom Reed direct              | moor
      in which county is the birth place of Ida Marsh | caith
      members of The Who                          | leo
      Norland                                     | land
      羅生門の撮影者は誰ですか | kurosawa
      黒澤明の妻は誰 | yoko
      """)
  void theFirstFocusIsWhatWasAskedFor(String line, String focus) {
    SearchResult result = ask(line);
    assertThat(result.answers().get(0).focus()).isEqualTo(EX + focus);
    assertThat(result.complete()).isTrue();
  }

  @Test
  void theWordAfterWhoIsAVerb(@TempDir Path own) {
    String town = ":aiko :livesIn :York . :judi a :Person ; :birthPlace :York .";
    try (Musubi small = Musubi.open(Fixtures.localSetup(own, town))) {
      SearchResult result = small.ask("who lives in York");
      assertThat(result.answers().get(0).focus()).isEqualTo(EX + "aiko");
      assertThat(result.result().meaning()).isEqualTo("everything that lives in York");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ida Marsh, Eva Stone",
        "ida marsh eva stone",
        "how are Ida Marsh and Eva Stone connected"
      })
  void twoNamesGiveWhatTheyShareAndNotTheirCountry(String line) {
    List<Answer> answers = ask(line).answers();
    assertThat(answers.subList(0, 2).stream().flatMap(answer -> nodes(answer).stream()))
        .containsOnly("ida", "eva", "storm", "tide");
    assertThat(answers.get(0).shape()).isEqualTo(answers.get(1).shape());
  }

  @Test
  void oneNameGivesItsFactsFromAllSources() {
    assertThat(ask("Wick").answers().get(0).facts().edges())
        .extracting(Edge::label)
        .containsExactlyInAnyOrder("birth place", "same as", "county");
  }

  @Test
  void aNounThatTheDataUsesOfOnlySomeRowsIsNotClaimedOfAll() {
    String data =
        ":a :town :x . :x :partOf :shire . :b :lake :y . :y :partOf :shire . :z :partOf :shire ; :near :a, :b, :c .";
    try (Musubi own = Musubi.open(Fixtures.localSetup(folder.resolve("roles"), data))) {
      SearchResult lakes = own.ask("which lakes are part of shire");
      assertThat(lakes.result()).isNull();
      assertThat(lakes.declined().words()).containsExactly("lakes");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Film producer, Lost in Space",
        "Lost in Space, Film producer",
        "Film producer, Return to the river"
      })
  void smallWordsWithinNamesDoNotMakeAListASentence(String line) {
    String data =
        ":job rdfs:label 'Film producer' ; :of :a, :b . :a rdfs:label 'Lost in Space' . :b rdfs:label 'Return to the river' .";
    assertThat(Line.of(line).kind()).isEqualTo(Line.Kind.KEYWORDS);
    try (Musubi own = Musubi.open(Fixtures.localSetup(folder.resolve("list"), data))) {
      assertThat(own.ask(line).keywords())
          .extracting(Keyword::text)
          .containsExactly(line.split(", ", -1));
    }
  }

  @Test
  void parallelEdgesAreListedOnOne() {
    assertThat(ask("Storm, Ida Marsh").answers().get(0).edges())
        .singleElement()
        .satisfies(
            edge ->
                assertThat(List.of(edge.label(), edge.also().get(0).label()))
                    .containsExactlyInAnyOrder("director", "producer"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ENGLISH                      | paper
      who is the author of ENGLISH | ida
      ENGLISH, Ida Marsh           | paper
      Ida Marsh, ENGLISH, Wick     | paper
      JAPANESE                     | act
      JAPANESEの著者は誰           | ida
      """)
  void aLongTitleIsOneName(String line, String node, @TempDir Path own) {
    String english =
        "Notes on the tides of the northern firths, and on the boats that were lost in them";
    String japanese = "北方海域沿岸漁業振興及港湾設備整備並灯台維持管理関係特別措置法施行規則";
    String data =
        """
        :paper rdfs:label 'ENGLISH' ; :author :ida ; :about :wick .
        :act rdfs:label 'JAPANESE'@ja ; :author :ida .
        :author rdfs:label 'author', '著者'@ja .
        :ida rdfs:label 'Ida Marsh' . :wick rdfs:label 'Wick' .
        """;
    // Only a title that opens or closes the line may have a comma of its own.
    String title = line.contains(", ENGLISH,") ? english.replace(",", "") : english;
    UnaryOperator<String> fill =
        text -> text.replace("ENGLISH", title).replace("JAPANESE", japanese);
    try (Musubi small = Musubi.open(Fixtures.localSetup(own, fill.apply(data)))) {
      SearchResult result = small.ask(fill.apply(line));
      assertThat(result.keywords()).extracting(Keyword::text).containsAnyOf(title, japanese);
      assertThat(nodes(result.answers().get(0))).contains(node);
      assertThat(result.hint()).isNull();
    }
  }

  @Test
  void theHintRepeatsARefusalForClientsThatKnowOfNone() {
    SearchResult guess = ask("what is the wingspan of Tom Reed");
    assertThat(guess.declined().words()).containsExactly("wingspan");
    assertThat(guess.hint()).isEqualTo(guess.declined().message());
    assertThat(ask("who directed storm").hint()).isNull();
  }

  @Test
  void aLineWithoutAKnownNameSaysWhy() {
    assertThat(ask("what is the").hint()).contains("no name");
    SearchResult unknown =
        musubi.ask("who directed Stomr", musubi.query().withMatch(MatchMode.WORDS));
    assertThat(unknown.answers()).isEmpty();
    assertThat(unknown.hint()).contains("Stomr").containsIgnoringCase("storm");
    assertThatThrownBy(() -> ask("  "))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no words");
    assertThatThrownBy(() -> ask("word ".repeat(61)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("60");
  }

  @Test
  void aMisspelledNameIsReadAsItsLikeliestSpellingAndTheHintSaysSo() {
    SearchResult result = ask("who directed Stomr");
    assertThat(result.answers().get(0).focus()).isEqualTo(EX + "ida");
    assertThat(result.answers().get(0).matches())
        .anyMatch(match -> match.keyword().equals("Stomr") && match.quality() < 1);
    assertThat(result.hint()).contains("\"Stomr\", so it was read as");
    assertThat(ask("who directed Xylqw").answers()).isEmpty();
  }

  @Test
  void aSlipThatMakesAnotherNameIsFoundToo() {
    assertThat(ask("Eva Storm").readings().get(0).mentions()).hasSize(2);
    assertThat(ask("Ada Marsh").answers().get(0).focus()).isEqualTo(EX + "ida");
  }

  @Test
  void anUnknownNameWithoutSpacesIsQuotedWhole() {
    assertThat(ask("七人の侍は誰").hint()).isEqualTo("Nothing matches \"七人の侍\".");
  }

  @Test
  void theControlsOfSearchApply() {
    String line = "Ida Marsh, Eva Stone";
    Query query = musubi.query();
    assertThat(nodes(musubi.ask(line, query.withAvoid(List.of(EX + "storm"))).answers().get(0)))
        .containsOnly("ida", "eva", "tide");
    assertThat(nodes(musubi.ask(line, query.withIgnore(List.of(EX + "starring"))).answers().get(0)))
        .contains("land");
    assertThat(musubi.ask(line, query.withMaxDistance(1)).answers()).isEmpty();
    assertThat(musubi.ask(line, query.withSources(List.of("s1"))).answers()).isEmpty();
    assertThat(musubi.ask(line, query.withLimit(1)).answers()).hasSize(1);
  }

  @Test
  void eitherCommandTakesEitherOrder() {
    Query keywords = musubi.query("Ida Marsh", "Eva Stone");
    assertThat(nodes(musubi.search(keywords).answers().get(0))).contains("land");
    assertThat(
            nodes(
                musubi
                    .ask("Ida Marsh, Eva Stone", musubi.query().withRank(Rank.SCORE))
                    .answers()
                    .get(0)))
        .contains("land");
    assertThat(nodes(musubi.search(keywords.withRank(Rank.RELEVANCE)).answers().get(0)))
        .doesNotContain("land");
  }
}
