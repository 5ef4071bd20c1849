package dev.musubi.link;

import dev.musubi.model.MatchMode;
import dev.musubi.text.Folding;
import dev.musubi.text.NearWords;
import dev.musubi.text.Phrase;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of one cell, to be held against literals and labels. */
record CellValue(Phrase phrase) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d{1,30}(\\.\\d{1,30})?([eE][+-]?\\d{1,2})?");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern DATE = Pattern.compile("(\\d{4}(?:-\\d\\d){0,2})(?:[TZ+].*)?");

  /** Two sources seldom give the same count of something that there are so many of. */
  private static final double MANY = 10_000;

  CellValue(String text) {
    this(Phrase.of(text.strip(), MatchMode.LOOSE));
  }

  /** Whether some text says the same: as a name, or as a number or date of either's precision. */
  boolean equalsText(String text) {
    Matcher date = DATE.matcher(phrase.typed());
    Matcher other = DATE.matcher(text);
    if (date.matches() && other.matches()) {
      return date.group(1).startsWith(other.group(1)) || other.group(1).startsWith(date.group(1));
    }
    BigDecimal own = number(phrase.typed());
    BigDecimal theirs = number(text);
    if (own == null || theirs == null) {
      return !phrase.isEmpty() && phrase.isWholeOf(text);
    }
    int scale = Math.max(0, Math.min(own.scale(), theirs.scale()));
    return own.setScale(scale, RoundingMode.HALF_UP)
            .compareTo(theirs.setScale(scale, RoundingMode.HALF_UP))
        == 0;
  }

  /**
   * Whether some text may say the same: it holds this name, is a slip away, or is about as many.
   */
  boolean resembles(String text) {
    BigDecimal own = number(phrase.typed());
    BigDecimal theirs = number(text);
    if (own != null && theirs != null) {
      return own.doubleValue() > MANY
          && Math.abs(theirs.doubleValue() / own.doubleValue() - 1) < 0.1;
    }
    return phrase.quality(text) > 0
        || new NearWords(phrase.folded()).edits(Folding.fold(text)) >= 0;
  }

  private static @Nullable BigDecimal number(String text) {
    String plain = GROUPED.matcher(text).matches() ? text.replace(",", "") : text;
    return NUMBER.matcher(plain).matches() ? new BigDecimal(plain) : null;
  }
}
