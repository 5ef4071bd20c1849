package dev.musubi.search;

/**
 * The ways of finding the top trees: the four that Nakano and Amagasa compare, and Musubi's own.
 * They give the same answers, except that only Musubi's folds twins.
 */
public enum SearchMethod {
  /** For every combination of candidates, reaches L from each and finds the paths again. */
  BASELINE,
  /** As the baseline, but reaches only ⌈L/2⌉ from each end. */
  ONLY_THRESHOLD,
  /** As the baseline, but finds each path once. */
  ONLY_HYPERGRAPH,
  /** The paper's method: both savings. */
  PROPOSED,
  /** Best first, with bounds, and reaching only as far as it must. */
  MUSUBI;

  boolean halvesRadius() {
    return this == ONLY_THRESHOLD || this == PROPOSED;
  }

  boolean sharesPaths() {
    return this == ONLY_HYPERGRAPH || this == PROPOSED;
  }
}
