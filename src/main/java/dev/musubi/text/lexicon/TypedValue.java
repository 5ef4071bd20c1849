package dev.musubi.text.lexicon;

import dev.musubi.text.Folding;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A date or a number as a person types it: "5 May 1980", "12,500", "−40".
 *
 * @param text as XML Schema writes it
 */
public record TypedValue(String text, boolean isDate) {
  private static final Pattern ISO_DATE = Pattern.compile("-?\\d{4}-\\d\\d(?:-\\d\\d)?");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d{1,3}(?:,\\d{3})+|\\d{1,30})(?:\\.\\d{1,30})?");
  private static final Pattern DAY = Pattern.compile("(\\d{1,2})\\p{L}{0,2}");
  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final int SHORT_MONTH = 3;

  public static Optional<TypedValue> of(String typed) {
    if (typed.chars().noneMatch(Character::isDigit)) {
      return Optional.empty();
    }
    String text = typed.strip().replace('−', '-');
    if (ISO_DATE.matcher(text).matches()) {
      return Optional.of(new TypedValue(text, true));
    }
    if (NUMBER.matcher(text).matches()) {
      return Optional.of(
          new TypedValue(
              new BigDecimal(text.replace(",", "")).stripTrailingZeros().toPlainString(), false));
    }
    return dateInWords(List.of(Folding.fold(text).split(" ", -1)));
  }

  /** Reads folded words such as "5 may 1980", "may 5th 1980" or "sep 1980", and nothing more. */
  public static Optional<TypedValue> dateInWords(List<String> words) {
    int month = 0;
    int day = 0;
    for (String word : words.subList(0, words.size() - 1)) {
      Matcher asDay = DAY.matcher(word);
      if (day == 0 && asDay.matches()) {
        day = Integer.parseInt(asDay.group(1));
      } else if (month == 0 && month(word) > 0) {
        month = month(word);
      } else if (day == 0 || month > 0 || !Language.known().get(0).has("ofSubject", word)) {
        return Optional.empty();
      }
    }
    String year = words.get(words.size() - 1);
    return month == 0 || !YEAR.matcher(year).matches()
        ? Optional.empty()
        : Optional.of(
            new TypedValue(year + twoDigits(month) + (day == 0 ? "" : twoDigits(day)), true));
  }

  private static String twoDigits(int part) {
    return (part < 10 ? "-0" : "-") + part;
  }

  private static int month(String word) {
    for (Language language : Language.known()) {
      List<String> months = language.list("months");
      for (int i = 0; i < months.size() && word.length() >= SHORT_MONTH; i++) {
        if (months.get(i).equals(word)
            || (word.length() <= SHORT_MONTH + 1 && months.get(i).startsWith(word))) {
          return i + 1;
        }
      }
    }
    return 0;
  }

  /** The texts whose words a literal with this value begins with. A year may have leading zeros. */
  public List<String> spellings() {
    String digits = StringUtils.removeStart(text, '-');
    return isDate || digits.contains(".") || digits.length() >= 4
        ? List.of(text)
        : List.of(text, StringUtils.leftPad(digits, 4, '0'));
  }

  /** Whether a literal is this number, or a time within this date. */
  public boolean covers(String literal) {
    if (isDate) {
      return literal.startsWith(text)
          && (literal.length() == text.length()
              || !Character.isDigit(literal.charAt(text.length())));
    }
    return NUMBER.matcher(literal).matches() && of(literal).equals(Optional.of(this));
  }

  /** Whether a literal has the same digits and is another value, as -40 is to 40 and 1.5 to 1,5. */
  public boolean isContradictedBy(String literal) {
    boolean isPlain = NUMBER.matcher(literal).matches();
    return !isDate
        && ((isPlain && !covers(literal))
            || (ISO_DATE.matcher(literal).lookingAt()
                && literal.startsWith("-") != text.startsWith("-")));
  }
}
