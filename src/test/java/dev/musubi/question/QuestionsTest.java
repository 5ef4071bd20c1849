package dev.musubi.question;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.engine.Engine;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Declined;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.search.Federation;
import dev.musubi.source.Budget;
import dev.musubi.source.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Questions as people type them, on data that no weight was fitted to. */
class QuestionsTest {
  private static final String DATA =
      """
      :ada a :Potter ; rdfs:label 'Ada Voss' ; :gender 'female' ; :medal :gold ; :birthTown 'Wick' ;
        :birthDate '1967-11-07' ; :deathPlace :holm ; :kiln :k1 .
      :ben a :Potter ; rdfs:label 'Ben Oake' ; :gender 'male' ; :medal :gold ; :birthTown 'Wick, Norland' ;
        :birthDate '1981-02-18' ; :deathPlace :land ; :kiln :k2 .
      :cal a :Potter ; rdfs:label 'Cal Ward' ; :gender 'male' ; :birthTown 'Tarn' ;
        :birthDate '1980-10-12' ; :kiln :k2 .
      :gold rdfs:label 'Amber Medal' .
      :holm rdfs:label 'Holm' ; :partOf :land . :land rdfs:label 'Norland' .
      :k1 a :Kiln ; :glazed false ; rdfs:label 'Dragon' ; :capacity 120 ; :fuel 'wood' .
      :k2 a :Kiln ; rdfs:label 'Beehive' ; :capacity 80 ; :fuel 'gas' .
      :k3 a :Kiln ; rdfs:label 'Bottle' ; :capacity 400 ; :fuel 'wood' .
      :ann rdfs:label 'Ann Lee' ; :salary 52000 ; :manager :bob ; :father :tom ; :spouse :ed .
      :bob rdfs:label 'Bob Ray' ; :salary 61000 ; :manager :cy .
      :cy rdfs:label 'Cy Dunn' ; :salary 90000 ; :manager :di .
      :di rdfs:label 'Di Fox' ; :salary 150000 .
      :ed rdfs:label 'Ed Gray' . :tom rdfs:label 'Tom Lee' .
      :pump rdfs:label 'Pump P1' ; :feeds :tank . :tank rdfs:label 'Tank T4' ; :feeds :tap .
      :tap rdfs:label 'Tap 9' .
      :f3 a :Floor ; rdfs:label 'Floor 3' . :f4 a :Floor ; rdfs:label 'Floor 4' .
      :libraries rdfs:label 'Libraries' ; :broader :info . :archives rdfs:label 'Archives' ; :broader :info .
      """
          + IntStream.range(0, 70)
              .mapToObj(i -> ":room%d a :Room ; :isPartOf :f%d .\n".formatted(i, i < 52 ? 3 : 4))
              .collect(joining());

  @TempDir static Path folder;
  @AutoClose private static Musubi musubi;

  @BeforeAll
  static void open() {
    musubi = Musubi.open(Fixtures.localSetup(folder, DATA));
  }

