package dev.musubi.pathindex;

import java.util.BitSet;

/**
 * The paths of a graph, cut at a depth.
 *
 * <p>The paper lists every path from a root to a leaf, and a graph with cycles has no end of them.
 * Here paths start at the roots, and then at each node whose arcs no path has yet gone along.
 * Wherever a path goes on from a node, others go on along all its other arcs too. So a query can
 * trust any suffix as far as it reaches, and ask again from its last node.
 */
final class PathExpressions {
  static final int DEEPEST = 8;

  /** How many symbols the paths may take, unless those of one arc each take more. */
  private static final int BUDGET = 1 << 20;

  private static final int BUDGET_AN_ARC = 64;

  /** Takes each path. */
  @FunctionalInterface
  interface Visitor {
    /**
     * Takes a path in arrays that are used again, and says whether to go on.
     *
     * @param arcs the number of the arc whose label is at each odd position
     */
    boolean visit(int[] symbols, int length, int[] arcs);
  }

  private final Digraph graph;
  private final int depth;

  PathExpressions(Digraph graph, int depth) {
    this.graph = graph;
    this.depth = depth;
  }

  /** The deepest paths within the budget. */
  static PathExpressions deepest(Digraph graph) {
    long budget = Math.min(BUDGET, BUDGET_AN_ARC * graph.arcs());
    int depth = 1;
    while (depth < DEEPEST
        && new PathExpressions(graph, depth).cutsAny()
        && new PathExpressions(graph, depth + 1).fit(budget)) {
      depth++;
    }
    return new PathExpressions(graph, depth);
  }

  Digraph graph() {
    return graph;
  }

  /** The symbols of the longest path, and one to end it. */
  int stride() {
    return depth * (graph.labelled ? 2 : 1) + 2;
  }

  /** Hands over the paths, depth first, and says whether the visitor took all. */
  boolean forEach(Visitor visitor) {
    int[] symbols = new int[stride() - 1];
    int[] arcs = new int[symbols.length];
    BitSet left = new BitSet();
    return graph
        .starts()
        .allMatch(
            start -> {
              symbols[0] = start;
              return left.get(start) || extend(symbols, 1, arcs, left, visitor);
            });
  }

  private boolean extend(int[] symbols, int length, int[] arcs, BitSet left, Visitor visitor) {
    int node = symbols[length - 1];
    if (length == symbols.length || graph.isSink(node)) {
      return visitor.visit(symbols, length, arcs);
    }
    left.set(node);
    for (int arc = graph.firstArc(node), end = graph.firstArc(node + 1); arc < end; arc++) {
      int longer = length;
      if (graph.labelled) {
        arcs[longer] = arc;
        symbols[longer++] = graph.label(arc);
      }
      symbols[longer++] = graph.end(arc);
      if (!extend(symbols, longer, arcs, left, visitor)) {
        return false;
      }
    }
    return true;
  }

  private boolean cutsAny() {
    return !forEach((symbols, length, arcs) -> graph.isSink(symbols[length - 1]));
  }

  private boolean fit(long budget) {
    long[] used = {0};
    return forEach((symbols, length, arcs) -> (used[0] += stride()) <= budget);
  }
}
