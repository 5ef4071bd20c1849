package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A triple between two nodes, in the direction that its source states.
 *
 * @param label a readable name for the predicate
 * @param also the other triples between the same two nodes, where answers are ranked by relevance
 */
public record Edge(
    String subject,
    String predicate,
    String object,
    String source,
    String label,
    @Nullable List<Edge> also) {
  /** An edge whose parallel edges are not listed. */
  public Edge(String subject, String predicate, String object, String source, String label) {
    this(subject, predicate, object, source, label, null);
  }
}
