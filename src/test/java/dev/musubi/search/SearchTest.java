package dev.musubi.search;

import static dev.musubi.Fixtures.EX;
import static dev.musubi.Fixtures.search;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.engine.Engine;
import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Keyword;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.PathQuery;
import dev.musubi.model.Query;
import dev.musubi.model.SameAs;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The papers' examples, and graphs built to show one thing each. */
class SearchTest {
  @TempDir Path folder;
  @AutoClose private Engine engine;

  @Test
  void thePapersQueryHasTheCandidatesOfItsFigureOne() {
    engine = Fixtures.sample(folder);
    SearchResult result = search(engine, "Gerry Scott", "Ridley Scott", "City of Westminster");

    assertThat(result.keywords()).extracting(Keyword::candidates).containsExactly(1, 2, 2);
    assertThat(result.answers()).hasSize(4);
    assertThat(
            result.answers().stream().flatMap(answer -> answer.matches().stream()).map(Match::iri))
        .containsOnly(
            "http://dbpedia.org/resource/Gerry_Scott",
            "http://dbpedia.org/resource/Ridley_Scott",
            "http://dbpedia.org/resource/Ridley_Scott_filmography",
            "http://sws.geonames.org/3333218/",
            "http://sws.geonames.org/11788986/");
    assertThat(result.answers().get(0).edges())
        .extracting(Edge::source)
        .contains("films", "places");
    assertThat(result.answers().get(0).score())
        .isCloseTo(1 - (0.3 * 3 + 0.7 * 8) / 11, within(1e-12));
  }

  /** Figure 1 of the K-FROST paper, rebuilt from its text. */
  @Test
  void odaAndTokugawa() {
    engine = Fixtures.local(folder, ":織田信雄 :主君 :徳川秀忠 ; :parent :織田信長 . :徳川秀忠 :parent :徳川家康 .");
    Query query = Query.of("織田", "徳川").withIn(List.of(Target.IRIS));
    assertThat(paths(PathQuery.of(query).withDirected(true)))
        .containsExactly("織田信雄 徳川秀忠", "織田信雄 徳川秀忠 徳川家康");
    assertThat(paths(PathQuery.of(query))).hasSize(4).last().isEqualTo("織田信長 織田信雄 徳川秀忠 徳川家康");
  }

