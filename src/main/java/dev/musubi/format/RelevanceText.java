package dev.musubi.format;

import static dev.musubi.format.Terminal.safe;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.Reading;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.Vocabulary;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers by relevance, for a terminal: how the line was read, and then for each shape of answer
 * what it comes to, its facts in words, and the tree of its best answer.
 */
final class RelevanceText {
  private static final String INDENT = "   ";

  /** The answers of one shape. */
  private final List<Answer> answers;

  private final Answer first;

  /**
   * The IRI of the first answer's node in which the others differ from it, if any differ by name.
   */
  private final @Nullable String open;

  private RelevanceText(List<Answer> answers) {
    this.answers = answers;
    first = answers.get(0);
    open =
        answers.size() == 1 || openLabels().size() < 2
            ? null
            : ownNode(first, answers.get(1)).map(Node::iri).orElse(null);
  }

  static String of(SearchResult result, PrefixTable prefixes, Palette palette) {
    StringBuilder out = new StringBuilder();
    List<Reading> readings = Objects.requireNonNullElse(result.readings(), List.of());
    String shown = readings.isEmpty() ? "" : of(readings.get(0));
    out.append(shown.isEmpty() ? "" : palette.faint("Read as: " + shown) + "\n");
    out.append(result.hint() == null ? "" : palette.warning(result.hint()) + "\n");
    if (result.answers().get(0).relevance() == null) {
      return out.append('\n').append(TreeText.of(result.answers(), prefixes, palette)).toString();
    }
    int number = 0;
    int withheld = 0;
    for (List<Answer> shape : byShape(result.answers())) {
      if (answersLess(shape.get(0), readings)) {
        withheld += shape.size();
        continue;
      }
      RelevanceText text = new RelevanceText(shape);
      out.append(out.isEmpty() ? "" : "\n")
          .append(palette.strong(++number + ". " + text.headline()))
          .append('\n');
      Integer reading = text.first.reading();
      if (reading != null && !of(readings.get(reading)).equals(shown)) {
        out.append(INDENT)
            .append(palette.faint("Read as: " + of(readings.get(reading))))
            .append('\n');
      }
      out.append(text.body(prefixes, palette));
    }
    if (withheld > 0) {
      out.append(
          "\nNot shown: %d more that %s fewer of your words. --format json lists all.\n"
              .formatted(withheld, withheld == 1 ? "uses" : "use"));
    }
    return out.toString();
  }

  /** The first few shapes of a declined question's answers, each with the words that it drops. */
  static String guesses(SearchResult result, int most, PrefixTable prefixes, Palette palette) {
    List<Reading> readings = Objects.requireNonNullElse(result.readings(), List.of());
    StringBuilder out = new StringBuilder();
    int number = 0;
    for (List<Answer> shape : byShape(result.answers()).stream().limit(most).toList()) {
      RelevanceText text = new RelevanceText(shape);
      out.append("\nGuess " + ++number + ": " + safe(text.headline())).append('\n');
      Integer reading = text.first.reading();
      if (reading != null) {
        out.append(INDENT)
            .append(palette.faint("Read as: " + of(readings.get(reading))))
            .append('\n');
      }
      out.append(INDENT).append(TreeText.of(text.first, text.root(), prefixes, palette));
    }
    return out.toString();
  }

  /** One answer's facts in words, and its tree. */
  static String facts(Answer answer, PrefixTable prefixes, Palette palette) {
    return new RelevanceText(List.of(answer)).body(prefixes, palette);
  }

  private String body(PrefixTable prefixes, Palette palette) {
    return sentences().stream().map(sentence -> INDENT + safe(sentence) + "\n").collect(joining())
        + INDENT
        + TreeText.of(first, root(), prefixes, palette);
  }

