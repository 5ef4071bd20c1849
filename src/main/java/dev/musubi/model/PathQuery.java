package dev.musubi.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request for all shortest paths between the matches of two keywords. Immutable. */
public final class PathQuery {
  public static final int DEFAULT_LIMIT = 1_000;

  private final Query query;
  private final boolean directed;
  private final int limit;

  private PathQuery(Query query, boolean directed, int limit) {
    this.query = query;
    this.directed = directed;
    this.limit = limit;
  }

  /** The paths from the first of a query's two keywords to the second, under its settings. */
  public static PathQuery of(Query query) {
    if (query.keywords().size() != 2) {
      throw new BadInputException("paths need two keywords, not " + query.keywords().size());
    }
    return new PathQuery(query, false, DEFAULT_LIMIT);
  }

  public Query query() {
    return query;
  }

  public boolean directed() {
    return directed;
  }

  /** Whether paths may only follow edges from subject to object. */
  public PathQuery withDirected(boolean directed) {
    return new PathQuery(query, directed, limit);
  }

  public int limit() {
    return limit;
  }

  /** The most paths to list. It takes the place of the query's own limit. */
  public PathQuery withLimit(int limit) {
    if (limit < 1) {
      throw new BadInputException("limit must be at least 1, not " + limit);
    }
    return new PathQuery(query, directed, limit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PathQuery paths
        && query.equals(paths.query)
        && directed == paths.directed
        && limit == paths.limit;
  }

  @Override
  public int hashCode() {
    return Objects.hash(query, directed, limit);
  }

  @Override
  public String toString() {
    return "PathQuery" + List.of(query, directed, limit);
  }
}
