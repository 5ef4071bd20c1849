package dev.musubi.source.remote;

import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.source.EdgeRule;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The SPARQL of each question about a node ?n. The server filters what it safely can; replies are
 * filtered again, since some predicates may not be named to it.
 */
record QueryTemplates(Namespaces namespaces, List<String> labelPredicates) {
  private static final String TRIPLE = "?k ?s ?p ?o";

  /** A row binds ?o if the edge leaves the node, and ?s if it arrives. */
  Select links(EdgeRule rule, Spellings spellings) {
    String tests = predicateTest(rule, spellings);
    return new Select(TRIPLE, "{ " + leaving(tests) + " } UNION { " + arriving(tests) + " }");
  }

  /**
   * The edges that leave the node for one of some IRIs. COALESCE keeps Virtuoso from looking up
   * every pair of node and IRI, which is a hundred times slower than reading the node's few edges.
   */
  Select linksTo(Collection<String> ends, EdgeRule rule, Spellings spellings) {
    String isEnd = " && " + Select.isOneOf("COALESCE(?o, 0)", ends);
    return new Select("?k ?p ?o", leaving(predicateTest(rule, spellings) + isEnd));
  }

  Select linksInto(EdgeRule rule, Spellings spellings) {
    return new Select(TRIPLE, arriving(predicateTest(rule, spellings)));
  }

  /** Counts by predicate too where the server cannot be told all of the rule. */
  Select degrees(EdgeRule rule, Spellings spellings) {
    boolean told = rule.predicates().stream().allMatch(namespaces::mayName);
    return new Select(TRIPLE, links(rule, spellings).pattern(), told ? "?k" : "?k ?p");
  }

  /** Counts the edges in one direction by predicate. */
  Select fans(boolean outgoing, EdgeRule rule, Spellings spellings) {
    String tests = predicateTest(rule, spellings);
    return outgoing
        ? new Select("?k ?p ?o", leaving(tests), "?k ?p")
        : new Select("?k ?s ?p", arriving(tests), "?k ?p");
  }

  Select attributes() {
    return new Select(
        "?k ?p",
        "?n ?p ?o FILTER (isLiteral(?o) && !(" + Select.isOneOf("?p", labelPredicates) + "))");
  }

  Select labels() {
    return new Select(
        "?k ?p ?o", "?n ?p ?o FILTER (" + Select.isOneOf("?p", labelPredicates) + ")");
  }

  Select facts(Set<String> predicates, Spellings spellings) {
    String test = predicateTest(new EdgeRule(predicates, !predicates.isEmpty()), spellings);
    return new Select("?k ?p ?o", "?n ?p ?o FILTER (!isBlank(?o)" + test + ")");
  }

  Select predicates() {
    return new Select("?k ?p", "?n ?p ?o");
  }

  /**
   * The triples that have one of some literals as a label, or else as any other value. This is no
   * question about ?n: with a second column in VALUES, Virtuoso would scan for each literal.
   */
  Select holders(Collection<Term> literals, boolean asLabel) {
    String isLabel = Select.isOneOf("?p", labelPredicates);
    String values = literals.stream().map(Syntax::of).collect(Collectors.joining(" "));
    return new Select(
        "?s ?p ?o",
        "VALUES ?o { "
            + values
            + " } ?s ?p ?o FILTER ("
            + (asLabel ? isLabel : "!(" + isLabel + ")")
            + ")");
  }

  private String leaving(String tests) {
    return "?n ?p ?o FILTER (isIRI(?o) && ?o != ?n" + namespaces.test("?o") + tests + ")";
  }

  /** Not isIRI(?s): Virtuoso turns that into a scan of all subjects, for each node. */
  private String arriving(String tests) {
    return "?s ?p ?n FILTER (!isBlank(?s) && ?s != ?n" + namespaces.test("?s") + tests + ")";
  }

  private String predicateTest(EdgeRule rule, Spellings spellings) {
    List<String> named =
        rule.predicates().stream()
            .sorted()
            .flatMap(p -> spellings.variants(p).stream())
            .filter(namespaces::mayName)
            .toList();
    if (rule.only()) {
      return rule.predicates().stream().allMatch(namespaces::mayName)
          ? " && " + Select.isOneOf("?p", named)
          : "";
    }
    return named.isEmpty() ? "" : " && !(" + Select.isOneOf("?p", named) + ")";
  }
}
