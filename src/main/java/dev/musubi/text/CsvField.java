package dev.musubi.text;

import java.util.regex.Pattern;

/** Writes one field of a CSV file that a spreadsheet may open. */
public final class CsvField {
  /** Some spreadsheets trim a field before they look for a formula. */
  private static final Pattern FORMULA = Pattern.compile("\\s*+[=+\\-@]|[\t\r]");

  /** Spreadsheets in some countries split at semicolons, and others at tabs. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  private CsvField() {}

  /** Whether a spreadsheet might run the text as a formula. A signed number is among these. */
  public static boolean looksLikeFormula(String text) {
    return FORMULA.matcher(text).lookingAt();
  }

  /** The field for some text, with an apostrophe before it if it looks like a formula. */
  public static String guarded(String text) {
    return exact(looksLikeFormula(text) ? "'" + text : text);
  }

  /** The field for some text as it is, in quotes if it needs them. */
  public static String exact(String text) {
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
