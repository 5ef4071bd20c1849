package dev.musubi.model;

/** The four views of RDF data through which a path can be followed. */
public enum PathGraph {
  /** The triples, but for those that make the other three graphs. */
  INSTANCE,
  /** From a predicate's domains, through it, to its ranges. */
  SCHEMA,
  /** From a class to its subclasses and its instances. */
  CLASS,
  /** From a property to its subproperties. */
  PROPERTY;

  /** Whether arcs bear predicates, so that a path alternates between node and predicate. */
  public boolean isLabelled() {
    return this == INSTANCE || this == SCHEMA;
  }
}
