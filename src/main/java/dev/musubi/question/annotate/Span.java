package dev.musubi.question.annotate;

import dev.musubi.question.graph.Condition;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Sort;
import dev.musubi.search.read.Mention;
import it.unimi.dsi.fastutil.ints.IntList;

/** Some words of a line, and one thing that they may stand for. */
public sealed interface Span permits Span.Entity, Span.Value, Operator {
  long tokens();

  /**
   * A name, taken for one entity or for namesakes of one class that nothing tells apart.
   *
   * @param rank that of the first node among the mention's candidates
   * @param fit the rank of the candidate whose fit to the name counts for it
   * @param isInsideLonger whether a longer name in the line holds these words
   */
  record Entity(
      long tokens,
      Mention mention,
      int rank,
      int fit,
      IntList nodes,
      Sort sort,
      boolean isInsideLonger)
      implements Span {
    /** Whether the words are all of its label. */
    public boolean isWhole() {
      return Mention.isWholeName(mention.candidate(rank));
    }

    /** Whether the words match it with nothing left out or forgiven. */
    public boolean isExact() {
      return mention.candidate(rank).isExact();
    }
  }

  /**
   * Text that some nodes have as the value of a predicate.
   *
   * @param holders some of those nodes
   * @param quality 1 if the words are all of each text as they stand, and else less
   */
  record Value(
      long tokens, SchemaTerm predicate, Condition.OneOf texts, Sort holders, double quality)
      implements Span {
    /** The quality of words that are only a part of each text. */
    static final double PARTIAL = 0.5;

    public boolean isPartial() {
      return quality <= PARTIAL;
    }
  }
}
