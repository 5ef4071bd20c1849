package dev.musubi.search.relevance;

import java.util.function.Consumer;

/**
 * A set of answers, none of which costs less than a bound.
 *
 * @param work takes its next step: keeps any answers that it finds, and offers branches for the
 *     rest
 */
record CostBranch(int bound, Consumer<Consumer<CostBranch>> work) {
  /** This branch, under a bound that is at least some other. */
  CostBranch atLeast(int least) {
    return bound >= least ? this : new CostBranch(least, work);
  }
}
