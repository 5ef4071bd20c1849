package dev.musubi.question.graph;

import static java.util.stream.Collectors.joining;

import dev.musubi.question.graph.QueryGraph.Edge;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.WrittenPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes the triples and filters of some variables of a query graph. They go outward from a named
 * one, so that each line is bound by those before. A variable with twins is bound to the least of
 * their IRIs, and each of its edges may be at any of them.
 */
final class PatternWriter {

  private final SparqlWriter query;
  private final QueryGraph graph;
  private final BitSet among;
  private final BitSet bound = new BitSet();
  private final List<String> required = new ArrayList<>();
  private final List<String> optional = new ArrayList<>();
  private final List<String> filters = new ArrayList<>();

  private PatternWriter(SparqlWriter query, BitSet among) {
    this.query = query;
    this.among = among;
    graph = query.graph;
  }

  static List<String> lines(SparqlWriter query, BitSet among) {
    return new PatternWriter(query, among).lines();
  }

  private List<String> lines() {
    List<Integer> entities = among.stream().filter(i -> !variable(i).isLiteral()).boxed().toList();
    int root =
        entities.stream().filter(i -> variable(i).isNamed()).findFirst().orElse(entities.get(0));
    if (!variable(root).isNamed()
        && variable(root).classes().isEmpty()
        && requiredEdges(root).findAny().isEmpty()) {
      // It stands for whatever has one of its optional edges.
      List<PathStep> steps =
          graph.edges().stream().flatMap(edge -> edge.steps().stream()).distinct().toList();
      String alias = alias(root);
      required.addAll(withTwins(root, alias, pattern(alias, steps, query.fresh())));
    }
    visit(root, -1);
    return Stream.of(required, optional, filters).flatMap(List::stream).toList();
  }

  private void visit(int index, int from) {
    if (from < 0) {
      addName(index);
    }
    if (!variable(index).classes().isEmpty()) {
      addClasses(index);
    }
    if (variable(index).isLiteral()) {
      addLiteralFilters(index);
    } else {
      addEntityFilters(index);
    }
    for (int i : graph.edgesAt(index)) {
      Edge edge = graph.edges().get(i);
      int other = edge.otherEnd(index);
      if (i == from || !among.get(other)) {
        continue;
      }
      if (graph.isOptional(other)) {
        optional.add(
            "OPTIONAL { %s FILTER isLiteral(%s) }"
                .formatted(String.join(" ", triples(edge, index)), query.term(other)));
      } else {
        required.addAll(triples(edge, index));
        addName(other);
        visit(other, i);
      }
    }
  }

  /** A blank node has no IRI that a query could give, so it is found by its name. */
  private void addName(int index) {
    Variable variable = variable(index);
    String term = query.term(index);
    if (variable.isBlank()) {
      String text = query.fresh();
      required.add(term + " " + text + "p " + text + " .");
      filters.add("FILTER (STR(" + text + ") = " + Syntax.string(variable.label()) + ")");
    } else if (variable.isNamed() && term.startsWith("?")) {
      required.add(0, "VALUES " + term + " { " + iris(variable.entities(), " ") + " }");
    }
    bound.set(index, bound.get(index) || variable.isNamed());
  }

  private void addClasses(int index) {
    List<String> classes = variable(index).classes();
    String type = classes.size() == 1 ? Syntax.iri(classes.get(0)) : query.fresh();
    if (classes.size() > 1) {
      required.add("VALUES " + type + " { " + iris(classes, " ") + " }");
    }
    String path =
        query.types.stream()
            .map(predicate -> predicate.equals(Vocabulary.TYPE) ? "a" : Syntax.iri(predicate))
            .collect(joining("|"));
    addTriple(index, path, type);
  }

  private void addTriple(int subject, String path, String object) {
    String alias = alias(subject);
    required.addAll(withTwins(subject, alias, alias + " " + path + " " + object + " ."));
  }

  private void addLiteralFilters(int index) {
    List<Condition> conditions = variable(index).conditions();
    if (conditions.stream().allMatch(Condition::mayPassIri) && !query.isMeasured(index)) {
      filters.add("FILTER isLiteral(" + query.term(index) + ")");
    }
    conditions.stream()
        .flatMap(condition -> condition.inSparql(query.term(index)).stream())
        .forEach(test -> filters.add("FILTER (" + test + ")"));
  }

