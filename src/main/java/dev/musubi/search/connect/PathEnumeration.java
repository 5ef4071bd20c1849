package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntSupplier;

/**
 * Reads the paths between two nodes off their {@link CostList}s.
 *
 * <p>Take a path that costs less than the two radii together. The middle of each of its edges is
 * within one radius or the other. So it has a node before which the first list has followed every
 * edge, and after which the second has. Going back along the arrivals from each node that both
 * lists have reached therefore finds all such paths, some of them more than once.
 */
final class PathEnumeration {
  private final CostList first;
  private final CostList second;
  private final WeightedGraph graph;
  private final int mostEdges;
  private final IntSupplier limit;
  private final WeightedHypergraph.Paths out;

  /** The path in hand. It grows at its front towards the first origin, and then at its back. */
  private final IntArrayList nodes = new IntArrayList();

  private final IntArrayList edgeCosts = new IntArrayList();

  private PathEnumeration(
      CostList first,
      CostList second,
      WeightedGraph graph,
      int mostEdges,
      IntSupplier limit,
      WeightedHypergraph.Paths out) {
    this.first = first;
    this.second = second;
    this.graph = graph;
    this.mostEdges = mostEdges;
    this.limit = limit;
    this.out = out;
  }

  /**
   * Reports the paths without a repeated node, of at most so many edges, that cost less than a
   * limit.
   *
   * @param limit may fall as paths are reported
   */
  static void run(
      CostList first,
      CostList second,
      WeightedGraph graph,
      int mostEdges,
      IntSupplier limit,
      WeightedHypergraph.Paths out) {
    LongArrayList meetings = new LongArrayList();
    int most = limit.getAsInt();
    forEachMeeting(
        first,
        second,
        graph,
        (node, cost) -> {
          if (cost < most) {
            meetings.add((long) cost << Integer.SIZE | node);
          }
        });
    meetings.unstableSort(null);
    PathEnumeration paths = new PathEnumeration(first, second, graph, mostEdges, limit, out);
    for (int i = 0;
        i < meetings.size() && meetings.getLong(i) >>> Integer.SIZE < limit.getAsInt();
        i++) {
      int node = (int) meetings.getLong(i);
      paths.nodes.add(node);
      paths.goBack(first.slotOf(node), second.slotOf(node), 0);
      paths.nodes.clear();
    }
  }

  /** Reports each node that both lists have reached, and the cost of the best path through it. */
  static void forEachMeeting(
      CostList a, CostList b, WeightedGraph graph, IntIntBiConsumer meetings) {
    CostList smaller = a.size() <= b.size() ? a : b;
    CostList larger = a.size() <= b.size() ? b : a;
    for (int slot = 0; slot < smaller.size(); slot++) {
      graph.unweighted().budget().tick();
      int other = larger.slotOf(smaller.node(slot));
      if (other >= 0) {
        meetings.accept(smaller.node(slot), smaller.cost(slot) + larger.cost(other));
      }
    }
  }

  private void goBack(int slot, int meeting, int spent) {
    if (slot == 0) {
      goOn(meeting, spent);
      return;
    }
    first.forEachArrival(
        slot,
        (from, edge) -> {
          if (spent + edge + first.cost(from) + second.cost(meeting) < limit.getAsInt()
              && mayAdd(first.node(from))) {
            nodes.add(0, first.node(from));
            edgeCosts.add(0, edge);
            goBack(from, meeting, spent + edge);
            nodes.removeInt(0);
            edgeCosts.removeInt(0);
          }
        });
  }

  private void goOn(int slot, int spent) {
    if (slot == 0) {
      if (nodes.subList(1, nodes.size() - 1).intStream().allMatch(graph::isPassable)) {
        out.accept(nodes, edgeCosts, spent);
      }
      return;
    }
    second.forEachArrival(
        slot,
        (to, edge) -> {
          if (spent + edge + second.cost(to) < limit.getAsInt() && mayAdd(second.node(to))) {
            nodes.add(second.node(to));
            edgeCosts.add(edge);
            goOn(to, spent + edge);
            nodes.popInt();
            edgeCosts.popInt();
          }
        });
  }

  private boolean mayAdd(int node) {
    graph.unweighted().budget().tick();
    return edgeCosts.size() < mostEdges && !nodes.contains(node);
  }
}
