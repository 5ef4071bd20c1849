package dev.musubi.pathindex;

import static java.util.Objects.requireNonNull;

import dev.musubi.pathindex.SuffixArray.Range;
import dev.musubi.source.Budget;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All the ways through a graph that match the steps so far.
 *
 * <p>Ways that meet at a node go on alike, so only their number is kept. A step therefore costs at
 * most one pass over the graph, however many ways there are.
 */
final class Walk {
  /** As a step's symbol, any that passes its test. */
  static final int ANY = -2;

  private static final int NO_LABEL = -3;

  /** Takes suffixes whose next symbols are nodes, and how many ways lead there. */
  @FunctionalInterface
  private interface Ranges {
    void accept(Range range, long ways);
  }

  private final PathIndex index;
  private final Budget budget;
  private final SuffixArray suffixes;

  /** How many ways end at each node; null before the first node. */
  private final @Nullable Int2LongMap ends;

  /**
   * If all ways end at one node, the suffixes that match the steps since the array was last
   * searched from its start.
   */
  private final @Nullable Range matched;

  /** The step after the ends, if it is a predicate. */
  private final int label;

  Walk(PathIndex index, Budget budget) {
    this(index, budget, null, null, NO_LABEL);
  }

  private Walk(
      PathIndex index,
      Budget budget,
      @Nullable Int2LongMap ends,
      @Nullable Range matched,
      int label) {
    this.index = index;
    this.budget = budget;
    this.ends = ends;
    this.matched = matched;
    this.label = label;
    suffixes = index.suffixes();
  }

  /** This walk, on along a predicate or along {@link #ANY}; null if no way goes there. */
  @Nullable Walk along(int predicate) {
    boolean goesOn =
        ends == null
            ? predicate == ANY ? !suffixes.all().isEmpty() : !suffixes.starting(predicate).isEmpty()
            : ends.keySet()
                .intStream()
                .mapToObj(this::from)
                .anyMatch(
                    range ->
                        !suffixes.ends(
                            predicate == ANY ? range : suffixes.narrow(range, predicate)));
    return goesOn ? new Walk(index, budget, ends, matched, predicate) : null;
  }

  /** This walk, on to a node or to {@link #ANY} that passes a test; null if no way goes there. */
  @Nullable Walk to(int node, IntPredicate test) {
    Int2LongOpenHashMap reached = new Int2LongOpenHashMap();
    Range[] last = new Range[1];
    forEachWay(
        node,
        (symbol, range, ways) -> {
          if (test.test(symbol)) {
            add(reached, symbol, ways);
            last[0] = range;
          }
        });
    return reached.isEmpty()
        ? null
        : new Walk(index, budget, reached, reached.size() == 1 ? last[0] : null, NO_LABEL);
  }

  /** About how much heap this and the next step take. */
  long memory() {
    return ends == null ? 0 : 64L * ends.size();
  }

  /** Each symbol that can come next, and how many ways go on through it. */
  Int2LongMap next() {
    Int2LongOpenHashMap counts = new Int2LongOpenHashMap();
    if (ends == null && label == NO_LABEL) {
      forEachOpening(
          (symbol, range) ->
              counts.put(
                  symbol, index.graph().isLabelled() ? suffixes.arcs(range) : branches(range)));
    } else if (index.graph().isLabelled() && label == NO_LABEL) {
      forEachRange(
          (range, ways) ->
              forEachBranch(
                  range,
                  (predicate, values) -> add(counts, predicate, times(ways, branches(values)))));
    } else {
      forEachWay(ANY, (symbol, range, ways) -> add(counts, symbol, ways));
    }
    return counts;
  }

  @FunctionalInterface
  private interface Ways {
    void accept(int node, Range range, long ways);
  }

  private void forEachWay(int node, Ways visitor) {
    if (ends != null) {
      forEachRange(
          (range, ways) ->
              select(range, node, (symbol, narrower) -> visitor.accept(symbol, narrower, ways)));
    } else if (label != NO_LABEL) {
      SuffixArray.Branches values =
          (predicate, range) ->
              select(
                  range,
                  node,
                  (symbol, narrower) -> visitor.accept(symbol, narrower, suffixes.arcs(narrower)));
      if (label == ANY) {
        forEachOpening(values);
      } else {
        values.accept(label, suffixes.starting(label));
      }
    } else {
      select(
          suffixes.all(),
          node,
          (symbol, range) -> {
            if (!index.graph().isLabelled() || index.symbols().isNode(symbol)) {
              visitor.accept(symbol, range, 1);
            }
          });
    }
  }

  /** What a path does best to start with: the predicates, or in a hierarchy the parents. */
  private void forEachOpening(SuffixArray.Branches openings) {
    forEachBranch(
        suffixes.all(),
        (symbol, range) -> {
          if (index.graph().isLabelled()
              ? !index.symbols().isNode(symbol)
              : !suffixes.ends(range)) {
            openings.accept(symbol, range);
          }
        });
  }

  private void forEachRange(Ranges visitor) {
    for (Int2LongMap.Entry end : Int2LongMaps.fastIterable(requireNonNull(ends))) {
      Range range = from(end.getIntKey());
      long ways = end.getLongValue();
      if (label == NO_LABEL) {
        visitor.accept(range, ways);
      } else {
        select(range, label, (predicate, narrower) -> visitor.accept(narrower, ways));
      }
    }
  }

  /** The suffixes that go on from an end. Where the matched ones stop, it asks again. */
  private Range from(int node) {
    budget.tick();
    return matched != null && !suffixes.ends(matched) ? matched : suffixes.starting(node);
  }

  private void select(Range range, int symbol, SuffixArray.Branches branches) {
    if (symbol == ANY) {
      forEachBranch(range, branches);
      return;
    }
    Range narrower =
        range.depth() == 0 ? suffixes.starting(symbol) : suffixes.narrow(range, symbol);
    if (!narrower.isEmpty()) {
      branches.accept(symbol, narrower);
    }
  }

  private void forEachBranch(Range range, SuffixArray.Branches branches) {
    suffixes.forEachBranch(
        range,
        (symbol, narrower) -> {
          budget.tick();
          branches.accept(symbol, narrower);
        });
  }

  private long branches(Range range) {
    long[] count = {0};
    forEachBranch(range, (symbol, narrower) -> count[0]++);
    return count[0];
  }

  /** Cycles can make more ways than a long holds. Counts then stay at its largest value. */
  private static void add(Int2LongOpenHashMap counts, int symbol, long ways) {
    if (counts.addTo(symbol, ways) + ways < 0) {
      counts.put(symbol, Long.MAX_VALUE);
    }
  }

  private static long times(long ways, long branches) {
    return ways > Long.MAX_VALUE / branches ? Long.MAX_VALUE : ways * branches;
  }
}
