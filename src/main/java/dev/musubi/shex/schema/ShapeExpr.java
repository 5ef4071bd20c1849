package dev.musubi.shex.schema;

import dev.musubi.shex.bag.BagExpression;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A condition on a node. A type's own expression holds no {@link Ref} outside a {@link Shape}, and
 * an arc's value holds no {@link Shape}: so a node is decided from its own arcs and its neighbours'
 * types.
 */
public sealed interface ShapeExpr
    permits ShapeExpr.And, ShapeExpr.Or, ShapeExpr.Not, ShapeExpr.Ref, ShapeExpr.Shape, NodeTest {
  /** Whether this is the empty conjunction, which every node satisfies. */
  default boolean isAnything() {
    return this instanceof And && parts().isEmpty();
  }

  /** The expressions that this one combines. */
  default List<ShapeExpr> parts() {
    return List.of();
  }

  /** The shapes that this one combines, at any depth. */
  default Stream<Shape> shapes() {
    return this instanceof Shape shape
        ? Stream.of(shape)
        : parts().stream().flatMap(ShapeExpr::shapes);
  }

  /** All of the parts hold. */
  record And(@Override List<ShapeExpr> parts) implements ShapeExpr {}

  /** One of the parts holds. */
  record Or(@Override List<ShapeExpr> parts) implements ShapeExpr {}

  /** The part does not hold. */
  record Not(ShapeExpr part) implements ShapeExpr {
    @Override
    public List<ShapeExpr> parts() {
      return List.of(part);
    }
  }

  /** The node has a type, given by its index in {@link Schema#types}. */
  record Ref(int type) implements ShapeExpr {}

  /**
   * The node's arcs match a bag expression.
   *
   * @param number its index among the shapes of its schema
   * @param arcs what each symbol of the expression stands for
   * @param extra the predicates that may also have values which no arc accepts
   * @param closed whether predicates that no arc mentions are forbidden
   */
  record Shape(int number, BagExpression bag, List<Arc> arcs, Set<String> extra, boolean closed)
      implements ShapeExpr {}

  /** A triple from the node or, if inverse, to it. */
  record Arc(String predicate, boolean inverse, ShapeExpr value) {}
}
