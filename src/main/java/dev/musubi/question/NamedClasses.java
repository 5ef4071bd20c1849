package dev.musubi.question;

import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.PathStep;
import dev.musubi.source.Source;
import dev.musubi.text.Folding;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Tells which of a large endpoint's classes a line may name: those with no word that the line
 * lacks.
 */
final class NamedClasses implements Predicate<Source.Usage> {
  private final Set<String> words = new HashSet<>();
  private final Set<String> taught = new HashSet<>();

  NamedClasses(Sentence sentence, Map<String, List<PathStep>> phrases) {
    Tokens.indexes(sentence.required)
        .forEach(
            at -> {
              words.addAll(sentence.meaning(at).forms());
              words.addAll(sentence.meaning(at).listed());
              words.addAll(sentence.line.lexicon().synonyms(sentence.token(at).folded()));
            });
    phrases.forEach(
        (phrase, steps) -> {
          if (isSaid(phrase)) {
            taught.add(steps.get(0).predicate());
          }
        });
  }

  @Override
  public boolean test(Source.Usage type) {
    return taught.contains(type.term())
        || isSaid(Objects.requireNonNullElse(type.label(), Iris.words(type.term())));
  }

  private boolean isSaid(String name) {
    List<String> own = Folding.spacedWords(Folding.fold(name));
    return !own.isEmpty() && words.containsAll(own);
  }
}
