package dev.musubi.table;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The different cells of a column that have the smallest hashes, each with its count. This is a
 * bottom-k sketch: a fair sample of bounded size, which does not depend on the order of the rows. A
 * column with few different cells is held whole.
 */
final class ColumnSample {
  private static final int LONGEST_TEXT = 300;

  private static final class Counted {
    final String text;
    int count;

    Counted(String text) {
      this.text = text;
    }
  }

  private final int capacity;
  private final Long2ObjectOpenHashMap<Counted> cells = new Long2ObjectOpenHashMap<>(2);

  /** Every cell with a hash up to this is in the sample. */
  private long threshold = Long.MAX_VALUE;

  private int filled;
  private @Nullable List<String> texts;

  ColumnSample(int capacity) {
    this.capacity = capacity;
  }

  void add(String cell, int times) {
    filled += times;
    long hash = Cells.hash(cell);
    if (hash <= threshold) {
      Counted counted = cells.get(hash);
      if (counted == null) {
        counted = new Counted(StringUtils.left(cell, LONGEST_TEXT));
        cells.put(hash, counted);
      }
      counted.count += times;
      if (cells.size() == 2 * capacity) {
        prune();
      }
    }
  }

  private long[] prune() {
    long[] hashes = cells.keySet().toLongArray();
    Arrays.sort(hashes);
    for (int i = capacity; i < hashes.length; i++) {
      cells.remove(hashes[i]);
      threshold = hashes[capacity - 1];
    }
    return Arrays.copyOf(hashes, cells.size());
  }

  /** The sampled cells, each once. No cell may be added after this. */
  List<String> texts() {
    if (texts == null) {
      texts = Arrays.stream(prune()).mapToObj(hash -> cells.get(hash).text).toList();
    }
    return texts;
  }

  /** How many cells of the column are not empty. */
  int filled() {
    return filled;
  }

  /** How many different cells the column has: exactly if it is held whole, and else about. */
  double distinct() {
    int sampled = texts().size();
    return Math.min(filled, sampled * ((double) Long.MAX_VALUE / threshold));
  }

  /** The part of the filled cells that repeat no other, as far as the sample shows. */
  double variety() {
    int sampled = texts().size();
    double inSample =
        (double) sampled / Math.max(1, cells.values().stream().mapToLong(cell -> cell.count).sum());
    // A few very common cells are likely to be missed by the sample, but not by the estimate.
    double overall = distinct() / Math.max(1, filled);
    return overall < 0.8 * inSample ? overall : inSample;
  }

  /** The part of the sampled cells that pass a test. */
  double share(Predicate<String> test) {
    return texts().isEmpty() ? 0 : (double) texts().stream().filter(test).count() / texts().size();
  }

  /** The same, but a cell counts as often as it occurs. */
  double weightedShare(Predicate<String> test) {
    long passing = 0;
    long all = 0;
    for (long hash : prune()) {
      Counted cell = cells.get(hash);
      passing += test.test(cell.text) ? cell.count : 0;
      all += cell.count;
    }
    return all == 0 ? 0 : (double) passing / all;
  }

  boolean all(Predicate<String> test) {
    return !texts().isEmpty() && texts().stream().allMatch(test);
  }
}
