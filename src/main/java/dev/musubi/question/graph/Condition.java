package dev.musubi.question.graph;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A test of a literal's text. */
public sealed interface Condition {
  boolean test(String text);

  default boolean admits(Term.Literal literal) {
    return test(literal.text());
  }

  /** The same test, as SPARQL expressions that must all hold. */
  List<String> inSparql(String variable);

  /** Expressions that are safe at any endpoint, and that may let more literals pass. */
  default List<String> looselyInSparql(String variable) {
    return inSparql(variable);
  }

  /** Whether the text of an IRI could pass it. */
  boolean mayPassIri();

  /** The ways in which a value can stand to a bound. */
  enum Sign {
    EQUAL("=", "", "in "),
    ABOVE(">", "above ", "after "),
    BELOW("<", "below ", "before "),
    AT_LEAST(">=", "at least ", "in or after "),
    AT_MOST("<=", "at most ", "in or before ");

    private final String symbol;
    private final String ofNumber;
    private final String ofDate;

    Sign(String symbol, String ofNumber, String ofDate) {
      this.symbol = symbol;
      this.ofNumber = ofNumber;
      this.ofDate = ofDate;
    }

    public Sign mirrored() {
      return switch (this) {
        case EQUAL -> EQUAL;
        case ABOVE -> BELOW;
        case BELOW -> ABOVE;
        case AT_LEAST -> AT_MOST;
        case AT_MOST -> AT_LEAST;
      };
    }

    private boolean admits(int order) {
      return switch (this) {
        case EQUAL -> order == 0;
        case ABOVE -> order > 0;
        case BELOW -> order < 0;
        case AT_LEAST -> order >= 0;
        case AT_MOST -> order <= 0;
      };
    }
  }

  /** A date is compared only as far as the bound goes, so a day of 1980 is not after 1980. */
  record Comparison(Scale scale, Sign sign, String bound) implements Condition {
    /** The text that an endpoint gives for a float is right to so many digits after the first. */
    private static final int FLOAT_DIGITS = 5;

    @Override
    public boolean test(String text) {
      boolean isCut = scale == Scale.DATE && text.length() > bound.length();
      return scale.holds(text)
          && sign.admits(scale.compare(isCut ? text.substring(0, bound.length()) : text, bound));
    }

    @Override
    public List<String> inSparql(String variable) {
      String key = scale.keyInSparql(variable);
      String comparison =
          String.join(
              " ",
              scale == Scale.DATE ? "SUBSTR(" + key + ", 1, " + bound.length() + ")" : key,
              sign.symbol,
              scale == Scale.NUMBER ? bound : Syntax.string(bound));
      return scale == Scale.TEXT
          ? List.of(comparison)
          : List.of(scale.holdsInSparql(variable), comparison);
    }

    @Override
    public boolean mayPassIri() {
      return scale == Scale.TEXT;
    }

    /**
     * Some endpoints fail a whole query on one text that is no number. The bound is widened, since
     * a stored float is not quite the number that its text is.
     */
    @Override
    public List<String> looselyInSparql(String variable) {
      if (scale != Scale.NUMBER) {
        return List.of();
      }
      BigDecimal exact = new BigDecimal(bound);
      BigDecimal slack = exact.abs().movePointLeft(FLOAT_DIGITS);
      String notBelow = variable + " >= " + exact.subtract(slack).toPlainString();
      String notAbove = variable + " <= " + exact.add(slack).toPlainString();
      String test =
          switch (sign) {
            case EQUAL -> notBelow + " && " + notAbove;
            case ABOVE, AT_LEAST -> notBelow;
            case BELOW, AT_MOST -> notAbove;
          };
      return List.of("!isNumeric(" + variable + ") || " + test);
    }

    @Override
    public String toString() {
      return (scale == Scale.DATE ? sign.ofDate : sign.ofNumber) + bound;
    }
  }

  /**
   * The text is one of some that the data has.
   *
   * @param words what they all hold, by which a source's index finds them
   */
  record OneOf(String words, Set<String> texts) implements Condition {
    @Override
    public boolean test(String text) {
      return texts.contains(text);
    }

    /** A source reports a quantity that matched with its unit. */
    @Override
    public boolean admits(Term.Literal literal) {
      return test(literal.text()) || test(Derived.shown(literal));
    }

    /** Virtuoso's IN silently misses a text that is not all ASCII, and its = does not. */
    @Override
    public List<String> inSparql(String variable) {
      String text = "STR(" + variable + ")";
      Stream<String> strings = texts.stream().sorted().map(Syntax::string);
      return List.of(
          texts.size() > 1 && texts.stream().allMatch(StringUtils::isAsciiPrintable)
              ? strings.collect(joining(", ", text + " IN (", ")"))
              : strings.map(string -> text + " = " + string).collect(joining(" || ")));
    }

    @Override
    public boolean mayPassIri() {
      return texts.stream().anyMatch(text -> text.contains(":"));
    }

    @Override
    public String toString() {
      return texts.size() == 1 ? '"' + texts.iterator().next() + '"' : "like \"" + words + '"';
    }
  }
}
