package dev.musubi.shex.schema;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * What a node can be checked against: a labelled shape expression, or a shape inside an arc.
 *
 * @param label null for a shape inside an arc
 * @param name what messages call it
 * @param hasShape whether it constrains a node's triples
 * @param dependencies the types that it checks a node's neighbours against
 */
public record ShapeType(
    @Nullable Node label,
    String name,
    ShapeExpr expression,
    boolean hasShape,
    Set<Dependency> dependencies) {

  /**
   * The neighbours along a predicate are checked against a type.
   *
   * @param negated whether a neighbour that has the type can make the node fail, as under NOT or
   *     EXTRA
   */
  public record Dependency(String predicate, boolean inverse, int type, boolean negated) {}

  static ShapeType of(@Nullable Node label, String name, ShapeExpr expression) {
    Set<Dependency> dependencies = new LinkedHashSet<>();
    collect(expression, null, false, dependencies);
    return new ShapeType(
        label, name, expression, expression.shapes().findAny().isPresent(), dependencies);
  }

  private static void collect(
      ShapeExpr expression,
      ShapeExpr.@Nullable Arc within,
      boolean negated,
      Set<Dependency> dependencies) {
    if (expression instanceof ShapeExpr.Ref ref && within != null) {
      dependencies.add(new Dependency(within.predicate(), within.inverse(), ref.type(), negated));
    } else if (expression instanceof ShapeExpr.Shape shape) {
      for (ShapeExpr.Arc arc : shape.arcs()) {
        collect(arc.value(), arc, negated || shape.extra().contains(arc.predicate()), dependencies);
      }
    }
    for (ShapeExpr part : expression.parts()) {
      collect(part, within, negated || expression instanceof ShapeExpr.Not, dependencies);
    }
  }
}
