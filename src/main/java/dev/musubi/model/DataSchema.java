package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The classes of the local sources and the predicates of their instances, as the triples show them.
 * The predicates that give a class or a name are left out, and what is rare may be.
 *
 * @param classes the largest first. A class that two sources have comes once for each.
 * @param total how many there are without the limit
 */
public record DataSchema(List<ClassOutline> classes, int total, List<Warning> warnings) {
  /**
   * A class in one source.
   *
   * @param iri null for the nodes that have no class
   * @param predicates the most used first
   */
  public record ClassOutline(
      @Nullable String iri,
      String label,
      String source,
      long instances,
      List<PredicateOutline> predicates) {}

  /**
   * A predicate, as the instances of one class use it.
   *
   * @param targets the IRIs of the commonest classes of its objects
   * @param kinds what its other objects are: {@code node} for those with no class, or {@code text},
   *     {@code number}, {@code year}, {@code date}, {@code boolean} or {@code literal}
   */
  public record PredicateOutline(
      String iri,
      String label,
      long triples,
      List<String> targets,
      List<String> kinds,
      Cardinality cardinality) {}

  /** How many values an instance has for a predicate, if it has any. */
  public enum Cardinality {
    ONE,
    /** No instance has two values of the same classes, but one may have two of different ones. */
    UNKNOWN,
    /** Some instance has several. */
    MANY
  }
}
