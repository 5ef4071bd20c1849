package dev.musubi.config;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.PrefixTable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word or a phrase of a data owner's, and the class, predicate or path that it stands for. It can
 * be resolved only once the sources are open, since their files declare the prefixes.
 */
public record TaughtWord(String phrase, Yaml definition) {
  /** An IRI written out has slashes of its own, so in a path it needs its brackets. */
  private static final Pattern STEP =
      Pattern.compile("\\G\\s*(\\^?)(<[^<>\\s]+>|\\w+://\\S+|[^\\s/<>^]+)\\s*(?:/(?=.)|$)");

  static List<TaughtWord> all(Yaml mapping) {
    List<TaughtWord> words = new ArrayList<>();
    mapping
        .anyFields("air handler: brick:AHU")
        .entries()
        .forEach((phrase, definition) -> words.add(new TaughtWord(phrase, definition)));
    words.forEach(word -> word.definition.as((key, text) -> written(text)));
    return List.copyOf(words);
  }

  /**
   * The steps of its path. A class or a predicate is one step.
   *
   * @throws BadInputException if it has a prefix that is not among these
   */
  public List<PathStep> steps(PrefixTable prefixes) {
    return definition.as(
        (key, text) ->
            written(text).stream()
                .map(step -> new PathStep(prefixes.expand(step.predicate()), step.forward()))
                .toList());
  }

  private static List<PathStep> written(String text) {
    List<PathStep> steps = new ArrayList<>();
    int end = 0;
    for (Matcher step = STEP.matcher(text); step.find(); end = step.end()) {
      steps.add(new PathStep(step.group(2), step.group(1).isEmpty()));
    }
    if (steps.isEmpty() || end < text.length()) {
      throw new BadInputException(
          "a word stands for a class, a predicate, or predicates joined by /, not \""
              + text
              + "\"");
    }
    return steps;
  }
}
