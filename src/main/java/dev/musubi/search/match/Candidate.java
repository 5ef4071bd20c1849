package dev.musubi.search.match;

import dev.musubi.model.Target;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A node that a keyword can stand for, with the best reason why.
 *
 * @param term the class or predicate that matched, or whose value did
 * @param text the label or value that matched, if the source had it at hand
 */
public record Candidate(
    int node, double quality, Target target, @Nullable String term, @Nullable String text) {

  /** Of two reasons for one node, the better comes first. */
  static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::quality)
          .reversed()
          .thenComparing(Candidate::target)
          .thenComparing(Candidate::term, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Candidate::text, Comparator.nullsLast(Comparator.naturalOrder()));

  /** Whether the keyword matches it with nothing left out or forgiven. */
  public boolean isExact() {
    return quality == 1;
  }
}
