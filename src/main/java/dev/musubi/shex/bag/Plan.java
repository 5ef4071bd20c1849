package dev.musubi.shex.bag;

import java.util.List;

/** A solution of an {@link Assignment}: the symbol that each item gets, and the items to add. */
public record Plan(long cost, List<Move> moves) {
  /** As a move's group, it means that items are added. As its symbol, that they are left out. */
  public static final int NONE = -1;

  /** Assigns {@code count} items of a group to a symbol, at {@code cost} for each. */
  public record Move(int group, int symbol, int count, int cost) {}

  int[] counts(int symbols) {
    int[] counts = new int[symbols];
    moves.stream().filter(m -> m.symbol() != NONE).forEach(m -> counts[m.symbol()] += m.count());
    return counts;
  }
}
