package dev.musubi.shex;

import static dev.musubi.shex.bag.Lot.NEVER;

/** What each edit of a triple costs, in halves of the paper's units. */
record EditCosts(int add, int changeLabel, int delete, int changeType) {
  static final EditCosts NO_EDITS = new EditCosts(NEVER, NEVER, NEVER, NEVER);

  /** Enough to tell what is missing from what is too much. */
  static final EditCosts NO_CHANGES = new EditCosts(2, NEVER, 4, NEVER);

  /** The paper's Table 1. To change both label and type is to delete and add, at the same cost. */
  static final EditCosts PAPER = new EditCosts(2, 3, 4, 5);

  static double inUnits(long halves) {
    return halves / 2.0;
  }
}
