package dev.musubi.question.score;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.IOUtils;

/**
 * Two weights for each feature. One ranks the readings of a line against each other. The other
 * tells whether the first of them is right, as a logistic regression.
 */
@SuppressWarnings("EnumOrdinal") // the file has names
public final class Weights {
  /** The resource that the trainer writes. */
  public static final String FILE = "/dev/musubi/question/score/weights.tsv";

  private final double[] rank;
  private final double[] trust;

  /** Weights by the ordinals of their features. */
  public Weights(double[] rank, double[] trust) {
    this.rank = rank.clone();
    this.trust = trust.clone();
  }

  /** Those that come with Musubi. */
  public static Weights fitted() {
    try {
      Map<String, String[]> rows = new HashMap<>();
      IOUtils.resourceToString(FILE, UTF_8)
          .lines()
          .map(line -> line.split("\t", -1))
          .forEach(cells -> rows.put(cells[0], cells));
      double[] rank = new double[Feature.values().length];
      double[] trust = new double[rank.length];
      for (Feature feature : Feature.values()) {
        String[] row = requireNonNull(rows.get(feature.key()), "the weights need fitting again");
        rank[feature.ordinal()] = Double.parseDouble(row[1]);
        trust[feature.ordinal()] = Double.parseDouble(row[2]);
      }
      return new Weights(rank, trust);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double rank(Feature feature) {
    return rank[feature.ordinal()];
  }

  double trust(Feature feature) {
    return trust[feature.ordinal()];
  }

  /** As their file has them. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("# Written by the trainer: feature, rank, trust\n");
    for (Feature feature : Feature.values()) {
      text.append(
          String.format(
              Locale.ROOT, "%s\t%.3f\t%.3f\n", feature.key(), rank(feature), trust(feature)));
    }
    return text.toString();
  }
}
