package dev.musubi.search.connect;

import static java.util.stream.Collectors.joining;

import dev.musubi.source.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The distances and shortest paths between candidates: the hypergraph of Nakano and Amagasa,
 * "Keyword Search over Multiple Knowledge Bases", built only as far as it is asked about.
 *
 * <p>Each end has a {@link ReachabilityList}. Two ends are at most d apart exactly when lists whose
 * radii total d meet, so the radii need never total more than L. The paper gives each end ⌈L/2⌉;
 * here the cheaper end grows. A crossing between sources needs no case of its own, because the
 * lists are drawn in the union graph.
 *
 * <p>Distances are learnt upwards: the caller knows that two ends are at least d apart, and asks
 * whether they are exactly that. What is learnt is kept, so nothing is worked out twice.
 */
public final class Hypergraph {

  /** An answer that may have to wait for remote edges. */
  public enum Outcome {
    YES,
    NO,
    NOT_YET
  }

  /**
   * Where two lists meet.
   *
   * @param remaining the steps from these nodes to the second list's origin
   */
  record Meeting(NodeSet nodes, int remaining) {}

  /**
   * A set from each of two lists, at which the paths of some length pass from one list to the
   * other.
   *
   * @param apart whether they pass by an edge between the sets, and not at a node of both
   * @param remaining the steps from the second set to its list's origin
   */
  private record Sides(NodeSet first, NodeSet second, boolean apart, int remaining) {}

  private final UnionGraph graph;
  private final Int2ObjectOpenHashMap<ReachabilityList> ofNodes = new Int2ObjectOpenHashMap<>();
  private final List<ReachabilityList> grown = new ArrayList<>();

  /**
   * For each pair of lists, a lower bound on their distance. It is stored doubled, and the lowest
   * bit says that it is exact.
   */
  private final Long2IntOpenHashMap distances = new Long2IntOpenHashMap();

  private final Long2ObjectOpenHashMap<Optional<NodePath>> routes = new Long2ObjectOpenHashMap<>();
  private int lastGroupId;
  private final long mostMemory;
  private long memory;
  private long groupMemory;

  public Hypergraph(UnionGraph graph) {
    this(graph, graph.thresholds().listBytes());
  }

  /** A hypergraph whose lists may take so many bytes. */
  public Hypergraph(UnionGraph graph, long mostMemory) {
    this.graph = graph;
    this.mostMemory = mostMemory;
  }

  public UnionGraph graph() {
    return graph;
  }

  public ReachabilityList listOf(int node) {
    return ofNodes.computeIfAbsent(node, n -> new ReachabilityList(graph, NodeSet.of(node), node));
  }

  /** A list for a set of nodes, whose distance from anything is that of its nearest member. */
  public ReachabilityList listOf(NodeSet group) {
    return group.size() == 1
        ? listOf(group.nodes()[0])
        : new ReachabilityList(graph, group, --lastGroupId);
  }

  /** A list that leads into a set of nodes, against the edges where those have a direction. */
  public ReachabilityList listInto(NodeSet group) {
    return new ReachabilityList(graph.reversed(), group, --lastGroupId);
  }

  /** Grows a node's list to a radius, whatever that costs, as the paper does. */
  public void reach(int node, int radius) {
    ReachabilityList list = listOf(node);
    while (list.radius() < radius) {
      if (list.knowsFrontier() && graph.remote().requireEdgesAt(list.outermost())) {
        grow(list);
      } else {
        graph.remote().fetch();
      }
    }
  }

  /** A node's neighbours, or null if not yet known. */
  @Nullable NodeSet neighbours(int node) {
    return graph.remote().requireEdgesAt(listOf(node).frontier(0)) ? graph.neighbours(node) : null;
  }

  /** Those of some nodes that are a node's neighbours, or null if not yet known. */
  @Nullable NodeSet neighboursAmong(int node, NodeSet some) {
    NodeSet one = NodeSet.of(node);
    RemoteEdges remote = graph.remote();
    return some.isEmpty()
            || remote.knowsEdgesAt(one)
            || remote.knowsEdgesAt(some)
            || remote.requireBridge(one, some, true)
        ? graph.step(one, some)
        : null;
  }

  /** The least that the distance between two nodes can be, by what has been learnt. */
  public int leastDistance(int a, int b) {
    return a == b ? 0 : Math.max(1, distances.get(pair(a, b)) / 2);
  }

