package dev.musubi.source.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.model.Answer;
import dev.musubi.model.Columns;
import dev.musubi.model.Edge;
import dev.musubi.model.LinkQuery;
import dev.musubi.model.Links;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Scale;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SourceContract;
import dev.musubi.source.TreePattern;
import dev.musubi.source.TreePattern.Slot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an endpoint must do, beyond what every source must. */
abstract class EndpointContract extends SourceContract {
  /** Has a server hold some Turtle, and returns the settings that reach it. */
  protected abstract String serve(String turtle);

  @Override
  protected Engine open(String turtle) {
    return open(turtle, "maxRows: 100");
  }

  Engine open(String turtle, String settings) {
    return Fixtures.open(
        folder, "sources: [{name: data, %s, %s}]".formatted(serve(turtle), settings));
  }

  boolean cutsAtAHundredRows() {
    return false;
  }

  private static String repeated(int times, String turtle) {
    return IntStream.range(0, times)
        .mapToObj(i -> turtle.replace("#", String.valueOf(i)))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static List<String> nodes(Answer answer) {
    return answer.nodes().stream().map(node -> node.iri().replace(Fixtures.EX, "")).toList();
  }

  private static SearchResult ask(Engine engine, String line) {
    return Engine.await(engine.coordinator().ask(line, engine.settings().defaults()));
  }

  /** Steps by the local names of their predicates. A backward one has a ^ in front. */
  private static List<PathStep> steps(String... names) {
    return Arrays.stream(names)
        .map(name -> new PathStep(Fixtures.EX + name.replace("^", ""), !name.startsWith("^")))
        .toList();
  }

  /** Each binding as its slot, its parent, its step and its value. */
  private List<String> solve(Slot... slots) {
    return whole(source.solve(new TreePattern(List.of(slots)), scope)).stream()
        .map(
            found ->
                "%d %s %d %s"
                    .formatted(
                        found.slot(),
                        found.parent() < 0 ? "-" : name(found.parent()),
                        found.step(),
                        found.literal() == null ? name(found.node()) : found.literal().text()))
        .toList();
  }

  @Test
  void joinsATreeOfClassesNamesAlternativesAndOptionalValues() {
    load(
        """
        :ann a :Singer ; :knows :bob, :ann, 'text' ; :age 31 . :cy a :Person . :bob :likes :cy, :dan, :eve .
        :dan a :Robot . :eve a :Person ; :knows :fay . :fay :home :ely . :bob :home :rye . :ann :home :rye .
        """);
    List<String> people = List.of(Fixtures.EX + "Person", Fixtures.EX + "Singer");
    IntList any = IntList.of();
    assertThat(
            solve(
                new Slot(-1, List.of(), any, people, v -> "", false),
                new Slot(
                    0,
                    steps("knows", "^likes"),
                    any,
                    List.of(),
                    "!isLiteral(%s)"::formatted,
                    false),
                new Slot(1, steps("home"), IntList.of(nodes("rye")), List.of(), v -> "", false),
                new Slot(0, steps("age"), any, List.of(), "isLiteral(%s)"::formatted, true)))
        .containsExactlyInAnyOrder(
            "0 - 0 ann",
            "0 - 0 cy",
            "0 - 0 eve",
            "1 ann 0 bob",
            "1 cy 1 bob",
            "1 eve 1 bob",
            "2 bob 0 rye",
            "3 ann 0 31");
    assertThat(
            solve(
                new Slot(
                    -1,
                    List.of(),
                    IntList.of(nodes("ann", "cy", "dan")),
                    List.of(),
                    v -> "",
                    false),
                new Slot(
                    0,
                    steps("knows", "^likes"),
                    IntList.of(nodes("ann", "bob")),
                    List.of(),
                    v -> "",
                    false)))
        .containsExactlyInAnyOrder(
            "0 - 0 ann", "0 - 0 cy", "0 - 0 dan", "1 ann 0 bob", "1 cy 1 bob", "1 dan 1 bob");
  }

  @Test
  void aJoinLosesNoValueThatPassesACondition() {
    load(
        """
        PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        :a :size 7 . :b :size '8' . :c :size 3 . :d :size 'large'@en . :e :size 5.5 . :f :size :a .
        :g :size '5.1'^^xsd:float . :h :size '1980-01-01'^^xsd:date . :i :size 'Zürich'^^xsd:string .
        :j :size 5.1e0 . :k :size 5.1 .
        """);
    assertThat(passing(new Condition.Comparison(Scale.NUMBER, Condition.Sign.ABOVE, "5")))
        .contains("a", "b", "e", "g", "j", "k")
        .doesNotContain("c", "f");
    assertThat(passing(new Condition.Comparison(Scale.NUMBER, Condition.Sign.EQUAL, "5.1")))
        .contains("g", "j", "k")
        .doesNotContain("a");
    assertThat(passing(new Condition.OneOf("", Set.of("large", "Zürich", "7"))))
        .containsExactlyInAnyOrder("a", "d", "i");
    assertThat(passing(new Condition.OneOf("", Set.of("large")))).containsExactly("d");
    assertThat(passing(new Condition.OneOf("", Set.of("Zürich")))).containsExactly("i");
  }

  private List<String> passing(Condition condition) {
    Slot root =
        new Slot(-1, List.of(), IntList.of(), List.of(), "!isLiteral(%s)"::formatted, false);
    Slot size =
        new Slot(
            0,
            steps("size"),
            IntList.of(),
            List.of(),
            v -> "isLiteral(%s) && (%s)".formatted(v, condition.looselyInSparql(v).get(0)),
            false);
    return solve(root, size).stream()
        .filter(binding -> binding.startsWith("0"))
        .map(binding -> binding.replace("0 - 0 ", ""))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "':a :p :b .', true",
    "':a :p :b ; owl:sameAs :x, :y .', true",
    "':a :p :b ; owl:sameAs :c . :c :p :d .', false",
    "':a :p :b ; owl:sameAs :x . :c :p :d ; owl:sameAs :x .', false"
  })
  void solvesPatternsOnlyIfNoJoinHasToCrossTwins(String turtle, boolean solves) {
    load(turtle);
    whole(source.summary(type -> true, scope));
    assertThat(source.solvesPatterns()).isEqualTo(solves);
  }

