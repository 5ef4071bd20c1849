package dev.musubi.question.annotate;

import dev.musubi.question.graph.Scale;
import dev.musubi.search.read.Line;
import dev.musubi.search.read.Token;
import dev.musubi.text.lexicon.TypedValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number or a date in a line.
 *
 * @param end one past the index of its last token
 * @param value as XML Schema writes it
 */
record Numeral(int first, int end, Scale scale, String value) {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}(-\\d{2})?");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d{1,3}(,\\d{3})+|\\d{1,30})(\\.\\d{1,30})?");

  /** In tokens: "5th of May 1980". */
  private static final int LONGEST_DATE = 4;

  /** The numeral that begins at a token, if one does. */
  static @Nullable Numeral at(int first, Line line) {
    List<Token> tokens = line.tokens();
    if (first >= tokens.size() || tokens.get(first).marked()) {
      return null;
    }
    Token token = tokens.get(first);
    if (DATE.matcher(token.text()).matches()) {
      return new Numeral(first, first + 1, Scale.DATE, token.text());
    }
    Numeral date = dateInWords(first, line);
    if (date != null) {
      return date;
    }
    int word = line.language().list("numerals").indexOf(token.folded());
    if (word >= 0) {
      return multiplied(first, first + 1, BigDecimal.valueOf(word), line);
    }
    Matcher digits = NUMBER.matcher(line.text()).region(token.start(), line.text().length());
    for (int last = first; digits.lookingAt() && last < tokens.size(); last++) {
      if (tokens.get(last).start() + tokens.get(last).text().length() == digits.end()) {
        BigDecimal number = new BigDecimal(digits.group().replace(",", ""));
        boolean isNegative = line.followsMinus(first);
        return multiplied(first, last + 1, isNegative ? number.negate() : number, line);
      }
    }
    return null;
  }

  private static Numeral multiplied(int first, int end, BigDecimal number, Line line) {
    String next = end < line.tokens().size() ? line.tokens().get(end).folded() + ">" : " ";
    for (String rule : line.language().list("multipliers")) {
      if (rule.startsWith(next)) {
        return multiplied(
            first, end + 1, number.multiply(new BigDecimal(rule.substring(next.length()))), line);
      }
    }
    return new Numeral(first, end, Scale.NUMBER, number.stripTrailingZeros().toPlainString());
  }

  /** "5 May 1980", "May 5, 1980" or "May 1980". */
  private static @Nullable Numeral dateInWords(int first, Line line) {
    List<String> words = new ArrayList<>();
    for (int at = first; at < Math.min(first + LONGEST_DATE, line.tokens().size()); at++) {
      words.add(line.tokens().get(at).folded());
      Optional<TypedValue> date = TypedValue.dateInWords(words);
      if (date.isPresent()) {
        return new Numeral(first, at + 1, Scale.DATE, date.get().text());
      }
    }
    return null;
  }

  long tokens() {
    return Tokens.range(first, end);
  }
}
