package dev.musubi.search.rank;

import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.Hypergraph.Outcome;
import dev.musubi.search.connect.ReachabilityList;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.search.connect.TraversalFilter;
import dev.musubi.search.match.Candidate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.roaringbitmap.RoaringBitmap;

/**
 * Divides a {@link Branch} into smaller ones, which together hold all of its answers.
 *
 * <p>A wide branch is divided by distance: its options at the least possible distance from another
 * slot, and the rest. One walk thus sorts thousands of candidates, and raises the bound on most. A
 * narrow branch is divided by candidate: the best option, and the rest.
 */
final class Brancher {

  private final List<RankedCandidates> slots;
  private final Hypergraph hypergraph;
  private final int maxDistance;
  private final Thresholds thresholds;

  /** A bit for each slot with a candidate that paths may end at, but not pass through. */
  private final int barriers;

  Brancher(List<RankedCandidates> slots, Hypergraph hypergraph, int maxDistance) {
    this.slots = slots;
    this.hypergraph = hypergraph;
    this.maxDistance = maxDistance;
    thresholds = hypergraph.graph().thresholds();
    TraversalFilter filter = hypergraph.graph().filter();
    int found = 0;
    for (int slot = 0; slot < slots.size() && filter.limitsDegree(); slot++) {
      found |= slots.get(slot).mayExceed(filter.maxDegree()) ? 1 << slot : 0;
    }
    barriers = found;
  }

  /** Offers the branch of all assignments. */
  void root(Consumer<Branch> out) {
    offer(new int[0], slots.get(0).all(), new DistanceBounds(slots.size()), out);
  }

  /** Offers the parts of a branch that is no leaf. False means that it must wait for edges. */
  boolean divide(Branch branch, Consumer<Branch> out) {
    int options = branch.options().size();
    double assignments = options;
    for (int slot = branch.next() + 1; slot < slots.size(); slot++) {
      assignments *= slots.get(slot).size();
    }
    DistanceBounds distances = branch.distances();
    boolean waiting = false;
    for (int least = 0;
        least <= maxDistance && assignments > thresholds.fewAssignments() && !waiting;
        least++) {
      for (int a = 0; a < slots.size(); a++) {
        for (int b = a + 1; b < slots.size(); b++) {
          boolean ofNext = a == branch.next() || b == branch.next();
          if (distances.least(a, b) == least
              && !distances.isSettled(a, b)
              && (!ofNext || options > thresholds.fewOptions())) {
            if (ofNext
                ? sortOptions(branch, a + b - branch.next(), out)
                : measure(branch, a, b, out)) {
              return true;
            }
            waiting = true;
          }
        }
      }
    }
    if (!waiting) {
      chooseBest(branch, out);
    }
    return !waiting;
  }

  /** Offers a branch again with one distance settled or raised. False means that it must wait. */
  boolean measure(Branch branch, int a, int b, Consumer<Branch> out) {
    int least = branch.distances().least(a, b);
    Outcome outcome = hypergraph.areAt(list(branch, a), list(branch, b), least);
    if (outcome == Outcome.YES && least > 0) {
      // No least distance has changed, and so nor has the bound.
      out.accept(
          new Branch(
              branch.chosen(), branch.options(), learnt(branch, a, b, true), branch.bound()));
    } else if (outcome != Outcome.NOT_YET) {
      offer(branch.chosen(), branch.options(), learnt(branch, a, b, outcome == Outcome.YES), out);
    }
    return outcome != Outcome.NOT_YET;
  }

  private boolean sortOptions(Branch branch, int other, Consumer<Branch> out) {
    int next = branch.next();
    RoaringBitmap ring =
        slots.get(next).ranksAt(list(branch, other), branch.distances().least(next, other));
    if (ring == null) {
      return false;
    }
    Options near = branch.options().within(ring);
    Options far = branch.options().without(near);
    offer(branch.chosen(), near, learnt(branch, next, other, true), out);
    offer(branch.chosen(), far, learnt(branch, next, other, false), out);
    return true;
  }

  private DistanceBounds learnt(Branch branch, int a, int b, boolean atLeast) {
    DistanceBounds distances = branch.distances().copy();
    int least = distances.least(a, b) + (atLeast ? 0 : 1);
    distances.set(a, b, least, atLeast || least > maxDistance);
    return distances;
  }

  private void chooseBest(Branch branch, Consumer<Branch> out) {
    int slot = branch.next();
    int[] chosen = Arrays.copyOf(branch.chosen(), slot + 1);
    chosen[slot] = branch.options().best();
    DistanceBounds distances = branch.distances().copy();
    for (int other = 0; other < slot; other++) {
      int known = hypergraph.leastDistance(node(chosen, slot), node(chosen, other));
      boolean settled =
          known == 0
              || known > maxDistance
              || hypergraph.knowsDistance(node(chosen, slot), node(chosen, other));
      if (known == 0
          || known > distances.least(slot, other)
          || (settled && known == distances.least(slot, other))) {
        distances.set(slot, other, known, settled);
      }
    }
    boolean last = chosen.length == slots.size();
    for (int other = 0; other < slots.size() && !last; other++) {
      // A distance that was exact for the following slot's nearest candidate is only a lower bound
      // for its other candidates.
      int least = distances.least(slot + 1, other);
      distances.set(slot + 1, other, least, other == slot + 1 || least > maxDistance);
    }
    offer(chosen, last ? Options.NONE : slots.get(slot + 1).all(), distances, out);

    offer(branch.chosen(), branch.options().withoutBest(), branch.distances(), out);
  }

  /** Offers a branch with its bound, unless it holds no answer. */
  private void offer(
      int[] chosen, Options options, DistanceBounds distances, Consumer<Branch> out) {
    if (options.size() == 0 && chosen.length < slots.size()) {
      return;
    }
    // A tree may pass through a barrier that is one of its terminals, though a path may not.
    DistanceBounds inTree = distances.byWayOf(barriers);
    int[] nodes = new int[slots.size()];
    int mostTerminals = 0;
    long quality = 0;
    double popularity = 1;
    for (int slot = 0; slot < slots.size(); slot++) {
      boolean repeat = false;
      for (int other = 0; other < slot; other++) {
        if (inTree.least(slot, other) > maxDistance) {
          return;
        }
        repeat |=
            slot <= chosen.length
                && distances.isSettled(slot, other)
                && distances.least(slot, other) == 0;
      }
      // Ranks follow the order of ties, so each slot's best rank bounds its part in them.
      int rank = slot < chosen.length ? chosen[slot] : slot == chosen.length ? options.best() : 0;
      Candidate best = slots.get(slot).candidate(rank);
      nodes[slots.get(slot).keyword] = best.node();
      quality += RankKey.units(best.quality());
      popularity *= repeat ? 1 : 1 + slots.get(slot).degreeBound(rank);
      mostTerminals += repeat ? 0 : 1;
    }
    SteinerBound shape = SteinerBound.of(inTree, mostTerminals);
    RankKey bound = new RankKey(shape.terminals(), shape.edges(), quality, popularity, nodes);
    out.accept(new Branch(chosen, options, distances, bound));
  }

  private ReachabilityList list(Branch branch, int slot) {
    return slot < branch.next()
        ? hypergraph.listOf(node(branch.chosen(), slot))
        : slots.get(slot).list();
  }

  private int node(int[] chosen, int slot) {
    return slots.get(slot).node(chosen[slot]);
  }
}
