package dev.musubi.search.describe;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Entity;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.Target;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.describe.Sentences.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One thing that an answer says.
 *
 * @param object a node, or a literal or a class as plain words
 * @param label the name of the predicate, or the empty string if the object is a class
 */
record Statement(
    Words subject, String label, Words object, List<String> qualifiers, List<String> sources) {

  /** Stands for the node in which the answers of a shape differ. No IRI is written so. */
  static final Words OPEN = new Words("", "?");

  /** All that an answer says, with the drawn one of its parallel edges. */
  static List<Statement> in(Answer answer) {
    Answer.Facts facts = answer.facts();
    List<Statement> all = new ArrayList<>();
    List<Edge> edges = facts == null ? answer.edges() : facts.edges();
    for (Edge edge : edges) {
      Words subject = Words.of(node(answer, edge.subject()));
      Words object = Words.of(node(answer, edge.object()));
      // "York is the same as York" says nothing that the tree does not show better.
      if (!subject.text().equals(object.text()) || !edge.predicate().equals(Vocabulary.SAME_AS)) {
        all.add(
            new Statement(
                subject, edge.label(), object, orNone(edge.qualifiers()), List.of(edge.source())));
      }
    }
    for (Match match : answer.matches()) {
      Node node = node(answer, match.iri());
      String term = match.termLabel();
      if (term != null && match.value() != null) {
        match
            .values()
            .forEach(
                value ->
                    all.add(
                        new Statement(
                            Words.of(node), term, Words.plain(value), List.of(), node.sources())));
      } else if (term != null && match.in() == Target.CLASSES) {
        all.add(new Statement(Words.of(node), "", Words.plain(term), List.of(), node.sources()));
      }
    }
    for (Entity.Fact value : facts == null ? List.<Entity.Fact>of() : facts.values()) {
      all.add(
          new Statement(
              Words.of(answer.nodes().get(0)),
              value.label(),
              Words.plain(value.value()),
              orNone(value.qualifiers()),
              List.of(value.source())));
    }
    return all;
  }

  /** A node of an answer or of its facts. */
  static Node node(Answer answer, String iri) {
    for (Node node : answer.nodes()) {
      if (node.iri().equals(iri)) {
        return node;
      }
    }
    return requireNonNull(answer.facts()).nodes().stream()
        .filter(node -> node.iri().equals(iri))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> orNone(@Nullable List<String> texts) {
    return texts == null ? List.of() : texts;
  }

  /** Whether one sentence says both: they are the same, or differ only in a literal. */
  boolean isSaidWith(Statement other) {
    return label.equals(other.label)
        && subject.equals(other.subject)
        && (isOfValue() ? other.isOfValue() && qualifiers.equals(other.qualifiers) : equals(other));
  }

  boolean isOfClass() {
    return label.isEmpty();
  }

  boolean isOfValue() {
    return !isOfClass() && object.iri() == null;
  }

  /** What it says, with {@link #OPEN} for a node, and without what is said beside it. */
  Statement leavingOpen(@Nullable Node open) {
    UnaryOperator<Words> opened =
        words -> open != null && open.iri().equals(words.iri()) ? OPEN : words;
    return new Statement(opened.apply(subject), label, opened.apply(object), List.of(), List.of());
  }
}
