package dev.musubi.question;

import dev.musubi.eval.EvaluationReport.Verdict;
import java.util.List;

/**
 * What one training question got under some weights.
 *
 * @param kind how its file groups it
 * @param readings the features of each reading that was run
 * @param right for each of those, whether it gave the right answer
 * @param leader the features by which the likeliest result's certainty was judged, if one was
 * @param account the first readings, for a person to read
 */
public record Example(
    String kind,
    List<double[]> readings,
    List<Boolean> right,
    List<double[]> leader,
    boolean isLeaderRight,
    Verdict verdict,
    String account) {}
