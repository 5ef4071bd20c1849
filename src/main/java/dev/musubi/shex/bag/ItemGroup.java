package dev.musubi.shex.bag;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Items that have the same costs in an {@link Assignment}, and so are interchangeable.
 *
 * @param costs of assigning one item to each symbol, or {@link #NEVER}
 * @param dropCost of leaving one item out, or {@link #NEVER}
 */
public record ItemGroup(int count, IntList costs, int dropCost) {
  public static final int NEVER = -1;
}
