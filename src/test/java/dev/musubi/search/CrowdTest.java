package dev.musubi.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.coordinator.Coordinator;
import dev.musubi.coordinator.schedule.Capacity;
import dev.musubi.coordinator.schedule.Workers;
import dev.musubi.engine.Engine;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches that run at once, or that match more than there is room for. */
class CrowdTest {
  @TempDir Path folder;

  private Workers workers;

  @AfterEach
  void stop() {
    if (workers != null) {
      workers.close(() -> {});
    }
  }

  private Coordinator within(Engine engine, Duration slice, int matches) {
    workers =
        new Workers(
            new Capacity(2, slice, 1 << 20, 1 << 10, 1 << 18, matches), OptionalInt.empty());
    return new Coordinator(workers, engine.federation(), engine.coordinator().questions());
  }

  @Test
  void concurrentAnswersEqualSerialOnesHoweverOftenTheyAreInterrupted() {
    Random random = new Random(1);
    RandomFederation data = new RandomFederation(random, 200);
    try (Engine engine = data.open(folder, null, 0, 60)) {
      List<Query> queries =
          Stream.generate(() -> SearchPropertyTest.query(data, random, 3))
              .map(query -> query.withTimeout(Duration.ofMinutes(10)))
              .limit(30)
              .toList();
      Coordinator crowded = within(engine, Duration.ofNanos(50_000), 1_000_000);
      List<CompletableFuture<SearchResult>> together =
          queries.stream().map(crowded::search).toList();
      assertThat(together.stream().map(result -> result.join().answers()).toList())
          .isEqualTo(
              queries.stream().map(query -> Fixtures.search(engine, query).answers()).toList())
          .anyMatch(answers -> !answers.isEmpty());
    }
  }

  @Test
  void tooManyMatchesKeepTheBestAndSaySo() {
    String turtle =
        IntStream.range(0, 5_000)
            .mapToObj(i -> ":n%d a :Mill; rdfs:label 'A farm %<d' .\n".formatted(i))
            .collect(joining());
    try (Engine engine = Fixtures.local(folder, turtle + ":best rdfs:label 'Farm' .")) {
      Coordinator small = within(engine, Duration.ofSeconds(1), 2_000);
      SearchResult byLabel = small.search(Query.of("farm")).join();
      assertThat(byLabel.complete()).isFalse();
      assertThat(byLabel.keywords().get(0).candidates()).isEqualTo(2_000);
      assertThat(byLabel.answers().get(0).matches().get(0).iri()).endsWith("best");
      assertThat(small.search(Query.of("mill")).join().complete()).isFalse();
      assertThat(small.search(Query.of("farm 7")).join().complete()).isTrue();
    }
  }

  @Test
  void aScanOfTheLabelsStopsAtTheDeadline() {
    try (Engine engine = Fixtures.local(folder, ":a rdfs:label 'Farm' .")) {
      SearchResult late =
          Fixtures.search(
              engine,
              Query.of("a").withMatch(MatchMode.SUBSTRING).withTimeout(Duration.ofNanos(1)));
      assertThat(late.warnings()).extracting(Warning::code).contains("source-partial");
    }
  }
}
