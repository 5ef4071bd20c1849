package dev.musubi.search.connect;

import dev.musubi.source.Adjacency;
import java.util.ArrayList;
import java.util.List;

/**
 * The nodes at each exact distance from an origin, which is one node or all the candidates of a
 * keyword: Definition 3.2 of Hamamatsu and Kaneiwa, "Fast Memory-Saving Keyword Search for RDF
 * Graphs". It holds no paths, so it is never larger than the graph, and it grows only on demand.
 *
 * <p>Beyond the origin it holds only {@linkplain Adjacency#junctions junctions}. Any other node can
 * only end a shortest path, and so is found from its own side.
 */
public final class ReachabilityList {
  private final UnionGraph graph;
  private final int id;
  private final List<NodeSet> layers = new ArrayList<>();
  private final List<NodeSet> frontiers = new ArrayList<>();
  private final List<NodeSet> balls = new ArrayList<>();

  /**
   * What other lists have spent on growing because this one cost more to grow. Once that passes its
   * own cost, this one grows instead. So a list that many pairs share costs them at most twice what
   * growing it at once would have.
   */
  long spared;

  ReachabilityList(UnionGraph graph, NodeSet origin, int id) {
    this.graph = graph;
    this.id = id;
    layers.add(origin);
    frontiers.add(origin);
    balls.add(origin);
  }

  UnionGraph graph() {
    return graph;
  }

  /** The node itself for the list of one node, and else a negative number. */
  int id() {
    return id;
  }

  int radius() {
    return layers.size() - 1;
  }

  /** The nodes at exactly this distance from which a path may go on. */
  NodeSet frontier(int distance) {
    while (frontiers.size() <= distance) {
      frontiers.add(graph.passable(layers.get(frontiers.size())));
    }
    return frontiers.get(distance);
  }

  /** The junctions within this distance, or at 0 the whole origin. */
  NodeSet ball(int distance) {
    while (balls.size() <= distance) {
      balls.add(graph.junctionsIn(balls.get(balls.size() - 1), layers.get(balls.size())));
    }
    return balls.get(distance);
  }

  /** Whether the outermost frontier is known; it may depend on degrees that are not. */
  boolean knowsFrontier() {
    return frontiers.size() == layers.size()
        || !graph.filter().limitsDegree()
        || graph.remote().requireDegrees(layers.get(radius()));
  }

  NodeSet outermost() {
    return frontier(radius());
  }

  /**
   * The cost of growing this list, less {@link #spared}. Counting may stop once it passes {@code
   * enough}.
   */
  long priceOfGrowing(long enough) {
    long least = Volume.least(outermost()) - spared;
    return least > enough ? least : Volume.of(outermost(), graph).whole() - spared;
  }

  /** Adds a layer, and returns the heap that it takes. */
  long extend() {
    NodeSet next = graph.beyond(outermost(), layers);
    layers.add(next);
    spared = 0;
    return next.memory();
  }

  /** Drops all but the origin. */
  void shrink() {
    for (List<NodeSet> sets : List.of(layers, frontiers, balls)) {
      sets.subList(1, sets.size()).clear();
    }
  }
}
