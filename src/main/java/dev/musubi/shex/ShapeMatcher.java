package dev.musubi.shex;

import dev.musubi.shex.schema.NodeTest;
import dev.musubi.shex.schema.ShapeExpr;
import dev.musubi.store.index.RelayIndex;

/** Decides whether a node satisfies an expression, given the types of its neighbours. */
final class ShapeMatcher {
  /** Says which types nodes have. */
  @FunctionalInterface
  interface TypeLookup {
    boolean has(int node, int type);
  }

  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  final BoundSchema bound;
  private final TypeLookup types;
  private final ShapeMatcher exact;

  ShapeMatcher(BoundSchema bound, TypeLookup types) {
    this.bound = bound;
    this.types = types;
    exact = this;
  }

  private ShapeMatcher(ShapeMatcher exact, TypeLookup excused) {
    bound = exact.bound;
    types = (node, type) -> exact.has(node, type) || excused.has(node, type);
    this.exact = exact;
  }

  /**
   * A matcher that also takes the excused claims as true. Under NOT and EXTRA it uses the real
   * types, so that an excuse never makes a node fail.
   */
  ShapeMatcher excusing(TypeLookup excused) {
    return new ShapeMatcher(exact, excused);
  }

  /** The matcher that uses only the real types. */
  ShapeMatcher exact() {
    return exact;
  }

  boolean has(int node, int type) {
    return types.has(node, type);
  }

  boolean satisfies(int node, ShapeExpr expression) {
    if (expression instanceof ShapeExpr.Ref ref) {
      return types.has(node, ref.type());
    }
    if (expression instanceof NodeTest test) {
      return bound.passes(node, test);
    }
    if (expression instanceof ShapeExpr.Shape shape) {
      return matches(node, bound.bind(shape));
    }
    if (expression instanceof ShapeExpr.Not not) {
      return !exact.satisfies(node, not.part());
    }
    boolean decisive = expression instanceof ShapeExpr.Or;
    for (ShapeExpr part : expression.parts()) {
      if (satisfies(node, part) == decisive) {
        return decisive;
      }
    }
    return !decisive;
  }

  boolean fits(int value, BoundShape shape, int symbol) {
    return satisfies(value, shape.shape().arcs().get(symbol).value());
  }

  /** Whether a triple may go unmatched: its predicate is EXTRA, and no arc accepts its value. */
  boolean isAllowedExtra(BoundShape shape, int rank, boolean inverse, int value) {
    int[] symbols = shape.symbols(rank, inverse);
    return symbols.length > 0
        && shape.isExtra(rank)
        && exact.onlyFit(value, shape, symbols) == NONE;
  }

  /**
   * Counts the triples that fit each arc, and checks the counts. Only when a triple fits several
   * arcs is an assignment problem solved.
   */
  private boolean matches(int node, BoundShape shape) {
    int[] counts = new int[shape.shape().arcs().size()];
    for (boolean inverse : shape.directions()) {
      RelayIndex.Reader arcs = bound.data.arcs(inverse);
      for (arcs.open(node); arcs.nextPredicate(); ) {
        int rank = arcs.predicate();
        int[] symbols = shape.symbols(rank, inverse);
        for (boolean concerned = shape.concerns(rank, inverse); concerned && arcs.hasValue(); ) {
          int value = arcs.nextValue();
          int symbol = onlyFit(value, shape, symbols);
          boolean allowedExtra = isAllowedExtra(shape, rank, inverse, value);
          if (symbol >= 0 && !allowedExtra) {
            counts[symbol]++;
          } else if (symbol != NONE) {
            return !new Neighbourhood(this, node, shape, EditCosts.NO_EDITS).cheapest(1).isEmpty();
          } else if (!allowedExtra) {
            return false;
          }
        }
      }
    }
    return shape.shape().bag().accepts(counts);
  }

  private int onlyFit(int value, BoundShape shape, int[] symbols) {
    int found = NONE;
    for (int symbol : symbols) {
      if (fits(value, shape, symbol)) {
        found = found == NONE ? symbol : SEVERAL;
      }
    }
    return found;
  }
}
