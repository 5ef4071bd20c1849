package dev.musubi.question.graph;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.WrittenPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Writes a query graph as SPARQL: its head here, and its triples by a {@link PatternWriter}. */
final class SparqlWriter {
  final QueryGraph graph;
  final List<String> types;
  final BitSet twinned;

  /** The path from a node to a twin of it. */
  final String twin;

  final List<String> avoided;
  final Function<String, List<WrittenPattern>> patterns;
  private final List<String> terms = new ArrayList<>();
  private int aliases;

  SparqlWriter(
      QueryGraph graph,
      List<String> types,
      BitSet twinned,
      Collection<String> identities,
      List<String> avoided,
      Function<String, List<WrittenPattern>> patterns) {
    this.patterns = patterns;
    this.graph = graph;
    this.types = types;
    this.twinned = twinned;
    twin =
        identities.stream()
            .map(iri -> iri.equals(Vocabulary.SAME_AS) ? "owl:sameAs" : Syntax.iri(iri))
            .map(step -> step + "|^" + step)
            .collect(joining("|", "(", ")"));
    this.avoided = avoided;
    for (int i = 0; i < graph.variables().size(); i++) {
      String word = graph.heading(i).toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "_");
      word = word.replaceAll("^_|_$", "");
      String name = "?" + (word.isEmpty() ? "x" : word);
      Variable variable = graph.variables().get(i);
      boolean isConstant =
          variable.entities().size() == 1
              && !variable.isBlank()
              && !graph.edges().isEmpty()
              && !graph.head().variables().contains(i);
      terms.add(
          isConstant
              ? Syntax.iri(variable.entities().get(0))
              : terms.contains(name) ? name + i : name);
    }
  }

  /** The name of a variable, or the IRI of its one entity if that is not asked for. */
  String term(int variable) {
    return terms.get(variable);
  }

  /** A name that is used nowhere else. */
  String fresh() {
    return "?_" + ++aliases;
  }

  /** Whether the query keeps only those values of a literal variable that are numbers or dates. */
  boolean isMeasured(int variable) {
    QueryGraph.First first = graph.first();
    if (first != null && first.order().variable() == variable) {
      return first.order().scale() != Scale.TEXT;
    }
    return graph.head() instanceof Head.Total total
        && total.variable() == variable
        && total.scale() != Scale.TEXT;
  }

  String text() {
    String body = body();
    return (body.contains(twin) ? "PREFIX owl: <" + Vocabulary.OWL + ">\n" : "")
        + (body.contains("xsd:double(") ? "PREFIX xsd: <" + Vocabulary.XSD + ">\n" : "")
        + body
        + "\n";
  }

  private String body() {
    List<String> lines = solutions();
    if (graph.head() instanceof Head.Count count) {
      return "SELECT (COUNT(DISTINCT %s) AS ?_count) WHERE %s"
          .formatted(term(count.variable()), block(lines));
    }
    if (graph.head() instanceof Head.Total total) {
      return total(total, onScale(total.variable(), total.scale(), lines));
    }
    if (!(graph.head() instanceof Head.Listing listing)) {
      return "ASK " + block(lines);
    }
    List<Integer> asked =
        listing.columns().stream().filter(Head.Column::asked).map(Head.Column::variable).toList();
    if (asked.stream().allMatch(graph::isOptional)) {
      lines.add(
          asked.stream()
              .map(column -> "BOUND(" + term(column) + ")")
              .collect(joining(" || ", "FILTER (", ")")));
    }
    String order = listing.order().stream().map(by -> " " + key(by)).collect(joining());
    return "SELECT DISTINCT %s WHERE %s%s"
        .formatted(
            listing.variables().stream().map(this::term).collect(joining(" ")),
            block(lines),
            order.isEmpty() ? "" : "\nORDER BY" + order);
  }

  private String total(Head.Total total, List<String> lines) {
    String function =
        switch (total.statistic()) {
          case LEAST -> "MIN";
          case GREATEST -> "MAX";
          case SUM -> "SUM";
          case MEAN -> "AVG";
        };
    return "SELECT (%s(%s) AS ?_total) WHERE %s\nHAVING (COUNT(*) > 0)"
        .formatted(
            function,
            total.scale().keyInSparql(term(total.variable())),
            block(total.statistic().isExtreme() ? lines : List.of(owned(total.variable(), lines))));
  }

  private List<String> solutions() {
    QueryGraph.First first = graph.first();
    if (first == null) {
      return new ArrayList<>(PatternWriter.lines(this, graph.allVariables()));
    }
    Head.Order order = first.order();
    String key = order.scale().keyInSparql(term(order.variable()));
    List<String> leaders =
        onScale(order.variable(), order.scale(), PatternWriter.lines(this, graph.contest()));
    if (first.count() > 1) {
      leaders =
          List.of(
              "%s ORDER BY %s LIMIT %s"
                  .formatted(owned(order.variable(), leaders), key(order), first.count()));
    }
    // The last of several leaders has the worst value among them, and a sole one the best of all.
    String function = order.descending() == (first.count() > 1) ? "MIN" : "MAX";
    String last = "SELECT (%s(%s) AS ?_last) WHERE %s".formatted(function, key, block(leaders));
    List<String> lines = new ArrayList<>(List.of(block(List.of(last))));
    lines.addAll(
        onScale(order.variable(), order.scale(), PatternWriter.lines(this, graph.allVariables())));
    lines.add("FILTER (%s %s ?_last)".formatted(key, order.descending() ? ">=" : "<="));
    return lines;
  }

  private List<String> onScale(int literal, Scale scale, List<String> pattern) {
    List<String> lines = new ArrayList<>(pattern);
    if (scale != Scale.TEXT) {
      lines.add("FILTER (" + scale.holdsInSparql(term(literal)) + ")");
    }
    return lines;
  }

  /** A query for a literal's values, each once for each thing that has it. */
  private String owned(int literal, List<String> pattern) {
    String owner = term(graph.ownerOf(literal));
    return "SELECT DISTINCT %s WHERE %s"
        .formatted((owner.startsWith("?") ? owner + " " : "") + term(literal), block(pattern));
  }

  private String key(Head.Order order) {
    String key = order.scale().keyInSparql(term(order.variable()));
    return (order.descending() ? "DESC(" : "ASC(") + key + ")";
  }

  /** A line that comes twice says no more than once, so it is written once. */
  private static String block(List<String> lines) {
    return "{\n" + lines.stream().distinct().collect(joining("\n")).indent(2) + "}";
  }
}
