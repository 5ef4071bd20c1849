package dev.musubi.shex;

import dev.musubi.model.Repair;
import dev.musubi.model.Repair.Action;
import dev.musubi.model.Repair.Edit;
import dev.musubi.shex.bag.Plan;
import dev.musubi.shex.schema.ShapeExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the cheapest edits of a node's own triples that give it a type.
 *
 * <p>The paper orders the triples and aligns them with the expression as strings, so its result
 * depends on the order. Here it is an {@link Assignment}, which has none. Shapes joined by AND are
 * mended one by one.
 */
final class RepairFinder {
  static final long HOPELESS = Long.MAX_VALUE;

  /** The cheapest ways to satisfy an expression; none if it is hopeless. */
  private record Ways(long cost, List<Supplier<List<Edit>>> ties) {
    static final Ways NONE = new Ways(HOPELESS, List.of());
    static final Ways FREE = new Ways(0, List.of(List::of));
  }

  private final Matcher matcher;
  private final ShapeFormatter wording;

  RepairFinder(Matcher matcher, ShapeFormatter wording) {
    this.matcher = matcher;
    this.wording = wording;
  }

  /** In halves, or {@link #HOPELESS}. */
  long cost(int node, int type) {
    return ways(node, matcher.bound.expression(type), 1).cost();
  }

  /** Up to so many of the cheapest repairs. */
  Stream<Repair> repairs(int node, int type, int most) {
    Ways ways = ways(node, matcher.bound.expression(type), most);
    return ways.ties().stream()
        .map(edits -> new Repair(wording.type(type), EditCosts.inUnits(ways.cost()), edits.get()))
        .distinct();
  }

  private Ways ways(int node, ShapeExpr expression, int most) {
    if (expression instanceof ShapeExpr.Shape shape) {
      Neighbourhood around =
          new Neighbourhood(matcher, node, matcher.bound.bind(shape), EditCosts.PAPER);
      List<Plan> plans = around.cheapest(most);
      return plans.isEmpty()
          ? Ways.NONE
          : new Ways(
              plans.get(0).cost(),
              plans.stream()
                  .<Supplier<List<Edit>>>map(plan -> () -> edits(plan, around, shape))
                  .toList());
    }
    if (expression instanceof ShapeExpr.And || expression instanceof ShapeExpr.Or) {
      boolean all = expression instanceof ShapeExpr.And;
      Ways ways = all ? Ways.FREE : Ways.NONE;
      for (ShapeExpr part : expression.parts()) {
        Ways more = ways(node, part, most);
        ways = all ? both(ways, more, most) : either(ways, more, most);
      }
      return ways;
    }
    return matcher.satisfies(node, expression) ? Ways.FREE : Ways.NONE;
  }

  private static Ways either(Ways a, Ways b, int most) {
    if (a.cost() != b.cost()) {
      return a.cost() < b.cost() ? a : b;
    }
    return new Ways(
        a.cost(), Stream.concat(a.ties().stream(), b.ties().stream()).limit(most).toList());
  }

  private static Ways both(Ways a, Ways b, int most) {
    if (a.ties().isEmpty() || b.ties().isEmpty()) {
      return Ways.NONE;
    }
    List<Supplier<List<Edit>>> ties = new ArrayList<>();
    for (Supplier<List<Edit>> first : a.ties()) {
      for (Supplier<List<Edit>> second : b.ties()) {
        ties.add(() -> Stream.concat(first.get().stream(), second.get().stream()).toList());
      }
    }
    return new Ways(a.cost() + b.cost(), ties.subList(0, Math.min(most, ties.size())));
  }

  private List<Edit> edits(Plan plan, Neighbourhood around, ShapeExpr.Shape shape) {
    List<Edit> edits = new ArrayList<>();
    for (Plan.Move move : plan.moves()) {
      if (move.cost() == 0) {
        continue;
      }
      Action action = actionOf(move);
      Repair.Existing from = null;
      Repair.Wanted to = null;
      if (move.lot() != Plan.NONE) {
        Neighbourhood.Group group = around.group(move.lot());
        from =
            new Repair.Existing(
                wording.predicate(group),
                LazyList.list(group.values().size(), i -> wording.node(group.values().getInt(i))));
      }
      if (move.symbol() != Plan.NONE) {
        ShapeExpr.Arc arc = shape.arcs().get(move.symbol());
        to =
            new Repair.Wanted(
                wording.predicate(arc),
                action == Action.CHANGE_LABEL ? null : wording.expression(arc.value()));
      }
      edits.add(
          new Edit(
              action,
              move.count(),
              EditCosts.inUnits((long) move.count() * move.cost()),
              from,
              to));
    }
    return withReplacements(edits);
  }

  private static Action actionOf(Plan.Move move) {
    if (move.lot() == Plan.NONE || move.symbol() == Plan.NONE) {
      return move.lot() == Plan.NONE ? Action.ADD : Action.DELETE;
    }
    return move.cost() == EditCosts.PAPER.changeLabel() ? Action.CHANGE_LABEL : Action.CHANGE_TYPE;
  }

  /** A deletion and an addition are the paper's change of both label and type. */
  private static List<Edit> withReplacements(List<Edit> edits) {
    List<Edit> merged = new ArrayList<>(edits);
    for (Edit deletion : edits) {
      merged.stream()
          .filter(
              edit ->
                  deletion.action() == Action.DELETE
                      && edit.action() == Action.ADD
                      && edit.count() == deletion.count())
          .findFirst()
          .ifPresent(
              addition -> {
                merged.remove(addition);
                merged.set(
                    merged.indexOf(deletion),
                    new Edit(
                        Action.CHANGE_BOTH,
                        deletion.count(),
                        deletion.cost() + addition.cost(),
                        deletion.from(),
                        addition.to()));
              });
    }
    return merged;
  }
}