  private void addEntityFilters(int index) {
    Variable variable = variable(index);
    String term = query.term(index);
    boolean hasTwins = query.twinned.get(index);
    if (!variable.isNamed() && (hasTwins || !isSubject(index))) {
      filters.add("FILTER (!isLiteral(" + term + "))");
    }
    if (hasTwins && variable.entities().size() != 1 && !variable.isBlank()) {
      String isRival =
          variable.isNamed()
              ? "?_twin IN (" + iris(variable.entities(), ", ") + ")"
              : "!isLiteral(?_twin)";
      filters.add(noTwin(term, isRival + " && STR(?_twin) < STR(" + term + ")"));
    }
    String avoided = iris(query.avoided, ", ");
    if (hasTwins && !avoided.isEmpty()) {
      filters.add(noTwin(term, "?_twin IN (" + avoided + ")"));
    } else if (variable.isNamed()
        ? !Collections.disjoint(variable.entities(), query.avoided)
        : !avoided.isEmpty()) {
      filters.add("FILTER (" + term + " NOT IN (" + avoided + "))");
    }
  }

  private String noTwin(String term, String test) {
    return "FILTER NOT EXISTS { %s %s* ?_twin FILTER (%s) }".formatted(term, query.twin, test);
  }

  /** Whether a variable is the subject of some triple in every solution, and so is no literal. */
  private boolean isSubject(int index) {
    return !variable(index).classes().isEmpty()
        || requiredEdges(index).findAny().isEmpty()
        || requiredEdges(index)
            .anyMatch(edge -> edge.stepsFrom(index).stream().allMatch(PathStep::forward));
  }

  private Stream<Edge> requiredEdges(int index) {
    return Arrays.stream(graph.edgesAt(index))
        .mapToObj(graph.edges()::get)
        .filter(edge -> among.get(edge.otherEnd(index)) && !graph.isOptional(edge.object()));
  }

  private List<String> triples(Edge edge, int from) {
    int to = edge.otherEnd(from);
    String near = alias(from);
    String far = alias(to);
    String subject = edge.subject() == from ? near : far;
    String object = edge.subject() == from ? far : near;
    String triple = pattern(subject, edge.steps(), object);
    List<String> lines = new ArrayList<>(withTwins(from, near, triple));
    if (query.twinned.get(to)) {
      lines.add(far + " " + query.twin + "* " + query.term(to) + " .");
    }
    bound.set(to);
    boolean areApart = !near.startsWith("?") && !far.startsWith("?") && !near.equals(far);
    if (!variable(to).isLiteral() && !areApart) {
      filters.add("FILTER (" + subject + " != " + object + ")");
    }
    return lines;
  }

  /**
   * Any of some steps, each as it is and in every way in which it is written through other nodes.
   */
  private String pattern(String subject, List<PathStep> steps, String object) {
    List<PathStep> plain =
        steps.stream().filter(step -> !Derived.isPredicate(step.predicate())).toList();
    String notBetween =
        plain.stream()
            .flatMap(
                step -> {
                  String end = step.forward() ? object : subject;
                  return query.patterns.apply(step.predicate()).stream()
                      .filter(written -> end.startsWith("?"))
                      .flatMap(
                          written -> written.excludingNodeAfter(step.predicate(), end).stream());
                })
            .distinct()
            .map(filter -> " " + filter)
            .collect(joining());
    List<String> ways = new ArrayList<>();
    if (plain.stream().anyMatch(PathStep::forward)) {
      ways.add(subject + " " + path(plain) + " " + object + " ." + notBetween);
    } else if (!plain.isEmpty()) {
      ways.add(
          object
              + " "
              + path(plain.stream().map(PathStep::reversed).toList())
              + " "
              + subject
              + " ."
              + notBetween);
    }
    for (PathStep step : steps) {
      for (WrittenPattern written : query.patterns.apply(step.predicate())) {
        ways.add(
            step.forward() ? written.between(subject, object) : written.between(object, subject));
      }
    }
    return WrittenPattern.anyOf(ways);
  }

  /** A triple at an alias, and the path between that and its variable, the bound end first. */
  private List<String> withTwins(int index, String alias, String triple) {
    boolean wasBound = bound.get(index);
    bound.set(index);
    if (!query.twinned.get(index)) {
      return List.of(triple);
    }
    return wasBound
        ? List.of(query.term(index) + " " + query.twin + "* " + alias + " .", triple)
        : List.of(triple, alias + " " + query.twin + "* " + query.term(index) + " .");
  }

  private String alias(int index) {
    return query.twinned.get(index) ? query.fresh() : query.term(index);
  }

  private Variable variable(int index) {
    return graph.variables().get(index);
  }

  private static String path(List<PathStep> steps) {
    return steps.stream().map(PathStep::toString).collect(joining("|"));
  }

  private static String iris(List<String> iris, String separator) {
    return iris.stream().map(Syntax::iri).collect(joining(separator));
  }
}
