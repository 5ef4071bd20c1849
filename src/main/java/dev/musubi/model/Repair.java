package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits that give a node a shape, and their cost by the paper's Table 1. */
public record Repair(TermName shape, double cost, List<Edit> edits) {
  /** What is done to a triple. */
  public enum Action {
    ADD,
    CHANGE_LABEL,
    DELETE,
    CHANGE_TYPE,
    CHANGE_BOTH
  }

  /**
   * An edit of some triples.
   *
   * @param cost of all of them together
   * @param from null for an addition
   * @param to null for a deletion
   */
  public record Edit(
      Action action, int count, double cost, @Nullable Existing from, @Nullable Wanted to) {}

  /** Triples to edit. If there are more values than the edit's count, any of them will do. */
  public record Existing(TermName predicate, List<TermName> values) {}

  /**
   * What a triple should become.
   *
   * @param value what the new value must satisfy, in ShExC; null if it stays
   */
  public record Wanted(TermName predicate, @Nullable String value) {}
}
