package dev.musubi.source;

import static dev.musubi.Fixtures.EX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.engine.Engine;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.text.Phrase;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of source must do. */
public abstract class SourceContract {
  private static final EdgeRule USUAL = EdgeRule.allBut(Set.of(Vocabulary.TYPE));

  @TempDir protected Path folder;

  private Engine engine;
  protected Source source;
  protected SourceContext scope;

  /** Opens a federation whose one source holds this Turtle. */
  protected abstract Engine open(String turtle);

  protected void load(String turtle) {
    engine = open(turtle);
    source = engine.federation().sources().get(0);
    scope = engine.federation().context(Query.of(), Budget.unlimited()).scope(source);
  }

  @AfterEach
  void close() {
    if (engine != null) {
      engine.close();
    }
  }

  @Test
  void anEmptySourceKnowsNothing() {
    load("");
    assertThat(match("anything", MatchMode.WORDS)).isEmpty();
    assertThat(links(source.linksAt(nodes("a"), USUAL, scope))).isEmpty();
    assertThat(whole(source.labels(nodes("a"), scope))).isEmpty();
    assertThat(source.spelling(nodes("a")[0], scope)).isNull();
  }

  @Test
  void anEmptyBatchHasAnEmptyReply() {
    load(":a :p :b .");
    assertThat(whole(source.linksAt(nodes(), USUAL, scope))).isEmpty();
    assertThat(whole(source.linksBetween(nodes(), nodes("a"), USUAL, scope))).isEmpty();
    assertThat(whole(source.degrees(nodes(), USUAL, scope))).isEmpty();
    assertThat(whole(source.match(List.of(), Target.LABELS, nodes(), scope))).isEmpty();
  }

  @Test
  void edgesKeepTheirDirectionAndLeaveOutLoopsLiteralsAndIgnoredPredicates() {
    load(":a :p :b, :a, 'text' ; :q :b ; a :C . :c :p :a . :b :p :c .");
    assertThat(links(source.linksAt(nodes("a"), USUAL, scope)))
        .containsExactlyInAnyOrder("a p b", "a q b", "c p a");
    assertThat(links(source.linksAt(nodes("a"), EdgeRule.just(Set.of(EX + "q")), scope)))
        .containsExactly("a q b");
    assertThat(links(source.linksInto(nodes("a", "b"), Set.of(EX + "p"), scope)))
        .containsExactlyInAnyOrder("a p b", "c p a");
    assertThat(whole(source.degrees(nodes("a"), USUAL, scope)))
        .containsExactly(new Source.Degree(nodes("a")[0], 3));
    assertThat(source.spelling(nodes("b")[0], scope)).isEqualTo(EX + "b");
  }

  @Test
  void countsEdgesByPredicateAndDirectionAndListsThePredicatesOfLiterals() {
    load(":a :p :b, :c, :a ; :height 2, 3 ; rdfs:label 'A' ; a :C . :c :p :a .");
    int a = nodes("a")[0];
    assertThat(whole(source.fans(nodes("a"), USUAL, scope)))
        .containsExactlyInAnyOrder(
            new Source.FanSize(a, EX + "p", true, 2), new Source.FanSize(a, EX + "p", false, 1));
    assertThat(whole(source.attributes(nodes("a", "b"), scope)))
        .containsExactly(new Source.Attribute(a, EX + "height"));
  }

  @Test
  void listsItsPredicatesAndClasses() {
    load(":a :p :b ; a :C .");
    assertThat(whole(source.vocabulary(Source.TermKind.PREDICATE, scope)))
        .extracting(Source.Usage::term)
        .contains(EX + "p")
        .doesNotContain(EX + "C");
    assertThat(whole(source.vocabulary(Source.TermKind.CLASS, scope)))
        .extracting(Source.Usage::term)
        .contains(EX + "C")
        .doesNotContain(EX + "p");
  }

