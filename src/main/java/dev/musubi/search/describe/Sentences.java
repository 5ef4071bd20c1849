package dev.musubi.search.describe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.musubi.model.Caption;
import dev.musubi.model.Node;
import dev.musubi.rdf.ValueKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Puts statements into English sentences, whatever the language of their labels. */
final class Sentences {
  private static final int LABELS_KEPT = 2_000;
  private static final Pattern SLOT = Pattern.compile("(?=\\{[spoP]})|(?<=\\{[spoP]})");
  private static final Pattern DAY = Pattern.compile("-?\\d{4}-\\d\\d-\\d\\d\\S*");

  /**
   * Some words of a sentence.
   *
   * @param iri the node that they name, if they do
   */
  record Words(String text, @Nullable String iri) {
    static Words plain(String text) {
      return new Words(text, null);
    }

    static Words of(Node node) {
      return new Words(node.label(), node.iri());
    }

    /** The same at the start of a sentence, where a name keeps its own case. */
    Words opening() {
      return iri == null ? plain(StringUtils.capitalize(text)) : this;
    }
  }

  /**
   * How to say the predicates whose labels match a pattern.
   *
   * @param phrase what describes a subject that has one, or the empty string
   */
  private record Form(Pattern label, boolean isOfValues, List<String> sentence, String phrase) {}

  private static final List<Form> FORMS = forms();

  /** The form for each label lately met. Finding it tries the patterns one by one. */
  private static final LoadingCache<String, Form> OF_EDGES = formsByLabel(false);

  private static final LoadingCache<String, Form> OF_VALUES = formsByLabel(true);

  private Sentences() {}

  private static LoadingCache<String, Form> formsByLabel(boolean ofValues) {
    return Caffeine.newBuilder()
        .maximumSize(LABELS_KEPT)
        .executor(Runnable::run)
        .build(
            label ->
                FORMS.stream()
                    .filter(
                        form ->
                            (ofValues || !form.isOfValues())
                                && form.label().matcher(label).matches())
                    .findFirst()
                    .orElseThrow());
  }

  private static List<Form> forms() {
    try {
      return IOUtils.resourceToString("/dev/musubi/search/describe/sentences.tsv", UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", -1))
          .map(
              cells ->
                  new Form(
                      Pattern.compile(cells[0], Pattern.DOTALL),
                      cells[1].equals("value"),
                      List.of(SLOT.split(cells[2])),
                      cells.length > 3 ? cells[3] : ""))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Form form(String label, boolean isValue) {
    return (isValue ? OF_VALUES : OF_EDGES).get(label);
  }

  /** The sentence that a subject has some objects, which are all nodes or all literals. */
  static Caption.Sentence of(
      Words subject,
      String label,
      List<Words> objects,
      List<String> qualifiers,
      List<String> sources) {
    boolean isValue = objects.get(0).iri() == null;
    // One is born on a day, but in a year.
    String said =
        isValue && label.endsWith(" on") && isPeriod(objects.get(0).text())
            ? label.replaceFirst("on$", "in")
            : label;
    List<Words> words = new ArrayList<>();
    // Nor is one born "on probably 21 August".
    boolean isAwkward = isValue && said.endsWith(" on") && !ValueKind.isDate(objects.get(0).text());
    for (String piece : (isAwkward ? FORMS.get(0) : form(said, isValue)).sentence()) {
      switch (piece) {
        case "{s}" -> words.add(words.isEmpty() ? subject.opening() : subject);
        case "{p}" -> words.add(Words.plain(said));
        case "{P}" -> words.add(Words.plain(StringUtils.capitalize(said)));
        case "{o}" -> words.addAll(list(objects));
        default -> words.add(Words.plain(piece));
      }
    }
    if (!qualifiers.isEmpty()) {
      words.add(Words.plain(" (" + String.join("; ", qualifiers) + ")"));
    }
    return sentence(words, sources);
  }

  private static boolean isPeriod(String text) {
    return ValueKind.isDate(text.split(" ", 2)[0]) && !DAY.matcher(text).matches();
  }

  /** "With director Ann", for a subject that has an edge; nothing if no such phrase is known. */
  static Optional<String> phrase(String label, String object) {
    String phrase = form(label, false).phrase();
    return phrase.isEmpty()
        ? Optional.empty()
        : Optional.of(phrase.replace("{p}", label) + " " + object);
  }

  /** Joins words, and ends them with a full stop unless a text among them has brought its own. */
  static Caption.Sentence sentence(List<Words> words, List<String> sources) {
    StringBuilder text = new StringBuilder();
    List<Caption.Name> names = new ArrayList<>(2);
    for (Words some : words) {
      if (some.iri() != null) {
        names.add(
            new Caption.Name(text.length(), text.length() + some.text().length(), some.iri()));
      }
      text.append(some.text());
    }
    boolean isEnded = !text.isEmpty() && ".…".indexOf(text.charAt(text.length() - 1)) >= 0;
    return new Caption.Sentence(text + (isEnded ? "" : "."), List.copyOf(names), sources);
  }

  /** "A", "A and B", "A, B and C". Names with commas of their own are set apart by semicolons. */
  static List<Words> list(List<Words> names) {
    String separator = ", ";
    for (Words name : names) {
      separator = name.text().contains(",") ? "; " : separator;
    }
    List<Words> words = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (i > 0) {
        words.add(Words.plain(i == names.size() - 1 ? " and " : separator));
      }
      words.add(names.get(i));
    }
    return words;
  }
}
