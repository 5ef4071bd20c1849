package dev.musubi.sparql;

import dev.musubi.rdf.Spellings;
import dev.musubi.store.Store;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.util.iterator.ExtendedIterator;

/**
 * The set union of some stores' triples, as a read-only Jena graph that threads may share. Terms
 * match only as written: {@code 1} is not {@code 01}.
 *
 * <p>With one store, blank nodes have their stored labels. With more, each label starts with the
 * number of its store, as in {@code s0_}.
 */
public final class StoreGraph extends GraphBase {
  static {
    JenaSystem.init();
  }

  private final List<Store> stores;
  private final boolean rdfs;

  public StoreGraph(Store store) {
    this(List.of(store));
  }

  public StoreGraph(Store store, Spellings spellings) {
    this(store);
  }

  public StoreGraph(List<Store> stores) {
    this(stores, false);
  }

  private StoreGraph(List<Store> stores, boolean rdfs) {
    this.stores = List.copyOf(stores);
    this.rdfs = rdfs;
  }

  /**
   * This graph with all that follows from the subclasses, subproperties, domains and ranges in it.
   * Nothing is computed ahead.
   */
  public StoreGraph withRdfs() {
    return new StoreGraph(stores, true);
  }

  /** A view for one query, which can no longer be read once {@code stopped} is set. */
  QueryGraph view(AtomicBoolean stopped) {
    return new QueryGraph(stores, rdfs, stopped);
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    return view(new AtomicBoolean()).find(pattern);
  }

  @Override
  protected int graphBaseSize() {
    long size = stores.size() == 1 && !rdfs ? stores.get(0).triples().size() : Iter.count(find());
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return stores.stream().allMatch(store -> store.triples().size() == 0);
  }
}
