package dev.musubi.search.match;

import dev.musubi.model.MatchMode;
import dev.musubi.text.Folding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads "ada voss holm" as "ada voss" and "holm": the fewest runs of words that each match, and of
 * those the split whose best matches are best.
 */
final class Splitter {
  /** A longer keyword is a pasted sentence, and trying its runs would flood an endpoint. */
  private static final int MOST_WORDS = 24;

  /** One run more costs more than the qualities of all runs, each at most 1, can make up for. */
  private static final double RUN = MOST_WORDS + 1;

  /** Of equally good splits, the one whose runs begin latest wins. */
  private static final double TIE_BREAK = 1e-9;

  private final List<String> words;

  /** The group of each run that matches, by its first word and one past its last. */
  private final @Nullable KeywordMatches[][] runs;

  private Splitter(List<String> words) {
    this.words = words;
    runs = new KeywordMatches[words.size()][words.size() + 1];
  }

  /**
   * The groups of the runs, if the keyword can be split at all.
   *
   * @param lookup gives the groups of a batch of keywords
   */
  static Optional<List<KeywordMatches>> split(
      String keyword, MatchMode mode, Function<List<String>, List<KeywordMatches>> lookup) {
    List<String> words =
        KeywordSyntax.tokens(keyword).stream()
            .filter(word -> !Folding.fold(word).isEmpty())
            .toList();
    if (words.size() < 2 || words.size() > MOST_WORDS) {
      return Optional.empty();
    }
    Splitter splitter = new Splitter(words);
    for (int length = 1; length < words.size(); length++) {
      splitter.tryRuns(length, mode, lookup);
    }
    return splitter.best();
  }

  private void tryRuns(
      int length, MatchMode mode, Function<List<String>, List<KeywordMatches>> lookup) {
    List<Integer> starts = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (int start = 0, end = length; end <= words.size(); start++, end++) {
      List<String> run = words.subList(start, end);
      // Unless matching is exact or loose, a run can match only if the runs within it do.
      boolean hopeful =
          length == 1
              || (run.stream().noneMatch(KeywordSyntax::isMarked)
                  && (mode == MatchMode.EXACT
                      || mode == MatchMode.LOOSE
                      || (runs[start][end - 1] != null && runs[start + 1][end] != null)));
      if (hopeful) {
        starts.add(start);
        texts.add(String.join(" ", run));
      }
    }
    List<KeywordMatches> groups = texts.isEmpty() ? List.of() : lookup.apply(texts);
    for (int i = 0; i < groups.size(); i++) {
      if (!groups.get(i).candidates().isEmpty()) {
        runs[starts.get(i)][starts.get(i) + length] = groups.get(i);
      }
    }
  }

  private Optional<List<KeywordMatches>> best() {
    List<Segmenter.Run<KeywordMatches>> matching = new ArrayList<>();
    for (int start = 0; start < words.size(); start++) {
      for (int end = start + 1; end <= words.size(); end++) {
        KeywordMatches run = runs[start][end];
        if (run != null) {
          double quality =
              run.candidates().stream().mapToDouble(Candidate::quality).max().orElse(0);
          matching.add(new Segmenter.Run<>(start, end, run, RUN - quality - TIE_BREAK * start));
        }
      }
    }
    return Segmenter.divide(words.size(), matching, word -> Double.POSITIVE_INFINITY, 1, MOST_WORDS)
        .stream()
        .findFirst();
  }
}
