package dev.musubi.sparql;

import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.store.Store;
import dev.musubi.store.dictionary.TermDictionary;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.jspecify.annotations.Nullable;

/**
 * A store's triples, as a read-only Jena graph that threads may share. Terms match only as written:
 * {@code 1} is not {@code 01}. Blank nodes have their stored labels.
 */
public final class StoreGraph extends GraphBase {
  static {
    JenaSystem.init();
  }

  private final Store store;
  private final @Nullable Spellings spellings;
  private final boolean rdfs;

  /** A graph in which the IRIs of a query are taken as written. */
  public StoreGraph(Store store) {
    this(store, null, false);
  }

  /**
   * A graph in which a query may write an IRI in any of its spellings, and means the spelling that
   * the store has. This applies to a {@link SparqlRun}, and not to {@link #find}.
   */
  public StoreGraph(Store store, Spellings spellings) {
    this(store, spellings, false);
  }

  private StoreGraph(Store store, @Nullable Spellings spellings, boolean rdfs) {
    this.store = store;
    this.spellings = spellings;
    this.rdfs = rdfs;
  }

  /**
   * This graph with all that follows from the subclasses, subproperties, domains and ranges in it.
   * Nothing is computed ahead.
   */
  public StoreGraph withRdfs() {
    return new StoreGraph(store, spellings, true);
  }

  /** A view for one query, which can no longer be read once {@code stopped} is set. */
  QueriedGraph view(AtomicBoolean stopped) {
    return new QueriedGraph(store, rdfs, stopped);
  }

  PrefixTable prefixes() {
    return PrefixTable.of(store.prefixes());
  }

  /** The store's spelling of an IRI. One that the store has as written, or not at all, stays. */
  String storedSpelling(String iri) {
    if (spellings == null || isStored(iri)) {
      return iri;
    }
    return spellings.variants(iri).stream().filter(this::isStored).findFirst().orElse(iri);
  }

  private boolean isStored(String iri) {
    return store.triples().terms().id(new Term.Iri(iri)) != TermDictionary.ABSENT;
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    return view(new AtomicBoolean()).find(pattern);
  }

  @Override
  protected int graphBaseSize() {
    long size = rdfs ? Iter.count(find()) : store.triples().size();
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return store.triples().size() == 0;
  }
}
