package dev.musubi.question.graph;

import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.ValueKind;
import dev.musubi.text.CodePoints;

/**
 * How literals are put in order. Only their text counts, since real data often has numbers and
 * dates as plain strings.
 */
public enum Scale {
  NUMBER,
  /** Dates and years as XML Schema writes them, whose text is in their order from the year 0 on. */
  DATE,
  TEXT;

  /** Whether a literal's text can be ordered on this scale. */
  public boolean holds(String text) {
    return this == TEXT || (this == NUMBER ? ValueKind.isNumber(text) : ValueKind.isDate(text));
  }

  /** Compares two texts that it holds. */
  public int compare(String a, String b) {
    return this == NUMBER
        ? Double.compare(Double.parseDouble(a) + 0.0, Double.parseDouble(b) + 0.0)
        : CodePoints.compare(a, b);
  }

  /** A SPARQL expression for {@link #holds}, on a scale other than {@link #TEXT}. */
  String holdsInSparql(String variable) {
    String pattern = this == NUMBER ? ValueKind.NUMERAL : ValueKind.DATED;
    return "REGEX(STR(" + variable + "), " + Syntax.string(pattern) + ")";
  }

  /** A SPARQL expression that is in the order of {@link #compare}. */
  String keyInSparql(String variable) {
    return this == NUMBER ? "xsd:double(STR(" + variable + "))" : "STR(" + variable + ")";
  }
}
