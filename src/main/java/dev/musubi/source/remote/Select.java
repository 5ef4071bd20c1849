package dev.musubi.source.remote;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Syntax;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A query for the distinct solutions of a pattern, in {@link Row}'s variables.
 *
 * @param variables those to return, as in "?s ?o"
 * @param countBy if not empty, the variables for each of whose values the solutions are counted
 */
record Select(String variables, String pattern, String countBy) {
  /** The variable that only the last row of a whole result binds. */
  static final String END = "end";

  private static final Pattern SCHEME = Pattern.compile("\\p{Alpha}[\\p{Alnum}+.-]*:");

  Select(String variables, String pattern) {
    this(variables, pattern, "");
  }

  Select with(String otherPattern) {
    return new Select(variables, otherPattern, countBy);
  }

  /**
   * The query, with a marker row that sorts last. Whatever cuts a result short, and however
   * silently, cuts the marker. Sorting also makes Virtuoso report a result that timed out.
   */
  String text(int maxRows) {
    String solutions = "SELECT DISTINCT " + variables + " WHERE { " + pattern + "\n}";
    String returned = variables;
    if (!countBy.isEmpty()) {
      solutions =
          "SELECT " + countBy + " (COUNT(*) AS ?c) WHERE { " + solutions + " } GROUP BY " + countBy;
      returned = countBy + " ?c";
    }
    String limit = " LIMIT " + maxRows;
    return "SELECT "
        + returned
        + " ?end WHERE { { "
        + solutions
        + limit
        + " } UNION { BIND(1 AS ?end) } } ORDER BY ?end"
        + limit;
  }

  /** Whether a query can name this IRI. Endpoints return IRIs that they would reject in one. */
  static boolean canSpell(String iri) {
    return Syntax.isClean(iri)
        && SCHEME.matcher(iri).lookingAt()
        && !iri.contains("/./")
        && !iri.contains("/../");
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
