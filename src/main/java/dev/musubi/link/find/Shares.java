package dev.musubi.link.find;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;

/**
 * How the true pairs and the false ones are spread over the values of one trait, such as the kinds
 * of their entities. A value that is commoner among the true ones speaks for a pair.
 */
final class Shares {
  /**
   * So many true pairs are assumed to be spread as the false ones are, so that a few prove little.
   */
  private static final double PRIOR = 3;

  private static final double MOST = 5;

  /** The expected numbers of true and of false pairs, by group and value, and by group alone. */
  private final Long2ObjectOpenHashMap<double[]> cells = new Long2ObjectOpenHashMap<>();

  private final Long2ObjectOpenHashMap<double[]> groups = new Long2ObjectOpenHashMap<>();

  /** Counts a pair. Values are compared only within their group. */
  void add(int group, int value, double probability) {
    for (double[] counts :
        List.of(
            cells.computeIfAbsent(key(group, value), key -> new double[2]),
            groups.computeIfAbsent(group, key -> new double[2]))) {
      counts[0] += probability;
      counts[1] += 1 - probability;
    }
  }

  private static long key(int group, int value) {
    return (long) group << Integer.SIZE | Integer.toUnsignedLong(value);
  }

  /** The log of how much commoner a value is among true pairs than among false ones. */
  double weight(int group, int value) {
    double[] cell = cells.get(key(group, value));
    if (cell == null) {
      return 0;
    }
    double[] all = groups.get(group);
    double overall = (cell[0] + cell[1]) / (all[0] + all[1]);
    double ofTrue = (cell[0] + PRIOR * overall) / (all[0] + PRIOR);
    double ofFalse = (cell[1] + 10 * PRIOR * overall) / (all[1] + 10 * PRIOR);
    double weight = Math.log((ofTrue * all[0] + 0.5) / (ofFalse * all[0] + 0.5));
    return Math.max(-MOST, Math.min(MOST, weight));
  }
}
