package dev.musubi.question.build;

import dev.musubi.question.annotate.Operator;
import java.util.Locale;

/**
 * Why a reading may be a guess but never a result, however well it scores.
 *
 * @param reason as a refusal gives it
 * @param tokens the words that are the cause
 */
public record Flaw(String reason, long tokens) {
  public static final String UNKNOWN_WORD = "unknown-word";
  public static final String NEGATION = "negation";
  public static final String UNCERTAIN = "uncertain";

  /** The reading makes no use of some words, or only a far-fetched one. */
  public static Flaw unexplained(long tokens) {
    return new Flaw(UNKNOWN_WORD, tokens);
  }

  public static Flaw doubtful(long tokens) {
    return new Flaw(UNCERTAIN, tokens);
  }

  /** Some words ask for what Musubi cannot work out. */
  public static Flaw beyond(Operator.Kind kind, long tokens) {
    return new Flaw(kind.name().toLowerCase(Locale.ROOT), tokens);
  }

  public boolean isBeyond() {
    return !reason.equals(UNKNOWN_WORD) && !reason.equals(UNCERTAIN);
  }
}
