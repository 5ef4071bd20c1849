package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answers to a query or a line, best first.
 *
 * @param keywords for a line, the mentions of the first reading
 * @param complete whether these are the true top answers; if not, the warnings say why
 * @param hint where there are no answers, why not and what to try. For a line, also what about it
 *     the answers do not answer.
 * @param readings the ways in which the answers understand the line, if one was asked
 * @param result the whole answer to a question. The answers are then the evidence for its first
 *     rows.
 * @param declined why a question has no result. The answers are then only guesses.
 */
public record SearchResult(
    List<Keyword> keywords,
    List<Answer> answers,
    boolean complete,
    List<Warning> warnings,
    @Nullable String hint,
    Stats stats,
    @Nullable List<Reading> readings,
    @Nullable Result result,
    @Nullable Declined declined) {
  /** The answers to a line that is no question. */
  public SearchResult(
      List<Keyword> keywords,
      List<Answer> answers,
      boolean complete,
      List<Warning> warnings,
      @Nullable String hint,
      Stats stats,
      @Nullable List<Reading> readings) {
    this(keywords, answers, complete, warnings, hint, stats, readings, null, null);
  }

  /** The result of a search for keywords. */
  public SearchResult(
      List<Keyword> keywords,
      List<Answer> answers,
      boolean complete,
      List<Warning> warnings,
      @Nullable String hint,
      Stats stats) {
    this(keywords, answers, complete, warnings, hint, stats, null);
  }
}