  @Test
  void listsTheSubjectsOfAPredicateOrASampleOfThem() {
    load(":a :p :b, :c . :b :p 'text' . :c :p :c . :d :q :a .");
    assertThat(whole(source.subjectsOf(EX + "p", Integer.MAX_VALUE, scope)))
        .extracting(this::name)
        .containsExactlyInAnyOrder("a", "b", "c");
    assertThat(whole(source.subjectsOf(EX + "p", 2, scope)))
        .extracting(this::name)
        .hasSize(2)
        .doesNotHaveDuplicates()
        .isSubsetOf("a", "b", "c");
    assertThat(whole(source.subjectsOf(EX + "unused", 2, scope))).isEmpty();
  }

  @Test
  void itsSummarySaysWhichPredicatesJoinWhichClasses() {
    load(
        """
        :ann a :Person ; rdfs:label 'Ann' ; :home :rye, :ely ; :age 31 ; :born '1990-02-03' .
        :bob a :Person ; :home :rye ; :age 45 ; :pet :rex .
        :rye a :Town ; rdfs:label 'Rye' . :ely a :Town ; rdfs:label 'Ely' . :rex :colour 'brown' .
        """);
    SchemaSummary summary = whole(source.summary(type -> true, scope)).get(0);
    List<String> groups =
        summary.groups().stream().map(group -> group.classes().toString().replace(EX, "")).toList();
    assertThat(summary.groups())
        .contains(
            new SchemaSummary.Group(List.of(EX + "Person"), 2, 1),
            new SchemaSummary.Group(List.of(EX + "Town"), 2, 2));
    assertThat(summary.joins())
        .filteredOn(join -> join.predicate().startsWith(EX))
        .extracting(
            join ->
                "%s %s %s %d/%d"
                    .formatted(
                        groups.get(join.from()),
                        join.predicate().replace(EX, ""),
                        join.to() == SchemaSummary.LITERALS ? join.kind() : groups.get(join.to()),
                        join.triples(),
                        join.subjects()))
        .containsExactlyInAnyOrder(
            "[Person] home [Town] 3/2",
            "[Person] age NUMBER 2/2",
            "[Person] born DATE 1/1",
            "[Person] pet [] 1/1",
            "[] colour TEXT 1/1");
  }

  @Test
  void itsSummaryJudgesLiteralsByMostOfThem() {
    load(
        """
        :a a :C ; :born 1980, '1981', '1982-02-03', 1983 ; :size 'big', 12, '3.5', 1999, 'none' ;
          :built 1850, 1902 ; :note 1, 'old', 'red', 'wet', 2 ; :part :b . :b :size 4 .
        """);
    SchemaSummary summary = whole(source.summary(type -> true, scope)).get(0);
    assertThat(summary.joins())
        .extracting(join -> join.predicate().replace(EX, "") + " " + join.kind())
        .contains("born DATE", "size NUMBER", "built YEAR", "note TEXT", "part NODE")
        .doesNotContain("size TEXT", "size YEAR");
  }

  @Test
  void findsWholeLabelsAndNoLongerOnes() {
    load(":a rdfs:label 'Ridley Scott'@en . :b rdfs:label 'Ridley Scott Associates'@en .");
    assertThat(whole(source.matchWhole(List.of(Phrase.of("ridley scott", MatchMode.EXACT)), scope)))
        .extracting(Source.Hit::node)
        .containsOnly(nodes("a")[0]);
  }

