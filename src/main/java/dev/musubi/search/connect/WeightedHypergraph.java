package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Hypergraph} with costs on its edges: the cheapest paths between candidates, found only
 * as far as they are asked about.
 *
 * <p>Each end has a {@link CostList}, and two lists know every path between them that costs less
 * than their radii together. The lists take no notice of L, because a tree may join two of its
 * terminals by more than L edges, and bounds on trees must hold for that too. L is applied when
 * paths are read off.
 *
 * <p>It never waits for an endpoint. A method that lacks remote edges notes what it needs, and
 * throws {@link StalledException}.
 */
public final class WeightedHypergraph {
  private static final int FIRST_STEPS = 24;

  /** While one list waits for an endpoint, the other may do this many times as much work. */
  private static final int MOST_LEAD = 64;

  /** Takes a path. Its lists are reused after the call. */
  @FunctionalInterface
  public interface Paths {
    void accept(IntList nodes, IntList edgeCosts, int cost);
  }

  /** What is known of two origins. */
  private static final class Separation {
    /** No path between them, however long, costs less. */
    int least;

    boolean exact;

    /** No path of at most L edges costs less. */
    int leastWithinL;

    @Nullable NodePath route;
    long measuredAt = -1;
    long routedAt = -1;
  }

  /** Two lists whose horizon holds up answers that cost at least so much. */
  private record Stall(CostList a, CostList b, int bound) {}

  private final WeightedGraph graph;
  private final Hypergraph hops;
  private final int maxDistance;
  private final IntPredicate passable;
  private final Int2ObjectOpenHashMap<CostList> ofNodes = new Int2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<Separation> separations = new Long2ObjectOpenHashMap<>();
  private final Long2IntOpenHashMap edgeCosts = new Long2IntOpenHashMap();
  private final Set<CostList> holdingBack = new LinkedHashSet<>();
  private final List<Stall> stalls = new ArrayList<>();
  private int releasedAt;

  /** The least that the answers being worked on can cost. */
  private int bound;

  private int lastGroupId;
  private long listMemory;

  /**
   * A hypergraph in which nothing has been measured.
   *
   * @param isCandidate a tree may pass through its own terminals whatever their degree, so lists do
   */
  public WeightedHypergraph(WeightedGraph graph, int maxDistance, IntPredicate isCandidate) {
    this.graph = graph;
    this.maxDistance = maxDistance;
    hops = new Hypergraph(graph.unweighted());
    passable = node -> graph.isPassable(node) || isCandidate.test(node);
  }

  public WeightedGraph graph() {
    return graph;
  }

  public int maxDistance() {
    return maxDistance;
  }

  /** The same distances, counted in edges. */
  public Hypergraph hops() {
    return hops;
  }

  public CostList listOf(int node) {
    CostList list = ofNodes.get(node);
    if (list == null) {
      list = new CostList(node, graph, passable, new int[] {node}, new int[1]);
      ofNodes.put(node, list);
      account(list, list.memory());
    }
    return list;
  }

  /** A list for several nodes, each of which starts at a cost of its own. */
  public CostList listOf(int[] nodes, int[] startCosts) {
    CostList list = new CostList(--lastGroupId, graph, passable, nodes, startCosts);
    account(list, list.memory());
    return list;
  }

  /** The least that a path between two origins can cost; {@link CostList#FAR} if there is none. */
  public int leastCost(CostList a, CostList b) {
    return measure(a, b).least;
  }

  /** Whether some path costs just {@link #leastCost}. */
  public boolean isMeasured(CostList a, CostList b) {
    return measure(a, b).exact;
  }

  /** Every path between two origins that costs less than this is known. */
  public int horizon(CostList a, CostList b) {
    return Math.min(CostList.FAR, a.radius() + b.radius());
  }

