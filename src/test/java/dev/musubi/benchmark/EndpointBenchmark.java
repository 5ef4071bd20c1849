package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static dev.musubi.eval.Evaluation.percentile;
import static java.util.stream.Collectors.toSet;

import dev.musubi.config.LocalSettings;
import dev.musubi.engine.Engine;
import dev.musubi.eval.Evaluation;
import dev.musubi.eval.EvaluationReport.Quality;
import dev.musubi.eval.Probe;
import dev.musubi.format.Json;
import dev.musubi.model.Answer;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import dev.musubi.search.read.Line;
import dev.musubi.source.remote.Stub;
import dev.musubi.source.remote.Virtuoso;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Searches a federation whose first source is in Virtuoso, 100 ms away. Every line starts with
 * empty caches.
 */
final class EndpointBenchmark {
  private static final int MILLIS_AWAY = 100;
  private static final int WARM_UP_LINES = 5;
  private static final String GRAPH = "urn:musubi:benchmark";

  /** The question files are long, so only one line in so many is asked. */
  private static final int ONE_QUESTION_IN = 20;

  private static final int ONE_PAIR_IN = 3;

  private static final int ONE_JUDGED_IN = 3;

  private interface Task {
    Library.Run run(Library library, List<String> keywords) throws ReflectiveOperationException;
  }

  /**
   * How one line went.
   *
   * @param firstMillis when the answer that stayed first was shown
   */
  private record Watched(
      double firstMillis,
      int firstRoundTrips,
      double millis,
      int roundTrips,
      Quality quality,
      boolean complete) {}

  private final Bench far;
  private final Distance distance;

  private EndpointBenchmark(Bench far, Distance distance) {
    this.far = far;
    this.distance = distance;
  }

  static void run(Bench bench) throws Exception {
    Path folder = Files.createTempDirectory(bench.work(), "virtuoso").toAbsolutePath();
    try (Virtuoso virtuoso = new Virtuoso(folder, 10_000);
        Distance distance = new Distance(virtuoso.port(), MILLIS_AWAY)) {
      virtuoso.load(bench.localSources().get(0).files().stream().map(Path::of).toList(), GRAPH);
      EndpointBenchmark benchmark =
          new EndpointBenchmark(withEndpoint(bench, distance.port(), "far.yaml"), distance);
      List<Watched> questions = new ArrayList<>();
      AskBenchmark.read(bench)
          .forEach(
              (name, lines) -> {
                boolean arePairs = arePairs(lines);
                List<Watched> own =
                    benchmark.watch(lines, arePairs ? ONE_PAIR_IN : ONE_QUESTION_IN);
                describe(name, own);
                questions.addAll(arePairs ? List.of() : own);
              });
      if (!questions.isEmpty()) {
        describe("all questions", questions);
      }
      judgeResults("from files", bench);
      judgeResults("from the endpoint", withEndpoint(bench, virtuoso.port(), "near.yaml"));
      if (Library.hasRelease()) {
        benchmark.compare("search", Library::search);
        benchmark.compare("ask", (library, keywords) -> library.ask(String.join(", ", keywords)));
      }
    }
  }

  private static Bench withEndpoint(Bench bench, int port, String fileName) throws IOException {
    List<Object> sources = new ArrayList<>();
    for (LocalSettings source : bench.localSources()) {
      sources.add(
          sources.isEmpty()
              ? Map.of(
                  "name",
                  source.name(),
                  "endpoint",
                  "http://127.0.0.1:" + port + "/sparql",
                  "dialect",
                  "virtuoso",
                  "graph",
                  GRAPH)
              : Map.of(
                  "name",
                  source.name(),
                  "files",
                  source.files().stream().map(file -> Path.of(file).toString()).toList(),
                  "nameFromIri",
                  source.nameFromIri()));
    }
    Path config =
        Files.writeString(bench.work().resolve(fileName), Json.compact(Map.of("sources", sources)));
    return new Bench(config, bench.queries(), bench.work());
  }

  /** How many questions get a result, and how many of those have a right entity first. */
  private static void judgeResults(String name, Bench bench) throws IOException {
    List<Probe> questions =
        AskBenchmark.read(bench).values().stream()
            .filter(lines -> !arePairs(lines))
            .flatMap(List::stream)
            .toList();
    int asked = 0;
    int given = 0;
    int right = 0;
    try (Engine engine = Engine.open(bench.setup())) {
      Query options = engine.settings().defaults();
      for (int i = 0; i < questions.size(); i += ONE_JUDGED_IN) {
        Probe line = questions.get(i);
        SearchResult found = Engine.await(engine.coordinator().ask(line.line(), options));
        asked++;
        if (found.result() != null) {
          given++;
          right += Evaluation.judge(engine, line, found, options).mrr() == 1 ? 1 : 0;
        }
      }
    }
    report(
        "questions " + name, "%d asked, %d with a result, %d of those right", asked, given, right);
  }

