package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What can come next on a path.
 *
 * @param next the commonest first, up to the limit
 * @param total how many there are without the limit
 * @param deadEnd there if a step led nowhere; {@code next} is then empty
 */
public record Continuations(List<Next> next, int total, @Nullable DeadEnd deadEnd) {
  /** The role of a term in a path. */
  public enum Kind {
    NODE,
    PREDICATE,
    INSTANCE,
    LITERAL
  }

  /**
   * A possible step.
   *
   * @param term an IRI, or else as in N-Triples
   * @param count how many ways along the path go on through it
   */
  public record Next(String term, String label, long count, Kind kind) {}

  /**
   * The first step that led nowhere.
   *
   * @param step counted from 1
   * @param possible what could have come in its place
   * @param total how many of those there are without the limit
   */
  public record DeadEnd(int step, String term, String message, List<Next> possible, int total) {}
}
