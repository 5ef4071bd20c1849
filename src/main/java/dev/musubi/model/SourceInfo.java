package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source of a federation. Exactly one of {@code store} and {@code endpoint} is there.
 *
 * @param check what trying it showed, if it was tried
 * @param understood how a local source is read
 * @param tables what was made of its tables, if it has any
 */
public record SourceInfo(
    String name,
    @Nullable Store store,
    @Nullable Endpoint endpoint,
    @Nullable Check check,
    @Nullable Understanding understood,
    @Nullable List<Table> tables) {

  /** A source without tables. */
  public SourceInfo(
      String name,
      @Nullable Store store,
      @Nullable Endpoint endpoint,
      @Nullable Check check,
      @Nullable Understanding understood) {
    this(name, store, endpoint, check, understood, null);
  }

  /** A source of which it is not said how it is read. */
  public SourceInfo(
      String name, @Nullable Store store, @Nullable Endpoint endpoint, @Nullable Check check) {
    this(name, store, endpoint, check, null);
  }

  /**
   * What a search makes of a local source.
   *
   * @param names the predicates that give names, the most used first
   * @param unnamed the subjects that have no name but their IRI
   * @param nameNodes the nodes that only hold a name, such as SKOS-XL labels
   * @param edgeNodes those that stand for edges, such as the cells of lists and OWL restrictions
   * @param annotations those that are about a triple, and are left out
   * @param redirects those that are read as names of their targets
   * @param pages the disambiguation pages and sitelinks that are left out
   * @param deprecated the terms whose matches yield to live ones
   * @param valueNodes the quantities, spans of time, addresses and notes that are read as one value
   * @param eventNodes the events, roles and attributions that are read as edges
   * @param missingImports the ontologies that it imports, and that no local source holds
   */
  public record Understanding(
      List<NameCount> names,
      long unnamed,
      long nameNodes,
      long edgeNodes,
      long annotations,
      long redirects,
      long pages,
      long deprecated,
      long valueNodes,
      long eventNodes,
      List<String> missingImports) {

    /** An understanding with no values, events or imports. */
    public Understanding(
        List<NameCount> names,
        long unnamed,
        long nameNodes,
        long edgeNodes,
        long annotations,
        long redirects,
        long pages,
        long deprecated) {
      this(
          names,
          unnamed,
          nameNodes,
          edgeNodes,
          annotations,
          redirects,
          pages,
          deprecated,
          0,
          0,
          List.of());
    }
  }

  /**
   * What was made of a table.
   *
   * @param iri the class of its rows, with which the IRIs made for it begin
   * @param label what its rows or its edges are called
   * @param edges whether it only joins the rows of tables, so that each of its own is an edge
   * @param notes what was passed over or assumed
   */
  public record Table(
      String name,
      String iri,
      long rows,
      String label,
      boolean edges,
      List<Column> columns,
      List<String> notes) {}

  /**
   * What was made of a column.
   *
   * @param reading what its cells are taken for, in words
   * @param notes what was assumed or left undecided, and which values did not fit
   */
  public record Column(String header, String predicate, String reading, List<String> notes) {}

  /** A predicate, and how many entities it names. */
  public record NameCount(String predicate, long entities) {}

  /**
   * A local source.
   *
   * @param bytes the size of its store
   * @param skippedLines the bad lines that were left out of it
   */
  public record Store(int files, long triples, long nodes, long bytes, long skippedLines) {}

  /** A SPARQL endpoint. */
  public record Endpoint(String url, String dialect) {}

  /**
   * What trying a source showed.
   *
   * @param passed false if searching it would fail, or silently miss things
   */
  public record Check(boolean passed, List<Finding> findings) {}

  /**
   * One thing that was tried.
   *
   * @param topic a stable name for it, such as {@code latency}
   */
  public record Finding(String topic, boolean passed, String message) {}
}
