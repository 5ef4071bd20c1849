package dev.musubi.question.graph;

import static java.util.stream.Collectors.joining;

import dev.musubi.question.graph.QueryGraph.Edge;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Vocabulary;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Writes a query graph as SPARQL. A variable with twins is bound to the least of their IRIs, and
 * each of its edges may be at any of them.
 */
final class SparqlWriter {
  private static final String TWIN = "(owl:sameAs|^owl:sameAs)";

  private final QueryGraph graph;
  private final List<String> types;
  private final BitSet twinned;
  private final List<String> avoided;
  private final List<String> names = new ArrayList<>();
  private int aliases;

  SparqlWriter(QueryGraph graph, List<String> types, BitSet twinned, List<String> avoided) {
    this.graph = graph;
    this.types = types;
    this.twinned = twinned;
    this.avoided = avoided;
    for (int i = 0; i < graph.variables().size(); i++) {
      String word = graph.heading(i).toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "_");
      word = word.replaceAll("^_|_$", "");
      String name = "?" + (word.isEmpty() ? "x" : word);
      names.add(names.contains(name) ? name + i : name);
    }
  }

  String text() {
    String body = body();
    return (body.contains(TWIN) ? "PREFIX owl: <" + Vocabulary.OWL + ">\n" : "")
        + (body.contains("xsd:double(") ? "PREFIX xsd: <" + Vocabulary.XSD + ">\n" : "")
        + body
        + "\n";
  }

  private String body() {
    String where = block(solutions());
    if (graph.head() instanceof Head.Count count) {
      return "SELECT (COUNT(DISTINCT "
          + names.get(count.variable())
          + ") AS ?_count) WHERE "
          + where;
    }
    if (graph.head() instanceof Head.Total total) {
      String function =
          switch (total.statistic()) {
            case LEAST -> "MIN";
            case GREATEST -> "MAX";
            case SUM -> "SUM";
            case MEAN -> "AVG";
          };
      String value = total.scale().keyInSparql(names.get(total.variable()));
      return "SELECT (%s(%s) AS ?_total) WHERE %s\nHAVING (COUNT(*) > 0)"
          .formatted(
              function, value, block(List.of(owned(total.variable(), total.scale(), solutions()))));
    }
    if (!(graph.head() instanceof Head.Listing listing)) {
      return "ASK " + where;
    }
    String order = listing.order().stream().map(by -> " " + key(by)).collect(joining());
    return listing.variables().stream()
            .map(names::get)
            .collect(joining(" ", "SELECT DISTINCT ", " "))
        + "WHERE "
        + where
        + (order.isEmpty() ? "" : "\nORDER BY" + order);
  }

  private List<String> solutions() {
    List<String> lines = new ArrayList<>();
    QueryGraph.First first = graph.first();
    if (first != null) {
      Head.Order order = first.order();
      String value = names.get(order.variable());
      String key = order.scale().keyInSparql(value);
      String leaders =
          owned(order.variable(), order.scale(), pattern(graph.contest()))
              + " ORDER BY "
              + key(order)
              + " LIMIT "
              + first.count();
      String last =
          "SELECT (%s(%s) AS ?_last) WHERE ".formatted(order.descending() ? "MIN" : "MAX", key);
      lines.add(block(List.of(last + block(List.of(leaders)))));
      lines.add(
          "FILTER (%s && %s %s ?_last)"
              .formatted(
                  order.scale().holdsInSparql(value), key, order.descending() ? ">=" : "<="));
    }
    lines.addAll(Math.min(1, lines.size()), pattern(graph.allVariables()));
    if (graph.head() instanceof Head.Listing listing) {
      List<Integer> asked =
          listing.columns().stream().filter(Head.Column::asked).map(Head.Column::variable).toList();
      if (asked.stream().allMatch(graph::isOptional)) {
        lines.add(
            asked.stream()
                .map(column -> "BOUND(" + names.get(column) + ")")
                .collect(joining(" || ", "FILTER (", ")")));
      }
    }
    return lines;
  }

  /** A query for a literal's values on a scale, each once for each thing that has it. */
  private String owned(int literal, Scale scale, List<String> pattern) {
    String value = names.get(literal);
    List<String> lines = new ArrayList<>(pattern);
    lines.add("FILTER (" + scale.holdsInSparql(value) + ")");
    return "SELECT DISTINCT %s %s WHERE %s"
        .formatted(names.get(graph.ownerOf(literal)), value, block(lines));
  }

  private String key(Head.Order order) {
    String key = order.scale().keyInSparql(names.get(order.variable()));
    return (order.descending() ? "DESC(" : "ASC(") + key + ")";
  }

  /**
   * The pattern of some variables, outward from a named one, so that each line is bound by those
   * before.
   */
  private List<String> pattern(BitSet among) {
    int root =
        among.stream()
            .filter(i -> graph.variables().get(i).isNamed())
            .findFirst()
            .orElseGet(
                () ->
                    among.stream()
                        .filter(i -> !graph.variables().get(i).isLiteral())
                        .min()
                        .orElse(0));
    List<String> lines = new ArrayList<>();
    List<String> optional = new ArrayList<>();
    List<String> filters = new ArrayList<>();
    visit(root, -1, among, lines, optional, filters);
    return Stream.of(lines, optional, filters).flatMap(List::stream).toList();
  }

  private void visit(
      int index,
      int from,
      BitSet among,
      List<String> lines,
      List<String> optional,
      List<String> filters) {
    Variable variable = graph.variables().get(index);
    String name = names.get(index);
    if (variable.isNamed()) {
      name(variable, name, lines, filters);
    } else if (twinned.get(index)) {
      filters.add(
          "FILTER NOT EXISTS { %1$s %2$s+ ?_twin FILTER (STR(?_twin) < STR(%1$s)) }"
              .formatted(name, TWIN));
    }
    if (!variable.classes().isEmpty()) {
      classify(index, lines);
    }
    if (!variable.isLiteral() && !avoided.isEmpty()) {
      filters.add("FILTER (" + name + " NOT IN (" + iris(avoided, ", ") + "))");
    }
    variable.conditions().forEach(test -> filters.add("FILTER (" + test.inSparql(name) + ")"));
    for (int i : graph.edgesAt(index)) {
      Edge edge = graph.edges().get(i);
      int other = edge.otherEnd(index);
      if (i != from && among.get(other)) {
        if (graph.isOptional(other)) {
          optional.add("OPTIONAL { " + String.join(" ", edge(edge, index)) + " }");
        } else {
          lines.addAll(edge(edge, index));
          visit(other, i, among, lines, optional, filters);
        }
      }
    }
  }

  /** A blank node has no IRI that a query could give, so it is found by its name. */
  private void name(Variable variable, String name, List<String> lines, List<String> filters) {
    if (variable.entities().stream().anyMatch(iri -> iri.startsWith("_:"))) {
      String text = "?_" + ++aliases;
      lines.add(name + " " + text + "p " + text + " .");
      filters.add("FILTER (STR(" + text + ") = " + Syntax.string(variable.label()) + ")");
    } else {
      lines.add("VALUES " + name + " { " + iris(variable.entities(), " ") + " }");
    }
  }

  private void classify(int index, List<String> lines) {
    List<String> classes = graph.variables().get(index).classes();
    String path = types.equals(List.of(Vocabulary.TYPE)) ? "a" : iris(types, "|");
    String type = classes.size() == 1 ? Syntax.iri(classes.get(0)) : "?_" + ++aliases;
    if (classes.size() > 1) {
      lines.add("VALUES " + type + " { " + iris(classes, " ") + " }");
    }
    String node = alias(index);
    lines.add(node + " " + path + " " + type + " .");
    lines.addAll(twinLine(node, index));
  }

  private List<String> edge(Edge edge, int from) {
    int to = edge.otherEnd(from);
    String near = alias(from);
    String far = alias(to);
    String subject = edge.subject() == from ? near : far;
    String object = edge.subject() == from ? far : near;
    List<String> lines = new ArrayList<>();
    String path = edge.steps().stream().map(PathStep::toString).collect(joining("|"));
    lines.add(subject + " " + path + " " + object + " .");
    lines.addAll(twinLine(near, from));
    lines.addAll(twinLine(far, to));
    lines.add(
        graph.variables().get(to).isLiteral()
            ? "FILTER isLiteral(" + object + ")"
            : "FILTER (!isLiteral(%1$s) && !isLiteral(%2$s) && %1$s != %2$s)"
                .formatted(subject, object));
    return lines;
  }

  private String alias(int variable) {
    return twinned.get(variable) ? "?_" + ++aliases : names.get(variable);
  }

  private List<String> twinLine(String alias, int variable) {
    return twinned.get(variable)
        ? List.of(alias + " " + TWIN + "* " + names.get(variable) + " .")
        : List.of();
  }

  private static String iris(List<String> iris, String separator) {
    return iris.stream().map(Syntax::iri).collect(joining(separator));
  }

  private static String block(List<String> lines) {
    return "{\n" + String.join("\n", lines).indent(2) + "}";
  }
}