  /**
   * Moves the horizon of two origins on, by giving the list that has done less work half as much
   * again.
   */
  public void grow(CostList a, CostList b) {
    release();
    boolean growA = a.work() + a.rowsAhead() - a.spared <= b.work() + b.rowsAhead() - b.spared;
    if ((growA ? a : b).rowsAhead() > 0) {
      CostList stalled = growA ? a : b;
      CostList partner = growA ? b : a;
      if (stalled.passUncounted()) {
        return;
      }
      if (partner.rowsAhead() > 0 || partner.work() > MOST_LEAD * (stalled.work() + FIRST_STEPS)) {
        if (stalls.isEmpty()) {
          stalled.orderNext(); // whatever the plan makes of it, so that every round brings progress
        }
        stalls.add(new Stall(a, b, bound));
        throw new StalledException();
      }
      growA = !growA;
    }
    CostList list = growA ? a : b;
    CostList other = growA ? b : a;
    long steps = Math.max(FIRST_STEPS, list.work() / 2);
    long before = list.memory();
    graph.unweighted().budget().requireRoom(before);
    list.grow(steps);
    if (list.holdsEdgesBack()) {
      holdingBack.add(list);
    }
    list.spared = 0;
    other.spared += steps / 2;
    account(list, list.memory() - before);
    if (listMemory > graph.unweighted().thresholds().listBytes()) {
      dropListsBut(a, b);
    }
  }

  private void release() {
    if (releasedAt != graph.remote().rounds()) {
      for (CostList list : holdingBack) {
        long before = list.memory();
        list.release();
        account(list, list.memory() - before);
      }
      holdingBack.removeIf(list -> !list.holdsEdgesBack());
      releasedAt = graph.remote().rounds();
    }
  }

  /** Notes the least that the answers which are worked on next can cost. */
  public void workOn(int leastCost) {
    bound = leastCost;
  }

  /**
   * Asks the endpoints for what the stalled work needs, and for what it is likely to need next.
   *
   * @param limit only answers that cost less than this matter
   * @return the work of waiting for the round and filing it
   */
  public Runnable send(int limit) {
    RoundPlan plan = new RoundPlan(graph);
    stalls.forEach(stall -> plan.add(stall.a(), stall.b(), stall.bound()));
    stalls.clear();
    plan.order(limit);
    return graph.remote().send();
  }

  /** How many nodes one node's list has reached. */
  public int countReached(int node) {
    return listOf(node).size();
  }

  /**
   * Reports the paths of at most L edges between two nodes that are below a limit and the horizon.
   */
  public void forEachPath(int a, int b, IntSupplier limit, Paths paths) {
    int horizon = horizon(listOf(a), listOf(b));
    PathEnumeration.run(
        listOf(a), listOf(b), graph, maxDistance, () -> Math.min(horizon, limit.getAsInt()), paths);
  }

  /** The cheapest path of at most L edges between two nodes, once it has been found. */
  public @Nullable NodePath knownRoute(int a, int b) {
    Separation known = separations.get(Hypergraph.pair(a, b));
    return known == null ? null : known.route;
  }

  /**
   * Works on the route between two nodes until it is found, or known to cost more than was known.
   *
   * @return false if there is none
   */
  public boolean advanceRoute(int a, int b) {
    int before = leastRouteCost(a, b);
    while (route(a, b) == null
        && leastRouteCost(a, b) == before
        && horizon(listOf(a), listOf(b)) < CostList.FAR) {
      grow(listOf(a), listOf(b));
    }
    return knownRoute(a, b) != null
        || (leastRouteCost(a, b) < CostList.FAR
            && (!isMeasured(listOf(a), listOf(b)) || areWithinL(a, b)));
  }

  /**
   * Reports each node that may be passed and is next to all of some nodes, with the cost of those
   * edges.
   */
  public void forEachCommonNeighbour(int[] nodes, IntIntBiConsumer stars) {
    NodeSet common = null;
    for (int node :
        maxDistance < 2
            ? new int[0]
            : IntStream.of(nodes)
                .boxed()
                .sorted(Comparator.comparingInt(graph::degree))
                .mapToInt(node -> node)
                .toArray()) {
      common = known(common == null ? hops.neighbours(node) : hops.neighboursAmong(node, common));
    }
    if (common != null && !graph.requireFans(IntList.of(common.nodes()))) {
      throw new StalledException();
    }
    for (int centre : common == null ? new int[0] : common.nodes()) {
      if (graph.isPassable(centre)) {
        stars.accept(
            centre, Arrays.stream(nodes).map(node -> graph.cheapestEdge(node, centre)).sum());
      }
    }
  }

