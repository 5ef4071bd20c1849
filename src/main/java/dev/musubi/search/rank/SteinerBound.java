package dev.musubi.search.rank;

/**
 * The best shape that a tree can have, given the least distances between its terminals.
 *
 * <p>The distance graph's spanning tree would be no bound: paths overlap, so a tree can be smaller.
 * These hold for every tree, and so for DNH's:
 *
 * <ul>
 *   <li>A walk round a tree passes each edge twice and visits every terminal. So it has at least
 *       half as many edges as the shortest tour of any of its terminals is long. Tours of two,
 *       three and four are tried. A tour of all k is at least k/(k − 1) times their spanning tree.
 *   <li>If the terminals fall into two sets at least b apart, some stretch of the tree between the
 *       sets has b − 1 nodes that are no terminals. So it has at least A + b − 2 edges. The largest
 *       such b is the longest edge of the spanning tree.
 * </ul>
 *
 * Each rises with the distances, so least distances are safe, even where they break the triangle
 * inequality. Slots may share a node, so every possible number of terminals A is tried.
 */
record SteinerBound(int terminals, int edges) {

  /**
   * The bound for a set of distances.
   *
   * @param mostTerminals the slots, less those known to share a node with another
   */
  static SteinerBound of(DistanceBounds distances, int mostTerminals) {
    int slots = distances.slots();
    int spanning = 0;
    int gap = 0;
    int[] nearest = new int[slots];
    for (int slot = 1; slot < slots; slot++) {
      nearest[slot] = distances.least(0, slot);
    }
    for (int inside = 1; inside != (1 << slots) - 1; ) {
      int next = -1;
      for (int slot = 1; slot < slots; slot++) {
        if ((inside & 1 << slot) == 0 && (next < 0 || nearest[slot] < nearest[next])) {
          next = slot;
        }
      }
      inside |= 1 << next;
      spanning += nearest[next];
      gap = Math.max(gap, nearest[next]);
      for (int slot = 1; slot < slots; slot++) {
        nearest[slot] = Math.min(nearest[slot], distances.least(next, slot));
      }
    }
    int tour = longestTour(distances);
    if (slots > 1) {
      tour = Math.max(tour, (spanning * slots + slots - 2) / (slots - 1));
    }
    SteinerBound bound = best(fewestTerminals(distances), mostTerminals, (tour + 1) / 2, gap);
    assert bound.terminals >= 1 && bound.edges >= Math.max(gap, bound.terminals - 1)
        : "a tree spans its terminals and its widest gap";
    return bound;
  }

  private static SteinerBound best(int fewest, int most, int leastEdges, int gap) {
    int terminals = 0;
    int edges = 0;
    for (int count = Math.min(fewest, most); count <= most; count++) {
      int needed = Math.max(leastEdges, count + Math.max(gap, 1) - 2);
      if (RankKey.scoresHigher(count, needed, terminals, edges)) {
        terminals = count;
        edges = needed;
      }
    }
    return new SteinerBound(terminals, edges);
  }

  /** The size of a set of slots that are all apart, picked greedily. */
  private static int fewestTerminals(DistanceBounds distances) {
    int apart = 0;
    for (int slot = 0; slot < distances.slots(); slot++) {
      boolean fromAll = true;
      for (int other = 0; other < slot; other++) {
        fromAll &= (apart & 1 << other) == 0 || distances.least(slot, other) > 0;
      }
      apart |= fromAll ? 1 << slot : 0;
    }
    return Integer.bitCount(apart);
  }

  /** Over all sets of up to four slots, the greatest length of a shortest tour. */
  private static int longestTour(DistanceBounds distances) {
    int longest = 0;
    for (int a = 0; a < distances.slots(); a++) {
      for (int b = 0; b < a; b++) {
        int ab = distances.least(a, b);
        longest = Math.max(longest, 2 * ab);
        for (int c = 0; c < b; c++) {
          int ac = distances.least(a, c);
          int bc = distances.least(b, c);
          longest = Math.max(longest, ab + ac + bc);
          for (int d = 0; d < c; d++) {
            // A tour of four takes two of the three ways of pairing them.
            int first = ab + distances.least(c, d);
            int second = ac + distances.least(b, d);
            int third = bc + distances.least(a, d);
            longest =
                Math.max(
                    longest, first + second + third - Math.max(first, Math.max(second, third)));
          }
        }
      }
    }
    return longest;
  }
}
