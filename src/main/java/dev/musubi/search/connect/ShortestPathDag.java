package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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
    if (levels.stream().anyMatch(NodeSet::isEmpty)) {
      return Optional.empty();
    }
    // From the far end back: each node's best next node, and the sum of degrees from there on.
    Int2IntOpenHashMap[] next = new Int2IntOpenHashMap[levels.size() - 1];
    Int2LongOpenHashMap ahead = new Int2LongOpenHashMap();
    for (int level = next.length - 1; level >= 0; level--) {
      Int2LongOpenHashMap afterNext = ahead;
      Int2LongOpenHashMap best = new Int2LongOpenHashMap(levels.get(level).size());
      Int2IntOpenHashMap choice = new Int2IntOpenHashMap(levels.get(level).size());
      forEachStep(
          level,
          (from, to) -> {
            long sum = graph.degree(to) + afterNext.get(to);
            int order = Long.compare(sum, best.getOrDefault(from, -1));
            if (order > 0 || (order == 0 && graph.numbering().compare(to, choice.get(from)) < 0)) {
              best.put(from, sum);
              choice.put(from, to);
            }
          });
      next[level] = choice;
      ahead = best;
    }
    int start = levels.get(0).nodes()[0];
    IntArrayList nodes = IntArrayList.of(start);
    for (Int2IntOpenHashMap choice : next) {
      if (!choice.containsKey(nodes.topInt())) {
        return Optional.empty();
      }
      nodes.add(choice.get(nodes.topInt()));
    }
    return Optional.of(new NodePath(nodes, length(), graph.degree(start) + ahead.get(start)));
  }
}
