package dev.musubi.search;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.coordinator.Coordinator;
import dev.musubi.engine.Engine;
import dev.musubi.model.Answer;
import dev.musubi.model.Match;
import dev.musubi.model.Query;
import dev.musubi.model.SameAs;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.NaiveSearch.Found;
import dev.musubi.search.RandomFederation.Triple;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.source.remote.Fuseki;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search gives the very answers of brute force: the same trees, in the same order. */
class SearchPropertyTest {
  @AutoClose private static final Fuseki FUSEKI = Fuseki.start(RandomFederation.SOURCES);

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 72));
  }

  static IntStream fewSeeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 72) / 6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void localSources(int seed) {
    Random random = new Random(seed);
    RandomFederation data = new RandomFederation(random, 5 + random.nextInt(50));
    holdAgainstBruteForce(data, random, 0, 12, data.nodes.size() < 30 ? 5 : 4);
  }

  /** Large enough that options are sorted by distance, and that sets become bitmaps. */
  @ParameterizedTest
  @MethodSource("fewSeeds")
  void wideQueries(int seed) {
    Random random = new Random(seed);
    holdAgainstBruteForce(new RandomFederation(random, 150 + random.nextInt(100)), random, 0, 8, 3);
  }

  /** Large enough that most sets stay lists. */
  @ParameterizedTest
  @MethodSource("fewSeeds")
  void rareKeywordsInALargeGraph(int seed) {
    Random random = new Random(seed);
    RandomFederation data = new RandomFederation(random, 4_000);
    data.labels.removeIf(label -> random.nextInt(25) > 0);
    holdAgainstBruteForce(data, random, 0, 4, 3);
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void theSameDataSplitOverFilesAndEndpoints(int seed) {
    Random random = new Random(seed);
    RandomFederation data =
        new RandomFederation(random, 10 + random.nextInt(seed % 4 == 0 ? 160 : 50));
    for (int remote : new int[] {0b010, 0b110, data.hasBlankNodes() ? 0b100 : 0b111}) {
      holdAgainstBruteForce(data, new Random(seed), remote, 3, 3);
    }
  }

  @Test
  void aQueueThatOverflowsGivesTheTrueAnswersOrSaysThatItMayNot() {
    Random random = new Random(1);
    RandomFederation data = new RandomFederation(random, 60);
    List<Boolean> complete = new ArrayList<>();
    try (Engine engine = data.open(folder, FUSEKI, 0, 60)) {
      for (int i = 0; i < 150; i++) {
        Query query = query(data, random, 2 + random.nextInt(2));
        SearchResult result =
            Engine.await(
                RandomFederation.withRandomThresholds(engine, random, 600 + random.nextInt(6_000))
                    .search(query));
        complete.add(result.complete());
        if (result.complete()) {
          assertThat(result.answers().stream().map(SearchPropertyTest::found).toList())
              .as("%s", query)
              .isEqualTo(new NaiveSearch(data, query).answers());
        } else {
          assertThat(result.warnings())
              .extracting(Warning::code)
              .containsExactly("too-many-combinations");
        }
      }
    }
    assertThat(complete).contains(true, false);
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void thePapersMethodsGiveTheSameAnswers(int seed) {
    Random random = new Random(seed);
    RandomFederation data = new RandomFederation(random, 25);
    try (Engine engine = data.open(folder, FUSEKI, seed % 4 == 0 ? 0b100 : 0, 60)) {
      for (SearchMethod method : SearchMethod.values()) {
        Query query =
            query(data, random, 2 + random.nextInt(2))
                .withSameAs(SameAs.KEEP)
                .withMaxDegree(Integer.MAX_VALUE);
        assertThat(
                Engine.await(engine.coordinator().search(query, method)).answers().stream()
                    .map(SearchPropertyTest::found)
                    .toList())
            .as("%s by %s", query, method)
            .isEqualTo(new NaiveSearch(data, query).answers());
      }
    }
  }

  private void holdAgainstBruteForce(
      RandomFederation data, Random random, int remote, int queries, int mostKeywords) {
    try (Engine engine = data.open(folder, FUSEKI, remote, 60)) {
      for (int i = 0; i < queries; i++) {
        Query query =
            query(
                data,
                random,
                1 + Math.max(random.nextInt(mostKeywords), random.nextInt(mostKeywords)));
        List<Found> expected = new NaiveSearch(data, query).answers();
        Coordinator tiny =
            RandomFederation.withRandomThresholds(engine, random, Thresholds.USUAL.queueBytes());
        for (Coordinator coordinator : List.of(tiny, engine.coordinator())) {
          SearchResult result = Engine.await(coordinator.search(query));
          assertThat(result.warnings()).noneMatch(Warning::hidesAnswers);
          assertThat(result.answers().stream().map(SearchPropertyTest::found).toList())
              .as("%s with %s", query, coordinator.federation().thresholds())
              .isEqualTo(expected);
        }
      }
    }
  }

  static Query query(RandomFederation data, Random random, int keywords) {
    Query query =
        Query.of(
                Stream.generate(() -> data.pick(RandomFederation.WORDS))
                    .limit(keywords)
                    .toArray(String[]::new))
            .withIn(List.of(Target.LABELS))
            .withMaxDistance(1 + random.nextInt(8))
            .withLimit(data.pick(List.of(1, 3, 10, 10, 60, 1000)))
            .withSameAs(random.nextBoolean() ? SameAs.FOLD : SameAs.KEEP);
    return switch (random.nextInt(10)) {
      case 0, 1 -> query.withMaxDegree(2 + random.nextInt(6));
      case 2 -> query.withAvoid(List.of(data.nodes.get(0), data.pick(data.nodes)));
      case 3 -> query.withIgnore(List.of(data.pick(RandomFederation.PREDICATES)));
      case 4 -> query.withAllow(List.of(Fixtures.EX + "p", Fixtures.EX + "q", Vocabulary.TYPE));
      case 5 -> query.withSources(List.of("s0", "s2"));
      default -> query;
    };
  }

  private static Found found(Answer answer) {
    return new Found(
        answer.matches().stream().map(Match::iri).toList(),
        answer.edges().stream()
            .map(e -> new Triple(e.subject(), e.predicate(), e.object(), e.source()))
            .collect(toSet()));
  }
}
