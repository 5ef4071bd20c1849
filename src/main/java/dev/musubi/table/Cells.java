package dev.musubi.table;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What holds for the text of any cell. */
final class Cells {
  /** Parts the items of a JSON array, once that is a cell. */
  static final String ITEM_SEPARATOR = "\u001F";

  private static final Set<String> MISSING =
      new HashSet<>(
          List.of(
              "NA",
              "N/A",
              "&nbsp;",
              "n/a",
              "N.A.",
              "n.a.",
              "<NA>",
              "NULL",
              "null",
              "NaN",
              "nan",
              "NaT",
              "\\N",
              "-",
              "--",
              "–",
              "—",
              "?",
              ".",
              "..",
              "0000-00-00",
              "0000-00-00 00:00:00",
              "#N/A",
              "#DIV/0!",
              "#VALUE!",
              "#REF!",
              "#NAME?",
              "#NUM!",
              "#NULL!"));
  private static final int LONGEST_MISSING = 19;
  private static final Pattern WHOLE_FLOAT = Pattern.compile("-?\\d++\\.0++");

  private Cells() {}

  /** A cell without the spaces around it, which may be of the kinds that do not break. */
  static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  /** Whether a cell is empty, or is one of the usual ways to say so. */
  static boolean isMissing(String cell) {
    return cell.isEmpty() || (cell.length() <= LONGEST_MISSING && MISSING.contains(cell));
  }

  /** A cell as a key. Programs that hold whole numbers as floats write 12 as 12.0. */
  static String asKey(String cell) {
    return cell.endsWith("0") && cell.indexOf('.') > 0 && WHOLE_FLOAT.matcher(cell).matches()
        ? cell.substring(0, cell.indexOf('.'))
        : cell;
  }

  /** Whether a cell is a number or a date in some spelling. */
  static boolean isValue(String cell) {
    return NumberText.isNumber(cell) || DateText.isDate(cell);
  }

  /** FNV-1a, mixed so that the hashes of similar texts are spread evenly. Never negative. */
  static long hash(String text) {
    long hash = 0xCBF29CE484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
    }
    return HashCommon.murmurHash3(hash) >>> 1;
  }

  /** A cell as a message quotes it. */
  static String quoted(String cell) {
    return '"' + StringUtils.abbreviate(cell.replaceAll("\\p{Cntrl}+", " "), 40) + '"';
  }
}
