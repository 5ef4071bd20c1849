package dev.musubi.source;

import dev.musubi.model.Warning;

/**
 * Ends work whose {@link Budget} has run out. A search catches it and returns what it has, marked
 * incomplete. It is expected, so it has no stack trace.
 */
public final class BudgetExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean outOfMemory;

  BudgetExceededException(boolean outOfMemory) {
    super(
        outOfMemory
            ? "the heap was nearly full, so the search stopped early"
            : "the search reached its deadline, and may have missed something",
        null,
        false,
        false);
    this.outOfMemory = outOfMemory;
  }

  /** Whether it was the heap that ran out, rather than the time. */
  public boolean isOutOfMemory() {
    return outOfMemory;
  }

  /** The warning for a result that this cut short. */
  public Warning warning() {
    return new Warning(outOfMemory ? "memory" : "deadline", null, String.valueOf(getMessage()));
  }
}
