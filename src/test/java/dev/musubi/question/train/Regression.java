package dev.musubi.question.train;

import dev.musubi.question.Example;
import dev.musubi.question.score.Feature;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Fits weights by maximum likelihood under a Gaussian prior, with the Adam method of Kingma and Ba.
 */
final class Regression {
  private static final int STEPS = 400;
  private static final double RATE = 0.05;

  /** How strongly each weight is drawn to its prior: one over the prior's variance. */
  private static final double RANK_PULL = 2;

  private static final double TRUST_PULL = 3;

  /** What ranks a reading down makes it doubtful too, but less. */
  private static final double TRUST_SHARE = 0.4;

  private Regression() {}

  static double[] priorRank() {
    return Arrays.stream(Feature.values()).mapToDouble(feature -> feature.prior).toArray();
  }

  static double[] priorTrust() {
    return Arrays.stream(Feature.values())
        .mapToDouble(feature -> feature == Feature.LEAD ? 0.5 : TRUST_SHARE * feature.prior)
        .toArray();
  }

  /** Makes the right readings of each question likely against the others. */
  static double[] rank(List<Example> examples) {
    List<Example> telling =
        examples.stream()
            .filter(one -> one.right().contains(true) && one.right().contains(false))
            .toList();
    return fit(
        priorRank(),
        RANK_PULL,
        (weights, slope) -> telling.forEach(one -> addRankSlope(one, weights, slope)));
  }

  private static void addRankSlope(Example example, double[] weights, double[] slope) {
    double[] odds =
        example.readings().stream().mapToDouble(one -> Math.exp(dot(weights, one))).toArray();
    double all = Arrays.stream(odds).sum();
    double right =
        IntStream.range(0, odds.length)
            .filter(example.right()::get)
            .mapToDouble(i -> odds[i])
            .sum();
    for (int i = 0; i < odds.length; i++) {
      add(
          slope,
          (example.right().get(i) ? odds[i] / right : 0) - odds[i] / all,
          example.readings().get(i));
    }
  }

  /** Makes each leader's certainty the likelihood that it is right. */
  static double[] trust(List<Example> examples) {
    return fit(
        priorTrust(),
        TRUST_PULL,
        (weights, slope) -> {
          for (Example example : examples) {
            for (double[] leader : example.leader()) {
              add(
                  slope,
                  (example.isLeaderRight() ? 1 : 0) - 1 / (1 + Math.exp(-dot(weights, leader))),
                  leader);
            }
          }
        });
  }

  private static double[] fit(
      double[] prior, double pull, BiConsumer<double[], double[]> addSlope) {
    double[] weights = prior.clone();
    double[] mean = new double[prior.length];
    double[] square = new double[prior.length];
    for (int step = 1; step <= STEPS; step++) {
      double[] slope = new double[prior.length];
      addSlope.accept(weights, slope);
      for (int i = 0; i < weights.length; i++) {
        double own = slope[i] - pull * (weights[i] - prior[i]);
        mean[i] = 0.9 * mean[i] + 0.1 * own;
        square[i] = 0.99 * square[i] + 0.01 * own * own;
        double direction =
            mean[i]
                / (1 - Math.pow(0.9, step))
                / (Math.sqrt(square[i] / (1 - Math.pow(0.99, step))) + 1e-9);
        weights[i] += RATE * (1 - (double) step / STEPS) * direction;
      }
    }
    return weights;
  }

  private static double dot(double[] weights, double[] amounts) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * amounts[i];
    }
    return sum;
  }

  private static void add(double[] slope, double factor, double[] amounts) {
    for (int i = 0; i < slope.length; i++) {
      slope[i] += factor * amounts[i];
    }
  }
}
