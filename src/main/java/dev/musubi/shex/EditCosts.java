package dev.musubi.shex;

import static dev.musubi.shex.bag.ItemGroup.NEVER;

/**
 * What each edit of a triple costs. The paper's costs are doubled, to make them whole numbers. In
 * its terms, a triple's label is its predicate, and its type is that of its value.
 */
record EditCosts(int add, int changeLabel, int delete, int changeType) {
  static final EditCosts NO_EDITS = new EditCosts(NEVER, NEVER, NEVER, NEVER);

  /** Allows only adding and deleting, which is enough to tell missing triples from surplus ones. */
  static final EditCosts NO_CHANGES = new EditCosts(2, NEVER, 4, NEVER);

  /** The paper's Table 1. To change both label and type is to delete and add, at the same cost. */
  static final EditCosts PAPER = new EditCosts(2, 3, 4, 5);

  static double inUnits(long halves) {
    return halves / 2.0;
  }
}