  private @Nullable NodePath route(int a, int b) {
    CostList from = listOf(a);
    CostList to = listOf(b);
    Separation known = measure(from, to);
    if (known.route == null && known.exact && known.routedAt != stamp(from, to)) {
      known.routedAt = stamp(from, to);
      Comparator<NodePath> order = NodePath.order(graph.unweighted().numbering());
      boolean inOrder = graph.unweighted().numbering().compare(a, b) < 0;
      NodePath[] best = new NodePath[1];
      forEachPath(
          inOrder ? a : b,
          inOrder ? b : a,
          () -> best[0] == null ? CostList.FAR : best[0].cost() + 1,
          (nodes, costs, cost) -> {
            NodePath path = path(nodes, costs, cost);
            best[0] = best[0] == null || order.compare(path, best[0]) < 0 ? path : best[0];
          });
      known.route = best[0];
      known.leastWithinL =
          Math.max(known.leastWithinL, best[0] == null ? horizon(from, to) : best[0].cost());
      assert best[0] == null || best[0].cost() >= known.least : "no path is below the least cost";
    }
    return known.route;
  }

  /** The least that {@link #knownRoute} can cost. */
  public int leastRouteCost(int a, int b) {
    Separation known = measure(listOf(a), listOf(b));
    return Math.max(known.least, known.leastWithinL);
  }

  /**
   * A lasting copy of a path that {@link #forEachPath} has reported. Its edges' costs are
   * remembered.
   */
  private NodePath path(IntList nodes, IntList costs, int cost) {
    long centrality = 0;
    for (int i = 0; i < nodes.size(); i++) {
      centrality += graph.degree(nodes.getInt(i));
      if (i > 0) {
        edgeCosts.mergeInt(
            Hypergraph.pair(nodes.getInt(i - 1), nodes.getInt(i)), costs.getInt(i - 1), Math::min);
      }
    }
    return new NodePath(new IntArrayList(nodes), cost, centrality);
  }

  /** An edge of some path that has been kept. */
  NodePath edge(int a, int b) {
    return NodePath.edge(
        a,
        b,
        edgeCosts.get(Hypergraph.pair(a, b)),
        (long) graph.degree(a) + graph.degree(b),
        graph.unweighted().numbering());
  }

  /** Whether two nodes are at most L edges apart, by the lists that count edges. */
  public boolean areWithinL(int a, int b) {
    if (knownRoute(a, b) != null) {
      return true;
    }
    for (int distance = hops.leastDistance(a, b); distance <= maxDistance; ) {
      switch (hops.areAt(hops.listOf(a), hops.listOf(b), distance)) {
        case YES -> {
          return true;
        }
        case NO -> distance++;
        case NOT_YET -> throw new StalledException();
      }
    }
    return false;
  }

  /** The members of a group that are at most L edges from a node. */
  public IntSet membersWithinL(int node, ReachabilityList group) {
    IntSet members = new IntOpenHashSet();
    for (int distance = 0; distance <= maxDistance; distance++) {
      known(hops.membersAt(hops.listOf(node), group, distance)).forEach(members::add);
    }
    return members;
  }

  private static NodeSet known(@Nullable NodeSet nodes) {
    if (nodes == null) {
      throw new StalledException();
    }
    return nodes;
  }

  private Separation measure(CostList a, CostList b) {
    Separation known = separations.get(Hypergraph.pair(a.id, b.id));
    if (known == null) {
      known = new Separation();
      separations.put(Hypergraph.pair(a.id, b.id), known);
      graph.hold(80);
    }
    if (!known.exact && known.measuredAt != stamp(a, b)) {
      known.measuredAt = stamp(a, b);
      int[] cheapest = {CostList.FAR};
      PathEnumeration.forEachMeeting(
          a, b, graph, (node, cost) -> cheapest[0] = Math.min(cheapest[0], cost));
      known.exact = cheapest[0] <= horizon(a, b);
      known.least = Math.max(known.least, Math.min(cheapest[0], horizon(a, b)));
    }
    return known;
  }

  /** A number that changes when either list grows. */
  private static long stamp(CostList a, CostList b) {
    return a.id <= b.id ? a.work() << Integer.SIZE | b.work() : stamp(b, a);
  }

  private void account(CostList list, long bytes) {
    listMemory += list.id >= 0 ? bytes : 0;
    graph.hold(bytes);
  }

  /** What has been measured stays known, and a list is drawn again if it is needed. */
  private void dropListsBut(CostList a, CostList b) {
    for (CostList list : List.copyOf(ofNodes.values())) {
      if (list.id != a.id && list.id != b.id) {
        ofNodes.remove(list.id);
        holdingBack.remove(list);
        account(list, -list.memory());
      }
    }
  }
}
