package dev.musubi.format;

import static dev.musubi.format.Terminal.safe;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.musubi.model.Answer;
import dev.musubi.model.Caption;
import dev.musubi.model.Reading;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.rdf.PrefixTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Answers by relevance, for a terminal: how the line was read, and then for each shape of answer
 * what it comes to, its facts in words, and the tree of its best answer.
 */
final class RelevanceText {
  private static final String INDENT = "   ";

  private final Answer first;
  private final Caption caption;

  private RelevanceText(Answer first, @Nullable Caption caption) {
    this.first = first;
    this.caption =
        Objects.requireNonNullElse(caption, new Caption(first.nodes().get(0).label(), List.of()));
  }

  /** The text of all the answers of one shape. */
  private RelevanceText(List<Answer> shape) {
    this(shape.get(0), shape.size() == 1 ? shape.get(0).caption() : shape.get(0).shapeCaption());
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
          .append(palette.strong(++number + ". " + text.caption.heading()))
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
      out.append("\nGuess " + ++number + ": " + safe(text.caption.heading())).append('\n');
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
    return new RelevanceText(answer, answer.caption()).body(prefixes, palette);
  }

  private String body(PrefixTable prefixes, Palette palette) {
    return caption.sentences().stream()
            .map(sentence -> INDENT + safe(sentence.text()) + "\n")
            .collect(joining())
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

  /** The tree is drawn from its first name. */
  private String root() {
    return first.matches().stream()
        .filter(match -> match.term() == null)
        .findFirst()
        .orElse(first.matches().get(0))
        .iri();
  }
}
