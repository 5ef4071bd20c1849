package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static dev.musubi.eval.Evaluation.percentile;

import dev.musubi.engine.Engine;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Stats;
import java.util.ArrayList;
import java.util.List;

/** What each query costs a federation's endpoints: with empty caches, and then again. */
final class EndpointBenchmark {
  private EndpointBenchmark() {}

  static void run(Bench bench) {
    if (bench.localSources().size() == bench.settings().sources().size()) {
      report("the federation has no endpoint", "");
      return;
    }
    List<SearchResult> cold = new ArrayList<>();
    int repeated = 0;
    for (List<String> keywords : bench.keywords()) {
      try (Engine engine = Engine.open(bench.setup())) {
        cold.add(Bench.search(engine, keywords));
        repeated += requests(Bench.search(engine, keywords));
      }
    }
    double[] requests = cold.stream().mapToDouble(EndpointBenchmark::requests).toArray();
    double[] millis = cold.stream().mapToDouble(result -> result.stats().millis()).toArray();
    report(
        "complete", "%d of %d", cold.stream().filter(SearchResult::complete).count(), cold.size());
    report(
        "cold requests: median; 95th percentile",
        "%.0f; %.0f",
        percentile(requests, 50),
        percentile(requests, 95));
    report(
        "cold time: median; 95th percentile",
        "%.0f; %.0f ms",
        percentile(millis, 50),
        percentile(millis, 95));
    report("requests of all repeated searches together", "%d", repeated);
  }

  private static int requests(SearchResult result) {
    return result.stats().sources().stream().mapToInt(Stats.Source::requests).sum();
  }
}
