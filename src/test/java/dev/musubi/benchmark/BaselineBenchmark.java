package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static dev.musubi.eval.Evaluation.percentile;

import dev.musubi.config.Values;
import dev.musubi.engine.Engine;
import dev.musubi.eval.Evaluation;
import dev.musubi.eval.EvaluationReport.Timing;
import dev.musubi.eval.JudgedQuery;
import dev.musubi.model.Progress;
import dev.musubi.search.SearchMethod;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Musubi against the paper's methods, on the queries of two and three keywords, at L = 5. */
final class BaselineBenchmark {
  /** A method that times out is charged only this, so its ratios are lower bounds. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private BaselineBenchmark() {}

  static void run(Bench bench) {
    List<JudgedQuery> probes =
        bench.probes().stream()
            .filter(p -> p.keywords().size() == 2 || p.keywords().size() == 3)
            .toList();
    try (Engine engine = Engine.open(bench.setup())) {
      Evaluation evaluation =
          new Evaluation(
              engine, probes, engine.settings().defaults(), 1, PATIENCE, Progress.SILENT);
      for (int round = 0; round < 30; round++) {
        probes.forEach(probe -> Bench.search(engine, probe.keywords()));
      }
      double[] ours =
          probes.stream()
              .mapToDouble(probe -> millis(evaluation.time(probe, SearchMethod.MUSUBI, 5)))
              .toArray();
      report(
          "musubi, mean of " + probes.size() + " queries",
          "%.1f ms",
          Arrays.stream(ours).sum() / ours.length);
      for (SearchMethod method : List.of(SearchMethod.BASELINE, SearchMethod.PROPOSED)) {
        List<Timing> runs =
            probes.stream().map(probe -> evaluation.time(probe, method, 5)).toList();
        report(
            Values.nameOf(method) + " over musubi: of means; median",
            "%.0f; %.0f (%d timed out, %d disagree)",
            runs.stream().mapToDouble(BaselineBenchmark::millis).sum() / Arrays.stream(ours).sum(),
            percentile(
                IntStream.range(0, ours.length)
                    .mapToDouble(i -> millis(runs.get(i)) / ours[i])
                    .toArray(),
                50),
            runs.stream().filter(Timing::timedOut).count(),
            runs.stream().filter(run -> Boolean.FALSE.equals(run.agrees())).count());
      }
    }
  }

  private static double millis(Timing run) {
    return run.timedOut() ? (double) PATIENCE.toMillis() : run.millis();
  }
}
