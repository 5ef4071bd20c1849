package dev.musubi.search.rank;

import it.unimi.dsi.fastutil.ints.IntIntPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Works out which distances a whole assignment needs. Kruskal's algorithm never looks at a pair
 * that shorter ones already connect, and a pair is within L if a chain of others is. So most long
 * distances, which are the expensive ones, are never measured.
 */
final class AssignmentDistances {
  private static final int UNKNOWN = 1000;

  private final DistanceBounds distances;
  private final int maxDistance;

  /** The first slot of each terminal. */
  private final int[] terminals;

  /** Over chains of settled pairs: the shortest length, and the shortest longest link. */
  private final int[][] chain;

  private final int[][] longestLink;

  AssignmentDistances(int[] nodes, DistanceBounds distances, int maxDistance) {
    this.distances = distances;
    this.maxDistance = maxDistance;
    int count = 0;
    int[] firsts = new int[nodes.length];
    for (int slot = 0; slot < nodes.length; slot++) {
      int same = 0;
      while (nodes[same] != nodes[slot]) {
        same++;
      }
      if (same == slot) {
        firsts[count++] = slot;
      }
    }
    terminals = Arrays.copyOf(firsts, count);
    chain = new int[count][count];
    longestLink = new int[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        boolean link = isSettled(a, b) && least(a, b) <= maxDistance;
        chain[a][b] = link ? least(a, b) : UNKNOWN;
        longestLink[a][b] = chain[a][b];
      }
    }
    for (int via = 0; via < count; via++) {
      for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++) {
          chain[a][b] = Math.min(chain[a][b], chain[a][via] + chain[via][b]);
          longestLink[a][b] =
              Math.min(longestLink[a][b], Math.max(longestLink[a][via], longestLink[via][b]));
        }
      }
    }
  }

  /** The first slot of each terminal. */
  int[] terminals() {
    return terminals;
  }

  /** The slots whose distances to measure next: the nearest of those that matter. */
  List<IntIntPair> toMeasure() {
    boolean stranded = any((a, b) -> isSettled(a, b) && chain[a][b] > maxDistance);
    for (int length = 0; length <= maxDistance; length++) {
      int least = length;
      List<IntIntPair> pairs =
          pairs(
              (a, b) ->
                  !isSettled(a, b)
                      && least(a, b) == least
                      && (mayBeTaken(a, b) || chain[a][b] > maxDistance || stranded));
      if (!pairs.isEmpty()) {
        return pairs;
      }
    }
    return List.of();
  }

  /** Whether every two terminals are within L, once nothing is left to measure. */
  boolean isAnswer() {
    return !any((a, b) -> chain[a][b] > maxDistance);
  }

  /** The slots whose paths Kruskal's algorithm may take, once nothing is left to measure. */
  List<IntIntPair> toJoin() {
    return pairs(this::mayBeTaken);
  }

  private boolean mayBeTaken(int a, int b) {
    return least(a, b) <= Math.min(longestLink[a][b], maxDistance);
  }

  private interface PairTest {
    boolean test(int a, int b);
  }

  private boolean any(PairTest test) {
    return !pairs(test).isEmpty();
  }

  private List<IntIntPair> pairs(PairTest test) {
    List<IntIntPair> pairs = new ArrayList<>();
    for (int a = 0; a < terminals.length; a++) {
      for (int b = a + 1; b < terminals.length; b++) {
        if (test.test(a, b)) {
          pairs.add(IntIntPair.of(terminals[a], terminals[b]));
        }
      }
    }
    return pairs;
  }

  private int least(int a, int b) {
    return distances.least(terminals[a], terminals[b]);
  }

  private boolean isSettled(int a, int b) {
    return distances.isSettled(terminals[a], terminals[b]);
  }
}
