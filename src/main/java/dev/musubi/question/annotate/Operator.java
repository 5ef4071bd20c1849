package dev.musubi.question.annotate;

import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Scale;
import dev.musubi.rdf.ValueKind;
import dev.musubi.text.lexicon.WordMeaning;
import java.util.List;

/**
 * Words that say what to do with values, and name none.
 *
 * @param bounds what a comparison asks, on the scale of its numbers as they were typed
 * @param measures what its adjective measures, the likeliest first; none if it has no adjective
 * @param isTemporal whether its words or its numbers say that it is about dates
 * @param amount for {@link Kind#FIRST}, 1 if it asks for the greatest and -1 if for the least; for
 *     {@link Kind#LIMIT}, the number
 */
public record Operator(
    long tokens,
    Kind kind,
    List<Condition.Comparison> bounds,
    List<Measure> measures,
    boolean isTemporal,
    int amount)
    implements Span {

  public enum Kind {
    COUNT,
    SUM,
    MEAN,
    /** A superlative. */
    FIRST,
    /** The "three" of "the three longest". */
    LIMIT,
    COMPARE,
    /** "How long". */
    MEASURE,
    DISTINCT,
    ORDER,
    DESCENDING,
    // What follows is beyond Musubi, and is declined by name.
    NEGATION,
    ALTERNATIVE,
    GROUPING,
    ARITHMETIC,
    /** With another value, where there is no number to compare with. */
    COMPARISON;

    public boolean isBeyond() {
      return compareTo(NEGATION) >= 0;
    }
  }

  /**
   * A word for what an adjective measures.
   *
   * @param sign 1 if more of the adjective is a greater value, and -1 if a smaller one
   */
  public record Measure(WordMeaning word, int sign) {}

  static Operator plain(long tokens, Kind kind, int amount) {
    return new Operator(tokens, kind, List.of(), List.of(), false, amount);
  }

  /** Whether it is a number with no word that compares. */
  public boolean isBare() {
    return bounds.size() == 1 && bounds.get(0).sign() == Condition.Sign.EQUAL;
  }

  /** Whether it compares with dates, or with numbers that may be years. */
  public boolean isOfDates() {
    return !bounds.isEmpty()
        && bounds.stream()
            .allMatch(bound -> bound.scale() == Scale.DATE || ValueKind.isYear(bound.bound()));
  }
}
