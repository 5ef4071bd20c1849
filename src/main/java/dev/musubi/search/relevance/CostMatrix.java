package dev.musubi.search.relevance;

import dev.musubi.search.rank.TreeLength;
import it.unimi.dsi.fastutil.ints.IntIntPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cost for each two of some slots, or the least that it can be. */
final class CostMatrix implements TreeLength.Distances {
  /** A question about two slots. */
  @FunctionalInterface
  interface PairTest {
    boolean test(int a, int b);
  }

  private final int slots;
  private final int[] costs;

  CostMatrix(int slots, IntBinaryOperator cost) {
    this.slots = slots;
    costs = new int[slots * slots];
    for (int a = 0; a < slots; a++) {
      for (int b = 0; b < a; b++) {
        costs[a * slots + b] = cost.applyAsInt(b, a);
        costs[b * slots + a] = costs[a * slots + b];
      }
    }
  }

  @Override
  public int slots() {
    return slots;
  }

  @Override
  public int least(int a, int b) {
    return costs[a * slots + b];
  }

  /**
   * The first pair that Kruskal's algorithm would have to know and does not; null if it can finish.
   * A pair that cheaper ones already connect is never asked about.
   */
  @Nullable IntIntPair firstOpenPair(PairTest isKnown) {
    List<IntIntPair> pairs = new ArrayList<>();
    for (int a = 0; a < slots; a++) {
      for (int b = a + 1; b < slots; b++) {
        pairs.add(IntIntPair.of(a, b));
      }
    }
    // At one cost the open pairs go first, since they may tie with the known ones.
    pairs.sort(
        Comparator.<IntIntPair>comparingInt(pair -> least(pair.leftInt(), pair.rightInt()))
            .thenComparing(pair -> isKnown.test(pair.leftInt(), pair.rightInt())));
    int[] component = IntStream.range(0, slots).toArray();
    for (IntIntPair pair : pairs) {
      int joined = component[pair.leftInt()];
      int into = component[pair.rightInt()];
      if (joined != into && !isKnown.test(pair.leftInt(), pair.rightInt())) {
        return pair;
      }
      Arrays.setAll(component, slot -> component[slot] == joined ? into : component[slot]);
    }
    return null;
  }
}
