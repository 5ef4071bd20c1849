package dev.musubi.shex;

import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides which node is at fault when A links to B, the link requires a type of B, and B lacks it.
 * If B is meant to have that type, B is at fault. Otherwise A is, for linking to the wrong node.
 *
 * <p>A node is meant to have the type at the least distance from it. The distance is the cost of
 * the repair that gives it the type, minus the cost of deleting the links that require that type of
 * it. So a course that lost its name is still taken for a course while twenty students link to it,
 * even if another shape would be cheaper to repair it to.
 */
final class FaultAttribution implements ShapeMatcher.TypeLookup {
  /** Counting stops here, since this many links outweigh any repair that is worth suggesting. */
  private static final int MOST_LINKS = 64;

  private final ShapeMatcher exact;
  private final BoundSchema bound;
  private final List<Integer> subjectTypes;
  private final RepairFinder repairFinder;
  private final BooleanCache[] likely;
  private final BooleanCache[] meant;

  FaultAttribution(ShapeMatcher exact, ShapeFormatter formatter) {
    this.exact = exact;
    bound = exact.bound;
    subjectTypes = bound.schema.subjectTypes();
    ShapeMatcher optimistic = exact.excusing(this::isPossible);
    repairFinder = new RepairFinder(optimistic, formatter);
    likely = new BooleanCache[bound.types()];
    Arrays.setAll(
        likely,
        type -> new BooleanCache(node -> optimistic.satisfies(node, bound.expression(type))));
    meant = new BooleanCache[bound.types()];
    Arrays.setAll(meant, type -> new BooleanCache(node -> isMeant(node, type)));
  }

  /** Whether a node that lacks a type is meant to have it. */
  @Override
  public boolean has(int node, int type) {
    return isPossible(node, type) && meant[type].holds(node);
  }

  /**
   * The types at the least distance from a subject. Those that mention more of its predicates come
   * first.
   */
  List<Integer> nearest(int node, RepairFinder costs) {
    long[] distances =
        subjectTypes.stream().mapToLong(type -> distance(node, type, costs)).toArray();
    long least = Arrays.stream(distances).min().orElseThrow();
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] == least)
        .mapToObj(subjectTypes::get)
        .sorted(Comparator.comparingLong(type -> -bound.coverage(node, type)))
        .toList();
  }

  private boolean isPossible(int node, int type) {
    return bound.schema.type(type).hasShape() && !bound.data.isLiteral(node);
  }

  private boolean isMeant(int node, int type) {
    if (bound.schema.type(type).label() == null || likely[type].holds(node)) {
      return true;
    }
    // If the node has no triples, or already has a type that other links require, this link is
    // probably the mistake. Its deletion is then not counted in favour of the type.
    boolean inOrder =
        bound.data.labels(node).isEmpty()
            || subjectTypes.stream()
                .anyMatch(other -> exact.has(node, other) && linksAsking(node, other) > 0);
    long distance = distance(node, type, repairFinder);
    long limit =
        inOrder && distance != RepairFinder.IMPOSSIBLE
            ? distance + EditCosts.PAPER.delete()
            : distance;
    return subjectTypes.stream()
        .noneMatch(
            other -> competes(node, other, type) && distance(node, other, repairFinder) < limit);
  }

  /**
   * Whether another type could be the one meant. A shape with few constraints fits almost any node,
   * so one that mentions fewer of its predicates competes only if a link requires it.
   */
  private boolean competes(int node, int other, int type) {
    return other != type
        && (bound.coverage(node, other) >= bound.coverage(node, type)
            || linksAsking(node, other) > 0);
  }

  private long distance(int node, int type, RepairFinder costs) {
    long cost = costs.cost(node, type);
    return cost == RepairFinder.IMPOSSIBLE
        ? cost
        : cost - EditCosts.PAPER.delete() * linksAsking(node, type);
  }

  /**
   * Counts the links that require a type of a node. A link counts only if the node that it comes
   * from is valid when its neighbours' types are assumed.
   */
  private long linksAsking(int node, int type) {
    LongSet links = new LongOpenHashSet();
    for (BoundSchema.TypeReference reference : bound.referencesTo(type)) {
      RelayIndex.Reader back = bound.data.arcs(!reference.inverse());
      for (back.open(node, reference.rank()); back.hasValue() && links.size() < MOST_LINKS; ) {
        int from = back.nextValue();
        if (likely[reference.from()].holds(from)) {
          links.add((long) from << Integer.SIZE | reference.rank());
        }
      }
    }
    return links.size();
  }
}
