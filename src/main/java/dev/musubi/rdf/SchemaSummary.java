package dev.musubi.rdf;

import java.util.List;

/**
 * Which predicates join which groups of nodes in one source, as its own triples show. It only
 * guides the reading of a question, so it may leave out what is rare.
 *
 * @param isExcerpt whether it shows only a few classes of a source that has very many
 */
public record SchemaSummary(List<Group> groups, List<Join> joins, boolean isExcerpt) {
  public static final SchemaSummary EMPTY = new SchemaSummary(List.of(), List.of());

  /** Stands for a group where the objects are literals. */
  public static final int LITERALS = -1;

  /** With more groups than this, nearly all those without a class are next to each other. */
  public static final int FEW_GROUPS = 60;

  public SchemaSummary(List<Group> groups, List<Join> joins) {
    this(groups, joins, false);
  }

  /**
   * The nodes that have the same classes. Those with none are grouped by the commonest predicate
   * that they have.
   *
   * @param named how many of them have a name of their own
   */
  public record Group(List<String> classes, long size, long named) {}

  /**
   * The triples of one predicate from one group to another.
   *
   * @param from the index of the subjects' group
   * @param to that of the objects' group, or {@link #LITERALS}
   * @param subjects how many different subjects they have. If that is all there are of them, the
   *     predicate has one value.
   */
  public record Join(
      int from, String predicate, int to, ValueKind kind, long triples, long subjects) {}
}
