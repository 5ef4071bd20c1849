package dev.musubi.table;

import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.table.TableSettings.DateOrder;
import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads dates as people write them, with or without a time. A year needs all its four digits. */
final class DateText {
  private static final int LONGEST = 60;
  private static final String TIME =
      "(?:(?:T|,? (?:at )?)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
          + " ?(?<half>[ap]m)? ?(?<zone>z|utc|gmt|[-+]\\d\\d(?::?\\d\\d)?)?)?";
  private static final String WEEKDAY = "(?:\\p{L}{3,9},? )??";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|er|\\.)?";
  private static final String MONTH = "(?<month>\\p{L}{3,10})\\.?";
  private static final String YEAR = "(?<year>\\d{4})";

  private static final Pattern IN_DIGITS = date("(?<day>\\d\\d?)[-/](?<month>\\d\\d?)[-/]" + YEAR);
  private static final List<Pattern> UNAMBIGUOUS =
      List.of(
          date(YEAR + "[-/.年](?<month>\\d\\d?)[-/.月](?<day>\\d\\d?)日?"),
          date("(?<day>\\d\\d?)\\. ?(?<month>\\d\\d?)\\. ?" + YEAR),
          date(WEEKDAY + DAY + "(?:[- /]| de | of )?" + MONTH + "(?:[-/]|,? | de )?" + YEAR),
          date(WEEKDAY + MONTH + " ?" + DAY + "(?:, ?| )" + YEAR));
  private static final Pattern SHORT_YEAR =
      Pattern.compile("\\d\\d?([-/])(?:\\d\\d?|\\p{L}{3})\\1\\d\\d(?: .*)?");

  /** Each month's number, by its name and by the first three or four letters of that. */
  private static final Map<String, Integer> MONTHS = months();

  private DateText() {}

  private static Pattern date(String day) {
    return Pattern.compile(day + TIME, Pattern.CASE_INSENSITIVE);
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>();
    for (Language language : Language.known()) {
      List<String> names = language.list("months");
      for (int month = 1; month <= names.size(); month++) {
        for (int length : new int[] {3, 4, LONGEST}) {
          // A short form that two months share stands for neither.
          months.merge(
              StringUtils.left(names.get(month - 1), length), month, (a, b) -> a.equals(b) ? a : 0);
        }
      }
    }
    return months;
  }

  static boolean isDate(String cell) {
    return parse(cell, DateOrder.DAY_FIRST) != null || parse(cell, DateOrder.MONTH_FIRST) != null;
  }

  static boolean isMonth(String word) {
    return !word.isEmpty() && MONTHS.containsKey(Folding.fold(word));
  }

  /** Whether a cell looks like a date whose century is left out. */
  static boolean lacksCentury(String cell) {
    return SHORT_YEAR.matcher(cell).matches();
  }

  /**
   * The date or the instant in a cell. Midnight in no zone is the day alone, and a time in a zone
   * is given in UTC.
   *
   * @param order null to read only what does not depend on it
   */
  static Term.@Nullable Literal parse(String cell, @Nullable DateOrder order) {
    if (cell.length() < "1.1.2000".length() || cell.length() > LONGEST) {
      return null;
    }
    for (Pattern form : UNAMBIGUOUS) {
      Matcher parts = form.matcher(cell);
      if (parts.matches()) {
        return literal(parts, month(parts.group("month")), number(parts, "day"));
      }
    }
    Matcher parts = IN_DIGITS.matcher(cell);
    if (order == null || !parts.matches()) {
      return null;
    }
    int first = number(parts, "day");
    int second = number(parts, "month");
    return order == DateOrder.DAY_FIRST
        ? literal(parts, second, first)
        : literal(parts, first, second);
  }

  private static int month(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : MONTHS.getOrDefault(Folding.fold(text), 0);
  }

  private static int number(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Term.@Nullable Literal literal(Matcher parts, int month, int day) {
    try {
      LocalDateTime time = LocalDate.of(number(parts, "year"), month, day).atTime(timeOfDay(parts));
      String zone = parts.group("zone");
      if (zone == null && time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
        return new Term.Literal(time.toLocalDate().toString(), "^" + Vocabulary.XSD + "date");
      }
      if (zone != null && !Character.isLetter(zone.charAt(0))) {
        time = time.minusSeconds(ZoneOffset.of(zone).getTotalSeconds());
      }
      return new Term.Literal(
          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + (zone == null ? "" : "Z"),
          "^" + Vocabulary.XSD + "dateTime");
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  private static LocalTime timeOfDay(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    String fraction =
        StringUtils.rightPad(Objects.requireNonNullElse(parts.group("fraction"), ""), 9, '0');
    return LocalTime.of(
        hour, number(parts, "minute"), number(parts, "second"), Integer.parseInt(fraction));
  }
}
