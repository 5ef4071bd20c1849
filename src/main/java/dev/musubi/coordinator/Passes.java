package dev.musubi.coordinator;

import dev.musubi.model.Answer;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import dev.musubi.search.Hints;
import dev.musubi.source.RefutedException;
import dev.musubi.source.SearchContext;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search that may {@linkplain dev.musubi.source.Postponer postpone} slow questions, and runs
 * it again if one of them then finds something.
 */
final class Passes {
  /**
   * After this many passes in which a postponed question found something, the next pass postpones
   * nothing.
   */
  private static final int MOST_HASTY = 3;

  private Passes() {}

  /** Searches, and tells {@code soFar}, unless it is null, of trees that may not be the last. */
  static SearchResult run(
      SearchContext context, Supplier<SearchResult> pass, @Nullable Consumer<List<Answer>> soFar) {
    if (context.remote().isEmpty()) {
      return pass.get();
    }
    SearchResult best = null;
    for (int passes = 0; ; passes++) {
      context.start(passes < MOST_HASTY);
      try {
        SearchResult result = pass.get();
        if (context.wasCutShort()) {
          return asOfNow(best != null && result.answers().isEmpty() ? best : result, context);
        }
        best = result;
        if (soFar != null && result.result() == null && result.declined() == null) {
          soFar.accept(result.answers());
        }
        if (context.confirm(!result.answers().isEmpty())) {
          return asOfNow(result, context);
        }
      } catch (RefutedException e) {
        // The next pass starts from what this one has learned.
      }
    }
  }

  private static SearchResult asOfNow(SearchResult found, SearchContext context) {
    List<Warning> warnings = context.warnings();
    boolean isUnexplained = found.complete() && found.answers().isEmpty() && !warnings.isEmpty();
    return new SearchResult(
        found.keywords(),
        found.answers(),
        warnings.isEmpty(),
        warnings,
        isUnexplained && found.result() == null ? Hints.incomplete(warnings) : found.hint(),
        context.stats(),
        found.readings(),
        found.result(),
        found.declined());
  }
}