  @Test
  void aCountBringsTheLabelsAndClassesAlong() {
    load(
        ":a rdfs:label 'Zürich @ 東京'@de, 'a+b%20', '' ; a :Town ; :p :b . :b rdfs:label 'two\\nlines\\there' .");
    EdgeRule rule = EdgeRule.allBut(Set.of(Vocabulary.TYPE));
    whole(source.survey(nodes("a"), node -> true, rule, scope));
    whole(source.degrees(nodes("b"), rule, scope));
    int sent = scope.requests().get();

    assertThat(whole(source.labels(nodes("a", "b"), scope)))
        .extracting(label -> label.language() + " " + label.text())
        .containsExactlyInAnyOrder("de Zürich @ 東京", " a+b%20", " ", " two\nlines\there");
    assertThat(whole(source.facts(nodes("a"), Set.of(Vocabulary.TYPE), scope)))
        .extracting(fact -> name(fact.object()))
        .containsExactly("Town");
    assertThat(scope.requests()).hasValue(sent);
  }

  @Test
  @Timeout(60)
  void aQuestionLearnsAllOfAFewIdentityLinksAtOnce() {
    load(":a owl:sameAs :b, 'text', :a . :c owl:sameAs :b ; :p :d .");
    EdgeRule identity = EdgeRule.just(Set.of(Vocabulary.SAME_AS));
    whole(source.summary(type -> true, scope));
    // Nothing waits for the list, which has come once a new node costs no request.
    int sent = -1;
    for (int i = 0; sent != scope.requests().get(); i++) {
      sent = scope.requests().get();
      whole(source.linksAt(nodes("new" + i), identity, scope));
    }

    assertThat(whole(source.linksAt(nodes("b"), identity, scope)))
        .extracting(link -> name(link.subject()))
        .containsExactlyInAnyOrder("a", "c");
    assertThat(whole(source.linksAt(nodes("a", "d"), identity, scope))).hasSize(1);
    assertThat(scope.requests()).hasValue(sent);
  }

