package dev.musubi.model;

import java.time.Duration;
import java.util.List;

/**
 * A path to follow through the local sources.
 *
 * @param steps nodes and predicates in turn, as {@code <iri>} or prefixed names; {@code *} is any
 * @param limit the most terms to list
 * @param languages for labels, best first; none means the federation's own
 * @param timeout counts from when the graph has been indexed
 */
public record FollowQuery(
    List<String> steps, PathGraph graph, int limit, List<String> languages, Duration timeout) {

  public static final int DEFAULT_LIMIT = 50;

  public FollowQuery {
    if (limit < 1) {
      throw new BadInputException("limit must be at least 1, not " + limit);
    }
    timeout = Query.of().withTimeout(timeout).timeout();
    steps = List.copyOf(steps);
    languages = List.copyOf(languages);
  }

  /** A path through the instance graph, with an hour to follow it. */
  public static FollowQuery of(List<String> steps) {
    return new FollowQuery(
        steps, PathGraph.INSTANCE, DEFAULT_LIMIT, List.of(), Duration.ofHours(1));
  }

  public FollowQuery withGraph(PathGraph graph) {
    return new FollowQuery(steps, graph, limit, languages, timeout);
  }

  public FollowQuery withLimit(int limit) {
    return new FollowQuery(steps, graph, limit, languages, timeout);
  }

  public FollowQuery withLanguages(List<String> languages) {
    return new FollowQuery(steps, graph, limit, languages, timeout);
  }

  public FollowQuery withTimeout(Duration timeout) {
    return new FollowQuery(steps, graph, limit, languages, timeout);
  }
}
