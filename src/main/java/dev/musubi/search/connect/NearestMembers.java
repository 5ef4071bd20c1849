package dev.musubi.search.connect;

import dev.musubi.source.EdgeCost;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;

/**
 * The members of a group in the order of their cost from one node, listed as far as they are asked
 * for. A member's cost is its own start cost plus that of the cheapest path, and a member is known
 * by its index in the group.
 *
 * <p>The group's {@link CostList} has kept every edge that it followed. So the members are found by
 * an A* search back along those edges, from where that list meets the node's. The group's own costs
 * are the estimates, and they never overstate.
 */
public final class NearestMembers {
  /** One extension looks so far past the last, however large the lists already are. */
  private static final int STRIDE = EdgeCost.units(2);

  private final WeightedHypergraph hypergraph;
  private final int node;

  /** Each entry has a member's cost in its high half, and the member in its low half. */
  private final LongArrayList found = new LongArrayList(0);

  /** Every member that costs less has been found. */
  private int foundBelow;

  public NearestMembers(WeightedHypergraph hypergraph, int node) {
    this.hypergraph = hypergraph;
    this.node = node;
  }

  /** How many members have been found. */
  public int size() {
    return found.size();
  }

  public int member(int index) {
    return (int) found.getLong(index);
  }

  /** The least that the members from some index on can cost, be they found or not. */
  public int leastCost(int index) {
    return index < size() ? (int) (found.getLong(index) >>> Integer.SIZE) : foundBelow;
  }

  /** Looks further, and may find more members. The group must always be the same. */
  public void extend(CostList group) {
    CostList own = hypergraph.listOf(node);
    while (hypergraph.horizon(own, group) <= foundBelow) {
      hypergraph.grow(own, group);
    }
    int horizon = hypergraph.horizon(own, group);
    // Once a list has nothing left to follow, a shorter stride would spare no work.
    int below =
        horizon == CostList.FAR
            ? horizon
            : Math.min(horizon, Math.max(foundBelow, hypergraph.leastCost(own, group)) + STRIDE);
    int before = size();
    goBack(own, group, below);
    found.subList(before, size()).unstableSort(null);
    foundBelow = below;
    hypergraph.graph().hold(2L * Long.BYTES * (size() - before));
  }

  private void goBack(CostList own, CostList group, int below) {
    // An entry's low half is a slot, and its high half is the cost of the cheapest way to a member
    // through that slot.
    LongHeapPriorityQueue open = new LongHeapPriorityQueue();
    PathEnumeration.forEachMeeting(
        own,
        group,
        hypergraph.graph(),
        (meeting, cost) -> {
          // Both lists may reach a hub that no path may pass.
          if (cost < below && own.isPassable(meeting)) {
            open.enqueue(entry(cost, group.slotOf(meeting)));
          }
        });
    IntSet closed = new IntOpenHashSet();
    while (!open.isEmpty()) {
      int slot = (int) open.firstLong();
      int spent = (int) (open.dequeueLong() >>> Integer.SIZE) - group.cost(slot);
      if (closed.add(slot)) {
        int whole = spent + group.startCost(slot);
        if (whole >= foundBelow && whole < below) {
          found.add(entry(whole, slot));
        }
        group.forEachArrival(
            slot,
            (from, edge) -> {
              hypergraph.graph().unweighted().budget().tick();
              if (spent + edge + group.cost(from) < below) {
                open.enqueue(entry(spent + edge + group.cost(from), from));
              }
            });
      }
    }
  }

  private static long entry(int cost, int slot) {
    return (long) cost << Integer.SIZE | slot;
  }
}
