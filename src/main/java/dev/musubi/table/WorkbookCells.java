package dev.musubi.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Gives the cells of a workbook as text. A workbook keeps a date as a count of days, and only the
 * cell's number format tells it from any other number.
 */
final class WorkbookCells {
  private enum Shown {
    NUMBER,
    PERCENT,
    CODE,
    DATE,
    DURATION
  }

  /** As many digits as a spreadsheet shows, so that 0.1 + 0.2 is 0.3. */
  private static final MathContext PRECISION = new MathContext(15);

  private static final int SECONDS_A_DAY = 86_400;
  private static final int LAST_DAY = 2_958_465;
  private static final int LONGEST_NUMBER = 400;

  /** Literal text, colours and conditions, which say nothing of the kind of number. */
  private static final Pattern DECORATION =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm");

  /** How a workbook writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final boolean countsFrom1904;
  private final Map<String, Shown> formats = new HashMap<>();

  WorkbookCells(boolean countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  String text(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || value == null) {
      return cell == null || cell.getRawValue() == null ? "" : cell.getRawValue();
    }
    if (value instanceof BigDecimal number) {
      return Math.abs((long) number.scale()) > LONGEST_NUMBER
          ? number.toString()
          : text(number, cell);
    }
    String text = value.toString();
    if (text.contains("_x")) {
      text =
          ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    return text.replace("\r\n", "\n");
  }

  private String text(BigDecimal number, Cell cell) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    Shown shown = shown(Objects.requireNonNullElse(cell.getDataFormatId(), 0), format);
    double days = number.doubleValue();
    long seconds = Math.round(days * SECONDS_A_DAY);
    return switch (shown) {
      case NUMBER -> plain(number);
      case PERCENT -> plain(number.movePointRight(2)) + "%";
      case CODE -> StringUtils.leftPad(plain(number), format.length(), '0');
      case DATE, DURATION -> {
        if (days < 0 || days > LAST_DAY) {
          yield plain(number);
        }
        yield days < 1 || shown == Shown.DURATION
            ? String.format(
                Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
            : date(seconds);
      }
    };
  }

  private static String plain(BigDecimal number) {
    return (number.scale() <= 0 ? number : number.round(PRECISION))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** The date that a number stands for in most workbooks. */
  static String dateOfDay(double day) {
    return new WorkbookCells(false).date(Math.round(day * SECONDS_A_DAY));
  }

  /** Spreadsheets count a 29 February 1900, which there was not, as their day 60. */
  private String date(long seconds) {
    LocalDate start =
        countsFrom1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, seconds < 60L * SECONDS_A_DAY ? 31 : 30);
    return (seconds % SECONDS_A_DAY == 0
            ? DateTimeFormatter.ISO_LOCAL_DATE
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .format(start.atStartOfDay().plusSeconds(seconds));
  }

  /** The numbers of the built-in formats are those of ECMA-376, part 1, 18.8.30. */
  private Shown shown(int id, String format) {
    if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    }
    return formats.computeIfAbsent(format, WorkbookCells::shownBy);
  }

  private static Shown shownBy(String format) {
    String signs = DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (signs.contains("[")) {
      return Shown.DURATION;
    }
    if (StringUtils.containsAny(signs, "ydmhs")) {
      return Shown.DATE;
    }
    return signs.contains("%")
        ? Shown.PERCENT
        : format.matches("0{2,20}") ? Shown.CODE : Shown.NUMBER;
  }
}
