package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jgrapht.Graph;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * Joins terminals into a Steiner tree, by the heuristic of Kou, Markowsky and Berman, with the
 * degree centrality of Nakano and Amagasa to break ties. With t terminals the tree is at most 2(1 −
 * 1/t) times the smallest, and takes O(t² log t + tL log tL) steps once the paths are known.
 */
public final class DistanceNetworkHeuristic {
  private DistanceNetworkHeuristic() {}

  /**
   * The edges of the tree, each as a route of length 1.
   *
   * @param routes paths between terminals: at least all those that Kruskal's algorithm could take
   */
  public static List<NodePath> tree(List<NodePath> routes, UnionGraph graph) {
    return tree(
        routes,
        graph,
        (a, b) ->
            NodePath.edge(a, b, 1, (long) graph.degree(a) + graph.degree(b), graph.numbering()));
  }

  /** The same, where edges have costs. */
  public static List<NodePath> tree(List<NodePath> routes, WeightedHypergraph hypergraph) {
    return tree(routes, hypergraph.graph().unweighted(), hypergraph::edge);
  }

  private static List<NodePath> tree(
      List<NodePath> routes, UnionGraph graph, BiFunction<Integer, Integer, NodePath> edge) {
    IntSet terminals = new IntOpenHashSet();
    IntSet nodes = new IntOpenHashSet();
    Set<NodePath> edges = new LinkedHashSet<>();
    for (NodePath route : routes) {
      terminals.add(route.nodes().getInt(0));
      terminals.add(route.nodes().getInt(route.length()));
    }
    for (NodePath route : spanning(routes, terminals.size(), graph)) {
      nodes.addAll(route.nodes());
      for (int i = 0; i < route.length(); i++) {
        edges.add(edge.apply(route.nodes().getInt(i), route.nodes().getInt(i + 1)));
      }
    }
    return pruned(spanning(List.copyOf(edges), nodes.size(), graph), terminals);
  }

  /** Kruskal's tree over routes that connect {@code ends} nodes. */
  private static List<NodePath> spanning(List<NodePath> routes, int ends, UnionGraph graph) {
    if (routes.size() < ends) {
      return routes; // connected with so few, they are a tree already
    }
    List<NodePath> inOrder = new ArrayList<>(routes);
    inOrder.sort(NodePath.order(graph.numbering()));
    Graph<Integer, Integer> ranked = new SimpleWeightedGraph<>(null, null);
    for (int rank = 0; rank < inOrder.size(); rank++) {
      NodePath route = inOrder.get(rank);
      int from = route.nodes().getInt(0);
      int to = route.nodes().getInt(route.length());
      ranked.addVertex(from);
      ranked.addVertex(to);
      if (ranked.addEdge(from, to, rank)) {
        ranked.setEdgeWeight(rank, rank);
      }
    }
    return new KruskalMinimumSpanningTree<>(ranked)
        .getSpanningTree().getEdges().stream().sorted().map(inOrder::get).toList();
  }

  private static List<NodePath> pruned(List<NodePath> tree, IntSet terminals) {
    List<NodePath> edges = new ArrayList<>(tree);
    Int2IntOpenHashMap degrees = new Int2IntOpenHashMap();
    do {
      degrees.clear();
      edges.forEach(edge -> edge.nodes().forEach((int node) -> degrees.addTo(node, 1)));
    } while (edges.removeIf(
        edge ->
            edge.nodes().intStream().anyMatch(n -> degrees.get(n) == 1 && !terminals.contains(n))));
    return edges;
  }
}
