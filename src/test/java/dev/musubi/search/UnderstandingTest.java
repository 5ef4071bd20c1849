package dev.musubi.search;

import static dev.musubi.Fixtures.EX;
import static dev.musubi.Fixtures.search;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Keyword;
import dev.musubi.model.Match;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.source.remote.Fuseki;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What keywords are taken to mean. */
class UnderstandingTest {
  private static final String DATA =
      """
      :kitts rdfs:label 'Saint Kitts and Nevis' ; :memberOf :un . :lucia rdfs:label 'Saint Lucia' .
      :cambodia rdfs:label 'Cambodia', 'Cambodge'@fr, 'カンボジア'@ja, 'Kampuchea'@en-GB ; :memberOf :un ;
        :government 'constitutional monarchy' ; :gdpTotal 31 ; :capitalCity :pp ;
        :abstract 'A long text about a kingdom, which mentions a great many things and so must never match' .
      :un rdfs:label 'UN'@en, 'Vereinte Nationen'@de . :pp rdfs:label 'Phnom Penh' .
      :granada1 rdfs:label 'Granada' ; a :Capital . :granada2 rdfs:label 'Granada' ; a :Province ; :p :a, :b .
      :memberOf rdfs:label 'belongs to'@en, 'membre de'@fr .
      """;
  private static final String ONTOLOGY =
      ":Capital rdfs:subClassOf :Q515 . :Q515 rdfs:label 'City' ; rdfs:subClassOf :Capital .";

  @TempDir Path folder;
  @AutoClose private Engine engine;

  @BeforeEach
  void open() {
    engine = Fixtures.local(folder, DATA, ONTOLOGY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          saint kitts cambodia       ; saint kitts|cambodia
          saint kitts                ; saint kitts
          cambodia & saint lucia un  ; cambodia|saint lucia|un
          "saint lucia" cambodia     ; "saint lucia"|cambodia
          "saint kitts cambodia"     ; "saint kitts cambodia"
          <http://example.org/un> un ; <http://example.org/un>|un
          cambodia zzzz              ; cambodia zzzz
          """)
  void freeTextIsSplitIntoTheFewestRunsThatMatch(String typed, String understood) {
    assertThat(search(engine, typed).keywords())
        .extracting(Keyword::text)
        .containsExactly(understood.split("\\|"));
  }

  @Test
  void aMisspellingGetsSuggestions() {
    assertThat(search(engine, "Phnom Pehn").keywords().get(0).suggestions())
        .containsExactly("Phnom Penh");
    assertThat(search(engine, "cambodja").hint()).contains("Did you mean \"Cambodia\"");
    // No one name is spelled like this.
    assertThat(search(engine, "lucia cambodja").hint()).doesNotContain("Did you mean");
  }

  @Test
  void aClassStandsForTheInstancesOfItsSubclassesInAnySource() {
    Match match = search(engine, "city granada").answers().get(0).matches().get(0);
    assertThat(match)
        .isEqualTo(
            new Match(
                "city",
                EX + "granada1",
                "Granada",
                1,
                Target.CLASSES,
                EX + "Q515",
                null,
                "City",
                null));
  }

  @Test
  void aClassNarrowsAKeyword() {
    Query query = Query.of("granada");
    assertThat(search(engine, query).answers().get(0).matches().get(0).iri())
        .isEqualTo(EX + "granada2");
    assertThat(search(engine, query.withClass("granada", EX + "Q515")).answers())
        .singleElement()
        .matches(answer -> answer.matches().get(0).iri().equals(EX + "granada1"));
    assertThatThrownBy(() -> search(engine, query.withClass("granda", EX + "Q515")))
        .hasMessageContaining("did you mean \"granada\"");
  }

  @Test
  void aRelationShowsItsTripleWithoutScoringIt() {
    Answer capital = search(engine, "cambodia capital city").answers().get(0);
    assertThat(capital.edges())
        .containsExactly(
            new Edge(EX + "cambodia", EX + "capitalCity", EX + "pp", "s0", "capital city"));
    assertThat(capital.score()).isEqualTo(0.7);
    assertThat(search(engine, "cambodia gdp").answers().get(0).matches().get(1).value())
        .isEqualTo("31");
    assertThat(search(engine, "cambodia", "belongs to", "un").answers().get(0).edges()).hasSize(1);
  }

  @Test
  void shortValuesMatchAndProseDoesNot() {
    Match match = search(engine, "monarchy").answers().get(0).matches().get(0);
    assertThat(List.of(match.iri(), match.term(), match.value()))
        .containsExactly(EX + "cambodia", EX + "government", "constitutional monarchy");
    assertThat(search(engine, "kingdom").answers()).isEmpty();
    assertThat(search(engine, Query.of("monarchy").withIn(List.of(Target.LABELS))).answers())
        .isEmpty();
  }

  @Test
  void anIriNamesOneEntityIfItExists() {
    assertThat(search(engine, "<" + EX + "pp>", EX + "un").answers()).hasSize(1);
    assertThat(search(engine, "<" + EX + "nowhere>").hint()).contains("Nothing matches");
  }

  @ParameterizedTest
  @CsvSource({
    "fr, Cambodge, membre de, UN",
    "de-AT, Cambodia, belongs to, Vereinte Nationen",
    "en, Kampuchea, belongs to, UN"
  })
  void labelsAreInTheReadersLanguage(
      String language, String country, String predicate, String union) {
    Answer answer =
        search(engine, Query.of("カンボジア", "un").withLanguages(List.of(language))).answers().get(0);
    assertThat(
            List.of(
                answer.nodes().get(0).label(),
                answer.edges().get(0).label(),
                answer.nodes().get(1).label()))
        .containsExactly(country, predicate, union);
    assertThat(answer.matches().get(0).label()).isEqualTo("カンボジア");
  }

  @Test
  void anEndpointDoesWhatIsAffordableAndSaysWhatIsNot() {
    try (Fuseki fuseki = Fuseki.start(1);
        Engine remote =
            Fixtures.open(
                folder.resolve("remote"),
                "sources: [{name: e, endpoint: '%s'}]"
                    .formatted(fuseki.load(0, DATA + ONTOLOGY)))) {
      assertThat(search(remote, "city granada").answers().get(0).matches().get(0).iri())
          .isEqualTo(EX + "granada1");
      assertThat(search(remote, "cambodia gdp").answers().get(0).matches().get(1).value())
          .isEqualTo("31");
      assertThat(search(remote, "constitutional monarchy").answers()).hasSize(1);
      assertThat(search(remote, "<" + EX + "a>").answers()).hasSize(1);
      assertThat(search(remote, "cambodia", "un").answers().get(0).sparql())
          .contains("SERVICE <http://127.0.0.1:");
      SearchResult iris = search(remote, Query.of("kitts").withIn(List.of(Target.IRIS)));
      assertThat(iris.warnings().get(0).code()).isEqualTo("source-unsupported");
    }
  }
}
