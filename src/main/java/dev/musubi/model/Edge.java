package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A triple between two nodes, in the direction that its source states.
 *
 * @param label a readable name for the predicate
 * @param also the other triples between the same two nodes, where answers are ranked by relevance
 * @param written the triples that it stands for, where it was read through a list, a restriction, a
 *     statement, an event or a redirect
 * @param qualifiers what a statement or a role says beside it, such as "start time: 1991"
 */
public record Edge(
    String subject,
    String predicate,
    String object,
    String source,
    String label,
    @Nullable List<Edge> also,
    @Nullable List<WrittenTriple> written,
    @Nullable List<String> qualifiers) {

  /** An edge with no qualifiers. */
  public Edge(
      String subject,
      String predicate,
      String object,
      String source,
      String label,
      @Nullable List<Edge> also,
      @Nullable List<WrittenTriple> written) {
    this(subject, predicate, object, source, label, also, written, null);
  }

  /** An edge that is written as it is, and whose parallel edges are not listed. */
  public Edge(String subject, String predicate, String object, String source, String label) {
    this(subject, predicate, object, source, label, null, null);
  }
}