  @Test
  void matchesByWordsExactlyOrBySubstring() {
    load(
        ":a rdfs:label 'Ridley Scott'@en . :b rdfs:label 'Scott, Ridley (director)' . :c rdfs:label 'Scottish' . :d :note 'Scott' . :e rdfs:label 'Scott (film)' .");
    assertThat(match("ridley SCOTT", MatchMode.WORDS))
        .containsExactlyInAnyOrder("a 1.00", "b 0.57");
    assertThat(match("scott", MatchMode.EXACT)).containsExactly("e 1.00");
    assertThat(match("cottis", MatchMode.SUBSTRING)).containsExactly("c 0.75");
    assertThat(match("cottis", MatchMode.WORDS)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "O'Brien",
        "C++",
        "AND",
        "this OR that",
        "東京",
        "say \"hi\"",
        "back\\slash",
        "line\nbreak",
        "Zürich",
        "U.S.",
        "Rotherham United F.C.",
        "a*b? (c) [d] {e} ~f ^g /h/",
        "${query}",
        "\\u0022 } #",
        "Straße",
        "1984"
      })
  void keywordsStayText(String keyword) {
    String label = keyword.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    load(":a rdfs:label \"%s Memorial\"@fr . :b rdfs:label 'Something else' .".formatted(label));
    assertThat(match(keyword, MatchMode.WORDS)).singleElement().asString().startsWith("a 0.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Bernardo O'Higgins | o'higgins
          Bernardo O'Higgins | higgins
          Bernardo O’Higgins | O'Higgins
          Côte d'Ivoire      | ivoire
          St John's Wood     | john wood
          It Is              | it is
          The Who            | the who
          Will               | will
          ロンドンタワー     | ロンドン
          กรุงเทพมหานคร       | กรุงเทพ
          """)
  void aLabelIsFoundHoweverAnEngineDividesItIntoWords(String label, String keyword) {
    load(":a rdfs:label \"%s (one)\"@fr . :b rdfs:label 'Something else' .".formatted(label));
    assertThat(match(keyword, MatchMode.WORDS)).singleElement().asString().startsWith("a ");
  }

  @Test
  void triplesUnderEverySpellingOfAnIriCount() {
    load("<http://dbpedia.org/resource/Lima> :p :a . <https://dbpedia.org/resource/Lima> :q :b .");
    int[] lima = {scope.numbering().number("http://dbpedia.org/resource/Lima")};
    assertThat(whole(source.linksAt(nodes("a"), USUAL, scope))).hasSize(1);
    assertThat(whole(source.linksAt(lima, USUAL, scope)))
        .extracting(Source.Link::predicate)
        .containsOnly(EX + "p", EX + "q");
  }

  @Test
  void aKeywordWithoutLettersMatchesNothing() {
    load(":a rdfs:label '!!!' .");
    assertThat(match("!!!", MatchMode.WORDS)).isEmpty();
    assertThat(match("!!!", MatchMode.SUBSTRING)).isEmpty();
  }

  @Test
  void labelsComeBestPredicateFirst() {
    load(":a skos:altLabel 'Alias' ; rdfs:label 'Nom'@fr, 'Name'@en ; :note 'No label' .");
    assertThat(
            whole(source.labels(nodes("a"), scope)).stream()
                .map(l -> l.text() + "@" + l.language()))
        .containsExactly("Name@en", "Nom@fr", "Alias@");
  }

  @Test
  void findsValuesRelationsAndFacts() {
    load(":a :birthPlace :b ; :motto 'Onward' ; rdfs:label 'Upward' .");
    List<Phrase> phrases =
        List.of(
            Phrase.of("onward", MatchMode.WORDS),
            Phrase.of("birth place", MatchMode.WORDS),
            Phrase.of("Upward", MatchMode.WORDS));
    int a = nodes("a")[0];
    assertThat(whole(source.match(phrases, Target.VALUES, nodes(), scope)))
        .containsOnly(new Source.Hit(0, a, 1, EX + "motto", "Onward"));
    assertThat(whole(source.match(phrases, Target.RELATIONS, nodes("a"), scope)))
        .containsOnly(new Source.Hit(1, a, 1, EX + "birthPlace", null));
    assertThat(whole(source.facts(nodes("a"), Set.of(EX + "birthPlace"), scope)))
        .containsExactly(new Source.Fact(a, EX + "birthPlace", nodes("b")[0], null));
    assertThat(whole(source.facts(nodes("a"), Set.of(), scope))).hasSize(3);
  }

  @Test
  void anIriIsFoundInAnySpellingAndKeepsItsOwn() {
    load("<https://sws.geonames.org/1> :p <https://dbpedia.org/resource/Z%C3%BCrich> .");
    int place = scope.numbering().number("http://sws.geonames.org/1/");
    int city = scope.numbering().number("http://dbpedia.org/resource/Zürich");
    assertThat(whole(source.linksAt(new int[] {city}, USUAL, scope)))
        .containsExactly(new Source.Link(place, EX + "p", city));
    assertThat(source.spelling(place, scope)).isEqualTo("https://sws.geonames.org/1");
  }

  @Test
  void anOddIriSpoilsNothing() {
    load(
        ":a :p <http://example.org/say\\u0022hi> . <http://example.org/say\\u0022hi> :p :c . :d :p :e .");
    assertThat(links(source.linksAt(nodes("say\"hi", "d"), USUAL, scope)))
        .containsExactlyInAnyOrder("a p say\"hi", "say\"hi p c", "d p e");
    assertThat(links(source.linksBetween(nodes("say\"hi"), nodes("a", "d"), USUAL, scope)))
        .containsExactly("a p say\"hi");
    assertThat(
            whole(source.degrees(nodes("say\"hi"), USUAL, scope)).stream()
                .map(Source.Degree::edges))
        .containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void agreesWithAPlainSetOfTriples(int seed) {
    Random random = new Random(seed);
    Set<List<String>> triples = new HashSet<>();
    while (triples.size() < 500) {
      int object = random.nextInt(3) == 0 ? 0 : random.nextInt(120);
      triples.add(
          List.of(
              "n" + (object + 1 + random.nextInt(119)) % 120,
              "p" + random.nextInt(4),
              "n" + object));
    }
    load(String.join("\n", triples.stream().map(t -> ":" + String.join(" :", t) + " .").toList()));
    for (int round = 0; round < 5; round++) {
      List<String> some = batch(random);
      List<String> others = batch(random);
      int[] someNodes = nodes(some.toArray(String[]::new));
      assertThat(links(source.linksAt(someNodes, USUAL, scope)))
          .containsExactlyInAnyOrderElementsOf(
              triples.stream()
                  .filter(t -> some.contains(t.get(0)) || some.contains(t.get(2)))
                  .map(t -> String.join(" ", t))
                  .toList());
      assertThat(
              links(
                  source.linksBetween(
                      someNodes, nodes(others.toArray(String[]::new)), USUAL, scope)))
          .containsExactlyInAnyOrderElementsOf(
              triples.stream()
                  .filter(
                      t ->
                          (some.contains(t.get(0)) && others.contains(t.get(2)))
                              || (some.contains(t.get(2)) && others.contains(t.get(0))))
                  .map(t -> String.join(" ", t))
                  .toList());
      List<Source.Degree> degrees = whole(source.degrees(someNodes, USUAL, scope));
      for (String name : some) {
        assertThat(
                degrees.stream()
                    .filter(d -> name(d.node()).equals(name))
                    .mapToLong(Source.Degree::edges)
                    .sum())
            .isEqualTo(triples.stream().filter(t -> t.contains(name)).count());
      }
    }
  }

  /** Some nodes, the hub among them. */
  private static List<String> batch(Random random) {
    return IntStream.concat(IntStream.of(0), random.ints(random.nextInt(60), 0, 130))
        .distinct()
        .mapToObj(i -> "n" + i)
        .toList();
  }

  private List<String> match(String keyword, MatchMode mode) {
    return whole(source.match(List.of(Phrase.of(keyword, mode)), Target.LABELS, nodes(), scope))
        .stream()
        .map(hit -> String.format(Locale.ROOT, "%s %.2f", name(hit.node()), hit.quality()))
        .distinct()
        .toList();
  }

  private List<String> links(CompletableFuture<Reply<Source.Link>> reply) {
    return whole(reply).stream()
        .map(
            link ->
                name(link.subject())
                    + " "
                    + link.predicate().replace(EX, "")
                    + " "
                    + name(link.object()))
        .distinct()
        .toList();
  }

  protected static <T> List<T> whole(CompletableFuture<Reply<T>> reply) {
    assertThat(reply.join().shortfall()).isNull();
    return reply.join().items();
  }

  protected int[] nodes(String... names) {
    return Arrays.stream(names).mapToInt(name -> scope.numbering().number(EX + name)).toArray();
  }

  protected String name(int node) {
    return scope.numbering().key(node).replace(EX, "");
  }
}
