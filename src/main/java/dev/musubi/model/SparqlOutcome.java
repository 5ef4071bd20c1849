package dev.musubi.model;

/**
 * How a SPARQL query ended.
 *
 * @param format the one that was written
 * @param ignoredFrom whether the query had a FROM, which is ignored because stores keep no graphs
 */
public record SparqlOutcome(Ending ending, SparqlFormat format, boolean ignoredFrom) {
  /** How much of the result was written. */
  public enum Ending {
    COMPLETE,
    /** There were more rows than the query allows. The output is well formed. */
    CUT,
    /** The timeout passed. The output, if there is any, breaks off. */
    TIMED_OUT
  }
}
