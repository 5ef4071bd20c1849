package dev.musubi.eval;

import dev.musubi.model.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A question from either kind of question file, for the trainer.
 *
 * @param entities the IRIs of the right entities, if the file lists those and not the right cells
 */
public record Judgement(
    String kind, String line, Set<String> entities, Predicate<Result> hasRightCells) {
  /** The questions of a file, without its lists of names. */
  public static List<Judgement> read(Path file) {
    String name = file.getFileName().toString().replace(".tsv", "");
    List<Judgement> all = new ArrayList<>();
    for (Probe probe : ProbeFile.read(file)) {
      if (probe instanceof JudgedResult judged) {
        all.add(
            new Judgement(
                judged.kind(),
                judged.line(),
                Set.of(),
                result -> judged.judge(result) == EvaluationReport.Verdict.RIGHT));
      } else if (probe instanceof JudgedLine line && !line.isNames()) {
        all.add(new Judgement(name, line.line(), line.right(), result -> false));
      }
    }
    return all;
  }
}
