package dev.musubi.shex;

import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * Decides which nodes have which types: the paper's typing λ, refined to its greatest fixed point.
 *
 * <p>When a claim is first asked about, it is assumed true if the node's predicates allow it. It is
 * then <i>open</i> until it is checked against the node's triples, and a check that fails refutes
 * it. Types are decided one stratum at a time, lowest first (see {@code Strata}). So a claim about
 * a lower stratum is always final, which negation needs.
 *
 * <p>The paper reads the whole file again until nothing changes, which takes a pass for each link
 * of a chain. Here a refuted claim reopens only the claims that may depend on it, found through the
 * store's index of objects. The state is three bits for each claim.
 */
final class Typing {
  private final BoundSchema bound;
  private final List<List<Integer>> strata;
  private final int[] stratumOf;
  private final PagedBitSet[] asked;
  private final PagedBitSet[] believed;
  private final PagedBitSet[] open;
  private final LongArrayFIFOQueue[] reopened;
  private final ShapeMatcher matcher;
  private int settling = -1;

  Typing(BoundSchema bound, List<List<Integer>> strata) {
    this.bound = bound;
    this.strata = strata;
    stratumOf = new int[bound.types()];
    reopened = new LongArrayFIFOQueue[strata.size()];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      reopened[stratum] = new LongArrayFIFOQueue();
      for (int type : strata.get(stratum)) {
        stratumOf[type] = stratum;
      }
    }
    asked = PagedBitSet.several(bound.types());
    believed = PagedBitSet.several(bound.types());
    open = PagedBitSet.several(bound.types());
    matcher = new ShapeMatcher(bound, this::has);
  }

  /** A matcher that uses the real types, and decides each claim when it first needs it. */
  ShapeMatcher matcher() {
    return matcher;
  }

  /** Decides some types for every subject, in the order of the store. */
  void decideSubjects(Set<Integer> wanted) {
    for (settling = 0; settling < strata.size(); settling++) {
      int[] types =
          strata.get(settling).stream().filter(wanted::contains).mapToInt(t -> t).toArray();
      if (types.length > 0) {
        forEachClaim(types, this::ask);
        forEachClaim(types, this::check);
        settle(settling);
      }
    }
    settling = -1;
  }

  private void forEachClaim(int[] types, LongConsumer step) {
    bound
        .data
        .subjects()
        .forEach(
            subject -> {
              for (int type : types) {
                step.accept(Claim.of(subject, type));
              }
            });
  }

  private boolean has(int node, int type) {
    if (ask(Claim.of(node, type))) {
      reopened[stratumOf[type]].enqueue(Claim.of(node, type));
      if (stratumOf[type] != settling) {
        settle(stratumOf[type]);
      }
    }
    return believed[type].has(node);
  }

  /** Opens a claim if it is new and the node's predicates allow it, and says whether it did. */
  private boolean ask(long claim) {
    int node = Claim.node(claim);
    int type = Claim.type(claim);
    return asked[type].add(node)
        && bound.isCandidate(node, type)
        && believed[type].add(node)
        && open[type].add(node);
  }

  private void settle(int stratum) {
    int above = settling;
    settling = stratum;
    while (!reopened[stratum].isEmpty()) {
      check(reopened[stratum].dequeueLong());
    }
    settling = above;
  }

  private void check(long claim) {
    int node = Claim.node(claim);
    int type = Claim.type(claim);
    if (open[type].remove(node) && !matcher.satisfies(node, bound.expression(type))) {
      believed[type].remove(node);
      bound.forEachReferrer(claim, from -> stratumOf[from] == settling, this::reopen);
    }
  }

  private void reopen(long claim) {
    int type = Claim.type(claim);
    if (believed[type].has(Claim.node(claim)) && open[type].add(Claim.node(claim))) {
      reopened[settling].enqueue(claim);
    }
  }
}
