package dev.musubi.question.build;

import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Variable;
import dev.musubi.question.schema.Relation;
import dev.musubi.rdf.PathStep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a finished draft into a query graph. Two nodes for one value of one thing become one
 * variable.
 */
final class GraphAssembler {
  private final Growth growth;
  private final Draft draft;
  private final Layout layout;
  private final List<Variable> variables = new ArrayList<>();
  private final List<QueryGraph.Edge> edges = new ArrayList<>();
  private final List<Parse.Usage> uses = new ArrayList<>();
  private final int[] variableOf;
  private final int[] edgeOf;

  GraphAssembler(Growth growth, Draft draft, Layout layout) {
    this.growth = growth;
    this.draft = draft;
    this.layout = layout;
    variableOf = new int[draft.nodes.length];
    edgeOf = new int[draft.nodes.length];
  }

  Parse assemble(Head head, int focus) {
    for (int at = 0; at < draft.nodes.length; at++) {
      add(at);
      addUses(at);
    }
    uses.sort(Comparator.comparingInt(use -> Tokens.first(use.tokens())));
    QueryGraph.First first =
        draft.first == null
            ? null
            : new QueryGraph.First(renumbered(draft.first.order()), draft.first.count());
    return new Parse(
        new QueryGraph(variables, edges, first, renumbered(head)),
        draft.tally,
        draft.flaws,
        uses,
        draft.skipped,
        focus < 0 ? -1 : variableOf[head instanceof Head.Count count ? count.variable() : focus],
        focus < 0 ? 0 : layout.mentions[focus]);
  }

  private void add(int at) {
    DraftNode node = draft.nodes[at];
    int twin = sameValueAs(at);
    if (twin >= 0) {
      variableOf[at] = variableOf[twin];
      edgeOf[at] = edgeOf[twin];
      List<Condition> both = new ArrayList<>(variables.get(variableOf[at]).conditions());
      both.addAll(node.conditions);
      // One value cannot be both "A" and "B", so the line means either, or asks for groups that
      // have both.
      if (node.value != null && draft.nodes[twin].value != null) {
        draft.note(
            Flaw.beyond(
                Operator.Kind.ALTERNATIVE, node.givenTokens() | draft.nodes[twin].givenTokens()));
      }
      variables.set(variableOf[at], Variable.literal(both));
      return;
    }
    variableOf[at] = variables.size();
    variables.add(variable(node));
    if (at > 0) {
      addEdge(layout.relation(at), variableOf[layout.subject(at)], variableOf[layout.object(at)]);
      edgeOf[at] = edges.size() - 1;
      if (growth.survey.schema.isSmall()) {
        checkRivalNames(at);
      }
    }
  }

  /** Where a relation leads to only one thing, two names at its end must be alternatives too. */
  private void checkRivalNames(int edge) {
    Relation relation = layout.relation(edge);
    DraftNode end = draft.nodes[edge];
    if (end.entity == null || !relation.forward || relation.fanOut > 1) {
      return;
    }
    for (int other = 1; other < draft.nodes.length; other++) {
      DraftNode rival = draft.nodes[layout.object(other)];
      if (other != edge
          && rival.entity != null
          && layout.subject(other) == end.parent
          && layout.relation(other).term.equals(relation.term)) {
        draft.note(Flaw.beyond(Operator.Kind.ALTERNATIVE, end.givenTokens() | rival.givenTokens()));
      }
    }
  }

  /** An earlier node for the same value of the same thing, or -1. */
  private int sameValueAs(int at) {
    DraftNode node = draft.nodes[at];
    for (int other = 1; other < at && node.isLiteral(); other++) {
      DraftNode earlier = draft.nodes[other];
      boolean areApart =
          layout.relation(at).fanOut > 1
              && !(node.conditions.isEmpty() && earlier.conditions.isEmpty());
      if (earlier.parent == node.parent
          && layout.relation(other).isLike(layout.relation(at))
          && !areApart) {
        return other;
      }
    }
    return -1;
  }

  private Variable variable(DraftNode node) {
    if (node.isLiteral()) {
      return Variable.literal(node.conditions);
    }
    List<String> classes =
        node.type == null ? List.of() : growth.survey.schema.classesBelow(node.type.iri);
    Span.Entity entity = node.entity;
    if (entity != null) {
      return new Variable(
          entity.mention().text(),
          false,
          growth.survey.iris(entity.nodes()),
          growth.sentence.isYesOrNo() ? classes : List.of(),
          List.of());
    }
    int claim = Tokens.last(node.claims);
    String noun = claim < 0 ? "" : growth.sentence.token(claim).folded();
    List<String> singulars = claim < 0 ? List.of() : growth.sentence.line.lexicon().singulars(noun);
    return Variable.of(
        node.type != null ? node.type.label : singulars.isEmpty() ? noun : singulars.get(0),
        classes);
  }

  private void addEdge(Relation relation, int subject, int object) {
    List<PathStep> path = relation.term.path;
    if (path.isEmpty()) {
      edges.add(
          new QueryGraph.Edge(subject, relation.term.label, growth.survey.steps(relation), object));
      return;
    }
    int from = subject;
    for (int i = 0; i < path.size(); i++) {
      int to = i == path.size() - 1 ? object : variables.size();
      if (to != object) {
        variables.add(Variable.of("", List.of()));
      }
      PathStep step = path.get(i);
      String label = growth.survey.predicate(step.predicate()).label;
      List<PathStep> steps = List.of(new PathStep(step.predicate(), true));
      edges.add(
          step.forward()
              ? new QueryGraph.Edge(from, label, steps, to)
              : new QueryGraph.Edge(to, label, steps, from));
      from = to;
    }
  }

  private void addUses(int at) {
    DraftNode node = draft.nodes[at];
    Span given = node.entity != null ? node.entity : node.value;
    if (given != null) {
      uses.add(new Parse.Given(given.tokens(), variableOf[at], given));
    }
    if (node.type != null) {
      uses.add(new Parse.OfClass(node.typeTokens(), variableOf[at], node.type.iri));
    }
    if (node.edgeUse != null) {
      uses.add(new Parse.OfEdge(node.edgeTokens(), edgeOf[at]));
    }
    Relation arrival = node.entity == null ? node.relation : null;
    Tokens.indexes(node.claims)
        .forEach(token -> uses.add(new Parse.OfKind(1L << token, variableOf[at], arrival)));
  }

  private Head renumbered(Head head) {
    if (head instanceof Head.Count count) {
      return new Head.Count(variableOf[count.variable()]);
    }
    if (head instanceof Head.Total total) {
      return new Head.Total(total.statistic(), variableOf[total.variable()], total.scale());
    }
    if (!(head instanceof Head.Listing listing)) {
      return head;
    }
    Map<Integer, Boolean> asked = new LinkedHashMap<>();
    listing
        .columns()
        .forEach(
            column ->
                asked.merge(variableOf[column.variable()], column.asked(), Boolean::logicalOr));
    return new Head.Listing(
        asked.entrySet().stream()
            .map(column -> new Head.Column(column.getKey(), column.getValue()))
            .toList(),
        listing.order().stream().map(this::renumbered).toList());
  }

  private Head.Order renumbered(Head.Order order) {
    return new Head.Order(variableOf[order.variable()], order.scale(), order.descending());
  }
}
