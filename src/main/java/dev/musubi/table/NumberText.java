package dev.musubi.table;

import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.table.TableSettings.DecimalMark;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, such as "1.234,50 €" or "(12)".
 *
 * @param value the number, without trailing zeros
 * @param unit its currency, percent sign or unit, or empty
 */
record NumberText(BigDecimal value, String unit) {
  private static final int LONGEST = 60;

  /** A number that would take more zeros than this to write out keeps its exponent. */
  private static final int MOST_ZEROS = 30;

  private static final Pattern SHAPE =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[-+])?(?:(?<before>\\p{Sc}) ?)?(?<innerSign>-)?"
              + "(?<digits>[\\d.,](?:[\\d.,'’]| (?=\\d))*+)(?<exponent>[eE][-+]?\\d{1,3})?(?<lastSign>-)?"
              + "(?: ?(?<after>[\\p{Sc}%]|°[CF]?)| (?<word>\\p{L}{1,3}[23]?))?(?<close>\\))?");
  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");

  /** Groups have three digits, but those before the last have two in India. */
  private static Pattern digits(String mark, String group) {
    return Pattern.compile(
        "(?:0|[1-9]\\d*+|[1-9]\\d{0,2}(?:[%s '’]\\d{3})++|[1-9]\\d?(?:,\\d\\d)+,\\d{3}|(?=%s\\d))(?:%s\\d++)?"
            .formatted(group, mark, mark));
  }

  static boolean isNumber(String cell) {
    return parse(cell, DecimalMark.POINT) != null || parse(cell, DecimalMark.COMMA) != null;
  }

  /** The number in a cell. Digits with a leading zero are a code, and no number. */
  static @Nullable NumberText parse(String cell, DecimalMark mark) {
    if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
      return null;
    }
    Matcher parts =
        SHAPE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-'));
    if (!parts.matches()
        || DateText.isMonth(groups(parts, "word"))
        || (parts.group("open") == null) != (parts.group("close") == null)
        || !(mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA)
            .matcher(parts.group("digits"))
            .matches()) {
      return null;
    }
    String digits =
        mark == DecimalMark.POINT
            ? StringUtils.replaceChars(parts.group("digits"), ", '’", "")
            : StringUtils.replaceChars(parts.group("digits"), ",. '’", ".");
    if (StringUtils.countMatches(digits, '.') > 1) {
      return null;
    }
    boolean negative =
        "-".equals(parts.group("sign"))
            || !groups(parts, "open", "innerSign", "lastSign").isEmpty();
    BigDecimal value = new BigDecimal(digits + groups(parts, "exponent")).stripTrailingZeros();
    return new NumberText(
        negative ? value.negate() : value, groups(parts, "before", "after", "word"));
  }

  private static String groups(Matcher parts, String... names) {
    String text = "";
    for (String name : names) {
      String group = parts.group(name);
      text = group == null ? text : text.concat(group);
    }
    return text;
  }

  /** Whether a cell is a whole number just as XML Schema writes it, which most numbers are. */
  static boolean isPlainInteger(String cell) {
    return StringUtils.isNumeric(cell)
        && StringUtils.isAsciiPrintable(cell)
        && (cell.charAt(0) != '0' || cell.length() == 1);
  }

  static Term.Literal integer(String digits) {
    return new Term.Literal(digits, "^" + Vocabulary.XSD + "integer");
  }

  Term.Literal literal() {
    if (Math.abs(value.scale()) > MOST_ZEROS + value.precision()) {
      return new Term.Literal(value.toString(), "^" + Vocabulary.XSD + "double");
    }
    return value.scale() <= 0
        ? integer(value.toPlainString())
        : new Term.Literal(value.toPlainString(), "^" + Vocabulary.XSD + "decimal");
  }
}
