package dev.musubi.search.connect;

import dev.musubi.source.Budget;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.EdgeRun;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;

/**
 * The union graph with an {@link EdgeCost} on every edge. For one search and one thread.
 *
 * <p>A node's edges come in runs, each in rising order of the half at that node. Its local edges
 * are a few runs, and its remote edges are in fans, each of which is fetched only if a search gets
 * near it. The public methods wait for what they need, so their callers name ahead what that will
 * be.
 */
public final class WeightedGraph {
  /** The runs of a node with fewer neighbours are read again rather than kept. */
  private static final int WORTH_KEEPING = 64;

  private final UnionGraph graph;
  private final int residents;
  private final IntSet avoided;
  private final LocalFans localFans;
  private final RemoteEdges remote;
  private final boolean hasRemote;
  private final Int2ObjectOpenHashMap<List<EdgeRun>> keptRuns = new Int2ObjectOpenHashMap<>();

  private long memory;

  public WeightedGraph(UnionGraph graph, SearchContext context) {
    this.graph = graph;
    residents = context.resident().size();
    avoided = new IntOpenHashSet(graph.filter().avoided().nodes());
    localFans = new LocalFans(context, graph.filter().rule(), this::hold);
    remote = graph.remote();
    hasRemote = !context.remote().isEmpty();
  }

  /** The same graph without its costs. */
  public UnionGraph unweighted() {
    return graph;
  }

  public boolean isAvoided(int node) {
    return avoided.contains(node);
  }

  /** Whether a path may pass through a node, rather than only end there. */
  public boolean isPassable(int node) {
    return !graph.filter().limitsDegree() || degree(node) <= graph.filter().maxDegree();
  }

  /**
   * The number of edges at a node in all sources. For many nodes, call {@link #loadDegrees} first.
   */
  public int degree(int node) {
    int degree = node < residents ? graph.resident().degree(node) : 0;
    if (hasRemote) {
      for (Fan fan : remoteFans(node)) {
        degree += fan.size;
      }
    }
    return degree;
  }

  /** Fetches the remote fans of many nodes in one round. */
  public void loadDegrees(IntCollection nodes) {
    if (hasRemote && !requireFans(nodes)) {
      fetch();
    }
  }

  /** Whether the remote fans of some nodes are known. If not, they are ordered. */
  public boolean requireFans(IntCollection nodes) {
    boolean known = true;
    for (int node : nodes) {
      if (!remote.knowsFans(node)) {
        known = false;
        var unused = remote.orderFans(node);
      }
    }
    return known;
  }

  /** Whether the members of a fan are known. If not, they are ordered. */
  public boolean requireMembers(Fan fan) {
    if (knowsMembers(fan)) {
      return true;
    }
    var unused = remote.orderMembers(fan);
    return false;
  }

  public boolean knowsMembers(Fan fan) {
    return !hasRemote || !remote.holds(fan) || remote.knowsMembers(fan);
  }

  private void fetch() {
    remote.fetch();
    hold(0);
  }

  private List<Fan> remoteFans(int node) {
    if (!remote.knowsFans(node)) {
      loadDegrees(IntList.of(node));
    }
    return remote.fans(node);
  }

  /** A node's fans in all sources. For many nodes, call {@link #loadFans} first. */
  public List<Fan> fans(int node) {
    if (!hasRemote) {
      return localFans.at(node);
    }
    List<Fan> all = new ArrayList<>(localFans.at(node));
    all.addAll(remoteFans(node));
    return all;
  }

  public void loadFans(IntCollection nodes) {
    loadDegrees(nodes);
    localFans.load(nodes);
  }

  /** The nodes at the other ends of a fan's edges. The caller must not change them. */
  public int[] members(Fan fan) {
    if (!remote.holds(fan)) {
      return localFans.members(fan);
    }
    loadMembers(List.of(fan));
    return remote.members(fan);
  }

  /** Fetches the members of those of some fans that are remote, in one round. */
  public void loadMembers(List<Fan> fans) {
    boolean known = true;
    for (Fan fan : fans) {
      known &= requireMembers(fan);
    }
    if (!known) {
      fetch();
    }
  }

  /** The cost of the edge from a fan's node to one of its members. */
  public int cost(Fan fan, int member) {
    return fan.cost(remote.holds(fan) ? remoteFans(member) : localFans.at(member));
  }

  /** The cost of the cheapest edge between two neighbours, whose remote edges have been fetched. */
  int cheapestEdge(int a, int b) {
    int from = degree(a) <= degree(b) ? a : b;
    int to = a + b - from;
    int[] cheapest = {CostList.FAR};
    for (EdgeRun run : localRuns(from)) {
      for (int i = 0; i < run.size(); i++) {
        graph.budget().tick();
        cheapest[0] =
            EdgeRun.neighbour(run.edge(i)) == to ? EdgeRun.whole(run.edge(i)) : cheapest[0];
      }
    }
    for (int subject : new int[] {a, b}) {
      int object = a + b - subject;
      remote.forEachLink(
          subject,
          object,
          (source, link) -> {
            for (Fan fan : remoteFans(subject)) {
              if (fan.outgoing
                  && fan.source.equals(source)
                  && fan.predicate.equals(link.predicate())) {
                cheapest[0] = Math.min(cheapest[0], cost(fan, object));
              }
            }
          });
    }
    return cheapest[0];
  }

  RemoteEdges remote() {
    return remote;
  }

  /** No edge of a node has a cheaper half there. A search need not look at the node any sooner. */
  int leastHalf(int node) {
    return hasRemote || node >= residents ? EdgeCost.LEAST_HALF : graph.resident().leastHalf(node);
  }

  /** The runs of a node's local edges. */
  List<EdgeRun> localRuns(int node) {
    List<EdgeRun> runs = node < residents ? keptRuns.get(node) : List.of();
    if (runs == null) {
      runs = graph.resident().runs(node);
      if (graph.resident().width(node) >= WORTH_KEEPING) {
        keptRuns.put(node, runs);
        runs.forEach(run -> hold(run.memory()));
      }
    }
    return runs;
  }

  /** Notes that the search's weighted structures take more heap or, if negative, less. */
  void hold(long bytes) {
    memory += bytes;
    graph.budget().hold(Budget.Use.COSTS, hasRemote ? memory + remote.fanMemory() : memory);
  }
}
