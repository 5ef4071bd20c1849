package dev.musubi.model;

import java.util.List;

/**
 * A name from a table, to be reconciled with an entity.
 *
 * @param row the other cells of its row, which act as further keywords
 * @param classes the IRIs of classes, one of which the entity must have if there are any
 * @param limit the most proposals
 */
public record NameQuery(String text, List<String> row, List<String> classes, int limit) {

  public NameQuery {
    if (limit < 1 || limit > Query.MAX_LIMIT) {
      throw new BadInputException("limit must be from 1 to " + Query.MAX_LIMIT + ", not " + limit);
    }
    row = List.copyOf(row);
    classes = List.copyOf(classes);
  }

  /** A name by itself, with five proposals. */
  public static NameQuery of(String text) {
    return new NameQuery(text.strip(), List.of(), List.of(), 5);
  }

  public NameQuery withRow(List<String> row) {
    return new NameQuery(text, row, classes, limit);
  }

  public NameQuery withClasses(List<String> classes) {
    return new NameQuery(text, row, classes, limit);
  }

  public NameQuery withLimit(int limit) {
    return new NameQuery(text, row, classes, limit);
  }
}
