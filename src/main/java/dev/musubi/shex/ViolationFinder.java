package dev.musubi.shex;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.TermName;
import dev.musubi.model.Violation;
import dev.musubi.shex.bag.Plan;
import dev.musubi.shex.schema.ShapeExpr;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds how a node violates an expression, and which claims about its neighbours were excused. */
final class ViolationFinder {
  /**
   * What is wrong with a node.
   *
   * @param problems the violations in its own triples
   * @param excused the false claims about its neighbours that it depends on
   */
  record Findings(Set<Violation> problems, LongList excused) {}

  private final ShapeMatcher matcher;
  private final ShapeFormatter formatter;

  ViolationFinder(ShapeMatcher matcher, ShapeFormatter formatter) {
    this.matcher = matcher;
    this.formatter = formatter;
  }

  Findings explain(int node, ShapeExpr expression) {
    Findings findings = new Findings(new LinkedHashSet<>(), new LongArrayList());
    explain(node, expression, findings);
    return findings;
  }

  private void explain(int node, ShapeExpr expression, Findings into) {
    if (matcher.exact().satisfies(node, expression)) {
      return;
    }
    if (expression instanceof ShapeExpr.Shape shape) {
      explain(node, matcher.bound.bind(shape), into);
    } else if (expression instanceof ShapeExpr.And and) {
      and.parts().forEach(part -> explain(node, part, into));
    } else if (expression instanceof ShapeExpr.Or or && or.shapes().findAny().isPresent()) {
      Findings nearest =
          or.parts().stream()
              .map(part -> explain(node, part))
              .min(Comparator.comparingInt(ViolationFinder::distance))
              .orElseThrow();
      into.problems().addAll(nearest.problems());
      into.excused().addAll(nearest.excused());
    } else {
      into.problems()
          .add(
              new Violation(
                  Violation.Kind.NODE,
                  null,
                  formatter.expression(expression),
                  formatter.node(node).brief()));
    }
  }

  /**
   * Ranks the alternatives of an OR. A violation by the node itself is worst, as no edit mends it.
   */
  private static int distance(Findings findings) {
    boolean unrepairable =
        findings.problems().stream().anyMatch(p -> p.kind() == Violation.Kind.NODE);
    return unrepairable ? Integer.MAX_VALUE : findings.problems().size();
  }

  private void explain(int node, BoundShape shape, Findings into) {
    Neighbourhood neighbourhood = new Neighbourhood(matcher, node, shape, EditCosts.NO_CHANGES);
    List<Plan> plans = neighbourhood.cheapest(1);
    if (plans.isEmpty()) {
      into.problems()
          .add(
              new Violation(
                  Violation.Kind.NODE,
                  null,
                  formatter.expression(shape.shape()),
                  "that nothing can match it"));
      return;
    }
    Set<TermName> wrongValues = new HashSet<>();
    for (Plan.Move move : plans.get(0).moves()) {
      if (move.cost() > 0 && move.group() != Plan.NONE) {
        Violation problem =
            unwanted(
                node,
                shape,
                neighbourhood.group(move.group()),
                neighbourhood.isAccepted(move.group()));
        into.problems().add(problem);
        if (problem.kind() == Violation.Kind.VALUE) {
          wrongValues.add(problem.predicate());
        }
      } else if (move.cost() == 0 && move.symbol() != Plan.NONE) {
        ShapeExpr wanted = shape.shape().arcs().get(move.symbol()).value();
        neighbourhood
            .group(move.group())
            .values()
            .forEach(value -> excuse(value, wanted, into.excused()));
      }
    }
    for (Plan.Move move : plans.get(0).moves()) {
      // A wrong value also leaves its arc without a triple. That is not reported a second time.
      if (move.group() == Plan.NONE
          && !wrongValues.contains(formatter.predicate(shape.shape().arcs().get(move.symbol())))) {
        into.problems().add(miscounted(Violation.Kind.MISSING, node, shape, move.symbol()));
      }
    }
  }

  private Violation unwanted(
      int node, BoundShape shape, Neighbourhood.Group group, boolean accepted) {
    int[] symbols = shape.symbols(group.rank(), group.inverse());
    if (accepted) {
      int symbol =
          Arrays.stream(symbols)
              .filter(s -> matcher.fits(group.values().getInt(0), shape, s))
              .findFirst()
              .orElseThrow();
      return miscounted(Violation.Kind.SURPLUS, node, shape, symbol);
    }
    String expected =
        Arrays.stream(symbols)
            .mapToObj(symbol -> formatter.expression(shape.shape().arcs().get(symbol).value()))
            .distinct()
            .collect(joining(" or "));
    return new Violation(
        symbols.length == 0 ? Violation.Kind.CLOSED : Violation.Kind.VALUE,
        formatter.predicate(group),
        symbols.length == 0 ? "none, as the shape is CLOSED" : expected,
        formatter.values(group.values()));
  }

  private Violation miscounted(Violation.Kind kind, int node, BoundShape shape, int symbol) {
    ShapeExpr.Arc arc = shape.shape().arcs().get(symbol);
    IntList values = matcher.bound.data.arcs(arc.inverse()).values(node, shape.rank(symbol));
    return new Violation(
        kind,
        formatter.predicate(arc),
        formatter.clause(shape.shape(), symbol),
        values.isEmpty() ? "none" : values.size() + ": " + formatter.values(values));
  }

  private void excuse(int value, ShapeExpr wanted, LongList excused) {
    if (matcher.exact().satisfies(value, wanted) || !matcher.satisfies(value, wanted)) {
      return;
    }
    if (wanted instanceof ShapeExpr.Ref ref) {
      excused.add(Claim.of(value, ref.type()));
    }
    wanted.parts().forEach(part -> excuse(value, part, excused));
  }
}
