package dev.musubi.search.connect;

import static java.util.Objects.requireNonNullElse;

import dev.musubi.source.Adjacency;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What a search knows of the sources outside the resident graph, and what it needs to know next.
 * All edges and fans that a search walks at endpoints come through here.
 *
 * <p>Each {@code require} method says whether something is known. If it is not, the method records
 * a need, which is a request that has not been sent yet. {@link #fetch} meets many needs with one
 * batch to each source. A need that a source fails to meet counts as met: the search goes on with
 * what it has, and is marked incomplete.
 */
public final class RemoteEdges {

  /**
   * A round counts one local neighbour ahead of need for every so many of {@link
   * Thresholds#cheapRows}.
   */
  private static final int ROWS_FOR_A_NEIGHBOUR = 250;

  private record Need(long cost, Consumer<EndpointOrders> order) {}

  private final SearchContext context;
  private final List<EndpointOrders> states;
  private final Map<List<Object>, Need> needs = new LinkedHashMap<>();
  private final Thresholds thresholds;

  private final UncountedNodes uncounted;
  private final Adjacency resident;
  private int rounds;

  RemoteEdges(
      SearchContext context, TraversalFilter filter, Thresholds thresholds, Adjacency resident) {
    this.resident = resident;
    uncounted = new UncountedNodes(context, filter);
    this.thresholds = thresholds;
    this.context = context;
    states =
        context.remote().stream()
            .map(
                source -> new EndpointOrders(source, context, filter.rule(), thresholds, uncounted))
            .toList();
  }

  /** Whether the search has no such source. */
  public boolean isEmpty() {
    return states.isEmpty();
  }

  public UncountedNodes uncounted() {
    return uncounted;
  }

  int degree(int node) {
    int degree = 0;
    for (int i = 0; i < states.size(); i++) {
      degree += states.get(i).graph.degree(node);
    }
    return degree;
  }

  int width(int node) {
    int width = 0;
    for (int i = 0; i < states.size(); i++) {
      width += states.get(i).graph.edges.width(node);
    }
    return width;
  }

  void addNeighbours(int node, Direction direction, IntArrayList into) {
    for (int i = 0; i < states.size(); i++) {
      states.get(i).graph.edges.addNeighbours(node, direction, into);
    }
  }

  boolean leads(int from, int to, Direction direction) {
    for (int i = 0; i < states.size(); i++) {
      if (states.get(i).graph.edges.leads(from, to, direction)) {
        return true;
      }
    }
    return false;
  }

  /** Reports the fetched triples from one node to another. */
  public void forEachLink(int subject, int object, BiConsumer<Source, Source.Link> links) {
    for (EndpointOrders state : states) {
      state.graph.edges.forEachLink(subject, object, link -> links.accept(state.source, link));
    }
  }

  /** How many rounds have arrived. */
  int rounds() {
    return rounds;
  }

  /** What the endpoints have been asked for so far, in rows. */
  long spent() {
    return states.stream().mapToLong(EndpointOrders::spent).sum();
  }

  /** About how much heap the fans take. */
  long fanMemory() {
    return states.stream().mapToLong(state -> state.graph.memory()).sum();
  }

  boolean knowsFans(int node) {
    for (int i = 0; i < states.size(); i++) {
      if (!states.get(i).knowsFans(node)) {
        return false;
      }
    }
    return true;
  }

  /** A node's fans as far as they are known, in the order of the sources. */
  List<Fan> fans(int node) {
    if (states.size() == 1) {
      return requireNonNullElse(states.get(0).graph.fans(node), List.of());
    }
    List<Fan> all = new ArrayList<>();
    states.forEach(state -> all.addAll(requireNonNullElse(state.graph.fans(node), List.of())));
    return all;
  }

  /** Has the next round fetch a node's fans. Returns false if they were on order already. */
  boolean orderFans(int node) {
    boolean isNews = false;
    for (EndpointOrders state : states) {
      isNews |= state.orderFans(node);
    }
    return isNews;
  }

  boolean holds(Fan fan) {
    return !context.resident().includes(fan.source);
  }

  boolean knowsMembers(Fan fan) {
    return holder(fan).knowsMembers(fan);
  }

  /** A fan's members, once they are known. The caller must not change them. */
  int[] members(Fan fan) {
    if (fan.isUncounted()) {
      uncounted.warnOf(fan.node);
    }
    return requireNonNullElse(holder(fan).graph.members(fan), new int[0]);
  }

  /** Has the next round fetch a fan's members. Returns false if they were on order already. */
  boolean orderMembers(Fan fan) {
    return holder(fan).orderMembers(fan);
  }

  private EndpointOrders holder(Fan fan) {
    return states.get(context.remote().indexOf(fan.source));
  }

  boolean knowsEdgesAt(NodeSet set) {
    for (EndpointOrders state : states) {
      if (!state.knowsEdgesAt(set)) {
        return false;
      }
    }
    return true;
  }

  /** Requires all edges at a set. */
  boolean requireEdgesAt(NodeSet set) {
    return knowsEdgesAt(set)
        || need(List.of("edges", set), cost(set), state -> state.orderEdges(set));
  }

  public boolean knowsDegrees(NodeSet set) {
    return withoutDegree(set) == 0;
  }

  /** Waits until the degrees of some nodes are known. */
  public void fetchDegrees(int[] nodes) {
    fetchAll(List.of(NodeSet.of(Arrays.stream(nodes).distinct().toArray())), this::requireDegrees);
  }

  public boolean requireDegrees(NodeSet set) {
    return requireCounts(set, false);
  }

  /** Requires the degrees of some nodes from which the search is likely to go on. */
  public boolean requireSurvey(NodeSet set) {
    return requireCounts(set, true);
  }

  private boolean requireCounts(NodeSet set, boolean goesOn) {
    long cost = withoutDegree(set) * EndpointOrders.ROWS_AN_IRI;
    return cost == 0
        || need(List.of("degrees", set, goesOn), cost, state -> state.orderDegrees(set, goesOn));
  }

  private long withoutDegree(NodeSet set) {
    long unknown = 0;
    for (EndpointOrders state : states) {
      unknown += state.estimate(set).withoutDegree();
    }
    return unknown;
  }

  /**
   * Requires a way on from one of two frontiers, and records a need for the cheapest.
   *
   * @param adjacent whether the edges between the two would be enough
   */
  boolean requireBridge(NodeSet a, NodeSet b, boolean adjacent) {
    if (adjacent && states.stream().allMatch(state -> state.knowsEdgesBetween(a, b))) {
      return true;
    }
    // Degrees tell a hub from a leaf before either is downloaded.
    boolean aPriced = !worthPricing(a, b) || requireSurvey(a);
    boolean bPriced = !worthPricing(b, a) || requireSurvey(b);
    if (!aPriced || !bPriced) {
      return false;
    }
    NodeSet cheaper = cost(a) <= cost(b) ? a : b;
    // A download also serves the next distance, so a probe must be clearly cheaper.
    long probing = states.stream().mapToLong(state -> state.costBetween(a, b)).sum();
    return (adjacent
            && cost(cheaper)
                > Math.max(probing == 0 ? 0 : thresholds.cheapRows() / 20, probing * 3 / 2))
        ? need(List.of(a, b), probing, state -> state.orderEdgesBetween(a, b))
        : requireEdgesAt(cheaper);
  }

  /**
   * Whether to fetch a set's degrees to estimate its cost. That is pointless if it costs more than
   * fetching all edges at the other set.
   */
  private boolean worthPricing(NodeSet set, NodeSet other) {
    long unknown = withoutDegree(set);
    return unknown <= (long) thresholds.worthPricing() * states.size()
        && (withoutDegree(other) > 0
            || unknown * EndpointOrders.ROWS_A_SURVEY < cost(other) + thresholds.cheapRows() / 4);
  }

  private long cost(NodeSet set) {
    return states.stream().mapToLong(state -> state.estimate(set).cost()).sum();
  }

  private boolean need(List<Object> what, long cost, Consumer<EndpointOrders> order) {
    needs.putIfAbsent(what, new Need(cost, order));
    return false;
  }

  /** Runs some work, and forgets the needs that it records. */
  public void withoutRequesting(Runnable work) {
    Set<List<Object>> before = Set.copyOf(needs.keySet());
    work.run();
    needs.keySet().retainAll(before);
  }

  /** Fetches until something is known of every item, trying them all before each round. */
  public <T> void fetchAll(List<T> items, Predicate<T> require) {
    for (List<T> open = new ArrayList<>(items); ; fetch()) {
      open.removeIf(require);
      if (open.isEmpty()) {
        return;
      }
    }
  }

  /** Sends a round, and waits for it. */
  public void fetch() {
    send().run();
  }

  /**
   * Sends what has been ordered and at least one need, if there is any, and forgets the other
   * needs. The cheap ones go first: their answers often make the expensive ones unnecessary.
   *
   * @return the work of waiting for the round and filing it
   */
  public Runnable send() {
    context.budget().check();
    long least = needs.values().stream().mapToLong(Need::cost).min().orElse(0);
    long most = Math.max(thresholds.cheapRows(), 2 * least);
    long spent = 0;
    for (Need need : needs.values()) {
      if (need.cost() <= most && spent <= 2 * most) {
        spent += need.cost();
        states.forEach(need.order());
      }
    }
    needs.clear();
    List<Runnable> arrivals = new ArrayList<>();
    for (EndpointOrders state : states) {
      orderLocalNeighbours(state);
      state.send(arrivals);
    }
    return () -> {
      arrivals.forEach(Runnable::run);
      rounds++;
    };
  }

  /**
   * An endpoint may have edges at any local node, so a walk through local data would stop at every
   * step. A few of the nodes that come next are therefore counted along with those on order.
   */
  private void orderLocalNeighbours(EndpointOrders state) {
    long room = thresholds.cheapRows() / ROWS_FOR_A_NEIGHBOUR;
    IntList open = state.toBeSurveyed();
    IntArrayList next = new IntArrayList();
    for (int i = 0; i < open.size() && room > 0; i++) {
      int node = open.getInt(i);
      if (node < context.resident().size() && resident.width(node) <= room) {
        resident.neighbours(node, next);
        for (int neighbour : next) {
          if (state.orderFans(neighbour)) {
            open.add(neighbour);
            room--;
          }
        }
      }
    }
  }
}