  @Test
  void aRelationIsFoundAtEveryMatchOfTheOtherKeyword() {
    String data =
        repeated(150, ":m# rdfs:label 'Mill #' .")
            + ":z rdfs:label 'The Old Mill by the Far River' ; :owner :y .";
    try (Engine engine = open(data, "maxRows: 1000")) {
      SearchResult result = Fixtures.search(engine, "mill", "owner");
      assertThat(result.complete()).isNotEqualTo(cutsAtAHundredRows());
      assertThat(result.answers())
          .hasSize(result.complete() ? 1 : 0)
          .allMatch(answer -> nodes(answer).contains("z"));
    }
  }

  @Test
  void aNodeWithTooManyEdgesToCountSinksOnlyTheSearchesThatNeedIt() {
    String data =
        repeated(2_100, ":p# :kind :human .")
            + """
            :ann rdfs:label 'Ann' ; :kind :human . :bob rdfs:label 'Bob' ; :kind :human . :cy rdfs:label 'Cy' ; :kind :human .
            :film :stars :ann, :bob . :human rdfs:label 'Human' .
            """;
    try (Engine engine = open(data, "maxRows: 100")) {
      SearchResult asked = ask(engine, "Ann, Bob");
      assertThat(nodes(asked.answers().get(0))).containsExactlyInAnyOrder("ann", "film", "bob");
      assertThat(asked.warnings()).isEmpty();
      SearchResult limited = Fixtures.search(engine, Query.of("ann", "bob").withMaxDegree(50));
      assertThat(nodes(limited.answers().get(0))).containsExactlyInAnyOrder("ann", "film", "bob");
      assertThat(limited.warnings()).isEmpty();

      for (SearchResult through :
          List.of(Fixtures.search(engine, "ann", "cy"), ask(engine, "Human"))) {
        assertThat(nodes(through.answers().get(0))).contains("human");
        assertThat(through.warnings())
            .extracting(Warning::message)
            .anyMatch(message -> message.contains("too many edges at <" + Fixtures.EX + "human>"));
      }
    }
  }

  @Test
  void aMatchOfARedirectIsOneOfItsTargetAndADisambiguationPageIsNone() {
    String data =
        """
        :film rdfs:label 'Metropolis (film)'@en ; :director :lang . :lang rdfs:label 'Fritz Lang'@en .
        :old rdfs:label 'Friedrich Lang'@en ; <http://dbpedia.org/ontology/wikiPageRedirects> :lang .
        :page rdfs:label 'Metropolis'@en ; <http://dbpedia.org/ontology/wikiPageDisambiguates> :film, :lang .
        """;
    try (Engine engine = open(data)) {
      assertThat(ask(engine, "Friedrich Lang, Metropolis").answers())
          .singleElement()
          .satisfies(answer -> assertThat(nodes(answer)).containsExactlyInAnyOrder("lang", "film"));
    }
  }

