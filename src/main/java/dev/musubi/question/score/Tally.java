package dev.musubi.question.score;

import org.jspecify.annotations.Nullable;

/**
 * The features of a reading so far, and their score. Readings that grow from one share its tally.
 */
public final class Tally {
  private final Weights weights;
  private final @Nullable Tally rest;
  private final Feature feature;
  private final double amount;
  private final double score;

  private Tally(Weights weights, @Nullable Tally rest, Feature feature, double amount) {
    this.weights = weights;
    this.rest = rest;
    this.feature = feature;
    this.amount = amount;
    score = (rest == null ? 0 : rest.score) + amount * weights.rank(feature);
  }

  public static Tally start(Weights weights) {
    return new Tally(weights, null, Feature.BIAS, 1);
  }

  public Tally plus(Feature more) {
    return plus(more, 1);
  }

  public Tally plus(Feature more, boolean applies) {
    return applies ? plus(more, 1) : this;
  }

  public Tally plus(Feature more, double much) {
    return much == 0 ? this : new Tally(weights, this, more, much);
  }

  /** The log of how likely the reading is, up to a constant for the line. */
  public double score() {
    return score;
  }

  /** The amount of one feature. */
  public double amountOf(Feature wanted) {
    double sum = 0;
    for (Tally at = this; at != null; at = at.rest) {
      sum += at.feature == wanted ? at.amount : 0;
    }
    return sum;
  }

  /** The amount of each feature, by its ordinal. */
  @SuppressWarnings("EnumOrdinal") // ordinals are never stored
  public double[] amounts() {
    double[] amounts = new double[Feature.values().length];
    for (Tally at = this; at != null; at = at.rest) {
      amounts[at.feature.ordinal()] += at.amount;
    }
    return amounts;
  }

  /** How likely it is that the reading's result is the right one. */
  public double certainty() {
    double odds = 0;
    for (Tally at = this; at != null; at = at.rest) {
      odds += at.amount * weights.trust(at.feature);
    }
    return 1 / (1 + Math.exp(-odds));
  }
}
