package dev.musubi.shex.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.TopologicalOrderIterator;

/**
 * Two orders in which to decide types. A stratum is a set of types that are decided together, and
 * the lowest comes first. A type depends only on types of its own stratum or below, and negates
 * only those below.
 *
 * @param hierarchical the paper's hierarchy: the strong components of the schema's graph
 * @param plain as few strata as negation allows, which is one for the paper's schemas
 */
public record Strata(List<List<Integer>> hierarchical, List<List<Integer>> plain) {
  /**
   * A lower stratum is decided by recursion from a higher one, so the height must fit the stack.
   */
  private static final int HIGHEST = 1_000;

  static Strata of(List<ShapeType> types, IntFunction<TextPosition> locations) {
    List<List<Integer>> components = components(types);
    SortedMap<Integer, List<Integer>> plain = new TreeMap<>();
    int[] negations = new int[types.size()];
    int[] heights = new int[types.size()];
    for (List<Integer> component : components) {
      int negation = 0;
      int height = 0;
      for (int type : component) {
        int depth = depth(types.get(type).expression());
        height = Math.max(height, depth);
        for (ShapeType.Dependency dependency : types.get(type).dependencies()) {
          if (dependency.negated() && heights[dependency.type()] == 0) {
            throw locations
                .apply(type)
                .error(
                    types.get(type).name()
                        + " depends on itself through NOT or EXTRA, so it has no meaning");
          }
          negation =
              Math.max(negation, negations[dependency.type()] + (dependency.negated() ? 1 : 0));
          height = Math.max(height, heights[dependency.type()] + depth);
        }
      }
      if (height > HIGHEST) {
        throw locations
            .apply(component.get(0))
            .error(
                "with the shapes that it refers to, this one nests over "
                    + HIGHEST
                    + " levels deep");
      }
      for (int type : component) {
        negations[type] = negation;
        heights[type] = height;
      }
      plain.computeIfAbsent(negation, level -> new ArrayList<>()).addAll(component);
    }
    return new Strata(components, List.copyOf(plain.values()));
  }

  private static List<List<Integer>> components(List<ShapeType> types) {
    Graph<Integer, DefaultEdge> needs = new DefaultDirectedGraph<>(DefaultEdge.class);
    IntStream.range(0, types.size()).forEach(needs::addVertex);
    for (int type = 0; type < types.size(); type++) {
      for (ShapeType.Dependency dependency : types.get(type).dependencies()) {
        needs.addEdge(type, dependency.type());
      }
    }
    List<List<Integer>> components = new ArrayList<>();
    new TopologicalOrderIterator<>(
            new EdgeReversedGraph<>(
                new KosarajuStrongConnectivityInspector<>(needs).getCondensation()))
        .forEachRemaining(
            component -> components.add(component.vertexSet().stream().sorted().toList()));
    return components;
  }

  private static int depth(ShapeExpr expression) {
    Stream<ShapeExpr> parts =
        expression instanceof ShapeExpr.Shape shape
            ? shape.arcs().stream().map(ShapeExpr.Arc::value)
            : expression.parts().stream();
    return 1 + parts.mapToInt(Strata::depth).max().orElse(0);
  }
}
