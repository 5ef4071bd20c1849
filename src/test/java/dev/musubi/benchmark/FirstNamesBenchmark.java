package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;

import dev.musubi.engine.Engine;
import dev.musubi.eval.Evaluation;
import dev.musubi.model.SearchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Lists of five and six common first names, each of which matches hundreds of entities. */
final class FirstNamesBenchmark {
  private static final List<String> NAMES =
      List.of(
          "Anne Charles David Edward Elizabeth George Henry James John Joseph Margaret Mark Mary Michael Paul Peter Richard Robert Thomas William"
              .split(" ", -1));
  private static final int LISTS = 20;
  private static final int YARDSTICKS = 100;

  private FirstNamesBenchmark() {}

  static void run(Bench bench) {
    Random random = new Random(1);
    List<List<String>> lists = new ArrayList<>();
    for (int i = 0; i < LISTS; i++) {
      List<String> names = new ArrayList<>(NAMES);
      Collections.shuffle(names, random);
      lists.add(names.subList(0, 5 + i % 2));
    }
    try (Engine engine = Engine.open(bench.setup())) {
      double yardstick = new Yardstick(engine.federation()).millis();
      report("breadth-first search of the whole graph", "%.1f ms", yardstick);
      measure("search", lists, yardstick, names -> Bench.search(engine, names));
      measure(
          "ask",
          lists,
          yardstick,
          names ->
              Engine.await(
                  engine
                      .coordinator()
                      .ask(String.join(", ", names), engine.settings().defaults())));
    }
  }

  private static void measure(
      String command,
      List<List<String>> lists,
      double yardstick,
      Function<List<String>, SearchResult> search) {
    var unusedWarmUp = lists.stream().limit(4).map(search).toList();
    double[] times =
        lists.stream()
            .mapToDouble(
                names -> {
                  long start = System.nanoTime();
                  return search.apply(names).complete()
                      ? (System.nanoTime() - start) / 1e6 / yardstick
                      : Double.POSITIVE_INFINITY;
                })
            .toArray();
    report(
        command,
        "%d of %d complete, %d within %d of those; median %.0f, slowest %.0f",
        Arrays.stream(times).filter(Double::isFinite).count(),
        LISTS,
        Arrays.stream(times).filter(time -> time <= YARDSTICKS).count(),
        YARDSTICKS,
        Evaluation.percentile(times, 50),
        Evaluation.percentile(times, 100));
  }
}
