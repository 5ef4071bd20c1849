package dev.musubi.link.find;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The log odds that a pair is true, going by its names alone, or without names by a unique value.
 * It is a logistic regression that starts from weights for names in general, and is drawn from
 * those towards what the two sources show: the names of one product differ far more between shops
 * than those of one town do between maps.
 */
final class NameModel {
  /** One for each of {@link #traits}. */
  private static final double[] PRIOR = {-7, 5.5, 2, 1, 2, 3.5, 2, -1.5, -2, 3, 5};

  /** How many pairs' worth of evidence holds each weight to its prior. */
  private static final double FIRMNESS = 20;

  private static final int STEPS = 40;

  private final double[] weights = PRIOR.clone();

  private static double[] traits(Comparison pair) {
    NameSimilarity.Likeness names = pair.names;
    return new double[] {
      1,
      names.overlap(),
      names.cover(),
      Math.min(1, names.rarity() / 20),
      names.isSame() ? 1 : 0,
      pair.codes == Comparison.Codes.SAME ? 1 : 0,
      pair.codes == Comparison.Codes.SIMILAR ? 1 : 0,
      pair.codes == Comparison.Codes.DIFFERENT ? 1 : 0,
      pair.numbersDiffer ? 1 : 0,
      pair.areNamed ? 0 : 1,
      !pair.areNamed && pair.shareUniqueValue ? 1 : 0
    };
  }

  double odds(Comparison pair) {
    return dot(traits(pair));
  }

  private double dot(double[] traits) {
    double sum = 0;
    for (int i = 0; i < traits.length; i++) {
      sum += weights[i] * traits[i];
    }
    return sum;
  }

  /** Fits the weights to the pairs' probabilities, by Newton's method on one weight at a time. */
  void fit(List<Comparison> pairs) {
    Map<List<Long>, double[]> alike = new LinkedHashMap<>();
    for (Comparison pair : pairs) {
      double[] counts =
          alike.computeIfAbsent(
              Arrays.stream(traits(pair)).mapToObj(trait -> Math.round(trait * 10)).toList(),
              key -> new double[2]);
      counts[0] += pair.probability;
      // A pair that lost to a rival does not show that its names are too unlike.
      counts[1] += pair.probability + (1 - pair.probability) * pair.unrivalled;
    }
    double[][] rows =
        alike.keySet().stream()
            .map(key -> key.stream().mapToDouble(tenths -> tenths / 10.0).toArray())
            .toArray(double[][]::new);
    double[][] counts = alike.values().toArray(double[][]::new);
    double[] sums = Arrays.stream(rows).mapToDouble(this::dot).toArray();
    for (int step = 0; step < STEPS * weights.length; step++) {
      int i = step % weights.length;
      double slope = FIRMNESS * (PRIOR[i] - weights[i]);
      double curvature = FIRMNESS;
      for (int row = 0; row < rows.length; row++) {
        double expected = 1 / (1 + Math.exp(-sums[row]));
        slope += rows[row][i] * (counts[row][0] - counts[row][1] * expected);
        curvature += rows[row][i] * rows[row][i] * counts[row][1] * expected * (1 - expected);
      }
      double change = Math.max(-1, Math.min(1, slope / curvature));
      weights[i] += change;
      for (int row = 0; row < rows.length; row++) {
        sums[row] += change * rows[row][i];
      }
    }
  }
}
