package dev.musubi.source.remote;

import static java.util.stream.Collectors.joining;

import dev.musubi.config.Dialect;
import dev.musubi.rdf.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * A question about a term ?n, which can be put for a batch of terms. Its rows tell them apart by
 * ?k.
 *
 * @param outer the query, whose pattern has {@link #TRIPLES} where the triples at ?n belong
 * @param predicates the only ones that ?p may be, so that an engine reads no other triple; none
 *     means any
 * @param ways a triple at ?n fits any of them
 */
record NodeQuestion(Select outer, List<String> predicates, List<Way> ways) {
  /** No text that is written into a query holds this. */
  static final String TRIPLES = "\0triples";

  /**
   * A triple pattern with ?n in it.
   *
   * @param test what its solutions must pass; empty if nothing
   */
  record Way(String triple, String test) {
    private Way passing(String more) {
      return new Way(triple, test.isEmpty() ? more : test + " && " + more);
    }

    /** RDF4J would else test the triples first, and so read them all. */
    private Way afterJoin() {
      return test.isEmpty() ? this : new Way(triple, "IF(BOUND(?k), " + test + ", false)");
    }

    /** Its pattern, with a branch for each of some predicates if there are any. */
    private String text(String before, String node, String more, List<String> predicates) {
      String rest = " " + more + (test.isEmpty() ? "" : "FILTER (" + test + ") ") + "}";
      if (predicates.isEmpty()) {
        return "{ " + before + triple.replace("?n", node) + rest;
      }
      return predicates.stream()
          .map(Syntax::iri)
          .map(
              p ->
                  "{ "
                      + before
                      + StringUtils.replaceEach(
                          triple, new String[] {"?n", "?p"}, new String[] {node, p})
                      + " BIND("
                      + p
                      + " AS ?p)"
                      + rest)
          .collect(joining(" UNION "));
    }
  }

  /** This question with one more test in each of its ways. */
  NodeQuestion passing(String test) {
    return new NodeQuestion(
        outer, predicates, ways.stream().map(way -> way.passing(test)).toList());
  }

  /** The query for some IRIs, which are all such that a query can spell them, or all not. */
  Select about(List<String> iris, Dialect dialect) {
    String triples =
        !Select.canSpell(iris.get(0))
            ? byText(iris, dialect)
            : dialect.inlinesIris() ? inlined(iris) : byValues(iris, dialect);
    return new Select(outer.variables(), outer.pattern().replace(TRIPLES, triples), outer.form());
  }

  /**
   * The second column keeps rows short. It also stops Virtuoso from rewriting VALUES as a filter,
   * which it evaluates many times more slowly.
   */
  private String byValues(List<String> iris, Dialect dialect) {
    String values = numbered("?n", iris, Syntax::iri);
    return dialect.repeatsValues()
        ? ways.stream()
            .map(way -> way.afterJoin().text(values, "?n", "", predicates))
            .collect(joining(" UNION "))
        : values + anyWay();
  }

  private String byText(List<String> iris, Dialect dialect) {
    if (dialect.takesOddIris()) {
      return branches(
          iris,
          (iri, way) ->
              way.passing("?n = IRI(" + Syntax.string(iri) + ")").text("", "?n", "", predicates));
    }
    return "{ "
        + anyWay()
        + " FILTER (isIRI(?n) && STR(?n) IN ("
        + iris.stream().map(Syntax::string).collect(joining(", "))
        + ")) } "
        + numbered("?text", iris, Syntax::string)
        + "FILTER (STR(?n) = ?text)";
  }

  private String inlined(List<String> iris) {
    return branches(
        iris,
        (iri, way) ->
            way.text("", Syntax.iri(iri), "BIND(" + Syntax.iri(iri) + " AS ?n) ", predicates));
  }

  /** A union with a branch for each IRI and way. */
  private String branches(List<String> iris, BiFunction<String, Way, String> pattern) {
    List<String> branches = new ArrayList<>();
    for (int i = 0; i < iris.size(); i++) {
      for (Way way : ways) {
        branches.add("{ " + pattern.apply(iris.get(i), way) + " BIND(" + i + " AS ?k) }");
      }
    }
    return String.join(" UNION ", branches);
  }

  private String anyWay() {
    return ways.stream().map(way -> way.text("", "?n", "", predicates)).collect(joining(" UNION "));
  }

  private static String numbered(
      String variable, List<String> iris, UnaryOperator<String> written) {
    return IntStream.range(0, iris.size())
        .mapToObj(i -> "(" + written.apply(iris.get(i)) + " " + i + ")")
        .collect(joining(" ", "VALUES (" + variable + " ?k) { ", " } "));
  }
}
