package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the sources say about an entity.
 *
 * @param degree its edges in both directions
 * @param omitted how many more facts there are
 * @param names what it is called, in any language
 */
public record Entity(
    String iri,
    String label,
    List<String> sources,
    int degree,
    List<Fact> facts,
    int omitted,
    boolean complete,
    List<Warning> warnings,
    List<Entity.Label> names) {
  /** An entity whose names are not listed. */
  public Entity(
      String iri,
      String label,
      List<String> sources,
      int degree,
      List<Fact> facts,
      int omitted,
      boolean complete,
      List<Warning> warnings) {
    this(iri, label, sources, degree, facts, omitted, complete, warnings, List.of());
  }

  /** A name, a synonym or an identifier. */
  public record Label(String text, @Nullable String language) {}

  /**
   * A triple with the entity as its subject.
   *
   * @param label a readable name for the predicate
   * @param object the object, if it is a node
   * @param value that node's label, or else the literal
   * @param qualifiers what a statement or a role says beside it, such as "start time: 1991"
   */
  public record Fact(
      String predicate,
      String label,
      @Nullable String object,
      String value,
      @Nullable String language,
      String source,
      @Nullable List<String> qualifiers) {

    /** A fact with no qualifiers. */
    public Fact(
        String predicate,
        String label,
        @Nullable String object,
        String value,
        @Nullable String language,
        String source) {
      this(predicate, label, object, value, language, source, null);
    }
  }
}
