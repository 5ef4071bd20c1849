package dev.musubi.search.describe;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Answer;
import dev.musubi.model.Caption;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.Target;
import dev.musubi.search.describe.Sentences.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts answers into words. A sentence about the answers of a shape is written only if each of them
 * has that statement.
 */
final class Captions {
  /** A heading names so many things at most. */
  private static final int MOST_NAMES = 12;

  /** Up to this many things are named in a heading. More are counted. */
  private static final int FEW_NAMES = 3;

  private Captions() {}

  /** An answer with its own caption. */
  static Answer addTo(Answer answer) {
    return with(answer, null);
  }

  /**
   * The first answer of a shape with its own caption, and that of the shape.
   *
   * @param things what all the nodes in which the answers differ are, in the plural, or null
   */
  static Answer addTo(ShapeGroup shape, @Nullable String things) {
    List<Statement> statements = shape.statements();
    Optional<String> summary =
        things == null && shape.members().size() <= FEW_NAMES
            ? Optional.empty()
            : summary(shape, statements, Objects.requireNonNullElse(things, "things"));
    List<Caption.Sentence> all = new ArrayList<>();
    if (summary.isPresent()) {
      List<Words> words = new ArrayList<>(List.of(Words.plain("They include ")));
      words.addAll(Sentences.list(shape.members()));
      all.add(Sentences.sentence(words, List.of()));
    }
    all.addAll(say(statements, shape.members()));
    return with(
        shape.answers().get(0),
        new Caption(
            summary.orElseGet(() -> heading(shape.answers(), shape.open())), List.copyOf(all)));
  }

  private static Answer with(Answer answer, @Nullable Caption ofShape) {
    List<Caption.Sentence> all = say(Statement.in(answer), List.of());
    for (Match match : answer.matches()) {
      Node node = Statement.node(answer, match.iri());
      if (match.term() == null && !match.label().equals(node.label())) {
        all.add(
            Sentences.sentence(
                List.of(Words.of(node), Words.plain(" is also called " + match.label())),
                node.sources()));
      }
    }
    return new Answer(
        answer.score(),
        answer.matches(),
        answer.nodes(),
        answer.edges(),
        answer.sparql(),
        answer.relevance(),
        answer.reading(),
        answer.focus(),
        answer.shape(),
        answer.facts(),
        new Caption(heading(List.of(answer), List.of()), distinct(all)),
        ofShape);
  }

  /** An answer has few sentences, and comparing them is quicker than hashing them. */
  private static List<Caption.Sentence> distinct(List<Caption.Sentence> all) {
    List<Caption.Sentence> kept = new ArrayList<>(all.size());
    for (Caption.Sentence one : all) {
      if (!kept.contains(one)) {
        kept.add(one);
      }
    }
    return List.copyOf(kept);
  }

  /** A sentence for each edge and class, and one for all the literals of a subject's predicate. */
  private static List<Caption.Sentence> say(List<Statement> statements, List<Words> members) {
    List<List<Statement>> together = new ArrayList<>(statements.size());
    for (Statement one : statements) {
      int group = 0;
      while (group < together.size() && !one.isSaidWith(together.get(group).get(0))) {
        group++;
      }
      if (group == together.size()) {
        together.add(new ArrayList<>(1));
      }
      together.get(group).add(one);
    }
    List<Caption.Sentence> said = new ArrayList<>();
    boolean areNamesakes =
        !members.isEmpty() && members.stream().map(Words::text).distinct().count() == 1;
    for (List<Statement> some : together) {
      Statement first = some.get(0);
      Words subject =
          !first.subject().equals(Statement.OPEN)
              ? first.subject()
              : areNamesakes ? Words.plain("each " + members.get(0).text()) : Words.plain("each");
      List<Words> objects =
          first.object().equals(Statement.OPEN)
              ? members
              : some.size() == 1
                  ? List.of(first.object())
                  : some.stream().map(Statement::object).distinct().toList();
      said.add(
          first.isOfClass()
              ? Sentences.sentence(
                  List.of(
                      subject.opening(),
                      Words.plain(" is of the class “" + first.object().text() + "”")),
                  first.sources())
              : Sentences.of(subject, first.label(), objects, first.qualifiers(), first.sources()));
    }
    return said;
  }

  /**
   * "At least 7 films with director Ann, starring Bob", if the answers say no more than that. Only
   * the best answers are known, so their number is never a total.
   */
  private static Optional<String> summary(ShapeGroup shape, List<Statement> shared, String things) {
    Answer first = shape.answers().get(0);

    List<String> phrases =
        shared.stream()
            .filter(one -> one.subject().equals(Statement.OPEN) && one.object().iri() != null)
            .flatMap(one -> Sentences.phrase(one.label(), one.object().text()).stream())
            .sorted(Comparator.comparing(phrase -> !phrase.startsWith("with ")))
            .toList();
    return first.focus() != null
            || phrases.size() < 2
            || phrases.size() != shared.size()
            || phrases.size() != first.edges().size()
        ? Optional.empty()
        : Optional.of(
            "At least " + shape.members().size() + " " + things + " " + String.join(", ", phrases));
  }

  /** What was asked for, or else what the names have in common, or else the names themselves. */
  private static String heading(List<Answer> answers, List<Node> open) {
    Answer first = answers.get(0);
    if (first.focus() != null) {
      return list(answers.stream().flatMap(Captions::asked).toList());
    }
    List<String> named = new ArrayList<>();
    first.matches().forEach(match -> named.add(Statement.node(first, match.iri()).label()));
    List<String> members = open.stream().map(Node::label).distinct().toList();
    if (members.size() > 1) {
      return named.remove(members.get(0))
          ? list(Stream.concat(named.stream(), members.stream()).toList())
          : "Through " + list(members);
    }
    List<String> between = new ArrayList<>();
    first.nodes().forEach(node -> between.add(node.label()));
    between.removeAll(named);
    return between.isEmpty() || first.relevance() == null
        ? list(named)
        : "Through " + list(between);
  }

  /** The literals of a relation of the focus that has no edge, or else the focus itself. */
  private static Stream<String> asked(Answer answer) {
    for (Match match : answer.matches()) {
      if (match.in() == Target.RELATIONS
          && match.iri().equals(answer.focus())
          && match.value() != null
          && answer.edges().stream().noneMatch(edge -> edge.predicate().equals(match.term()))
          && answer.matches().stream()
              .noneMatch(
                  other ->
                      other.in() == Target.VALUES && Objects.equals(other.term(), match.term()))) {
        return match.values().stream();
      }
    }
    return Stream.of(Statement.node(answer, requireNonNull(answer.focus())).label());
  }

  private static String list(List<String> names) {
    List<Words> distinct = new ArrayList<>();
    new LinkedHashSet<>(names).forEach(name -> distinct.add(Words.plain(name)));
    if (distinct.size() > MOST_NAMES) {
      int more = distinct.size() - MOST_NAMES + 1;
      distinct.subList(MOST_NAMES - 1, distinct.size()).clear();
      distinct.add(Words.plain("at least " + more + " more"));
    }
    StringBuilder text = new StringBuilder();
    Sentences.list(distinct).forEach(words -> text.append(words.text()));
    return text.toString();
  }
}
