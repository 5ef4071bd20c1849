package dev.musubi.search.rank;

/**
 * The least that a tree can measure, in edges or in costs, given the least distances between its
 * terminals.
 *
 * <p>The distance graph's spanning tree would be no bound: paths overlap, so a tree can be smaller.
 * But a walk round any tree passes each edge twice and visits every terminal. So the tree measures
 * at least half of the shortest tour of any of its terminals. Tours of two, three and four are
 * tried, and a tour of all k is at least k/(k − 1) times their spanning tree. Each of these rises
 * with the distances, so least distances are safe, even where they break the triangle inequality.
 *
 * @param widestGap the longest edge of the distance graph's spanning tree
 */
public record TreeLength(int least, int widestGap) {
  /** The least distance between each two of some slots. */
  public interface Distances {
    int slots();

    int least(int a, int b);
  }

  public static TreeLength of(Distances distances) {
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
    return new TreeLength((tour + 1) / 2, gap);
  }

  /** Over all sets of up to four slots, the greatest length of a shortest tour. */
  private static int longestTour(Distances distances) {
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