  private static Collection<List<Answer>> byShape(List<Answer> answers) {
    Map<Integer, List<Answer>> shapes =
        answers.stream()
            .collect(
                Collectors.groupingBy(
                    answer -> requireNonNull(answer.shape()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return shapes.values();
  }

  /** Whether an answer leaves unused all that the first one does, and more. */
  private static boolean answersLess(Answer answer, List<Reading> readings) {
    Integer reading = answer.reading();
    if (reading == null) {
      return false;
    }
    List<String> unused = readings.get(reading).unused();
    return unused.size() > readings.get(0).unused().size()
        && unused.containsAll(readings.get(0).unused());
  }

  private static String of(Reading reading) {
    String used =
        reading.mentions().stream()
            .map(mention -> mention.text() + " (" + role(mention.in()) + ")")
            .collect(joining(", "));
    return safe(
        reading.unused().isEmpty()
            ? used
            : used + ". Not used: " + String.join(", ", reading.unused()));
  }

  private static String role(Target target) {
    return switch (target) {
      case LABELS, IRIS -> "name";
      case CLASSES -> "class";
      case RELATIONS -> "relation";
      case VALUES -> "value";
    };
  }

  /** What was asked for, or else what the names have in common, or else the names themselves. */
  private String headline() {
    if (first.focus() != null) {
      return Sentences.list(
          answers.stream()
              .map(
                  answer ->
                      literal(answer)
                          .orElseGet(() -> label(answer, requireNonNull(answer.focus()))))
              .distinct()
              .toList());
    }
    List<Node> between =
        first.nodes().stream()
            .filter(
                node ->
                    first.matches().stream()
                        .noneMatch(match -> label(first, match.iri()).equals(node.label())))
            .toList();
    if (open != null) {
      boolean isNamed = first.matches().stream().anyMatch(match -> match.iri().equals(open));
      Stream<String> others =
          first.nodes().stream().filter(node -> !node.iri().equals(open)).map(Node::label);
      return isNamed
          ? Sentences.list(Stream.concat(others, openLabels().stream()).distinct().toList())
          : "Through " + Sentences.list(openLabels());
    }
    if (between.isEmpty()) {
      return Sentences.list(first.nodes().stream().map(Node::label).distinct().toList());
    }
    return "Through " + Sentences.list(between.stream().map(Node::label).distinct().toList());
  }

  private List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    for (Edge drawn : first.edges()) {
      Edge edge = sharedByAll(drawn);
      String subject = edge.subject().equals(open) ? Sentences.EACH : label(first, edge.subject());
      String object =
          edge.object().equals(open) ? Sentences.list(openLabels()) : label(first, edge.object());
      // "York is the same as York" says nothing that the tree does not show better.
      if (!subject.equals(object) || !edge.predicate().equals(Vocabulary.SAME_AS)) {
        sentences.add(Sentences.of(subject, edge.label(), object));
      }
    }
    for (Match match : first.matches()) {
      if (match.term() != null
          && match.value() != null
          && (match.in() == Target.VALUES || answers.size() == 1)) {
        sentences.add(
            Sentences.of(
                match.iri().equals(open) ? Sentences.EACH : label(first, match.iri()),
                Iris.words(match.term()),
                match.value()));
      }
    }
    return sentences.stream().distinct().toList();
  }

  /**
   * An edge of the first answer, or one beside it, whose predicate every answer of the shape has.
   */
  private Edge sharedByAll(Edge drawn) {
    return parallel(drawn)
        .filter(
            edge ->
                answers.stream()
                    .allMatch(
                        answer ->
                            answer.edges().stream()
                                .flatMap(RelevanceText::parallel)
                                .anyMatch(
                                    other ->
                                        other.label().equals(edge.label())
                                            && (edge.subject().equals(open)
                                                ? other.object().equals(edge.object())
                                                : other.subject().equals(edge.subject())))))
        .findFirst()
        .orElse(drawn);
  }

  private static Stream<Edge> parallel(Edge edge) {
    return Stream.concat(
        Stream.of(edge), Objects.requireNonNullElse(edge.also(), List.<Edge>of()).stream());
  }

  /** The tree is drawn from its first name. */
  private String root() {
    return first.matches().stream()
        .filter(match -> match.term() == null)
        .findFirst()
        .orElse(first.matches().get(0))
        .iri();
  }

  private List<String> openLabels() {
    return answers.stream()
        .flatMap(answer -> ownNode(answer, answer.equals(first) ? answers.get(1) : first).stream())
        .map(Node::label)
        .distinct()
        .toList();
  }

  private static Optional<Node> ownNode(Answer answer, Answer other) {
    return answer.nodes().stream()
        .filter(node -> other.nodes().stream().noneMatch(theirs -> theirs.iri().equals(node.iri())))
        .findFirst();
  }

  /** The literal that is asked for: the value of a relation of the focus that has no edge. */
  private static Optional<String> literal(Answer answer) {
    return answer.matches().stream()
        .filter(match -> match.in() == Target.RELATIONS && match.iri().equals(answer.focus()))
        .filter(
            match ->
                answer.edges().stream().noneMatch(edge -> edge.predicate().equals(match.term())))
        .filter(
            match ->
                answer.matches().stream()
                    .noneMatch(
                        other ->
                            other.in() == Target.VALUES
                                && Objects.equals(other.term(), match.term())))
        .flatMap(match -> Stream.ofNullable(match.value()))
        .findFirst();
  }

  private static String label(Answer answer, String iri) {
    return answer.nodes().stream()
        .filter(node -> node.iri().equals(iri))
        .findFirst()
        .orElseThrow()
        .label();
  }
}
