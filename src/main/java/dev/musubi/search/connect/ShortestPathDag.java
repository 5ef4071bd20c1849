package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * All shortest paths from one node to one or more others, as the nodes that they pass at each step.
 */
public final class ShortestPathDag {
  private final UnionGraph graph;
  private final List<NodeSet> levels;

  ShortestPathDag(UnionGraph graph, List<NodeSet> levels) {
    this.graph = graph;
    this.levels = levels;
  }

  public int length() {
    return levels.size() - 1;
  }

  /** The nodes that are so many steps along. */
  public NodeSet level(int steps) {
    return levels.get(steps);
  }

  /** Reports each step from one level to the next. A step may come twice. */
  public void forEachStep(int level, UnionGraph.Steps steps) {
    graph.forEachStep(levels.get(level), levels.get(level + 1), steps);
  }

  /** Whether the degrees of all its nodes are known. If not, they are requested. */
  boolean requireDegrees() {
    boolean known = true;
    for (NodeSet level : levels) {
      known &= graph.remote().requireDegrees(level);
    }
    return known;
  }

  /** The path with the highest sum of degrees, and of those the smallest sequence of IRIs. */
  Optional<NodePath> mostCentral() {
    for (NodeSet level : levels) {
      if (level.isEmpty()) {
        return Optional.empty();
      }
    }
    // From the far end back, for each node of a level: the index of the best next node, and the
    // sum of degrees from the node on, which is -1 if it leads nowhere.
    int[][] nodes = new int[levels.size()][];
    Arrays.setAll(nodes, level -> levels.get(level).nodes());
    int[][] next = new int[length()][];
    long[] sums = new long[nodes[length()].length];
    for (int level = length(); level >= 0; level--) {
      if (level < length()) {
        next[level] = new int[nodes[level].length];
        sums = chooseNext(level, nodes, sums, next[level]);
      }
      for (int i = 0; i < sums.length; i++) {
        sums[i] += sums[i] < 0 ? 0 : graph.degree(nodes[level][i]);
      }
    }
    if (sums[0] < 0) {
      return Optional.empty();
    }
    int[] path = new int[levels.size()];
    for (int level = 0, index = 0; level < path.length; level++) {
      path[level] = nodes[level][index];
      index = level < length() ? next[level][index] : 0;
    }
    return Optional.of(new NodePath(IntList.of(path), length(), sums[0]));
  }

  /** Notes the best next node for each of a level's, and returns the sums of those. */
  private long[] chooseNext(int level, int[][] nodes, long[] ahead, int[] choices) {
    long[] best = new long[choices.length];
    Arrays.fill(best, -1);
    int[] following = nodes[level + 1];
    forEachStep(
        level,
        (from, to) -> {
          int here = Arrays.binarySearch(nodes[level], from);
          int there = Arrays.binarySearch(following, to);
          if (ahead[there] > best[here]
              || (ahead[there] == best[here]
                  && graph.numbering().compare(to, following[choices[here]]) < 0)) {
            best[here] = ahead[there];
            choices[here] = there;
          }
        });
    return best;
  }
}
