package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static dev.musubi.eval.Evaluation.percentile;

import dev.musubi.engine.Engine;
import dev.musubi.model.Query;
import java.util.List;
import java.util.stream.IntStream;

/** The time of a suggestion, for each of the first twelve keystrokes of every keyword. */
final class SuggestBenchmark {
  private SuggestBenchmark() {}

  static void run(Bench bench) {
    List<String> prefixes =
        bench.keywords().stream()
            .flatMap(List::stream)
            .flatMap(
                keyword ->
                    IntStream.rangeClosed(1, Math.min(12, keyword.length()))
                        .mapToObj(end -> keyword.substring(0, end)))
            .toList();
    try (Engine engine = Engine.open(bench.setup())) {
      prefixes.forEach(prefix -> suggest(engine, prefix));
      double[] millis =
          prefixes.stream()
              .mapToDouble(prefix -> Bench.millis(3, () -> suggest(engine, prefix)))
              .toArray();
      report(
          "median; 99th percentile; slowest",
          "%.2f; %.1f; %.1f ms, over %,d prefixes",
          percentile(millis, 50),
          percentile(millis, 99),
          percentile(millis, 100),
          millis.length);
    }
  }

  private static void suggest(Engine engine, String prefix) {
    Engine.await(engine.coordinator().suggest(prefix, Query.of()));
  }
}
