package dev.musubi.shex;

import dev.musubi.model.BadInputException;
import dev.musubi.shex.bag.Assignment;
import dev.musubi.shex.bag.ItemGroup;
import dev.musubi.shex.bag.Plan;
import dev.musubi.shex.schema.ShapeExpr;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The triples of a node that a shape constrains. Triples that fit the same arcs at the same costs
 * form a group, so that the assignment problem stays small.
 */
final class Neighbourhood {
  /** Triples with one predicate, and their other ends. */
  record Group(int rank, boolean inverse, IntList values) {}

  private record GroupKey(int rank, boolean inverse, IntList costs, int dropCost) {}

  private final ShapeMatcher matcher;
  private final int node;
  private final BoundShape shape;
  private final EditCosts editCosts;
  private final boolean keepsTies;
  private final List<Group> groups = new ArrayList<>();
  private final List<ItemGroup> itemGroups = new ArrayList<>();
  private final Map<Integer, IntSet> valuesOfSymbol = new HashMap<>();

  Neighbourhood(ShapeMatcher matcher, int node, BoundShape shape, EditCosts editCosts) {
    this(matcher, node, shape, editCosts, true);
  }

  /** Unless it {@code keepsTies}, it leaves out some edits that are never better than others. */
  Neighbourhood(
      ShapeMatcher matcher, int node, BoundShape shape, EditCosts editCosts, boolean keepsTies) {
    this.keepsTies = keepsTies;
    this.matcher = matcher;
    this.node = node;
    this.shape = shape;
    this.editCosts = editCosts;
    Map<GroupKey, IntList> alike = new LinkedHashMap<>();
    for (boolean inverse : shape.directions()) {
      RelayIndex.Reader arcs = matcher.bound.data.arcs(inverse);
      for (arcs.open(node); arcs.nextPredicate(); ) {
        while (shape.concerns(arcs.predicate(), inverse) && arcs.hasValue()) {
          int value = arcs.nextValue();
          alike
              .computeIfAbsent(
                  groupKeyOf(arcs.predicate(), inverse, value, arcs.count()),
                  key -> new IntArrayList())
              .add(value);
        }
      }
    }
    alike.forEach(
        (groupKey, values) -> {
          groups.add(new Group(groupKey.rank(), groupKey.inverse(), values));
          itemGroups.add(new ItemGroup(values.size(), groupKey.costs(), groupKey.dropCost()));
        });
  }

  /**
   * Up to {@code most} of the cheapest plans that match the shape. They refer to groups by number.
   */
  List<Plan> cheapest(int most) {
    ShapeExpr.Shape written = shape.shape();
    try {
      return matcher.bound.solve(
          new Assignment(written.bag(), written.arcs().size(), itemGroups, editCosts.add(), most));
    } catch (Assignment.TooAmbiguous e) {
      throw new BadInputException(
          "there are too many ways to share the triples of "
              + matcher.bound.schema.notation().node(matcher.bound.data.node(node))
              + " among a shape's groups; give their values constraints that do not overlap",
          e);
    }
  }

  Group group(int group) {
    return groups.get(group);
  }

  /** Whether some arc accepts the values of a group. */
  boolean isAccepted(int group) {
    return itemGroups.get(group).costs().contains(0);
  }

  /** The group of one of so many triples with the same predicate. */
  private GroupKey groupKeyOf(int rank, boolean inverse, int value, int count) {
    int[] costs = new int[shape.shape().arcs().size()];
    Arrays.fill(costs, ItemGroup.NEVER);
    // If a triple fits an arc that has room for it, changing its predicate is never cheaper than
    // adding a new triple.
    boolean stays = false;
    for (int symbol : shape.symbols(rank, inverse)) {
      costs[symbol] = matcher.fits(value, shape, symbol) ? 0 : editCosts.changeType();
      stays |= !keepsTies && costs[symbol] == 0 && count <= shape.room(symbol);
    }
    for (int symbol = 0; symbol < costs.length && !stays; symbol++) {
      if (shape.rank(symbol) != rank
          && shape.shape().arcs().get(symbol).inverse() == inverse
          && canRelabel(value, symbol, inverse)) {
        costs[symbol] = editCosts.changeLabel();
      }
    }
    int dropCost = matcher.isAllowedExtra(shape, rank, inverse, value) ? 0 : editCosts.delete();
    return new GroupKey(rank, inverse, IntList.of(costs), dropCost);
  }

  /** A triple cannot be changed into one that is there already. */
  private boolean canRelabel(int value, int symbol, boolean inverse) {
    return editCosts.changeLabel() != ItemGroup.NEVER
        && matcher.fits(value, shape, symbol)
        && !valuesOfSymbol
            .computeIfAbsent(symbol, s -> values(shape.rank(s), inverse))
            .contains(value);
  }

  private IntSet values(int rank, boolean inverse) {
    return new IntOpenHashSet(matcher.bound.data.arcs(inverse).values(node, rank));
  }
}
