package dev.musubi.question.graph;

import java.util.List;

/**
 * A node of a query graph. It stands for entities or for literals.
 *
 * @param label the name of its entities if it has any, or else what kind of thing it is, if known
 * @param entities the IRIs of which it must be one, unless there are none
 * @param classes the IRIs of the classes of which it must have one, unless there are none
 * @param conditions the tests that a literal must pass
 */
public record Variable(
    String label,
    boolean isLiteral,
    List<String> entities,
    List<String> classes,
    List<Condition> conditions) {

  /** Any entity with one of some classes, or with none given, any at all. */
  public static Variable of(String label, List<String> classes) {
    return new Variable(label, false, List.of(), classes, List.of());
  }

  public static Variable named(String name, List<String> entities) {
    return new Variable(name, false, entities, List.of(), List.of());
  }

  public static Variable literal(List<Condition> conditions) {
    return new Variable("", true, List.of(), List.of(), conditions);
  }

  public boolean isNamed() {
    return !entities.isEmpty();
  }

  /** Whether one of its entities is a blank node. */
  boolean isBlank() {
    return entities.stream().anyMatch(iri -> iri.startsWith("_:"));
  }

  /** Whether it picks some things out, by a name or by a value. */
  public boolean narrows() {
    return isNamed() || !conditions.isEmpty();
  }
}
