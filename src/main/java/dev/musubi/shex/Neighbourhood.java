package dev.musubi.shex;

import dev.musubi.model.BadInputException;
import dev.musubi.shex.bag.Assignment;
import dev.musubi.shex.bag.Lot;
import dev.musubi.shex.bag.Plan;
import dev.musubi.shex.schema.ShapeExpr;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The triples of a node that a shape concerns, in groups that the shape cannot tell apart. */
final class Neighbourhood {
  /** Triples with one predicate, and their other ends. */
  record Group(int rank, boolean inverse, IntList values) {}

  private record Likeness(int rank, boolean inverse, IntList costs, int dropCost) {}

  private final Matcher matcher;
  private final int node;
  private final BoundShape shape;
  private final EditCosts prices;
  private final List<Group> groups = new ArrayList<>();
  private final List<Lot> lots = new ArrayList<>();
  private final Map<Integer, IntSet> valuesOfSymbol = new HashMap<>();

  Neighbourhood(Matcher matcher, int node, BoundShape shape, EditCosts prices) {
    this.matcher = matcher;
    this.node = node;
    this.shape = shape;
    this.prices = prices;
    Map<Likeness, IntList> alike = new LinkedHashMap<>();
    for (boolean inverse : shape.directions()) {
      RelayIndex.Reader arcs = matcher.bound.data.arcs(inverse);
      for (arcs.open(node); arcs.nextPredicate(); ) {
        while (shape.concerns(arcs.predicate(), inverse) && arcs.hasValue()) {
          int value = arcs.nextValue();
          alike
              .computeIfAbsent(price(arcs.predicate(), inverse, value), key -> new IntArrayList())
              .add(value);
        }
      }
    }
    alike.forEach(
        (likeness, values) -> {
          groups.add(new Group(likeness.rank(), likeness.inverse(), values));
          lots.add(new Lot(values.size(), likeness.costs(), likeness.dropCost()));
        });
  }

  /** Up to so many of the cheapest ways to match the shape. A plan's lots are these groups. */
  List<Plan> cheapest(int most) {
    ShapeExpr.Shape written = shape.shape();
    try {
      return matcher.bound.solve(
          new Assignment(written.bag(), written.arcs().size(), lots, prices.add(), most));
    } catch (Assignment.TooAmbiguous e) {
      throw new BadInputException(
          "there are too many ways to share the triples of "
              + matcher.bound.schema.notation().node(matcher.bound.data.node(node))
              + " among a shape's groups; give their values constraints that do not overlap",
          e);
    }
  }

  Group group(int lot) {
    return groups.get(lot);
  }

  /** Whether some arc accepts the values of a group. */
  boolean isAccepted(int lot) {
    return lots.get(lot).costs().contains(0);
  }

  private Likeness price(int rank, boolean inverse, int value) {
    int[] costs = new int[shape.shape().arcs().size()];
    for (int symbol = 0; symbol < costs.length; symbol++) {
      if (shape.shape().arcs().get(symbol).inverse() != inverse) {
        costs[symbol] = Lot.NEVER;
      } else if (shape.rank(symbol) == rank) {
        costs[symbol] = matcher.fits(value, shape, symbol) ? 0 : prices.changeType();
      } else {
        costs[symbol] = canRelabel(value, symbol, inverse) ? prices.changeLabel() : Lot.NEVER;
      }
    }
    int dropCost = matcher.isSpare(shape, rank, inverse, value) ? 0 : prices.delete();
    return new Likeness(rank, inverse, IntList.of(costs), dropCost);
  }

  /** A triple cannot be changed into one that is there already. */
  private boolean canRelabel(int value, int symbol, boolean inverse) {
    return prices.changeLabel() != Lot.NEVER
        && matcher.fits(value, shape, symbol)
        && !valuesOfSymbol
            .computeIfAbsent(symbol, s -> values(shape.rank(s), inverse))
            .contains(value);
  }

  private IntSet values(int rank, boolean inverse) {
    return new IntOpenHashSet(matcher.bound.data.arcs(inverse).values(node, rank));
  }
}
