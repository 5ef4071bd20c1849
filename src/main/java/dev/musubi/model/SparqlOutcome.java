package dev.musubi.model;

import java.util.List;

/**
 * How a SPARQL query ended.
 *
 * @param format the one that was written
 * @param ignoredFrom whether the query had a FROM, which is ignored because stores keep no graphs
 * @param notes a sentence for each class or predicate of the query that no source has
 */
public record SparqlOutcome(
    Ending ending, SparqlFormat format, boolean ignoredFrom, List<String> notes) {
  public SparqlOutcome(Ending ending, SparqlFormat format, boolean ignoredFrom) {
    this(ending, format, ignoredFrom, List.of());
  }

  /** How much of the result was written. */
  public enum Ending {
    COMPLETE,
    /** There were more rows than the query allows. The output is well formed. */
    CUT,
    /** The timeout passed. The output, if there is any, breaks off. */
    TIMED_OUT
  }
}
