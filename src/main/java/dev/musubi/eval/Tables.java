package dev.musubi.eval;

import dev.musubi.config.Values;
import dev.musubi.eval.EvaluationReport.Command;
import dev.musubi.eval.EvaluationReport.Count;
import dev.musubi.eval.EvaluationReport.Outcome;
import dev.musubi.eval.EvaluationReport.Quality;
import dev.musubi.eval.EvaluationReport.Timing;
import dev.musubi.eval.EvaluationReport.Verdict;
import dev.musubi.search.SearchMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A report as tables of text, for the terminal, spreadsheets and the page alike. */
public final class Tables {
  /**
   * One table.
   *
   * @param name what its file is called
   * @param rows the first is the heading
   */
  public record Table(String name, String title, List<List<String>> rows) {}

  private Tables() {}

  static List<Table> all(EvaluationReport report) {
    List<Table> tables =
        new ArrayList<>(List.of(summary(report), results(report), queries(report)));
    tables.add(
        counts(
            "sources",
            "Answers from each source alone, and from the federation",
            report.bySource()));
    tables.add(counts("distances", "Answers for each L", report.byDistance()));
    tables.add(methods(report));
    tables.add(timings(report));
    return tables.stream().filter(table -> table.rows().size() > 1).toList();
  }

  public static Table summary(EvaluationReport report) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("measure", "value")));
    boolean asked = report.command() == Command.ASK;
    rows.add(
        List.of(asked ? "lines given to ask" : "queries", String.valueOf(report.queries().size())));
    if (asked) {
      long judged =
          report.queries().stream()
              .filter(line -> line.quality() != null || line.verdict() != null)
              .count();
      rows.add(List.of("judged", String.valueOf(judged)));
    }
    rows.add(
        List.of(
            "complete",
            String.valueOf(report.queries().stream().filter(Outcome::complete).count())));
    Quality quality = report.quality();
    if (quality != null) {
      rows.add(List.of("mean reciprocal rank", number(quality.mrr())));
      rows.add(List.of("precision at 1", number(quality.precisionAt1())));
      if (quality.recallAtK() != null) {
        rows.add(List.of("recall at " + report.limit(), number(quality.recallAtK())));
      }
    }
    for (Verdict verdict : report.results() == null ? new Verdict[0] : Verdict.values()) {
      long count = report.queries().stream().filter(line -> line.verdict() == verdict).count();
      rows.add(List.of(Values.nameOf(verdict), String.valueOf(count)));
    }
    EvaluationReport.Latency latency = report.latency();
    rows.add(List.of("median ms", number(latency.p50())));
    rows.add(List.of("95th percentile ms", number(latency.p95())));
    rows.add(List.of("slowest ms", number(latency.max())));
    return new Table("summary", asked ? "Summary of ask" : "Summary", rows);
  }

  /** What became of the questions of each kind, if they were judged by their results. */
  public static Table results(EvaluationReport report) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("kind", "right", "declined", "wrong")));
    for (EvaluationReport.Verdicts kind :
        Objects.requireNonNullElse(report.results(), List.<EvaluationReport.Verdicts>of())) {
      rows.add(List.of(kind.kind(), "" + kind.right(), "" + kind.declined(), "" + kind.wrong()));
    }
    return new Table("results", "Results by kind", rows);
  }

  private static Table queries(EvaluationReport report) {
    boolean asked = report.command() == Command.ASK;
    List<String> heading =
        new ArrayList<>(
            asked
                ? List.of(
                    "id",
                    "line",
                    "answers",
                    "complete",
                    "ms",
                    report.results() == null ? "reciprocal rank" : "verdict")
                : List.of(
                    "id", "keywords", "answers", "complete", "ms", "reciprocal rank", "recall"));
    report
        .queries()
        .get(0)
        .requests()
        .keySet()
        .forEach(source -> heading.add("requests to " + source));
    List<List<String>> rows = new ArrayList<>(List.of(heading));
    for (Outcome query : report.queries()) {
      Quality quality = query.quality();
      List<String> row =
          new ArrayList<>(
              List.of(
                  query.id(),
                  query.line() != null ? query.line() : String.join(" | ", query.keywords()),
                  String.valueOf(query.answers()),
                  query.complete() ? "yes" : "no",
                  number(query.millis()),
                  quality != null
                      ? number(quality.mrr())
                      : query.verdict() != null ? Values.nameOf(query.verdict()) : ""));
      if (!asked) {
        row.add(quality == null || quality.recallAtK() == null ? "" : number(quality.recallAtK()));
      }
      query.requests().values().forEach(requests -> row.add(String.valueOf(requests)));
      rows.add(row);
    }
    return new Table("queries", asked ? "Lines" : "Queries", rows);
  }

  private static Table counts(String name, String title, List<Count> counts) {
    List<String> heading = new ArrayList<>(List.of("id"));
    counts.stream().map(Count::condition).distinct().forEach(heading::add);
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Count count : counts) {
      rows.computeIfAbsent(count.id(), id -> new ArrayList<>(List.of(id)))
          .add((count.exact() ? "" : "≥ ") + count.answers());
    }
    List<List<String>> all = new ArrayList<>(List.of(heading));
    all.addAll(rows.values());
    return new Table(name, title, all);
  }

  /** Means over the same queries for every method, so that a time-out cannot flatter one. */
  public static Table methods(EvaluationReport report) {
    List<List<String>> rows = new ArrayList<>();
    List<String> heading = new ArrayList<>(List.of("method"));
    report.timings().stream()
        .map(timing -> "L = " + timing.maxDistance())
        .distinct()
        .forEach(heading::add);
    heading.add("queries timed out");
    rows.add(heading);
    meanMillis(report)
        .forEach(
            (method, means) -> {
              List<String> row = new ArrayList<>(List.of(Values.nameOf(method)));
              means.forEach(mean -> row.add(mean.isNaN() ? "timeout" : number(mean)));
              row.add(
                  String.valueOf(
                      timedOut(report.timings().stream().filter(t -> t.method() == method).toList())
                          .size()));
              rows.add(row);
            });
    int finished = report.queries().size() - timedOut(report.timings()).size();
    return new Table(
        "methods",
        "Mean ms for each L, over the " + finished + " queries that every method finished",
        rows);
  }

  /** For each method, its mean at each L, or NaN if no query was finished by all. */
  static Map<SearchMethod, List<Double>> meanMillis(EvaluationReport report) {
    Set<String> unfinished = timedOut(report.timings());
    Map<SearchMethod, List<Double>> means = new LinkedHashMap<>();
    for (Timing cell : report.timings()) {
      if (cell.id().equals(report.queries().get(0).id())) {
        double mean =
            report.timings().stream()
                .filter(
                    t ->
                        t.method() == cell.method()
                            && t.maxDistance() == cell.maxDistance()
                            && !unfinished.contains(t.id()))
                .mapToDouble(t -> Objects.requireNonNull(t.millis()))
                .average()
                .orElse(Double.NaN);
        means.computeIfAbsent(cell.method(), method -> new ArrayList<>()).add(mean);
      }
    }
    return means;
  }

  private static Set<String> timedOut(List<Timing> timings) {
    return timings.stream().filter(Timing::timedOut).map(Timing::id).collect(Collectors.toSet());
  }

  private static Table timings(EvaluationReport report) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("id", "method", "L", "ms", "agrees")));
    for (Timing timing : report.timings()) {
      rows.add(
          List.of(
              timing.id(),
              Values.nameOf(timing.method()),
              String.valueOf(timing.maxDistance()),
              timing.millis() == null ? "timeout" : number(timing.millis()),
              timing.agrees() == null ? "" : timing.agrees() ? "yes" : "NO"));
    }
    return new Table("timings", "Every run of every method", rows);
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, value >= 10 ? "%.1f" : "%.3f", value);
  }
}
