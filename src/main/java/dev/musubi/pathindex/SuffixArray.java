package dev.musubi.pathindex;

import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.PackedInts;
import dev.musubi.store.file.Sections;

/**
 * The suffixes of a graph's path expressions in order, without those that repeat or begin another.
 * It is mapped, and safe to share between threads.
 */
final class SuffixArray {
  // text:    the paths, each filled up with END to the same stride
  // points:  for each suffix, its two-part index point, as path × stride + position
  // arcs:    for each suffix, how many arcs the suffixes before it that start with a label
  //          stand for; removing duplicates would otherwise lose the counts
  // buckets: where the suffixes begin whose first symbol, shifted right, is each number
  // layout:  stride (4) | shift (4)
  static final String TEXT = "text";
  static final String POINTS = "points";
  static final String ARCS = "arcs";
  static final String BUCKETS = "buckets";
  static final String LAYOUT = "layout";

  /** The suffixes that share their first {@code depth} symbols. */
  record Range(int from, int to, int depth) {
    boolean isEmpty() {
      return from == to;
    }
  }

  /** The paper's index point. */
  record Point(int path, int position) {}

  /** Takes a symbol that comes next, and the suffixes in which it does. */
  @FunctionalInterface
  interface Branches {
    void accept(int symbol, Range range);
  }

  private final PackedInts text;
  private final PackedInts points;
  private final Offsets arcsBefore;
  private final Offsets buckets;
  private final int stride;
  private final int shift;

  SuffixArray(Sections sections) {
    text = new PackedInts(sections.get(TEXT));
    points = new PackedInts(sections.get(POINTS));
    arcsBefore = new Offsets(sections.under(ARCS));
    buckets = new Offsets(sections.under(BUCKETS));
    stride = sections.get(LAYOUT).intAt(0);
    shift = sections.get(LAYOUT).intAt(1);
  }

  Range all() {
    return new Range(0, arcsBefore.size() - 1, 0);
  }

  Point point(int suffix) {
    return new Point(points.getInt(suffix) / stride, points.getInt(suffix) % stride);
  }

  /** A symbol of a suffix, up to its END. */
  int symbol(int suffix, int position) {
    return text.getInt(points.get(suffix) + position);
  }

  /** The suffixes that start with a symbol. */
  Range starting(int symbol) {
    int from = (int) buckets.get(symbol >>> shift);
    int to = (int) buckets.get((symbol >>> shift) + 1);
    return shift == 0 ? new Range(from, to, 1) : narrow(new Range(from, to, 0), symbol);
  }

  /** The suffixes of a range that go on with a symbol: the paper's two binary searches. */
  Range narrow(Range range, int symbol) {
    int from = firstAbove(symbol - 1, range.from(), range.to(), range.depth());
    return new Range(from, endOfRun(symbol, from, range), range.depth() + 1);
  }

  /** Whether the suffixes of a range go no further. If one ends, it is the only one. */
  boolean ends(Range range) {
    return range.isEmpty() || symbol(range.from(), range.depth()) == Symbols.END;
  }

  void forEachBranch(Range range, Branches branches) {
    for (int from = range.from(), to; from < range.to(); from = to) {
      int symbol = symbol(from, range.depth());
      to = endOfRun(symbol, from + 1, range);
      if (symbol != Symbols.END) {
        branches.accept(symbol, new Range(from, to, range.depth() + 1));
      }
    }
  }

  /** How many arcs have the label, or the label and the end, that a range's suffixes start with. */
  long arcs(Range range) {
    return arcsBefore.get(range.to()) - arcsBefore.get(range.from());
  }

  /** Most runs are short, so this looks one, two, four ahead before it halves. */
  private int endOfRun(int symbol, int from, Range range) {
    int low = from;
    int probe = from;
    for (int step = 1; probe < range.to() && symbol(probe, range.depth()) == symbol; step *= 2) {
      low = probe + 1;
      probe += step;
    }
    return firstAbove(symbol, low, Math.min(probe, range.to()), range.depth());
  }

  private int firstAbove(int symbol, int from, int to, int depth) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (symbol(middle, depth) <= symbol) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
