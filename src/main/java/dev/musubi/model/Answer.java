package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tree that connects one match of each keyword. The components from {@code relevance} to {@code
 * facts} are there only when answers are ranked by relevance.
 *
 * @param score from the query's {@code w} up to {@code 1 - w}; higher is better
 * @param matches one for each keyword, in order; for a line, one for each mention of its reading
 * @param sparql a query that finds all trees of this shape
 * @param relevance above 0 and at most 1; higher is better
 * @param reading the index of its reading among the result's, if a line was asked
 * @param focus the IRI of the node that a question asks for, if it could be told
 * @param shape a number that answers share when they differ in only one node
 * @param facts what tells most about the entity, where that alone is the answer
 * @param caption the answer in words
 * @param shapeCaption all answers of its shape in words, if it is the first of several
 */
public record Answer(
    double score,
    List<Match> matches,
    List<Node> nodes,
    List<Edge> edges,
    String sparql,
    @Nullable Double relevance,
    @Nullable Integer reading,
    @Nullable String focus,
    @Nullable Integer shape,
    @Nullable Facts facts,
    @Nullable Caption caption,
    @Nullable Caption shapeCaption) {
  /**
   * Edges that are shown with an answer and are no part of it, and the further nodes at their ends.
   *
   * @param values some of the entity's literals, if it has few edges
   */
  public record Facts(List<Node> nodes, List<Edge> edges, List<Entity.Fact> values) {

    /** Facts with no literals. */
    public Facts(List<Node> nodes, List<Edge> edges) {
      this(nodes, edges, List.of());
    }
  }

  /** An answer that has not been put into words. */
  public Answer(
      double score,
      List<Match> matches,
      List<Node> nodes,
      List<Edge> edges,
      String sparql,
      @Nullable Double relevance,
      @Nullable Integer reading,
      @Nullable String focus,
      @Nullable Integer shape,
      @Nullable Facts facts) {
    this(score, matches, nodes, edges, sparql, relevance, reading, focus, shape, facts, null, null);
  }

  /** An answer that is ranked by its score. */
  public Answer(
      double score, List<Match> matches, List<Node> nodes, List<Edge> edges, String sparql) {
    this(score, matches, nodes, edges, sparql, null, null, null, null, null);
  }
}
