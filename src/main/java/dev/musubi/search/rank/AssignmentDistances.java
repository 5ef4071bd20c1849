package dev.musubi.search.rank;

import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Works out which distances a whole assignment needs. Kruskal's algorithm never looks at a pair
 * that shorter ones already connect, and a pair is within L if a chain of others is. So most long
 * distances, which are the expensive ones, are never measured.
 *
 * <p>A search reads thousands of assignments, one after another into the same object.
 */
final class AssignmentDistances {
  private static final int UNKNOWN = 1000;

  /** Takes two slots, and says whether that is enough. */
  @FunctionalInterface
  interface Pairs {
    boolean accept(int a, int b);
  }

  private final int maxDistance;
  private DistanceBounds distances;

  /** The first slot of each terminal, and how many there are. */
  private final int[] terminals;

  private int count;

  /**
   * For each two terminals, over all chains of settled pairs between them: the least total length,
   * and the least length of a chain's longest pair.
   */
  private final int[][] chain;

  private final int[][] longestLink;

  /** Whether two terminals are known to have no path within L, and no such chain is known. */
  private boolean stranded;

  /** The least distance of the nearest pair that is still to be measured. */
  private int nearestOpen;

  AssignmentDistances(int slots, int maxDistance) {
    this.maxDistance = maxDistance;
    distances = new DistanceBounds(slots);
    terminals = new int[slots];
    chain = new int[slots][slots];
    longestLink = new int[slots][slots];
  }

  /** Turns to the assignment of a node to each slot. */
  void read(int[] nodes, DistanceBounds known) {
    distances = known;
    count = 0;
    for (int slot = 0; slot < nodes.length; slot++) {
      if (ArrayUtils.indexOf(nodes, nodes[slot]) == slot) {
        terminals[count++] = slot;
      }
    }
    findChains();
    stranded = false;
    for (int a = 0; a < count; a++) {
      for (int b = a + 1; b < count; b++) {
        stranded |= isSettled(a, b) && chain[a][b] > maxDistance;
      }
    }
    nearestOpen = UNKNOWN;
    for (int a = 0; a < count; a++) {
      for (int b = a + 1; b < count; b++) {
        nearestOpen = isOpen(a, b) ? Math.min(nearestOpen, least(a, b)) : nearestOpen;
      }
    }
  }

  private void findChains() {
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        boolean link = isSettled(a, b) && least(a, b) <= maxDistance;
        chain[a][b] = link ? least(a, b) : UNKNOWN;
        longestLink[a][b] = chain[a][b];
      }
    }
    for (int via = 0; via < count; via++) {
      for (int a = 0; a < count; a++) {
        for (int b = 0; b < a; b++) {
          chain[a][b] = Math.min(chain[a][b], chain[a][via] + chain[via][b]);
          chain[b][a] = chain[a][b];
          longestLink[a][b] =
              Math.min(longestLink[a][b], Math.max(longestLink[a][via], longestLink[via][b]));
          longestLink[b][a] = longestLink[a][b];
        }
      }
    }
  }

  /** The first slot of each terminal. */
  int[] terminals() {
    return Arrays.copyOf(terminals, count);
  }

  /** Whether no distance that matters is left to measure. */
  boolean isMeasured() {
    return nearestOpen > maxDistance;
  }

  /** Offers the nearest of the pairs that matter, until one is measured. Says whether one was. */
  boolean measureNext(Pairs measure) {
    for (int a = 0; a < count; a++) {
      for (int b = a + 1; b < count; b++) {
        if (least(a, b) == nearestOpen
            && isOpen(a, b)
            && measure.accept(terminals[a], terminals[b])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether every two terminals are within L, once nothing is left to measure. */
  boolean isAnswer() {
    boolean within = true;
    for (int a = 0; a < count; a++) {
      for (int b = a + 1; b < count; b++) {
        within &= chain[a][b] <= maxDistance;
      }
    }
    return within;
  }

  /**
   * Reports the slots whose paths Kruskal's algorithm may take, once nothing is left to measure.
   */
  void forEachToJoin(IntIntBiConsumer pairs) {
    for (int a = 0; a < count; a++) {
      for (int b = a + 1; b < count; b++) {
        if (mayBeTaken(a, b)) {
          pairs.accept(terminals[a], terminals[b]);
        }
      }
    }
  }

  private boolean isOpen(int a, int b) {
    return !isSettled(a, b) && (mayBeTaken(a, b) || chain[a][b] > maxDistance || stranded);
  }

  private boolean mayBeTaken(int a, int b) {
    return least(a, b) <= Math.min(longestLink[a][b], maxDistance);
  }

  private int least(int a, int b) {
    return distances.least(terminals[a], terminals[b]);
  }

  private boolean isSettled(int a, int b) {
    return distances.isSettled(terminals[a], terminals[b]);
  }
}
