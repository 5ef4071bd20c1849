package dev.musubi.search.rank;

/**
 * The best shape that a tree can have, given the least distances between its terminals.
 *
 * <p>{@link TreeLength} bounds its edges. Besides, if the terminals fall into two sets at least b
 * apart, some stretch of the tree between the sets has b − 1 nodes that are no terminals. So it has
 * at least A + b − 2 edges. Slots may share a node, so every possible number of terminals A is
 * tried.
 */
record SteinerBound(int terminals, int edges) {

  /**
   * The bound for a set of distances.
   *
   * @param mostTerminals the slots, less those known to share a node with another
   */
  static SteinerBound of(DistanceBounds distances, int mostTerminals) {
    TreeLength length = TreeLength.of(distances);
    int gap = length.widestGap();
    SteinerBound bound = best(fewestTerminals(distances), mostTerminals, length.least(), gap);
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
}
