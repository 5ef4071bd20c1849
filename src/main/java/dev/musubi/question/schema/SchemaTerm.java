package dev.musubi.question.schema;

import dev.musubi.rdf.PathStep;
import java.util.List;

/**
 * A class or a predicate, with its names. Predicates of one name in several vocabularies are one
 * term. A catalog makes each once, so terms are compared by identity.
 */
public final class SchemaTerm {
  public final String iri;

  /** The name to show. */
  public final String label;

  public final List<Wording> wordings;

  /** For a predicate, all that state it: itself, its namesakes, sub-properties and inverses. */
  public final List<PathStep> steps;

  /** The steps of a path that a data owner has named, or none. */
  public final List<PathStep> path;

  /** Whether it holds both ways, whichever way the data states it. */
  public final boolean isMutual;

  SchemaTerm(
      String iri,
      String label,
      List<Wording> wordings,
      List<PathStep> steps,
      List<PathStep> path,
      boolean isMutual) {
    this.iri = iri;
    this.label = label;
    this.wordings = wordings;
    this.steps = steps;
    this.path = path;
    this.isMutual = isMutual;
  }

  @Override
  public String toString() {
    return label;
  }
}
