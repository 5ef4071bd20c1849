package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Joins terminals into a Steiner tree, by the heuristic of Kou, Markowsky and Berman, with the
 * degree centrality of Nakano and Amagasa to break ties. With t terminals the tree is at most 2(1 −
 * 1/t) times the smallest, and takes O(t³ + t²L²) steps once the paths are known.
 */
public final class DistanceNetworkHeuristic {
  @FunctionalInterface
  private interface Edges {
    NodePath between(int a, int b);
  }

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

  /** The same, where edges have costs. Spare routes do not even change the order of the edges. */
  public static List<NodePath> tree(List<NodePath> routes, WeightedHypergraph hypergraph) {
    UnionGraph graph = hypergraph.graph().unweighted();
    return tree(
        routes.stream().sorted(NodePath.order(graph.numbering())).toList(),
        graph,
        hypergraph::edge);
  }

  private static List<NodePath> tree(List<NodePath> routes, UnionGraph graph, Edges edge) {
    List<NodePath> taken = spanning(routes, graph);
    List<NodePath> edges = new ArrayList<>();
    for (NodePath route : taken) {
      for (int i = 0; i < route.length(); i++) {
        edges.add(edge.between(route.nodes().getInt(i), route.nodes().getInt(i + 1)));
      }
    }
    return taken.size() < 2 ? edges : pruned(spanning(edges, graph), taken);
  }

  /**
   * Kruskal's tree over routes that are connected. If they are a tree already, they keep their
   * order.
   */
  private static List<NodePath> spanning(List<NodePath> routes, UnionGraph graph) {
    // A tree has few nodes, so a list of them is quicker than any table.
    IntArrayList ends = new IntArrayList(2 * routes.size());
    List<NodePath> distinct = new ArrayList<>(routes.size());
    for (NodePath route : routes) {
      int known = ends.size();
      indexOrAdd(route.first(), ends);
      indexOrAdd(route.last(), ends);
      if (ends.size() > known || !distinct.contains(route)) {
        distinct.add(route);
      }
    }
    if (distinct.size() < ends.size() || distinct.isEmpty()) {
      return distinct;
    }
    distinct.sort(NodePath.order(graph.numbering()));
    int[] parts = new int[ends.size()];
    Arrays.setAll(parts, end -> end);
    List<NodePath> tree = new ArrayList<>(ends.size());
    for (NodePath route : distinct) {
      int one = parts[indexOrAdd(route.first(), ends)];
      int other = parts[indexOrAdd(route.last(), ends)];
      if (one != other) {
        tree.add(route);
        for (int end = 0; end < parts.length; end++) {
          parts[end] = parts[end] == other ? one : parts[end];
        }
      }
    }
    return tree;
  }

  /** A node's index in a list, to which it is added if it is new. */
  private static int indexOrAdd(int node, IntArrayList nodes) {
    int index = nodes.indexOf(node);
    if (index < 0) {
      nodes.add(node);
    }
    return index < 0 ? nodes.size() - 1 : index;
  }

  /** Drops the edges to leaves that are the end of no route. */
  private static List<NodePath> pruned(List<NodePath> edges, List<NodePath> routes) {
    for (int i = 0; i < edges.size(); i++) {
      NodePath edge = edges.get(i);
      if (isSpare(edge.first(), edges, routes) || isSpare(edge.last(), edges, routes)) {
        edges.remove(i);
        i = -1;
      }
    }
    return edges;
  }

  private static boolean isSpare(int node, List<NodePath> edges, List<NodePath> routes) {
    return endingAt(node, edges) == 1 && endingAt(node, routes) == 0;
  }

  private static int endingAt(int node, List<NodePath> paths) {
    int count = 0;
    for (int i = 0; i < paths.size(); i++) {
      count += paths.get(i).first() == node || paths.get(i).last() == node ? 1 : 0;
    }
    return count;
  }
}
