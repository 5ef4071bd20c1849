package dev.musubi.eval;

import dev.musubi.engine.Engine;
import dev.musubi.eval.EvaluationReport.Count;
import dev.musubi.eval.EvaluationReport.Latency;
import dev.musubi.eval.EvaluationReport.Outcome;
import dev.musubi.eval.EvaluationReport.Quality;
import dev.musubi.eval.EvaluationReport.Timing;
import dev.musubi.eval.EvaluationReport.Verdict;
import dev.musubi.model.Answer;
import dev.musubi.model.Keyword;
import dev.musubi.model.Progress;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.SameAs;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Setup;
import dev.musubi.search.SearchMethod;
import dev.musubi.source.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * Runs queries on a federation, one at a time.
 *
 * @param probes at least one, and all of one kind
 * @param base the settings that every query starts from
 * @param runs how often each query is run to warm up, and then how often it is timed
 * @param methodTimeout how long one of the paper's methods may take over one query
 */
public record Evaluation(
    Engine engine,
    List<? extends Probe> probes,
    Query base,
    int runs,
    Duration methodTimeout,
    Progress progress) {
  /** The paper varies L from 1 to this. */
  private static final int LONGEST = 5;

  /** The paper's experiments. Quality and latency are always measured. */
  public enum Experiment {
    SOURCES,
    DISTANCES,
    /** Left out for lines, which the paper's methods cannot read. */
    METHODS
  }

  /**
   * Opens a federation and evaluates it.
   *
   * @param options makes the settings of every query from the federation's defaults
   */
  public static EvaluationReport run(
      Setup setup,
      List<? extends Probe> probes,
      UnaryOperator<Query> options,
      int runs,
      Duration methodTimeout,
      Set<Experiment> experiments) {
    try (Engine engine = Engine.open(setup)) {
      Query base = options.apply(engine.settings().defaults());
      return new Evaluation(engine, probes, base, runs, methodTimeout, setup.progress())
          .run(experiments);
    }
  }

  public EvaluationReport run(Set<Experiment> experiments) {
    // The first search of each is the one that meets empty caches.
    List<SearchResult> first = each("Searching", probe -> List.of(answer(probe, base)));
    double[][] millis = time();
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < probes.size(); i++) {
      outcomes.add(outcome(probes.get(i), first.get(i), percentile(millis[i], 50)));
    }
    List<Quality> judged =
        outcomes.stream().map(Outcome::quality).filter(Objects::nonNull).toList();
    double[] all = Arrays.stream(millis).flatMapToDouble(Arrays::stream).toArray();
    return new EvaluationReport(
        probes.get(0).command(),
        base.limit(),
        judged.isEmpty() ? null : QualityMeasure.mean(judged),
        probes.get(0) instanceof JudgedResult ? verdicts(outcomes) : null,
        new Latency(
            percentile(all, 50),
            percentile(all, 90),
            percentile(all, 95),
            percentile(all, 99),
            percentile(all, 100)),
        outcomes,
        experiments.contains(Experiment.SOURCES)
            ? each("Counting by source", this::bySource)
            : List.of(),
        experiments.contains(Experiment.DISTANCES)
            ? each("Counting by distance", this::byDistance)
            : List.of(),
        experiments.contains(Experiment.METHODS) && probes.get(0) instanceof JudgedQuery
            ? each("Timing the methods", probe -> byMethod((JudgedQuery) probe))
            : List.of());
  }

  /** Each query's times, after as many rounds again to warm up. */
  private double[][] time() {
    double[][] millis = new double[probes.size()][runs];
    long steps = 2L * runs * probes.size();
    for (int step = 0; step < steps; step++) {
      int probe = step % probes.size();
      millis[probe][step / probes.size() % runs] = answer(probes.get(probe), base).stats().millis();
      progress.advanced("Timing", step + 1L, steps, "searches");
    }
    return millis;
  }

  private Outcome outcome(Probe probe, SearchResult result, double millis) {
    Map<String, Integer> requests = new LinkedHashMap<>();
    result.stats().sources().forEach(source -> requests.put(source.name(), source.requests()));
    Verdict verdict = probe instanceof JudgedResult judged ? judged.judge(result.result()) : null;
    Quality quality =
        probe.isJudged() && verdict == null ? judge(engine, probe, result, base) : null;
    return new Outcome(
        probe.id(),
        probe instanceof JudgedQuery ? null : probe.line(),
        probe instanceof JudgedQuery query
            ? query.keywords()
            : result.keywords().stream().map(Keyword::text).toList(),
        result.answers().size(),
        result.complete(),
        millis,
        requests,
        quality,
        verdict);
  }

  private List<EvaluationReport.Verdicts> verdicts(List<Outcome> outcomes) {
    Map<String, List<Outcome>> byKind = new TreeMap<>();
    for (int i = 0; i < probes.size(); i++) {
      byKind
          .computeIfAbsent(((JudgedResult) probes.get(i)).kind(), kind -> new ArrayList<>())
          .add(outcomes.get(i));
    }
    List<EvaluationReport.Verdicts> all = new ArrayList<>();
    byKind.forEach(
        (kind, own) -> {
          ToLongFunction<Verdict> count =
              verdict -> own.stream().filter(one -> one.verdict() == verdict).count();
          all.add(
              new EvaluationReport.Verdicts(
                  kind,
                  count.applyAsLong(Verdict.RIGHT),
                  count.applyAsLong(Verdict.DECLINED),
                  count.applyAsLong(Verdict.WRONG)));
        });
    return all;
  }

  /** How good a result is for a probe that is judged. Twins count as the same entity. */
  public static Quality judge(Engine engine, Probe probe, SearchResult result, Query options) {
    Map<String, String> identities =
        Engine.await(
            engine.coordinator().identities(QualityMeasure.iris(probe, result.answers()), options));
    return new QualityMeasure(identities).of(probe, result.answers());
  }

  private List<Count> bySource(Probe probe) {
    List<Count> counts = new ArrayList<>();
    for (Source source : engine.federation().sources()) {
      if (base.sources().isEmpty() || base.sources().contains(source.name())) {
        counts.add(count(probe, "only " + source.name(), base.withSources(List.of(source.name()))));
      }
    }
    counts.add(count(probe, "federation", base));
    return counts;
  }

  private List<Count> byDistance(Probe probe) {
    List<Count> counts = new ArrayList<>();
    for (int distance = 1; distance <= LONGEST; distance++) {
      counts.add(count(probe, "L = " + distance, base.withMaxDistance(distance)));
    }
    return counts;
  }

  private Count count(Probe probe, String condition, Query query) {
    SearchResult result = answer(probe, query.withSameAs(SameAs.KEEP).withLimit(Query.MAX_LIMIT));
    int answers = result.answers().size();
    return new Count(
        probe.id(), condition, answers, result.complete() && answers < Query.MAX_LIMIT);
  }

  private List<Timing> byMethod(JudgedQuery probe) {
    List<Timing> timings = new ArrayList<>();
    for (SearchMethod method : SearchMethod.values()) {
      boolean timedOut = false;
      for (int distance = 1; distance <= LONGEST; distance++) {
        // A larger L is more work still, so after one time-out the rest are not waited for.
        Timing timing =
            timedOut
                ? new Timing(probe.id(), method, distance, null, true, null)
                : time(probe, method, distance);
        timedOut = timing.timedOut();
        timings.add(timing);
      }
    }
    return timings;
  }

  /** One method's time, and whether it agrees with Musubi's search. */
  public Timing time(JudgedQuery probe, SearchMethod method, int distance) {
    Query query =
        query(probe).withSameAs(SameAs.KEEP).withMaxDistance(distance).withRank(Rank.SCORE);
    SearchResult ours = search(query);
    SearchResult theirs =
        Engine.await(engine.coordinator().search(query.withTimeout(methodTimeout), method));
    if (theirs.warnings().stream()
        .anyMatch(warning -> warning.code().matches("deadline|source-late"))) {
      return new Timing(probe.id(), method, distance, null, true, null);
    }
    Boolean agrees =
        (ours.complete() && theirs.complete())
            ? ours.answers().stream()
                .map(Evaluation::gist)
                .toList()
                .equals(theirs.answers().stream().map(Evaluation::gist).toList())
            : null;
    return new Timing(probe.id(), method, distance, theirs.stats().millis(), false, agrees);
  }

  /** An answer, less what depends on the order of the work. */
  private static List<Object> gist(Answer answer) {
    return List.of(answer.matches(), Set.copyOf(answer.edges()));
  }

  private <T> List<T> each(String task, Function<Probe, List<T>> experiment) {
    List<T> results = new ArrayList<>();
    for (int done = 0; done < probes.size(); done++) {
      progress.advanced(task, done, probes.size(), "queries");
      results.addAll(experiment.apply(probes.get(done)));
    }
    progress.advanced(task, probes.size(), probes.size(), "queries");
    return results;
  }

  private Query query(JudgedQuery probe) {
    return base.withKeywords(probe.keywords());
  }

  private SearchResult answer(Probe probe, Query options) {
    // A result is judged by all its rows.
    return probe instanceof JudgedQuery query
        ? search(options.withKeywords(query.keywords()))
        : Engine.await(
            engine
                .coordinator()
                .ask(
                    probe.line(),
                    probe instanceof JudgedResult ? options.withRows(Query.MAX_ROWS) : options));
  }

  private SearchResult search(Query query) {
    return Engine.await(engine.coordinator().search(query));
  }

  /** The value that so many percent of the values are below. */
  public static double percentile(double[] values, int percent) {
    return Arrays.stream(values)
        .sorted()
        .toArray()[Math.min(values.length - 1, values.length * percent / 100)];
  }
}
