package dev.musubi.eval;

import dev.musubi.config.Values;
import dev.musubi.search.SearchMethod;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that an evaluation measured. An experiment that was not run leaves its list empty.
 *
 * @param command the one that was measured
 * @param quality the means over the judged queries, if there are any
 * @param latency over all timed searches
 * @param bySource Table 2 of the paper
 * @param byDistance Table 3
 * @param timings Figure 6
 */
public record EvaluationReport(
    Command command,
    int limit,
    @Nullable Quality quality,
    @Nullable List<Verdicts> results,
    Latency latency,
    List<Outcome> queries,
    List<Count> bySource,
    List<Count> byDistance,
    List<Timing> timings) {

  /** What can be measured. */
  public enum Command {
    SEARCH,
    ASK
  }

  /**
   * How well the top answers agree with the judgements.
   *
   * @param recallAtK the share of relevant answers that are within the limit; null for lines
   */
  public record Quality(double mrr, double precisionAt1, @Nullable Double recallAtK) {}

  /** Percentiles, in milliseconds. */
  public record Latency(double p50, double p90, double p95, double p99, double max) {}

  /**
   * One query, under the settings given.
   *
   * @param line what was asked, if it is a line
   * @param keywords for a line, the mentions of its first reading
   * @param millis the median after warm-up
   * @param requests those that its first search sent to each source
   */
  public record Outcome(
      String id,
      @Nullable String line,
      List<String> keywords,
      int answers,
      boolean complete,
      double millis,
      Map<String, Integer> requests,
      @Nullable Quality quality,
      @Nullable Verdict verdict) {}

  /** What became of a question. */
  public enum Verdict {
    RIGHT,
    DECLINED,
    WRONG
  }

  /** What became of the questions of one kind. */
  public record Verdicts(String kind, long right, long declined, long wrong) {}

  /**
   * How many answers a query has under some condition.
   *
   * @param exact false if there may be more
   */
  public record Count(String id, String condition, int answers, boolean exact) {}

  /**
   * One method's time for one query.
   *
   * @param millis null if it timed out
   * @param agrees whether its answers are Musubi's; null unless both are complete
   */
  public record Timing(
      String id,
      SearchMethod method,
      int maxDistance,
      @Nullable Double millis,
      boolean timedOut,
      @Nullable Boolean agrees) {}

  /** A sentence for each run of the paper's methods whose answers are not Musubi's. */
  public List<String> disagreements() {
    return timings.stream()
        .filter(timing -> Boolean.FALSE.equals(timing.agrees()))
        .map(
            run ->
                "On %s at L = %d, %s disagrees with musubi"
                    .formatted(run.id(), run.maxDistance(), Values.nameOf(run.method())))
        .toList();
  }
}
