package dev.musubi.search.match;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Target;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Hit;
import dev.musubi.text.NearWords;
import dev.musubi.text.Phrase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Suggests what a keyword that matches nothing may have meant, from the local sources' labels. */
final class Speller {
  private static final int MOST_WORDS = 8;
  private static final int SPELLINGS_A_WORD = 12;
  private static final int GUESSES = 150;
  private static final int SUGGESTIONS = 3;

  /** A spelling of some words: fewer edits are likelier, and then commoner words. */
  private record Guess(String text, int edits, double commonness) {
    static final Comparator<Guess> LIKELIEST_FIRST =
        Comparator.comparingInt(Guess::edits)
            .thenComparing(Comparator.comparingDouble(Guess::commonness).reversed())
            .thenComparing(Guess::text);

    Guess then(Guess word) {
      return new Guess(
          (text + " " + word.text).strip(), edits + word.edits, commonness + word.commonness);
    }
  }

  private final SearchContext context;
  private final List<Source> local;

  Speller(SearchContext context) {
    this.context = context;
    local = context.local();
  }

  List<String> suggestions(Phrase phrase) {
    List<Guess> guesses = guesses(phrase);
    return guesses.isEmpty() ? List.of() : labelsMatching(guesses);
  }

  /** The texts of known words that are some edits away from a phrase. */
  List<String> respellings(Phrase phrase, int edits) {
    return guesses(phrase).stream()
        .filter(guess -> guess.edits() == edits)
        .map(Guess::text)
        .toList();
  }

  private List<Guess> guesses(Phrase phrase) {
    if (phrase.isEmpty() || !phrase.fragments().isEmpty() || phrase.words().size() > MOST_WORDS) {
      return List.of();
    }
    List<Guess> guesses = List.of(new Guess("", 0, 0));
    for (String word : phrase.words()) {
      context.budget().check();
      List<Guess> spellings = spellings(word);
      guesses =
          guesses.stream()
              .flatMap(start -> spellings.stream().map(start::then))
              .sorted(Guess.LIKELIEST_FIRST)
              .limit(GUESSES)
              .toList();
    }
    return guesses;
  }

  private List<Guess> spellings(String word) {
    Map<String, Long> uses = new HashMap<>();
    context
        .ask(local, (source, scope) -> source.similarWords(word, scope))
        .forEach((source, similar) -> uses.merge(similar.word(), similar.uses(), Long::sum));
    NearWords near = new NearWords(word);
    return uses.entrySet().stream()
        .map(use -> new Guess(use.getKey(), near.edits(use.getKey()), Math.log1p(use.getValue())))
        .sorted(Guess.LIKELIEST_FIRST)
        .limit(SPELLINGS_A_WORD)
        .toList();
  }

  /** The likeliest guesses that match a label, each as that label writes it. */
  private List<String> labelsMatching(List<Guess> guesses) {
    List<Phrase> phrases =
        guesses.stream().map(guess -> Phrase.of(guess.text(), MatchMode.WORDS)).toList();
    List<Hit> hits =
        new ArrayList<>(
            context
                .ask(
                    local,
                    (source, scope) -> source.match(phrases, Target.LABELS, new int[0], scope))
                .items());
    hits.sort(Comparator.comparingInt(Hit::phrase).thenComparingDouble(hit -> -hit.quality()));
    Set<String> suggestions = new LinkedHashSet<>();
    for (int i = 0; i < hits.size() && suggestions.size() < SUGGESTIONS; i++) {
      Hit hit = hits.get(i);
      if ((i == 0 || hits.get(i - 1).phrase() != hit.phrase())
          && guesses.get(hit.phrase()).edits() > 0) {
        suggestions.add(asWritten(phrases.get(hit.phrase()), hit.node()));
      }
    }
    return List.copyOf(suggestions);
  }

  private String asWritten(Phrase phrase, int node) {
    List<String> labels =
        context
            .ask(local, (source, scope) -> source.labels(new int[] {node}, scope))
            .items()
            .stream()
            .map(Source.Label::text)
            .toList();
    Pattern part = Pattern.compile(phrase.typed(), Pattern.LITERAL | Pattern.CASE_INSENSITIVE);
    return Stream.concat(
            labels.stream().filter(label -> phrase.quality(label) == 1),
            labels.stream().flatMap(label -> part.matcher(label).results()).map(MatchResult::group))
        .findFirst()
        .orElse(phrase.typed());
  }
}
