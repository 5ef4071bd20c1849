package dev.musubi.search.rank;

import java.util.Comparator;
import java.util.function.Consumer;

/**
 * All possible answers under one ranking, as {@link BestFirstSearch} sees them. A branch is a set
 * of them, with a bound that none of its answers can beat.
 *
 * @param <B> a branch
 */
public interface SearchSpace<B> {
  /** Offers branches that together hold every answer. */
  void roots(Consumer<B> out);

  /** The better bound first. */
  Comparator<B> order();

  /** Whether a branch could still hold one of the top answers. */
  boolean admits(B branch);

  /**
   * Takes one step with a branch: keeps any answers that it finds, and offers branches that hold
   * the rest, the most promising first.
   *
   * @return false if it did nothing, and must wait for {@link #fetch}
   */
  boolean step(B branch, Consumer<B> parts);

  /** Whether a branch is worth a step while a better one waits, so that they share a round. */
  default boolean isWorthTrying(B branch, B waiting) {
    return true;
  }

  /** Fetches the remote edges that branches are waiting for. */
  default void fetch() {}

  /** About how much heap a branch takes. */
  long memory(B branch);
}
