package dev.musubi.rdf;

/**
 * A predicate, and the way in which it is followed.
 *
 * @param forward whether that is from its subject to its object
 */
public record PathStep(String predicate, boolean forward) {
  public PathStep reversed() {
    return new PathStep(predicate, !forward);
  }

  /** As a SPARQL property path. */
  @Override
  public String toString() {
    return (forward ? "" : "^") + Syntax.iri(predicate);
  }
}