  @Test
  void aLimitOnPathsSaysWhetherItHidAny() {
    engine = Fixtures.local(folder, ":start :p :end ; :q :end .");
    PathQuery query = PathQuery.of(Query.of("start", "end"));
    assertThat(Engine.await(engine.coordinator().paths(query.withLimit(2), path -> {})).complete())
        .isTrue();
    assertThat(Engine.await(engine.coordinator().paths(query.withLimit(1), path -> {})).warnings())
        .extracting(Warning::code)
        .containsExactly("limit");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aCrossingIsFoundAtEveryPositionAndNeverPastL(int length) {
    for (int crossing = 0; crossing <= length; crossing++) {
      String[] parts = {"", ""};
      for (int step = 0; step < length; step++) {
        parts[step < crossing ? 0 : 1] +=
            (step % 2 == 0 ? ":n%d :p :n%d ." : ":n%2$d :p :n%1$d .").formatted(step, step + 1);
      }
      try (Engine chain = Fixtures.local(folder.resolve("at" + crossing), parts)) {
        Query query = Query.of("n0", "n" + length);
        assertThat(search(chain, query.withMaxDistance(length)).answers().get(0).edges())
            .hasSize(length);
        if (length > 1) {
          assertThat(search(chain, query.withMaxDistance(length - 1)).hint())
              .contains("larger maxDistance");
        }
      }
    }
  }

  /** The star's distance graph weighs 4, like the chain's, but its tree has 3 edges. */
  @Test
  void overlappingPathsMakeASmallerTree() {
    engine =
        Fixtures.local(
            folder, ":hub :p :a_far, :b_far, :c_far . :a :p :x . :x :p :b . :b :p :y . :y :p :c .");
    SearchResult result = search(engine, Query.of("a", "b", "c").withLimit(1));
    assertThat(result.answers().get(0).nodes())
        .extracting(Node::label)
        .containsOnly("hub", "a far", "b far", "c far");
  }

  @Test
  void theMostCentralOfTheShortestPathsWinsOverALongerAndMoreCentralOne() {
    engine =
        Fixtures.local(
            folder,
            ":from :p :quiet, :busy, :hub . :to :p :quiet, :busy, :x . :busy :p :1 . :hub :p :x, :2, :3, :4, :5, :6 .");
    assertThat(search(engine, "from", "to").answers().get(0).nodes())
        .extracting(Node::label)
        .containsOnly("from", "busy", "to");
  }

  @Test
  void blankNodesBelongToTheirFile() {
    engine = Fixtures.local(folder, ":left :p _:b . _:b :p :middle .", "_:b :p :right .");
    assertThat(search(engine, "left", "middle").answers().get(0).edges()).hasSize(2);
    assertThat(search(engine, "left", "right").answers()).isEmpty();
  }

  @Test
  void linksJoinHoweverTheyAreSpelledAndTheFirstSourceSpellsThem() {
    engine =
        Fixtures.local(
            folder,
            "<http://dbpedia.org/resource/Z%C3%BCrich> owl:sameAs <http://sws.geonames.org/7> . :ann :born <https://dbpedia.org/resource/Zürich> .",
            "<https://sws.geonames.org/7/> :in :swiss .");
    Answer answer = search(engine, "ann", "swiss").answers().get(0);
    assertThat(answer.edges())
        .contains(new Edge("http://sws.geonames.org/7", EX + "in", EX + "swiss", "s1", "in"))
        .hasSize(3);
    assertThat(answer.nodes()).anyMatch(node -> node.sources().equals(List.of("s0", "s1")));
  }

  @Test
  void twinsAreFoldedAndTheLimitCountsWhatIsLeft() {
    engine =
        Fixtures.local(
            folder,
            ":ann :born :york_a ; :saw :x . :x :in :york_minster . :york_a owl:sameAs :york_b .");
    Query query = Query.of("ann", "york").withLimit(2);
    List<Answer> folded = search(engine, query).answers();
    assertThat(folded)
        .extracting(answer -> answer.matches().get(1).label())
        .containsExactly("york a", "york minster");
    assertThat(folded.get(0).nodes().get(1).sameAs()).containsExactly(EX + "york_b");
    assertThat(
            search(engine, query.withSameAs(SameAs.KEEP)).answers().get(1).matches().get(1).label())
        .isEqualTo("york b");
  }

  @Test
  void aDeadlineReturnsWhatWasFoundAndSaysSo() {
    Random random = new Random(1);
    StringBuilder tangle = new StringBuilder();
    for (int i = 0; i < 6_000; i++) {
      tangle.append(
          ":n%d rdfs:label 'w%d' ; :p :hub%d, :hub%d .\n"
              .formatted(i, i % 10, random.nextInt(300), random.nextInt(300)));
    }
    engine = Fixtures.local(folder, tangle.toString());
    Query query =
        Query.of("w0", "w1", "w2", "w3", "w4", "w5", "w6", "w7", "w8", "w9")
            .withMaxDistance(8)
            .withLimit(1000);
    SearchResult result = search(engine, query.withTimeout(Duration.ofSeconds(3)));
    assertThat(result.warnings()).extracting(Warning::code).contains("deadline");
    assertThat(result.answers())
        .isNotEmpty()
        .allMatch(answer -> answer.nodes().size() == answer.edges().size() + 1);
  }

  private List<String> paths(PathQuery query) {
    List<String> paths = new ArrayList<>();
    Engine.await(
        engine
            .coordinator()
            .paths(
                query,
                path ->
                    paths.add(String.join(" ", path.nodes().stream().map(Node::label).toList()))));
    return paths;
  }

  @Test
  void aSearchReadsOnlyTheStartOfAHugeLabelAndTheStoreKeepsItAll() {
    String label = "Giant " + "é ".repeat(800_000);
    engine = Fixtures.local(folder, ":a rdfs:label '" + label + "' ; :p :bob .");
    String shown =
        search(engine, "Giant", "bob").answers().get(0).nodes().stream()
            .map(Node::label)
            .filter(text -> text.startsWith("Giant"))
            .findFirst()
            .orElseThrow();
    assertThat(shown.length()).isBetween(600_000, 800_000);
    assertThat(shown.replaceFirst("…$", "")).isEqualTo(label.substring(0, shown.length() - 1));
    StringWriter exported = new StringWriter();
    Musubi.export(engine.stores().merged().file(), exported);
    assertThat(exported.toString().contains(label)).isTrue();
  }
}
