package dev.musubi.search.describe;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.musubi.model.Edge;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.Target;
import dev.musubi.model.WrittenTriple;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes, for one answer after another, the SPARQL query that finds all trees of its shape. */
final class ShapeQuery {
  private static final int LIMIT = 100;

  private static final String FIRST = Vocabulary.RDF + "first";
  private static final String REST = Vocabulary.RDF + "rest";

  /** A triple pattern, and the source that is to be asked for it. */
  private record TriplePattern(String source, String text) {}

  private final SearchContext context;
  private final StringBuilder out = new StringBuilder(1_024);

  /** The answers of a search share most of their IRIs. */
  private final Map<String, String> bracketed = new HashMap<>();

  private final Map<String, String> variables = new HashMap<>();
  private final List<TriplePattern> patterns = new ArrayList<>();
  private int between;

  ShapeQuery(SearchContext context) {
    this.context = context;
  }

  String write(List<Match> matches, List<Node> nodes, List<Edge> edges) {
    variables.clear();
    patterns.clear();
    between = 0;
    nodes.forEach(node -> variables.put(node.iri(), "?n" + (variables.size() + 1)));
    for (Edge edge : edges) {
      if (edge.written() == null) {
        add(edge.source(), edge.subject(), iri(edge.predicate()), variable(edge.object()));
      } else {
        addWritten(edge, edge.written());
      }
    }
    for (int i = 0; i < matches.size(); i++) {
      if (matches.get(i).term() != null) {
        addMatch(matches.get(i), i + 1, nodes);
      }
    }
    return text(nodes);
  }

  private String iri(String iri) {
    return bracketed.computeIfAbsent(iri, Syntax::iri);
  }

  /**
   * The nodes between an edge's ends get variables too, and a member may be anywhere in its list.
   */
  private void addWritten(Edge edge, List<WrittenTriple> triples) {
    Map<String, String> terms = new HashMap<>();
    List.of(edge.subject(), edge.object()).forEach(end -> terms.put(end, variable(end)));
    Set<String> subjects = triples.stream().map(WrittenTriple::subject).collect(toSet());
    for (WrittenTriple triple : triples) {
      String subject = terms.computeIfAbsent(triple.subject(), node -> "?via" + ++between);
      if (triple.predicate().equals(REST)) {
        terms.putIfAbsent(triple.object(), subject);
        continue;
      }
      // An object that leads nowhere says which edge this is, as a restriction's predicate does.
      String object =
          terms.computeIfAbsent(
              triple.object(),
              node ->
                  subjects.contains(node)
                      ? "?via" + ++between
                      : node.startsWith("_:") ? "[]" : Syntax.iri(node));
      String path =
          (triple.predicate().equals(FIRST) ? Syntax.iri(REST) + "*/" : "")
              + Syntax.iri(triple.predicate());
      patterns.add(new TriplePattern(edge.source(), subject + " " + path + " " + object + " ."));
    }
  }

  private void addMatch(Match match, int number, List<Node> nodes) {
    List<String> holders =
        nodes.stream()
            .filter(node -> node.iri().equals(match.iri()))
            .findFirst()
            .orElseThrow()
            .sources();
    String source = holders.isEmpty() ? "" : holders.get(0);
    if (match.term() != null && match.in() == Target.CLASSES) {
      add(
          source,
          match.iri(),
          instanceOf(match.term(), context.modelling()),
          Syntax.iri(match.term()));
    } else if (match.term() != null && match.value() != null) {
      addValue(source, variable(match.iri()), match.term(), "?value" + number);
    }
  }

  /** A literal, as it is written or through the nodes that hold it. */
  private void addValue(String source, String subject, String predicate, String value) {
    List<String> ways = new ArrayList<>();
    context
        .sources()
        .forEach(
            one -> one.patterns(predicate).forEach(way -> ways.add(way.between(subject, value))));
    if (!Derived.isPredicate(predicate)) {
      String test = ways.isEmpty() ? "" : " FILTER isLiteral(" + value + ")";
      ways.add(0, subject + " " + Syntax.iri(predicate) + " " + value + " ." + test);
    }
    patterns.add(new TriplePattern(source, WrittenPattern.anyOf(ways)));
  }

  /**
   * The path from an entity to a class. It has a knowledge base's own predicates only for its own
   * classes.
   */
  private static String instanceOf(String type, Modelling modelling) {
    String origin = type.replaceFirst("(?s)(//[^/]*/).*", "$1");
    return anyOf("a", modelling.of(Modelling.Role.TYPES), origin)
        + "/"
        + anyOf(Syntax.iri(Vocabulary.SUBCLASS_OF), modelling.of(Modelling.Role.SUBCLASSES), origin)
        + "*";
  }

  private static String anyOf(String usual, List<String> own, String origin) {
    String more =
        own.stream()
            .filter(iri -> iri.startsWith(origin))
            .map(iri -> "|" + Syntax.iri(iri))
            .collect(joining());
    return more.isEmpty() ? usual : "(" + usual + more + ")";
  }

  private void add(String source, String subject, String predicate, String object) {
    patterns.add(
        new TriplePattern(source, variable(subject) + " " + predicate + " " + object + " ."));
  }

  private String variable(String iri) {
    return variables.getOrDefault(iri, "[]");
  }

  private String text(List<Node> nodes) {
    out.setLength(0);
    out.append("SELECT DISTINCT * WHERE {\n");
    for (Node node : nodes) {
      if (Syntax.isClean(node.iri()) && !node.iri().startsWith("_:")) {
        // An entity alone has no shape but itself. Otherwise these are for the reader to switch on.
        out.append(patterns.isEmpty() ? "  VALUES " : "  # VALUES ").append(variable(node.iri()));
        out.append(" { ").append(iri(node.iri())).append(" }\n");
      }
    }
    while (!patterns.isEmpty()) {
      appendPatterns(patterns.get(0).source());
    }
    for (int i = 1; i < nodes.size(); i++) {
      out.append("  FILTER (").append(variable(nodes.get(i).iri())).append(" NOT IN (");
      for (int earlier = 0; earlier < i; earlier++) {
        out.append(earlier == 0 ? "" : ", ").append(variable(nodes.get(earlier).iri()));
      }
      out.append("))\n");
    }
    return out.append("} LIMIT ").append(LIMIT).append('\n').toString();
  }

  /** Writes one source's patterns, and drops them from the list. */
  private void appendPatterns(String name) {
    String service = null;
    for (Source source : context.sources()) {
      service = source.name().equals(name) ? source.service().orElse(null) : service;
    }
    if (service != null) {
      out.append("  SERVICE ").append(iri(service)).append(" {\n");
    }
    for (Iterator<TriplePattern> rest = patterns.iterator(); rest.hasNext(); ) {
      TriplePattern pattern = rest.next();
      if (pattern.source().equals(name)) {
        out.append(service == null ? "  " : "    ").append(pattern.text()).append('\n');
        rest.remove();
      }
    }
    out.append(service == null ? "" : "  }\n");
  }
}
