package dev.musubi.search.relevance;

import dev.musubi.model.Target;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.read.Word;
import dev.musubi.source.EdgeCost;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For each word of a reading, the cheapest use that a part of an answer has for it so far.
 * Immutable.
 *
 * @param costs each word's, which starts at that of leaving it unused
 * @param matches what each word stands for, or null while it is unused
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied only when a word improves
record WordUses(int[] costs, @Nullable Candidate[] matches) {
  static WordUses none(List<Word> words) {
    return new WordUses(
        words.stream().mapToInt(Word::unusedCost).toArray(), new Candidate[words.size()]);
  }

  /** These uses, with one more for a word if that is cheaper. */
  WordUses with(int word, int cost, int node, Target target, @Nullable String term) {
    if (cost >= costs[word]) {
      return this;
    }
    WordUses better = new WordUses(costs.clone(), matches.clone());
    better.costs[word] = cost;
    better.matches[word] =
        new Candidate(node, Math.exp(-0.25 * cost / EdgeCost.UNIT), target, term, null);
    return better;
  }

  /** For each word, the cheaper of this use and another. Only its cost is kept. */
  WordUses orCheaper(WordUses other) {
    int[] least = new int[costs.length];
    Arrays.setAll(least, word -> Math.min(costs[word], other.costs[word]));
    return new WordUses(least, matches);
  }

  int total() {
    int total = 0;
    for (int cost : costs) {
      total += cost;
    }
    return total;
  }
}
