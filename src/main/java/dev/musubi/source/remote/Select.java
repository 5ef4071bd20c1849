package dev.musubi.source.remote;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Syntax;
import dev.musubi.source.Shortfall;
import java.util.Collection;
import java.util.List;

/**
 * A query for the distinct solutions of a pattern, in {@link Row}'s variables.
 *
 * @param variables those to return, as in "?s ?o"
 */
record Select(String variables, String pattern, Form form) {
  /** How a query may be sent. */
  enum Form {
    PLAIN,
    /**
     * It may be too much for a healthy endpoint, so it gets half of the time, and to miss that is
     * no outage.
     */
    DISPENSABLE,
    /** It names its graphs itself, and is sent with no dataset. */
    WITHOUT_DATASET,
    /**
     * Its solutions are distinct already and hold only IRIs and numbers. See {@link RowPacking}.
     */
    PACKABLE,

    /** It is packable, and dispensable since a hub may be among its nodes. */
    VENTURED;

    boolean isPackable() {
      return this == PACKABLE || this == VENTURED;
    }

    boolean isDispensable() {
      return this == DISPENSABLE || this == VENTURED;
    }
  }

  /** The variable that only the last row of a whole result binds. */
  static final String END = "end";

  Select(String variables, String pattern) {
    this(variables, pattern, Form.PLAIN);
  }

  /** The query for up to so many solutions, without a marker. */
  String solutions(int limit) {
    return "SELECT "
        + (form.isPackable() ? "" : "DISTINCT ")
        + variables
        + " WHERE { "
        + pattern
        + "\n} LIMIT "
        + limit;
  }

  String text(int maxRows) {
    return marked(variables, solutions(maxRows), maxRows);
  }

  /**
   * A query, with a marker row that sorts last. Whatever cuts a result short, and however silently,
   * cuts the marker. Sorting also makes Virtuoso report a result that timed out.
   */
  static String marked(String variables, String query, int maxRows) {
    return "SELECT "
        + variables
        + " ?end WHERE { { "
        + query
        + " } UNION { BIND(1 AS ?end) } } ORDER BY ?end LIMIT "
        + maxRows;
  }

  static Shortfall cutAt(int rows) {
    return new Shortfall(Shortfall.Kind.CAPPED, "cut a result short at " + rows + " rows");
  }

  /** A block that binds a variable to each of some IRIs. */
  static String values(String variable, Collection<String> iris) {
    return iris.stream()
        .map(Syntax::iri)
        .collect(joining(" ", "VALUES " + variable + " { ", " } "));
  }

  /** Whether a query can name this IRI. Endpoints return IRIs that they would reject in one. */
  static boolean canSpell(String iri) {
    return Syntax.isClean(iri)
        && Iris.hasScheme(iri)
        && !iri.contains("/./")
        && !iri.contains("/../");
  }

  /**
   * The same as {@link #isOneOf}, in a form that a planner does not see through. Given the plain
   * one, Virtuoso may read all triples of the predicates for each solution of the rest.
   */
  static String isOneOfAfterwards(String variable, Collection<String> iris) {
    return "IF(" + isOneOf(variable, iris) + ", 1, 0) = 1";
  }

  /** An expression that is true when a variable is one of some IRIs. */
  static String isOneOf(String variable, Collection<String> iris) {
    List<String> odd = iris.stream().filter(iri -> !canSpell(iri)).toList();
    String plain = iris.stream().filter(Select::canSpell).map(Syntax::iri).collect(joining(", "));
    String test = plain.isEmpty() ? "false" : variable + " IN (" + plain + ")";
    return odd.isEmpty()
        ? test
        : "("
            + test
            + " || STR("
            + variable
            + ") IN ("
            + odd.stream().map(Syntax::string).collect(joining(", "))
            + "))";
  }
}
