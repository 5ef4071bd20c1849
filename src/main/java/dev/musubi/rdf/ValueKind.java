package dev.musubi.rdf;

import java.util.regex.Pattern;

/**
 * What the objects of a predicate are. A literal is judged by its text, since datatypes often lie.
 */
public enum ValueKind {
  NODE,
  NUMBER,
  /** A whole number that may well be a year. */
  YEAR,
  /** A date as XML Schema writes it, with or without its day and a time. */
  DATE,
  BOOLEAN,
  TEXT,
  /** Literals that have not been looked at. */
  UNKNOWN;

  /** The text of a number. It is a regular expression for both Java and SPARQL. */
  public static final String NUMERAL = "^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,3})?$";

  /** How the text of a date or a year begins. */
  public static final String DATED = "^-?[0-9]{4}(-[0-9]{2}|$)";

  private static final Pattern IS_NUMBER = Pattern.compile(NUMERAL);
  private static final Pattern IS_YEAR = Pattern.compile("(1[0-9]{3}|20[0-9]{2})([.]0)?");
  private static final Pattern IS_DATE = Pattern.compile(DATED);

  public static ValueKind of(Term.Literal literal) {
    String text = literal.text();
    if (literal.datatype().equals(Vocabulary.XSD + "boolean")
        || text.equals("true")
        || text.equals("false")) {
      return BOOLEAN;
    }
    if (isNumber(text)) {
      return isYear(text) || literal.datatype().equals(Vocabulary.XSD + "gYear") ? YEAR : NUMBER;
    }
    return isDate(text) ? DATE : TEXT;
  }

  public static boolean isNumber(String text) {
    return IS_NUMBER.matcher(text).matches();
  }

  /** Whether some text is a number that may well be a year. */
  public static boolean isYear(String text) {
    return IS_YEAR.matcher(text).matches();
  }

  /** Whether some text is a date or a year of four digits. */
  public static boolean isDate(String text) {
    return IS_DATE.matcher(text).lookingAt();
  }

  /** The kind that most of some literals have, given how many there are of each, by ordinal. */
  @SuppressWarnings("EnumOrdinal") // the counts are never stored
  public static ValueKind commonest(int[] counts) {
    int[] merged = counts.clone();
    // Numbers that happen to look like years are numbers, and years among dates are dates.
    ValueKind wider =
        counts[NUMBER.ordinal()] > 0 ? NUMBER : counts[DATE.ordinal()] > 0 ? DATE : YEAR;
    merged[YEAR.ordinal()] = 0;
    merged[wider.ordinal()] += counts[YEAR.ordinal()];
    ValueKind best = UNKNOWN;
    for (ValueKind kind : values()) {
      best = merged[kind.ordinal()] > merged[best.ordinal()] ? kind : best;
    }
    return best;
  }

  public boolean mayBeNumber() {
    return this == NUMBER || this == YEAR || this == UNKNOWN;
  }

  public boolean mayBeDate() {
    return this == DATE || this == YEAR || this == UNKNOWN;
  }
}
