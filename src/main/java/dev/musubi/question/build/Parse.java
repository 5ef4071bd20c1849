package dev.musubi.question.build;

import dev.musubi.question.annotate.Span;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.score.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a whole question.
 *
 * @param uses what its words stand for, in the order of the line
 * @param skipped the tokens that it leaves out, other than those that say nothing
 * @param focus the variable that is asked for, or -1 if the question asks for yes or no
 * @param focusTokens the tokens that stand for that
 */
public record Parse(
    QueryGraph graph,
    Tally tally,
    List<Flaw> flaws,
    List<Usage> uses,
    long skipped,
    int focus,
    long focusTokens) {

  /** What some tokens stand for. */
  public sealed interface Usage {
    long tokens();
  }

  /** A name or a value, at a variable. */
  public record Given(long tokens, int variable, Span span) implements Usage {}

  public record OfClass(long tokens, int variable, String iri) implements Usage {}

  public record OfEdge(long tokens, int edge) implements Usage {}

  /**
   * A noun that says what a variable's values are, which only they can bear out.
   *
   * @param arrival what leads to the variable, unless it is named
   */
  public record OfKind(long tokens, int variable, @Nullable Relation arrival) implements Usage {}
}
