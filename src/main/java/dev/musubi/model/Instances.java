package dev.musubi.model;

import java.util.List;

/**
 * One page of the instances of a class, and the values that narrow them.
 *
 * @param total how many meet the conditions
 * @param nodes the best connected first
 * @param facets the predicates that part them best
 */
public record Instances(
    int total, List<Node> nodes, List<Facet> facets, boolean complete, List<Warning> warnings) {
  /**
   * A request for them.
   *
   * @param conditions those of the values that each must have
   */
  public record Request(String type, List<String> conditions, int offset, int limit) {
    public Request {
      if (offset < 0 || limit < 1 || limit > Query.MAX_LIMIT) {
        throw new BadInputException(
            "offset must be at least 0 and limit from 1 to %d, not %d and %d"
                .formatted(Query.MAX_LIMIT, offset, limit));
      }
      conditions = List.copyOf(conditions);
    }
  }

  /** A predicate, and its commonest values. */
  public record Facet(String predicate, String label, List<Choice> values) {}

  /**
   * A value, and how many of the instances have it.
   *
   * @param condition the predicate, a space, and then {@code <iri>}, or a quote and a literal's
   *     text
   */
  public record Choice(String label, int count, String condition) {}
}
