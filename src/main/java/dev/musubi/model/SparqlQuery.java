package dev.musubi.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A SPARQL 1.1 query over the union of the local sources.
 *
 * @param name what messages about its syntax call it, such as its file
 * @param base what its relative IRIs are relative to
 * @param rdfs whether to infer from subclasses, subproperties, domains and ranges
 * @param tableFormat how the result of SELECT and ASK is written
 * @param graphFormat how the result of CONSTRUCT and DESCRIBE is written
 * @param maxRows the most rows of a table, or triples of a graph
 */
public record SparqlQuery(
    String text,
    @Nullable String name,
    String base,
    boolean rdfs,
    SparqlFormat tableFormat,
    SparqlFormat graphFormat,
    long maxRows,
    @Nullable Duration timeout) {

  public SparqlQuery {
    if (maxRows < 0) {
      throw new BadInputException("maxRows must be at least 0, not " + maxRows);
    }
  }

  /** A query without limits, whose result is JSON or JSON-LD. */
  public static SparqlQuery of(String text) {
    return new SparqlQuery(
        text,
        null,
        "urn:musubi:",
        false,
        SparqlFormat.JSON,
        SparqlFormat.JSON,
        Long.MAX_VALUE,
        null);
  }

  public SparqlQuery withName(String name) {
    return new SparqlQuery(text, name, base, rdfs, tableFormat, graphFormat, maxRows, timeout);
  }

  public SparqlQuery withBase(String base) {
    return new SparqlQuery(text, name, base, rdfs, tableFormat, graphFormat, maxRows, timeout);
  }

  public SparqlQuery withRdfs(boolean rdfs) {
    return new SparqlQuery(text, name, base, rdfs, tableFormat, graphFormat, maxRows, timeout);
  }

  public SparqlQuery withFormats(SparqlFormat tableFormat, SparqlFormat graphFormat) {
    return new SparqlQuery(text, name, base, rdfs, tableFormat, graphFormat, maxRows, timeout);
  }

  public SparqlQuery withMaxRows(long maxRows) {
    return new SparqlQuery(text, name, base, rdfs, tableFormat, graphFormat, maxRows, timeout);
  }

  public SparqlQuery withTimeout(Duration timeout) {
    return new SparqlQuery(text, name, base, rdfs, tableFormat, graphFormat, maxRows, timeout);
  }
}