  /** Whether the distance between two nodes is known to be just {@link #leastDistance}. */
  public boolean knowsDistance(int a, int b) {
    return distances.get(pair(a, b)) % 2 == 1;
  }

  /** Whether two lists' origins, known to be at least {@code distance} apart, are exactly that. */
  public Outcome areAt(ReachabilityList a, ReachabilityList b, int distance) {
    long pair = pair(a.id(), b.id());
    int known = distances.get(pair);
    if (known / 2 > distance || known == 2 * distance + 1) {
      return known / 2 > distance ? Outcome.NO : Outcome.YES;
    }
    Sides sides = sides(a, b, distance, false);
    if (sides == null) {
      return Outcome.NOT_YET;
    }
    boolean meet =
        sides.apart()
            ? a.graph().join().run(sides.first(), sides.second(), (from, to) -> true)
            : sides.first().meets(sides.second());
    distances.put(pair, meet ? 2 * distance + 1 : 2 * distance + 2);
    return meet ? Outcome.YES : Outcome.NO;
  }

  /**
   * The members of a group that are exactly {@code distance} from an origin, and perhaps some that
   * are nearer; or null if not yet known.
   */
  public @Nullable NodeSet membersAt(ReachabilityList from, ReachabilityList group, int distance) {
    NodeSet[] levels = walkOn(from, group, distance);
    return levels == null ? null : levels[distance];
  }

  /**
   * All shortest paths from a node to the members of a group that are exactly {@code distance} from
   * it, or null if not yet known.
   *
   * @param nearer the members that are nearer
   */
  public @Nullable ShortestPathDag pathsToGroup(
      ReachabilityList from, ReachabilityList group, int distance, IntSet nearer) {
    NodeSet[] levels = walkOn(from, group, distance);
    if (levels == null) {
      return null;
    }
    levels[distance] =
        NodeSet.of(
            Arrays.stream(levels[distance].nodes()).filter(n -> !nearer.contains(n)).toArray());
    return walkBack(from, levels, distance);
  }

  /**
   * Walks from where the lists meet on to the group, through only those nodes from which it can be
   * reached in time. The levels before the meeting are left null.
   */
  private NodeSet @Nullable [] walkOn(ReachabilityList from, ReachabilityList group, int distance) {
    Meeting meeting = meet(from, group, distance, true);
    if (meeting == null) {
      return null;
    }
    UnionGraph onward = from.graph();
    NodeSet[] levels = new NodeSet[distance + 1];
    NodeSet reached = meeting.nodes();
    for (int level = distance - meeting.remaining(); level < distance; level++) {
      levels[level] = level == 0 ? reached : onward.passable(reached);
      reached = onward.step(levels[level], group.ball(distance - level - 1));
    }
    levels[distance] = reached;
    return levels;
  }

  /** Narrows each level before {@code last} to the nodes that lead to the next. */
  private ShortestPathDag walkBack(ReachabilityList from, NodeSet[] levels, int last) {
    for (int level = last - 1; level >= 0; level--) {
      NodeSet possible = levels[level] == null ? from.frontier(level) : levels[level];
      levels[level] = graph.reversed().step(levels[level + 1], possible);
    }
    return new ShortestPathDag(graph, List.of(levels));
  }

  /** Finds the path between two nodes at a known distance. False means not yet. */
  public boolean requireRoute(int a, int b, int distance) {
    if (!routes.containsKey(pair(a, b))) {
      boolean inOrder = graph.numbering().compare(a, b) < 0;
      ShortestPathDag dag = dag(listOf(inOrder ? a : b), listOf(inOrder ? b : a), distance);
      if (dag == null || !dag.requireDegrees()) {
        return false;
      }
      Optional<NodePath> route = dag.mostCentral();
      assert route.stream().allMatch(path -> path.length() == distance)
          : "a route has its distance";
      routes.put(pair(a, b), route);
    }
    return true;
  }

  /** Whether {@link #requireRoute} has succeeded for two nodes. */
  public boolean hasRoute(int a, int b) {
    return routes.containsKey(pair(a, b));
  }

  /**
   * The most central shortest path, once {@link #requireRoute} has found it. There is none only if
   * a source failed midway and left the lists at odds.
   */
  public Optional<NodePath> route(int a, int b) {
    return routes.get(pair(a, b));
  }

