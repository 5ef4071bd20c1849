package dev.musubi.search.connect;

import static java.util.Objects.requireNonNull;

import dev.musubi.source.Budget;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.EdgeRun;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A reachability list with costs: Dijkstra's search from an origin, which can be paused and
 * resumed. The origin is one node, or all the candidates of a keyword.
 *
 * <p>An edge is followed when the search reaches its middle, which lies behind its near half. So
 * the many edges of a hub's largest fans are the last to be read, and mostly never are. <em>Every
 * edge whose middle is nearer than {@link #radius} has been followed.</em> Each edge that is
 * followed is kept as an arrival at its far end, also where it was not the cheapest, so that the
 * second-best paths can be read off too.
 *
 * <p>A remote edge's far half is known only once its far end has been counted, which costs far more
 * than the edge did. So such an edge is held back until the radius is nearly as great as the least
 * that the far half can cost. No path is missed by that: no list can have gone on from a node that
 * has not been counted, so a path through it costs at least two lists' radii together.
 */
public final class CostList {
  /** More than any path costs, and small enough to add up. */
  public static final int FAR = 1 << 22;

  /** Some of a node's edges, and how far they have been followed. They are a run or a fan. */
  static final class Cursor {
    final int slot;
    final @Nullable EdgeRun run;
    final @Nullable Fan fan;

    /** The index of the run's next edge. */
    int next;

    /** Once the fan has been followed, the members whose own halves are not known yet. */
    @Nullable IntList unpriced;

    Cursor(int slot, @Nullable EdgeRun run, @Nullable Fan fan) {
      this.slot = slot;
      this.run = run;
      this.fan = fan;
    }
  }

  /** A heap whose entries can be read in no particular order. */
  private static final class Tasks extends LongHeapPriorityQueue {
    private static final long serialVersionUID = 1L;

    Tasks() {
      super(2);
    }

    long get(int index) {
      return heap[index];
    }
  }

  final int id;

  /** See {@link ReachabilityList#spared}. */
  long spared;

  private final WeightedGraph graph;
  private final IntPredicate passable;
  private final int[] startCosts;

  // Each node that has been reached has a slot in these.
  private final Int2IntOpenHashMap slots = new Int2IntOpenHashMap(2);
  private final IntArrayList nodes = new IntArrayList(2);
  private final IntArrayList costs = new IntArrayList(2);
  private final IntArrayList lastArrival = new IntArrayList(2);

  // Three numbers for each arrival: the slot that it came from, its edge's cost, the arrival
  // before.
  private final IntArrayList arrivals = new IntArrayList();

  /**
   * What is left to do. An entry's high half is the distance at which its task is due, and its low
   * half is the task: 2n to open the node in slot n, or 2n + 1 to go on with cursor n.
   */
  private final Tasks queue = new Tasks();

  /** The cursors that hold edges back. */
  private final List<Cursor> holding = new ArrayList<>(0);

  private final List<@Nullable Cursor> cursors = new ArrayList<>();
  private long work;

  /**
   * A list that has not grown yet.
   *
   * @param passable the nodes from which it may go on, which must include the origin
   */
  CostList(int id, WeightedGraph graph, IntPredicate passable, int[] origin, int[] startCosts) {
    this.id = id;
    this.graph = graph;
    this.passable = passable;
    this.startCosts = startCosts;
    slots.defaultReturnValue(-1);
    for (int i = 0; i < origin.length; i++) {
      reach(origin[i], startCosts[i]);
    }
  }

  int radius() {
    return queue.isEmpty() ? FAR : (int) (queue.firstLong() >>> Integer.SIZE);
  }

  /** How many nodes have been reached. They have the slots from 0 on, the origin first. */
  int size() {
    return nodes.size();
  }

  /** The steps taken so far. It changes whenever the list does. */
  long work() {
    return work;
  }

  long memory() {
    return 300 + 60L * nodes.size() + 6L * arrivals.size() + 60L * cursors.size();
  }

  int slotOf(int node) {
    return slots.get(node);
  }

  int node(int slot) {
    return nodes.getInt(slot);
  }

  /** The cost of the cheapest path found to a slot's node. */
  int cost(int slot) {
    return costs.getInt(slot);
  }

  /** What a slot's node started at; {@link #FAR} if it is not of the origin. */
  int startCost(int slot) {
    return slot < startCosts.length ? startCosts[slot] : FAR;
  }

  /** Takes an edge by which a node was reached. */
  @FunctionalInterface
  interface Arrivals {
    void accept(int fromSlot, int edgeCost);
  }

  void forEachArrival(int slot, Arrivals consumer) {
    for (int at = lastArrival.getInt(slot); at >= 0; at = arrivals.getInt(at + 2)) {
      consumer.accept(arrivals.getInt(at), arrivals.getInt(at + 1));
    }
  }

  /** Takes a task that is left: a cursor, or if that is null, a node to open. */
  @FunctionalInterface
  interface Task {
    void accept(int distance, int slot, @Nullable Cursor cursor);
  }

  void forEachTask(Task consumer) {
    for (int i = 0; i < queue.size(); i++) {
      int task = (int) queue.get(i);
      Cursor cursor = task % 2 == 0 ? null : cursors.get(task / 2);
      consumer.accept(
          (int) (queue.get(i) >>> Integer.SIZE), cursor == null ? task / 2 : cursor.slot, cursor);
    }
  }

  /** How many edges or nodes its next step must fetch from an endpoint. */
  int rowsAhead() {
    if (queue.isEmpty() || graph.remote().isEmpty()) {
      return 0;
    }
    int task = (int) queue.firstLong();
    if (task % 2 == 0) {
      return graph.remote().knowsFans(node(task / 2)) ? 0 : 1;
    }
    Cursor cursor = requireNonNull(cursors.get(task / 2));
    if (cursor.unpriced != null) {
      return cursor.unpriced.size();
    }
    Fan fan = cursor.fan;
    return fan == null || (graph.remote().knowsMembers(fan) && !fan.isUncounted()) ? 0 : fan.size;
  }

  /** Takes its next step if that is past edges which cannot be had, and says whether it was. */
  boolean passUncounted() {
    if (rowsAhead() < Source.UNCOUNTED) {
      return false;
    }
    followFan((int) queue.dequeueLong() / 2);
    work++;
    return true;
  }

  /** Orders what its next step lacks. */
  void orderNext() {
    int task = (int) queue.firstLong();
    Cursor cursor = task % 2 == 0 ? null : cursors.get(task / 2);
    if (cursor != null && cursor.fan != null && cursor.unpriced == null) {
      var unused = graph.remote().orderMembers(cursor.fan);
    } else {
      var unused =
          graph.requireFans(
              cursor == null ? IntList.of(node(task / 2)) : requireNonNull(cursor.unpriced));
    }
  }

  /** Takes about so many more steps, but stops at one that needs an endpoint. */
  void grow(long steps) {
    Budget budget = graph.unweighted().budget();
    for (long end = work + steps; work < end && !queue.isEmpty() && rowsAhead() == 0; work++) {
      budget.tick();
      int distance = radius();
      int task = (int) queue.dequeueLong();
      if (task % 2 == 1) {
        Cursor cursor = requireNonNull(cursors.get(task / 2));
        if (cursor.run != null) {
          follow(task / 2, cursor.run, end);
        } else {
          followFan(task / 2);
        }
      } else if (distance == cost(task / 2) + graph.leastHalf(node(task / 2))) {
        open(task / 2); // else a cheaper path to it has been found since
      }
      assert radius() >= distance : "the radius never shrinks";
    }
  }

  boolean holdsEdgesBack() {
    return !holding.isEmpty();
  }

  /** Follows the edges held back whose far ends have been counted since. No list may grow first. */
  void release() {
    holding.removeIf(cursor -> followPriced(cursor).isEmpty());
  }

  boolean isPassable(int node) {
    return passable.test(node);
  }

  private void open(int slot) {
    int node = node(slot);
    if (passable.test(node)) {
      for (EdgeRun run : graph.localRuns(node)) {
        if (run.size() > 0) {
          start(new Cursor(slot, run, null), EdgeRun.near(run.edge(0)));
        }
      }
      for (Fan fan : graph.remote().fans(node)) {
        start(new Cursor(slot, null, fan), fan.half());
      }
    }
  }

  private void start(Cursor cursor, int near) {
    enqueue(cost(cursor.slot) + near, 2 * cursors.size() + 1);
    cursors.add(cursor);
  }

  /** Follows the next edges of a run that have the same near half. */
  private void follow(int number, EdgeRun run, long end) {
    Cursor cursor = requireNonNull(cursors.get(number));
    int from = cost(cursor.slot);
    int at = cursor.next;
    int near = EdgeRun.near(run.edge(at));
    for (; at < run.size() && work < end; at++, work++) {
      long edge = run.edge(at);
      if (EdgeRun.near(edge) != near) {
        break;
      }
      arrive(cursor.slot, EdgeRun.neighbour(edge), EdgeRun.whole(edge));
    }
    cursor.next = at;
    if (at < run.size()) {
      enqueue(from + EdgeRun.near(run.edge(at)), 2 * number + 1);
    } else {
      cursors.set(number, null);
    }
  }

  private void followFan(int number) {
    Cursor cursor = requireNonNull(cursors.get(number));
    Fan fan = requireNonNull(cursor.fan);
    if (cursor.unpriced == null) {
      cursor.unpriced =
          IntArrayList.toList(
              Arrays.stream(graph.remote().members(fan))
                  .filter(member -> !graph.isAvoided(member)));
      if (!followPriced(cursor).isEmpty()) {
        holding.add(cursor);
        enqueue(dueAt(cost(cursor.slot), fan), 2 * number + 1);
        return;
      }
    }
    cursors.set(number, null);
  }

  /** The radius by which the members of a fan must have been counted. */
  static int dueAt(int costOfNode, Fan fan) {
    return costOfNode + fan.half() + fan.leastFarHalf() - EdgeCost.LEAST_HALF;
  }

  /** Follows a fan to those members that have been counted, and returns the others. */
  private IntList followPriced(Cursor cursor) {
    Fan fan = requireNonNull(cursor.fan);
    IntList left = new IntArrayList(0);
    for (int member : requireNonNull(cursor.unpriced)) {
      graph.unweighted().budget().tick();
      if (graph.remote().knowsFans(member)) {
        arrive(cursor.slot, member, graph.cost(fan, member));
        work++;
      } else {
        left.add(member);
      }
    }
    cursor.unpriced = left;
    return left;
  }

  private void arrive(int fromSlot, int node, int edgeCost) {
    if (!graph.isAvoided(node)) {
      int slot = reach(node, cost(fromSlot) + edgeCost);
      arrivals.add(fromSlot);
      arrivals.add(edgeCost);
      arrivals.add(lastArrival.set(slot, arrivals.size() - 2));
    }
  }

  private int reach(int node, int cost) {
    int slot = slots.putIfAbsent(node, nodes.size());
    if (slot < 0) {
      slot = nodes.size();
      nodes.add(node);
      costs.add(FAR);
      lastArrival.add(-1);
    }
    if (cost < cost(slot)) {
      costs.set(slot, cost);
      enqueue(cost + graph.leastHalf(node), 2 * slot);
    }
    return slot;
  }

  private void enqueue(int distance, int task) {
    queue.enqueue((long) distance << Integer.SIZE | task);
  }
}