  @Test
  void statementNodesAndSitelinksLeadNowhere() {
    String data =
        """
        @prefix wd: <http://www.wikidata.org/entity/> .
        @prefix p: <http://www.wikidata.org/prop/> .
        @prefix ps: <http://www.wikidata.org/prop/statement/> .
        @prefix wdt: <http://www.wikidata.org/prop/direct/> .
        @prefix schema: <http://schema.org/> .
        wd:Q1 rdfs:label 'Ann'@en ; wdt:P31 wd:Q5 ; p:P26 :claim . wd:Q2 rdfs:label 'Bob'@en ; wdt:P31 wd:Q5 .
        :claim ps:P26 wd:Q2 ; <http://wikiba.se/ontology#rank> <http://wikiba.se/ontology#DeprecatedRank> .
        <https://en.wikipedia.org/wiki/Ann> schema:about wd:Q1 ; schema:name 'Ann'@en ; schema:isPartOf <https://en.wikipedia.org/> .
        <https://en.wikipedia.org/wiki/Bob> schema:about wd:Q2 ; schema:name 'Bob'@en ; schema:isPartOf <https://en.wikipedia.org/> .
        wd:Q3 wdt:P161 wd:Q1, wd:Q2 . wd:P161 rdfs:label 'cast member'@en ; <http://wikiba.se/ontology#directClaim> wdt:P161 .
        """;
    try (Engine engine = open(data)) {
      assertThat(Fixtures.search(engine, "ann", "bob").answers())
          .singleElement()
          .satisfies(
              answer ->
                  assertThat(answer.edges())
                      .extracting(Edge::label)
                      .containsExactly("cast member", "cast member"));
    }
  }

  @Test
  void aChainOfFactsComesBeforeASharedCategoryOrOccupation() {
    String data =
        """
        @prefix wdt: <http://www.wikidata.org/prop/direct/> .
        :ann rdfs:label 'Ann'@en ; wdt:P106 :director ; <http://purl.org/dc/terms/subject> :living .
        :bob rdfs:label 'Bob'@en ; wdt:P106 :director ; <http://purl.org/dc/terms/subject> :living .
        :film wdt:P57 :ann ; wdt:P161 :cy . :bob wdt:P26 :cy .
        """;
    for (boolean isRemote : List.of(true, false)) {
      try (Engine engine = isRemote ? open(data) : Fixtures.local(folder, data)) {
        assertThat(ask(engine, "Ann, Bob").answers().get(0).edges()).hasSize(3);
      }
    }
  }

  @Test
  void aRowIsReconciledAndExtended() {
    String data =
        """
        :old rdfs:label 'The Thing'@en ; :director :john . :john rdfs:label 'John Carpenter'@en .
        :new rdfs:label 'The Thing'@en ; :director :other ; :stars :x, :y ; owl:sameAs :twin . :twin :year 2011 .
        """;
    try (Engine engine = open(data)) {
      NameQuery row =
          NameQuery.of("The Thing")
              .withCells(List.of(new NameQuery.Cell("director", List.of("John Carpenter"))));
      assertThat(
              Engine.await(engine.coordinator().reconcile(List.of(row), Query.of()))
                  .proposals()
                  .get(0))
          .extracting(one -> one.entity().iri() + " " + one.certain())
          .containsExactly(Fixtures.EX + "old true", Fixtures.EX + "new false");
      Columns columns =
          Engine.await(
              engine
                  .coordinator()
                  .columns(
                      List.of(Fixtures.EX + "new"), List.of(Fixtures.EX + "year"), Query.of()));
      assertThat(columns.rows().get(0).get(0))
          .extracting(Columns.Value::text)
          .containsExactly("2011");
    }
  }

  @Test
  void aLargeGroupOfLinksIsCountedAndReadOnlyWhenAskedFor() {
    try (Engine engine =
        open(repeated(250, ":p# :in :town .") + ":town :in :county .", "maxRows: 1000")) {
      LinkQuery all = LinkQuery.of(Fixtures.EX + "town");
      assertThat(Engine.await(engine.coordinator().links(all, Query.of())).groups())
          .extracting(group -> group.count() + " " + group.nodes().size())
          .containsExactly("250 0", "1 1");
      Links page =
          Engine.await(
              engine
                  .coordinator()
                  .links(all.withPredicate(Fixtures.EX + "in").withPage(245, 10), Query.of()));
      assertThat(page.groups().get(0).nodes()).hasSize(5);
      assertThat(page.warnings()).isEmpty();
    }
  }
}