  /** All shortest paths between two single nodes at a known distance, or null if not yet known. */
  private @Nullable ShortestPathDag dag(ReachabilityList from, ReachabilityList to, int distance) {
    Meeting meeting = meet(from, to, distance, false);
    if (meeting == null) {
      return null;
    }
    NodeSet[] levels = new NodeSet[distance + 1];
    int middle = distance - meeting.remaining();
    levels[middle] = meeting.nodes();
    for (int level = middle + 1; level <= distance; level++) {
      levels[level] = graph.step(levels[level - 1], to.frontier(distance - level));
    }
    return walkBack(from, levels, middle);
  }

  /**
   * Grows the lists until they span a distance, and finds the nodes where they meet.
   *
   * @param anyMember whether to look for every member of {@code b}'s origin, or only the nearest
   */
  private @Nullable Meeting meet(
      ReachabilityList a, ReachabilityList b, int distance, boolean anyMember) {
    Sides sides = sides(a, b, distance, anyMember);
    return sides == null
        ? null
        : new Meeting(
            sides.apart()
                ? a.graph().step(sides.first(), sides.second())
                : sides.first().common(sides.second()),
            sides.remaining());
  }

  private @Nullable Sides sides(
      ReachabilityList a, ReachabilityList b, int distance, boolean anyMember) {
    graph.budget().check();
    if (memory > mostMemory) {
      grown.forEach(ReachabilityList::shrink);
      grown.clear();
      memory = 0;
    }
    graph
        .budget()
        .hold(
            Budget.Use.WALKS,
            memory
                + groupMemory
                + 32L * distances.size()
                + 200L * (routes.size() + ofNodes.size()));
    if (!span(a, b, distance)) {
      return null;
    }
    // The ends of a path need not be passable, so neither list is asked for the other's origin.
    int inner = Math.max(0, distance - 1);
    int near = Math.min(a.radius(), inner);
    int far = Math.min(Math.min(b.radius(), inner), distance - near);
    return new Sides(
        a.frontier(near), anyMember ? b.ball(far) : b.frontier(far), near + far < distance, far);
  }

  /**
   * Grows the lists until their radii total {@code distance}, or one less if the edges between
   * their frontiers are known. Returns false, with a need noted, if remote edges are needed first.
   */
  private boolean span(ReachabilityList a, ReachabilityList b, int distance) {
    RemoteEdges remote = graph.remote();
    while (a.knowsFrontier() && b.knowsFrontier()) {
      int gap = distance - a.radius() - b.radius();
      if (gap <= 0) {
        return true;
      }
      boolean aKnown = remote.knowsEdgesAt(a.outermost());
      boolean bKnown = remote.knowsEdgesAt(b.outermost());
      if (aKnown && bKnown) {
        if (!growCheaper(a, b, gap == 1)) {
          return true;
        }
      } else if (aKnown || bKnown) {
        grow(aKnown ? a : b);
      } else {
        return remote.requireBridge(a.outermost(), b.outermost(), gap == 1);
      }
    }
    return false;
  }

  /**
   * Grows the list that is cheaper to grow. False means that it is cheaper still to grow neither.
   *
   * @param adjacent whether the edges between their frontiers would be enough
   */
  private boolean growCheaper(ReachabilityList a, ReachabilityList b, boolean adjacent) {
    long joining = adjacent ? a.graph().join().cost(a.outermost(), b.outermost()) : Long.MAX_VALUE;
    ReachabilityList smaller = a.outermost().size() <= b.outermost().size() ? a : b;
    ReachabilityList larger = a.outermost().size() <= b.outermost().size() ? b : a;
    long ofSmaller = smaller.priceOfGrowing(joining);
    long ofLarger = larger.priceOfGrowing(Math.min(joining, ofSmaller));
    if (joining < Math.min(ofSmaller, ofLarger)) {
      a.spared += joining;
      b.spared += joining;
      return false;
    }
    ReachabilityList grows = ofSmaller <= ofLarger ? smaller : larger;
    (ofSmaller <= ofLarger ? larger : smaller).spared +=
        Math.min(ofSmaller, ofLarger) + grows.spared;
    grow(grows);
    return true;
  }

  private void grow(ReachabilityList list) {
    if (list.id() >= 0 && list.radius() == 0) {
      grown.add(list);
    }
    long taken = list.extend();
    memory += list.id() >= 0 ? taken : 0;
    groupMemory += list.id() >= 0 ? 0 : taken;
  }

  static long pair(int a, int b) {
    return (long) Math.min(a, b) << Integer.SIZE | Integer.toUnsignedLong(Math.max(a, b));
  }
}
