package dev.musubi.shex;

import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides what type a failing node is meant to have, and so who is at fault when another refers to
 * it: the node, if it is meant to have the type asked of it, or else the other, for its link.
 *
 * <p>A type is as far from a node as the repair that would give it, less the cost of deleting the
 * links that ask for it. A course that lost its name is thus not made a university, however cheap
 * that is, while twenty students take it.
 */
final class FaultAttribution implements Matcher.Types {
  /** More links than this outweigh any repair that is worth suggesting. */
  private static final int MOST_LINKS = 64;

  private final Matcher exact;
  private final BoundSchema bound;
  private final List<Integer> rivals;
  private final RepairFinder mender;
  private final BooleanCache[] likely;
  private final BooleanCache[] meant;

  FaultAttribution(Matcher exact, ShapeFormatter wording) {
    this.exact = exact;
    bound = exact.bound;
    rivals = bound.schema.subjectTypes();
    Matcher hopeful = exact.excusing(this::isPossible);
    mender = new RepairFinder(hopeful, wording);
    likely = new BooleanCache[bound.types()];
    Arrays.setAll(
        likely, type -> new BooleanCache(node -> hopeful.satisfies(node, bound.expression(type))));
    meant = new BooleanCache[bound.types()];
    Arrays.setAll(meant, type -> new BooleanCache(node -> isMeant(node, type)));
  }

  /** Whether a node that lacks a type is meant to have it. */
  @Override
  public boolean has(int node, int type) {
    return isPossible(node, type) && meant[type].holds(node);
  }

  /** The shapes nearest to a subject, with those that speak of more of its predicates first. */
  List<Integer> nearest(int node, RepairFinder costs) {
    long[] distances = rivals.stream().mapToLong(type -> distance(node, type, costs)).toArray();
    long least = Arrays.stream(distances).min().orElseThrow();
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] == least)
        .mapToObj(rivals::get)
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
    // Against a bare IRI, or a node that serves other links as it is, this link is no evidence.
    boolean inOrder =
        bound.data.labels(node).isEmpty()
            || rivals.stream()
                .anyMatch(other -> exact.has(node, other) && linksAsking(node, other) > 0);
    long distance = distance(node, type, mender);
    long limit =
        inOrder && distance != RepairFinder.HOPELESS
            ? distance + EditCosts.PAPER.delete()
            : distance;
    return rivals.stream()
        .noneMatch(other -> isRival(node, other, type) && distance(node, other, mender) < limit);
  }

  /** A shape that says little suits every node, so it counts only if a link asks for it. */
  private boolean isRival(int node, int other, int type) {
    return other != type
        && (bound.coverage(node, other) >= bound.coverage(node, type)
            || linksAsking(node, other) > 0);
  }

  private long distance(int node, int type, RepairFinder costs) {
    long cost = costs.cost(node, type);
    return cost == RepairFinder.HOPELESS
        ? cost
        : cost - EditCosts.PAPER.delete() * linksAsking(node, type);
  }

  /** Only links from nodes that are in order, but for their neighbours, count. */
  private long linksAsking(int node, int type) {
    LongSet links = new LongOpenHashSet();
    for (BoundSchema.Referral referral : bound.referralsTo(type)) {
      RelayIndex.Reader back = bound.data.arcs(!referral.inverse());
      for (back.open(node, referral.rank()); back.hasValue() && links.size() < MOST_LINKS; ) {
        int from = back.nextValue();
        if (likely[referral.from()].holds(from)) {
          links.add((long) from << Integer.SIZE | referral.rank());
        }
      }
    }
    return links.size();
  }
}