  private static boolean arePairs(List<Probe> lines) {
    return Line.of(lines.get(0).line()).isList();
  }

  /** Runs the queries beside the released jar. The two take turns at going first. */
  private void compare(String command, Task task) throws Exception {
    List<List<Library.Run>> runs = List.of(new ArrayList<>(), new ArrayList<>());
    List<List<String>> queries = far.keywords();
    try (Library before = Library.released(far);
        Library now = Library.current(far)) {
      List<Library> both = List.of(before, now);
      for (List<String> keywords : queries.subList(0, Math.min(WARM_UP_LINES, queries.size()))) {
        for (Library library : both) {
          var unused = task.run(library, keywords);
        }
      }
      for (int i = 0; i < queries.size(); i++) {
        for (int which : new int[] {i % 2, 1 - i % 2}) {
          both.get(which).reopen();
          runs.get(which).add(task.run(both.get(which), queries.get(i)));
        }
      }
    }
    for (int which = 0; which < 2; which++) {
      List<Library.Run> own = runs.get(which);
      report(
          command + (which == 0 ? ", released" : ", now") + ": median; mean",
          "%.0f; %.0f ms, %.0f; %.0f requests, %d of %d incomplete",
          median(own, Library.Run::millis),
          mean(own, Library.Run::millis),
          median(own, Library.Run::requests),
          mean(own, Library.Run::requests),
          own.stream().filter(run -> !run.complete()).count(),
          own.size());
    }
    report(
        command + ", against the release: median; mean",
        "%.2f; %.2f",
        median(runs.get(1), Library.Run::millis) / median(runs.get(0), Library.Run::millis),
        mean(runs.get(1), Library.Run::millis) / mean(runs.get(0), Library.Run::millis));
  }

  private List<Watched> watch(List<Probe> lines, int step) {
    List<Watched> all = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += step) {
      all.add(far.withEngine(watching(lines.get(i))));
    }
    return all;
  }

  private static void describe(String name, List<Watched> all) {
    report(
        name + ": median to the first answer; to the end",
        "%.1f; %.1f round trips, %.0f; %.0f ms, mean reciprocal rank %.3f, %d of %d incomplete",
        median(all, Watched::firstRoundTrips),
        median(all, Watched::roundTrips),
        median(all, Watched::firstMillis),
        median(all, Watched::millis),
        mean(all, line -> line.quality().mrr()),
        all.stream().filter(line -> !line.complete()).count(),
        all.size());
  }

  private Function<Engine, Watched> watching(Probe line) {
    return engine -> {
      Query options = engine.settings().defaults();
      int before = distance.roundTrips();
      long start = System.nanoTime();
      RunningSearch search = engine.coordinator().watch(line.line(), options);
      Set<String> first = Set.of();
      double firstMillis = 0;
      int firstRoundTrips = 0;
      for (boolean isDone = false; !isDone; Stub.sleep(5)) {
        isDone = search.result().isDone();
        List<Answer> shown =
            isDone
                ? search.result().join().answers()
                : search.snapshot().map(RunningSearch.Snapshot::answers).orElse(List.of());
        Set<String> leader =
            shown.stream()
                .limit(1)
                .flatMap(answer -> answer.nodes().stream())
                .map(Node::iri)
                .collect(toSet());
        if (!leader.equals(first) || (isDone && leader.isEmpty())) {
          first = leader;
          firstMillis = (System.nanoTime() - start) / 1e6;
          firstRoundTrips = distance.roundTrips() - before;
        }
      }
      double millis = (System.nanoTime() - start) / 1e6;
      int roundTrips = distance.roundTrips() - before;
      SearchResult result = search.result().join();
      return new Watched(
          firstMillis,
          firstRoundTrips,
          millis,
          roundTrips,
          Evaluation.judge(engine, line, result, options),
          result.complete());
    };
  }

  private static <T> double median(List<T> all, ToDoubleFunction<T> measure) {
    return percentile(all.stream().mapToDouble(measure).toArray(), 50);
  }

  private static <T> double mean(List<T> all, ToDoubleFunction<T> measure) {
    return all.stream().mapToDouble(measure).average().orElseThrow();
  }
}
