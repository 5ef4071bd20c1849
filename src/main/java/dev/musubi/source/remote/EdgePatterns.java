package dev.musubi.source.remote;

import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.remote.NodeQuestion.Way;
import dev.musubi.source.remote.Row.Tie;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The SPARQL of the questions about the triples at a node ?n, whose other end is ?x. The server
 * filters what it safely can; replies are filtered again, since some predicates may not be named to
 * it.
 *
 * @param describing the predicates of labels and of classes
 * @param inUse tells the predicates that the endpoint may have. A count tests each triple against
 *     lists of predicates, which is a tenth of its time unless they are short.
 */
record EdgePatterns(
    Namespaces namespaces, List<String> describing, Supplier<Predicate<String>> inUse) {
  private static final String LEAVING = "?n ?p ?x . BIND(" + Tie.LEAVING.code + " AS ?way)";
  private static final String ARRIVING = "?x ?p ?n . BIND(" + Tie.ARRIVING.code + " AS ?way)";
  private static final String EDGE = "?k ?t ?p ?o";

  /** With more predicates than this, it is quicker to read all of a subject's triples. */
  private static final int FEW_PREDICATES = 6;

  /** Virtuoso takes seconds to plan a union with a branch for each of a hundred predicates. */
  static final int FEW_BRANCHES = 8;

  /**
   * The number ?c of triples with each ?t and ?p, among the first so many. Each label and class has
   * a row of its own, with its text as ?o: see {@link Row#asDescription}.
   */
  NodeQuestion counts(Direction side, int limit) {
    return counting(limit, "\"\"", side);
  }

  /**
   * The same on both sides, but some edges that a rule admits are listed: each has a row of its
   * own, with the other end as ?o.
   *
   * @param small how many nodes, from the first on, have their arriving edges listed too
   */
  NodeQuestion countsListing(int limit, int small, EdgeRule rule, Spellings spellings) {
    String isListed =
        "(?way = %d || ?k < %d) && %s%s"
            .formatted(
                Tie.LEAVING.code, small, isEdge(), predicateTest(rule, spellings, inUse.get()));
    return counting(limit, "IF(" + isListed + ", STR(?x), \"\")", Direction.BOTH);
  }

  private NodeQuestion counting(int limit, String otherwise, Direction side) {
    String description = "IF(isLiteral(?x), CONCAT(LANG(?x), \"@\", STR(?x)), STR(?x))";
    String pattern =
        """
        { SELECT %1$s (COUNT(*) AS ?c) WHERE { %2$sBIND(IF(isLiteral(?x), %3$d, %4$s) AS ?t) \
        BIND(IF(?way = %5$d && !isBlank(?x) && %6$s, %7$s, %8$s) AS ?o) } GROUP BY %1$s }"""
            .formatted(
                EDGE,
                firstTriples(limit),
                Tie.LITERAL.code,
                tie(isEdge()),
                Tie.LEAVING.code,
                Select.isOneOf("?p", describing.stream().filter(inUse.get()).toList()),
                description,
                otherwise);
    return new NodeQuestion(
        new Select(EDGE + " ?c", pattern, Select.Form.VENTURED), List.of(), ways(side, ""));
  }

  /** Whether a row of a count gives a label or a class. */
  boolean describes(Row row) {
    return !row.is(Tie.ARRIVING) && row.end() != null && describing.contains(row.predicate());
  }

  /**
   * The number of arriving triples with each ?p, among the first so many. No triple is tested, so
   * this is many times quicker than {@link #counts}, and may count some that are no edges.
   */
  static NodeQuestion roughCounts(int limit) {
    String pattern =
        "{ SELECT ?k ?p (COUNT(*) AS ?c) WHERE { { SELECT ?k ?p WHERE { %s } LIMIT %d } } GROUP BY ?k ?p } BIND(%d AS ?t)"
            .formatted(NodeQuestion.TRIPLES, limit, Tie.ARRIVING.code);
    return new NodeQuestion(
        new Select("?k ?t ?p ?c", pattern, Select.Form.VENTURED),
        List.of(),
        List.of(new Way("?x ?p ?n .", "")));
  }

  /**
   * The edges that a rule admits, with the other end as ?o. The server may read any number of
   * triples to find them.
   */
  NodeQuestion edges(Direction side, EdgeRule rule, Spellings spellings) {
    List<String> only = bound(rule, spellings);
    return only.size() <= FEW_BRANCHES
        ? edges(side, only, only.isEmpty() ? predicateTest(rule, spellings) : "")
        : edges(side, List.of(), predicateTest(rule, spellings));
  }

  /** The edges with some predicates, for which the server reads no other triple. */
  NodeQuestion edgesOf(List<String> predicates, Direction side) {
    return edges(side, predicates, "");
  }

  private NodeQuestion edges(Direction side, List<String> only, String test) {
    String pattern =
        "{ SELECT DISTINCT ?k (?way AS ?t) ?p (?x AS ?o) WHERE { " + NodeQuestion.TRIPLES + " } }";
    return new NodeQuestion(
        new Select(EDGE, pattern, Select.Form.PACKABLE), only, ways(side, isEdge() + test));
  }

  /**
   * The same among the first so many triples. Each of the others gives a row too, so that a cut
   * shows.
   */
  NodeQuestion edgesAmongFirst(int limit, Direction side, EdgeRule rule, Spellings spellings) {
    String pattern =
        firstTriples(limit)
            + "BIND("
            + tie(isEdge() + predicateTest(rule, spellings))
            + " AS ?t) BIND(IF(?t = "
            + Tie.NONE.code
            + ", \"\", STR(?x)) AS ?o)";
    return new NodeQuestion(
        new Select(EDGE, pattern, Select.Form.VENTURED), List.of(), ways(side, ""));
  }

  /** The predicates of the triples that arrive from one node. */
  NodeQuestion from(String subject) {
    boolean canSpell = Select.canSpell(subject);
    Way way =
        canSpell
            ? new Way(Syntax.iri(subject) + " ?p ?n .", "")
            : new Way("?x ?p ?n .", Select.isOneOf("?x", List.of(subject)));
    return new NodeQuestion(new Select("?k ?p", NodeQuestion.TRIPLES), List.of(), List.of(way));
  }

  /** The triples that leave the node with one of some predicates, or with any if there are none. */
  static NodeQuestion facts(List<String> predicates) {
    Select outer = new Select("?k ?p ?o", NodeQuestion.TRIPLES);
    List<Way> ways = List.of(new Way("?n ?p ?o .", "!isBlank(?o)"));
    return predicates.size() <= FEW_PREDICATES
        ? new NodeQuestion(outer, predicates, ways)
        : new NodeQuestion(outer, List.of(), ways)
            .passing(Select.isOneOfAfterwards("?p", predicates));
  }

  /** The subjects of the predicate ?n. */
  NodeQuestion subjects() {
    String pattern = "{ SELECT DISTINCT ?k ?s WHERE { " + NodeQuestion.TRIPLES + " } }";
    return new NodeQuestion(
        new Select("?k ?s", pattern, Select.Form.PACKABLE),
        List.of(),
        List.of(new Way("?s ?n ?x .", "!isBlank(?s)" + namespaces.test("?s"))));
  }

  /**
   * The spellings of the only predicates that a rule admits, if a query may name them all; else
   * none.
   */
  List<String> bound(EdgeRule rule, Spellings spellings) {
    boolean mayName =
        rule.only()
            && rule.predicates().stream()
                .allMatch(p -> namespaces.mayName(p) && Select.canSpell(p));
    return mayName ? named(rule, spellings) : List.of();
  }

  private static String firstTriples(int limit) {
    return "{ SELECT DISTINCT ?k ?n ?way ?p ?x WHERE { "
        + NodeQuestion.TRIPLES
        + " } LIMIT "
        + limit
        + " } ";
  }

  private static List<Way> ways(Direction side, String test) {
    return switch (side) {
      case FORWARD -> List.of(new Way(LEAVING, test));
      case BACKWARD -> List.of(new Way(ARRIVING, test));
      case BOTH -> List.of(new Way(LEAVING, test), new Way(ARRIVING, test));
    };
  }

  /** Not isIRI(?x): for a subject, Virtuoso turns that into a scan of all subjects. */
  private String isEdge() {
    return "!isBlank(?x) && !isLiteral(?x) && ?x != ?n" + namespaces.test("?x");
  }

  private static String tie(String isEdge) {
    return "IF(" + isEdge + ", ?way, " + Tie.NONE.code + ")";
  }

  private String predicateTest(EdgeRule rule, Spellings spellings) {
    return predicateTest(rule, spellings, predicate -> true);
  }

  private String predicateTest(EdgeRule rule, Spellings spellings, Predicate<String> isInUse) {
    List<String> named =
        rule.only()
            ? bound(rule, spellings)
            : named(rule, spellings).stream().filter(isInUse).toList();
    if (named.isEmpty()) {
      return "";
    }
    return rule.only()
        ? " && " + Select.isOneOfAfterwards("?p", named)
        : " && !(" + Select.isOneOf("?p", named) + ")";
  }

  private List<String> named(EdgeRule rule, Spellings spellings) {
    return rule.predicates().stream()
        .sorted()
        .flatMap(p -> spellings.variants(p).stream())
        .filter(namespaces::mayName)
        .toList();
  }
}
