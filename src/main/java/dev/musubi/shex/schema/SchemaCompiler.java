package dev.musubi.shex.schema;

import static java.util.Objects.requireNonNull;

import dev.musubi.shex.bag.BagExpression;
import dev.musubi.shex.bag.CountRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.shex.ShexShape;
import org.apache.jena.shex.expressions.*;
import org.apache.jena.shex.expressions.TripleExpression;
import org.jspecify.annotations.Nullable;

/**
 * Turns Jena's syntax tree into {@link ShapeType}s. References to the same node and inclusions are
 * written out in place, and a shape inside an arc becomes a type of its own.
 */
final class SchemaCompiler {
  private static final int LARGEST = 1_000_000;

  /** A type that is still to be compiled, and the label of the declaration that it is part of. */
  private record PendingType(
      @Nullable Node label, String name, ShapeExpression syntax, Node owner) {}

  private final SchemaFiles files;
  private final List<PendingType> pending = new ArrayList<>();
  private final Map<Node, Integer> labelled = new HashMap<>();
  private final IdentityHashMap<ShapeExpression, Integer> inline = new IdentityHashMap<>();
  private final Map<NodeConstraintComponent, NodeTest> tests = new HashMap<>();
  private final Set<Node> expanding = new HashSet<>();
  private final List<ShapeType> types = new ArrayList<>();
  private int shapes;
  private int size;
  private int depth;

  SchemaCompiler(SchemaFiles files) {
    this.files = files;
    for (ShexShape shape : files.shapes.values()) {
      Node label = shape.getLabel();
      labelled.put(label, pending.size());
      pending.add(
          new PendingType(label, files.notation.label(label), shape.getShapeExpression(), label));
    }
  }

  List<ShapeType> compile() {
    while (types.size() < pending.size()) {
      PendingType type = pending.get(types.size());
      types.add(ShapeType.of(type.label(), type.name(), expression(type.syntax(), null)));
    }
    return List.copyOf(types);
  }

  /** Where a type is declared. */
  TextPosition locationOf(int type) {
    return files.locationOf(pending.get(type).owner());
  }

  /** Compiles a type's own expression or, given a predicate, the value of an arc. */
  private ShapeExpr expression(ShapeExpression syntax, @Nullable Node predicate) {
    return counted(
        () -> {
          if (syntax instanceof ShapeExprAND and) {
            return new ShapeExpr.And(expressions(and.expressions(), predicate));
          }
          if (syntax instanceof ShapeExprOR or) {
            return new ShapeExpr.Or(expressions(or.expressions(), predicate));
          }
          if (syntax instanceof ShapeExprNOT not) {
            return new ShapeExpr.Not(expression(not.subShape(), predicate));
          }
          if (syntax instanceof ShapeNodeConstraint node) {
            List<ShapeExpr> parts =
                node.getNodeConstraint().components().stream().map(this::test).toList();
            return parts.size() == 1 ? parts.get(0) : new ShapeExpr.And(parts);
          }
          if (syntax instanceof ShapeExprRef ref) {
            int type = requireNonNull(labelled.get(ref.getRef()));
            return predicate == null
                ? expand(ref.getRef(), () -> expression(pending.get(type).syntax(), null))
                : new ShapeExpr.Ref(type);
          }
          if (syntax instanceof ShapeExprTripleExpr shape) {
            return predicate == null
                ? shape(shape)
                : new ShapeExpr.Ref(inlineType(shape, predicate));
          }
          return new ShapeExpr.And(List.of());
        });
  }

  private List<ShapeExpr> expressions(List<ShapeExpression> parts, @Nullable Node predicate) {
    List<ShapeExpr> compiled = new ArrayList<>();
    for (ShapeExpression part : parts) {
      compiled.add(expression(part, predicate));
    }
    return compiled;
  }

  private ShapeExpr test(NodeConstraintComponent constraint) {
    return tests.computeIfAbsent(constraint, c -> NodeTest.of(tests.size(), c, files.notation));
  }

  private int inlineType(ShapeExprTripleExpr shape, Node predicate) {
    PendingType outer = pending.get(types.size());
    String name = outer.name() + "/" + files.notation.node(predicate);
    if (inline.putIfAbsent(shape, pending.size()) == null) {
      pending.add(new PendingType(null, name, shape, outer.owner()));
    }
    return requireNonNull(inline.get(shape));
  }

  private ShapeExpr shape(ShapeExprTripleExpr syntax) {
    List<ShapeExpr.Arc> arcs = new ArrayList<>();
    BagExpression bag = bag(syntax.getTripleExpr(), arcs);
    Set<String> extra =
        Stream.ofNullable(syntax.getExtras())
            .flatMap(Set::stream)
            .map(Node::getURI)
            .collect(Collectors.toSet());
    return new ShapeExpr.Shape(shapes++, bag, List.copyOf(arcs), extra, syntax.isClosed());
  }

  private BagExpression bag(TripleExpression syntax, List<ShapeExpr.Arc> arcs) {
    return counted(
        () -> {
          if (syntax instanceof TripleConstraint arc) {
            ShapeExpr value = expression(arc.getShapeExpression(), arc.getPredicate());
            arcs.add(new ShapeExpr.Arc(arc.getPredicate().getURI(), arc.reverse(), value));
            return BagExpression.of(arcs.size() - 1).repeated(range(arc.min(), arc.max()));
          }
          if (syntax instanceof TripleExprCardinality group) {
            return bag(group.target(), arcs).repeated(range(group.min(), group.max()));
          }
          if (syntax instanceof TripleExprEachOf each) {
            return BagExpression.each(bags(each.expressions(), arcs));
          }
          if (syntax instanceof TripleExprOneOf choice) {
            return BagExpression.choice(bags(choice.expressions(), arcs));
          }
          if (syntax instanceof TripleExprRef ref) {
            return expand(
                ref.ref(), () -> bag(requireNonNull(files.expressions.get(ref.ref())), arcs));
          }
          return BagExpression.each(List.of());
        });
  }

  private List<BagExpression> bags(List<TripleExpression> parts, List<ShapeExpr.Arc> arcs) {
    List<BagExpression> compiled = new ArrayList<>();
    for (TripleExpression part : parts) {
      compiled.add(bag(part, arcs));
    }
    return compiled;
  }

  private CountRange range(int min, int max) {
    if (min >= CountRange.MANY) {
      throw locationOf(types.size()).error("a cardinality must start below " + CountRange.MANY);
    }
    return new CountRange(
        min, max == Cardinality.UNBOUNDED ? CountRange.MANY : Math.min(max, CountRange.MANY));
  }

  private <T> T expand(Node label, Supplier<T> body) {
    if (!expanding.add(label)) {
      throw files
          .locationOf(label)
          .error(files.notation.label(label) + " is defined by itself, with no triple in between");
    }
    T expanded = body.get();
    expanding.remove(label);
    return expanded;
  }

  /** Compiles a part within limits on size and depth, since references can expand exponentially. */
  private <T> T counted(Supplier<T> part) {
    if (++size > LARGEST || ++depth > 2 * SchemaParser.DEEPEST) {
      throw locationOf(types.size())
          .error(
              "with its references and inclusions written out, the schema has over %d parts or %d levels"
                  .formatted(LARGEST, 2 * SchemaParser.DEEPEST));
    }
    T compiled = part.get();
    depth--;
    return compiled;
  }
}