  /** The asked cells, with commas within a row and semicolons between rows. */
  private static String cells(SearchResult response) {
    Result result = response.result();
    assertThat(result).as(response.hint()).isNotNull();
    assertThat(response.declined()).isNull();
    return result.rows().stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .filter(column -> result.columns().get(column).asked())
                    .mapToObj(column -> row.get(column).text())
                    .collect(joining(", ")))
        .sorted()
        .collect(joining("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          women who won the Amber Medal                        | Ada Voss
          potters born in Wick                                 | Ada Voss; Ben Oake
          when was Ada Voss born                               | 1967-11-07
          who is Ed Gray married to                            | Ann Lee
          what feeds Tank T4                                   | Pump P1
          what does Tank T4 feed                               | Tap 9
          potters who died in Holm                             | Ada Voss
          how many rooms are on floor 3                        | 52
          salary under 60000                                   | Ann Lee
          who has a salary between 60,000 and 100,000          | Bob Ray; Cy Dunn
          potters born after 1980                              | Ben Oake
          potters born before 5 May 1980                       | Ada Voss
          the manager of the manager of the manager of Ann Lee | Di Fox
          who does Bob Ray manage                              | Ann Lee
          who is the youngest potter                           | Ben Oake
          the two largest kilns                                | Bottle; Dragon
          what is the average capacity of the kilns            | 200
          what is the total capacity of kilns whose fuel is wood | 520
          what is the highest salary                           | 150000
          list the fuel and capacity of each kiln              | gas, 80; wood, 120; wood, 400
          how many different fuels are there                   | 2
          which potters have a kiln with a capacity below 100  | Ben Oake; Cal Ward
          is Bob Ray the manager of Ann Lee                    | true
          is Ann Lee the manager of Bob Ray                    | false
          """)
  void aResultHasExactlyTheRightCells(String line, String cells) {
    assertThat(cells(musubi.ask(line))).isEqualTo(cells);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          who is the mother of Ann Lee                  | unknown-word | mother
          who hates Bob Ray                             | unknown-word | hates
          what is the wingspan of Holm                  | unknown-word | wingspan
          which famous potters died in Holm             | unknown-word | famous
          which potters retired                         | unknown-word | retired
          which potters did not die in Holm             | negation     | not
          which kilns have the fuel wood or gas         | alternative  | or
          which kiln has the most potters               | grouping     | most
          what is the average capacity for each fuel    | grouping     | each
          who has a higher salary than Bob Ray          | comparison   | than
          """)
  void aRefusalNamesItsCause(String line, String reason, String word) {
    SearchResult response = musubi.ask(line);
    assertThat(response.result()).isNull();
    assertThat(response.declined().reason()).isEqualTo(reason);
    assertThat(response.declined().words()).contains(word);
    assertThat(response.declined().message()).contains('"' + word + '"');
  }

  @Test
  void aPredicateIsNotFollowedAgainstTheGrammar() {
    Result result = musubi.ask("what feeds Pump P1").result();
    assertThat(result == null ? List.of() : result.rows()).isEmpty();
  }

  @Test
  void aRefusalListsWhatThereIsAndOffersLinesThatGetAResult() {
    Declined declined = musubi.ask("who is the mother of Ann Lee").declined();
    assertThat(declined.message()).contains("Ann Lee has:", "father", "salary");
    assertThat(declined.tryInstead())
        .isNotEmpty()
        .allMatch(line -> musubi.ask(line).result().total() > 0);
  }

  @Test
  void theTotalCountsPastTheRowsAndTheAnswersAreEvidenceForTheFirst() {
    SearchResult response =
        musubi.ask("which rooms are on floor 3", musubi.query().withRows(20).withLimit(3));
    assertThat(response.result().total()).isEqualTo(52);
    assertThat(response.result().rows()).hasSize(20);
    assertThat(response.result().meaning()).isEqualTo("each room that is part of Floor 3");
    assertThat(response.answers())
        .map(answer -> answer.focus())
        .isEqualTo(
            response.result().rows().stream().limit(3).map(row -> row.get(0).iri()).toList());
  }

  @Test
  void rowsAreInTheOrderAskedFor() {
    assertThat(musubi.ask("list the kilns in descending order of capacity").result().rows())
        .map(row -> row.get(0).text())
        .containsExactly("Bottle", "Dragon", "Beehive");
  }

  @Test
  void aQuestionAboutAConnectionGetsATree() {
    SearchResult response = musubi.ask("how are libraries and archives related");
    assertThat(response.result()).isNull();
    assertThat(response.declined()).isNull();
    assertThat(response.answers().get(0).nodes())
        .map(Node::label)
        .contains("Libraries", "Archives", "info");
  }

  @Test
  void aClassInOneSourceHasItsPredicatesInAnotherAndUnderATwin(@TempDir Path own) {
    String types =
        ":a a :Barge . :b a :Barge ; owl:sameAs :b2 . :a rdfs:label 'Heron' . :b rdfs:label 'Otter' .";
    try (Musubi two =
        Musubi.open(
            Fixtures.localSetup(own, types, ":a :length 20 . :b2 :length 31 . :c :length 99 ."))) {
      assertThat(cells(two.ask("what is the total length of the barges"))).isEqualTo("51");
      assertThat(cells(two.ask("how long is Otter"))).isEqualTo("31");
    }
  }

  @Test
  void aDataOwnerTeachesWordsInTheConfigurationAndInTheData(@TempDir Path own) {
    Fixtures.write(
        own.resolve("data.ttl"),
        Fixtures.PREFIXES
            + """
            :u1 a :AHU . :u2 a :AHU . :v1 a :VAV . :VAV skos:altLabel 'damper box' .
            :w a :Work ; rdfs:label 'Grey Harbour' ; :p108 [ :p14 :odile ] . :odile rdfs:label 'Odile Marsh' .
            """);
    String yaml =
        """
        sources: [{name: own, files: data.ttl}]
        words:
          air handler: ":AHU"
          painted by: ":p108/:p14"
        """;
    try (Musubi taught = Musubi.open(Fixtures.setup(own, yaml))) {
      assertThat(cells(taught.ask("how many air handlers are there"))).isEqualTo("2");
      assertThat(cells(taught.ask("how many damper boxes are there"))).isEqualTo("1");
      assertThat(cells(taught.ask("who painted Grey Harbour"))).isEqualTo("Odile Marsh");
      assertThat(cells(taught.ask("which works were painted by Odile Marsh")))
          .isEqualTo("Grey Harbour");
    }
    assertThatThrownBy(() -> Musubi.open(Fixtures.setup(own, yaml.replace(":AHU", "brik:AHU"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("federation.yaml:3", "brik");
  }

  @Test
  void inversesAndSubclassesCount(@TempDir Path own) {
    String data =
        """
        :owns owl:inverseOf :ownedBy . :Pony rdfs:subClassOf :Horse .
        :kim rdfs:label 'Kim Hale' ; :owns :a . :b :ownedBy :kim .
        :a a :Pony ; rdfs:label 'Dot' . :b a :Horse ; rdfs:label 'Major' . :c a :Horse .
        """;
    try (Musubi stable = Musubi.open(Fixtures.localSetup(own, data))) {
      assertThat(cells(stable.ask("which horses does Kim Hale own"))).isEqualTo("Dot; Major");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"which potters have no kiln", "how much does the kiln of Ada Voss smoke"})
  void aNegationIsNoValueAndAnAmountIsNoEntity(String line) {
    assertThat(musubi.ask(line).result()).isNull();
  }

  @Test
  void aQuestionThatRunsOutOfBudgetChangesNoLaterAnswer(@TempDir Path own) {
    String data =
        """
        :madeBy owl:inverseOf :maker . :dan rdfs:label 'Dan Roe' .
        :a rdfs:label 'Dawn (song)' ; :madeBy :dan . :b rdfs:label 'Dusk' ; :madeBy :dan .
        """;
    String line = "songs made by Dan Roe";
    try (Engine engine = Engine.open(Fixtures.localSetup(own, data))) {
      Federation federation = engine.federation();
      BiFunction<Questions, Budget, SearchResult> ask =
          (questions, budget) ->
              questions.ask(line, Query.of(), federation.context(Query.of(), budget), null);
      SearchResult usual = ask.apply(new Questions(federation, Map.of()), Budget.unlimited());

      boolean wasCut = true;
      for (int checks = 0; wasCut; checks++) {
        Questions questions = new Questions(federation, Map.of());
        wasCut = !ask.apply(questions, endingAfter(checks)).complete();

        SearchResult later = ask.apply(questions, Budget.unlimited());
        assertThat(later.result()).as("after %d checks", checks).isEqualTo(usual.result());
        assertThat(later.answers()).as("after %d checks", checks).isEqualTo(usual.answers());
      }
    }
  }

  private static Budget endingAfter(int checks) {
    AtomicInteger left = new AtomicInteger(checks);
    return new Budget(
        Deadline.after(Duration.ofDays(1)),
        new Budget.Share() {
          @Override
          public boolean isHeapFull() {
            return left.getAndDecrement() <= 0;
          }
        });
  }
}
