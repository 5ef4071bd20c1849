package dev.musubi.question.run;

import dev.musubi.search.connect.Fan;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;

/**
 * Fetches what endpoints say of the few nodes that a question looks at, and of their twins. Once a
 * node has been visited, its fans, labels, classes and most of its edges need no further request.
 */
public final class Scout {
  /** More nodes than this are not worth knowing all about. */
  private static final int MOST_VISITED = 60;

  private static final int MOST_TWINS = 10;

  private final WeightedGraph graph;
  private final SearchContext context;
  private final IntSet visited = new IntOpenHashSet();
  private final IntSet ordered = new IntLinkedOpenHashSet();

  Scout(WeightedGraph graph, SearchContext context) {
    this.graph = graph;
    this.context = context;
  }

  /** Visits some nodes, unless they are many. */
  void visit(IntCollection nodes) {
    while (!require(nodes)) {
      fetch();
    }
  }

  /** Whether some nodes have been visited, or are too many for that. If not, they are ordered. */
  public boolean require(IntCollection nodes) {
    if (context.remote().isEmpty() || nodes.size() > MOST_VISITED) {
      return true;
    }
    boolean known = true;
    IntList open = new IntArrayList(nodes);
    for (int i = 0; i < Math.min(open.size(), MOST_TWINS * nodes.size()); i++) {
      int node = open.getInt(i);
      if (!visited.contains(node)) {

        ordered.add(node);
        known = false;
      }
      for (Fan fan : graph.requireFans(IntList.of(node)) ? graph.fans(node) : List.<Fan>of()) {
        if (fan.isSameAs() && fan.size <= MOST_TWINS && graph.knowsMembers(fan)) {
          Arrays.stream(graph.members(fan)).filter(twin -> !open.contains(twin)).forEach(open::add);
        }
      }
    }
    return known;
  }

  /** Fetches all that has been ordered, in one round. */
  public void fetch() {
    visited.addAll(ordered);
    ordered.clear();
    graph.unweighted().remote().fetch();
  }
}
