package dev.musubi.question.schema;

import dev.musubi.question.run.Things;
import dev.musubi.source.SearchContext;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Gathers what some work needs from endpoints, which would otherwise be asked about one sort after
 * another. The work is run with a guess in place of all that is not at hand, and what it lacked is
 * then fetched together. The first run that lacks nothing counts.
 */
final class SurveyRehearsal {
  private static final int MOST_RUNS = 20;

  private final Things things;
  private final SearchContext context;
  private final Runnable forgetGuesses;
  private boolean isRunning;
  private boolean hasLacked;

  SurveyRehearsal(Things things, SearchContext context, Runnable forgetGuesses) {
    this.things = things;
    this.context = context;
    this.forgetGuesses = forgetGuesses;
  }

  <T> T run(Supplier<T> work) {
    for (int run = 0; run < MOST_RUNS && !context.remote().isEmpty(); run++) {
      T result;
      isRunning = true;
      hasLacked = false;
      try {
        result = work.get();
      } finally {
        isRunning = false;
        if (hasLacked) {
          forgetGuesses.run();
        }
      }
      if (!hasLacked) {
        return result;
      }
      things.scout.fetch();
    }
    return work.get();
  }

  /**
   * Whether a rehearsal must go on without something, which it notes. Outside a rehearsal this is
   * false, since the caller waits for what is missing.
   */
  boolean lacks(BooleanSupplier isAtHand) {
    boolean isMissing = isRunning && !isAtHand.getAsBoolean();
    hasLacked |= isMissing;
    return isMissing;
  }
}
