package dev.musubi.eval;

import dev.musubi.config.TextFile;
import dev.musubi.config.Values;
import dev.musubi.eval.EvaluationReport.Outcome;
import dev.musubi.eval.EvaluationReport.Quality;
import dev.musubi.eval.EvaluationReport.Verdict;
import dev.musubi.model.BadInputException;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The quality of each judged query in a saved report. */
public final class EarlierRun {
  private static final double ROUNDING = 1e-9;

  private final Map<String, Quality> byId = new HashMap<>();

  /** By the text of their questions, which have no ids of their own. */
  private final Map<String, String> verdicts = new HashMap<>();

  private EarlierRun() {}

  /** Reads report.json, or the folder that holds it. */
  public static EarlierRun read(Path path, List<? extends Probe> probes) {
    Path file = Files.isDirectory(path) ? path.resolve("report.json") : path;
    EarlierRun run = new EarlierRun();
    String then;
    try {
      JsonObject report = new JsonObject(TextFile.read(file));
      then = report.getString("command", "search");
      JsonArray queries = report.getJsonArray("queries", new JsonArray());
      for (int i = 0; i < queries.size(); i++) {
        JsonObject quality = queries.getJsonObject(i).getJsonObject("quality");
        String verdict = queries.getJsonObject(i).getString("verdict");
        if (verdict != null) {
          run.verdicts.put(queries.getJsonObject(i).getString("line"), verdict);
        }
        if (quality != null) {
          run.byId.put(
              queries.getJsonObject(i).getString("id"),
              new Quality(
                  quality.getDouble("mrr"),
                  quality.getDouble("precisionAt1"),
                  quality.getDouble("recallAtK")));
        }
      }
    } catch (DecodeException | ClassCastException | NullPointerException e) {
      throw new BadInputException(file + " is not the report.json of an earlier run", e);
    }
    String now = Values.nameOf(probes.get(0).command());
    if (!now.equals(then)) {
      throw new BadInputException(
          "%s measures %s and this run measures %s, so there is nothing to compare"
              .formatted(file, then, now));
    }
    if (probes.stream()
        .noneMatch(
            probe ->
                probe instanceof JudgedResult
                    ? run.verdicts.containsKey(probe.line())
                    : probe.isJudged() && run.byId.containsKey(probe.id()))) {
      throw new BadInputException(
          file + " shares no judged query with this run, so there is nothing to compare");
    }
    return run;
  }

  /** A line for each measure whose mean fell, over the judged queries that both runs have. */
  public List<String> losses(EvaluationReport report) {
    if (report.results() != null) {
      return lostResults(report);
    }
    List<Quality> before = new ArrayList<>();
    List<Quality> after = new ArrayList<>();
    List<String> worse = new ArrayList<>();
    for (Outcome query : report.queries()) {
      Quality then = byId.get(query.id());
      Quality now = query.quality();
      if (then != null && now != null) {
        before.add(then);
        after.add(now);
        if (now.mrr() < then.mrr() - ROUNDING || recall(now) < recall(then) - ROUNDING) {
          worse.add(query.id());
        }
      }
    }
    List<String> losses = new ArrayList<>();
    for (Map.Entry<String, ToDoubleFunction<Quality>> measure :
        List.<Map.Entry<String, ToDoubleFunction<Quality>>>of(
            Map.entry("Mean reciprocal rank", Quality::mrr),
            Map.entry("Precision at 1", Quality::precisionAt1),
            Map.entry("Recall", EarlierRun::recall))) {
      double then = measure.getValue().applyAsDouble(QualityMeasure.mean(before));
      double now = measure.getValue().applyAsDouble(QualityMeasure.mean(after));
      if (now < then - ROUNDING) {
        losses.add(
            String.format(
                Locale.ROOT,
                "%s fell from %.3f to %.3f; see %s",
                measure.getKey(),
                then,
                now,
                String.join(", ", worse)));
      }
    }
    return losses;
  }

  /** Lines have no recall, so theirs never falls. */
  /** Results are worse if fewer of them are right, or more are wrong. */
  private List<String> lostResults(EvaluationReport report) {
    List<Outcome> shared =
        report.queries().stream().filter(query -> verdicts.containsKey(query.line())).toList();
    List<String> losses = new ArrayList<>();
    for (Verdict verdict : List.of(Verdict.RIGHT, Verdict.WRONG)) {
      String name = Values.nameOf(verdict);
      long then = shared.stream().filter(query -> name.equals(verdicts.get(query.line()))).count();
      long now = shared.stream().filter(query -> query.verdict() == verdict).count();
      if (verdict == Verdict.RIGHT ? now < then : now > then) {
        losses.add("The " + name + " results went from " + then + " to " + now);
      }
    }
    return losses;
  }

  private static double recall(Quality quality) {
    return quality.recallAtK() == null ? 0 : quality.recallAtK();
  }
}
