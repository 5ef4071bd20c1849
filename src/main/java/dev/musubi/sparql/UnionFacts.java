package dev.musubi.sparql;

import dev.musubi.store.Store;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.jspecify.annotations.Nullable;

/**
 * The triples of several stores, in the ids of {@link UnionTerms}. A triple is reported by the
 * first store that holds it, so duplicates go without anything being remembered.
 */
final class UnionFacts implements TripleSet {
  private final UnionTerms terms;
  private final List<StoredTriples> stores;

  UnionFacts(List<Store> stores, UnionTerms terms, AtomicBoolean stopped) {
    this.terms = terms;
    this.stores =
        stores.stream().map(store -> new StoredTriples(store.triples(), stopped)).toList();
  }

  @Override
  public Iter<IdTriple> match(IdTriple pattern) {
    return stores.size() == 1
        ? matchIn(0, pattern)
        : eachStore().flatMap(store -> matchIn(store, pattern));
  }

  @Override
  public boolean contains(IdTriple fact) {
    return isHeldBefore(stores.size(), fact);
  }

  @Override
  public long estimate(IdTriple pattern) {
    long sum = 0;
    for (int store = 0; store < stores.size(); store++) {
      IdTriple local = inStore(store, pattern);
      sum += local == null ? 0 : stores.get(store).estimate(local);
    }
    return sum;
  }

  Iter<Long> objects(long subject, long predicate) {
    return match(new IdTriple(subject, predicate, ANY)).map(IdTriple::object);
  }

  Iter<Long> subjects(long predicate, long object) {
    return match(new IdTriple(ANY, predicate, object)).map(IdTriple::subject);
  }

  /** The predicates that lead from a node, once for each store in which they do. */
  Iter<Long> predicatesFrom(long node) {
    return fromEachStore(store -> stores.get(store).predicatesFrom(terms.inStore(store, node)));
  }

  /** The predicates that lead to a node, once for each store in which they do. */
  Iter<Long> predicatesInto(long node) {
    return fromEachStore(store -> stores.get(store).predicatesInto(terms.inStore(store, node)));
  }

  /** Each subject or object that is no literal, once. */
  Iter<Long> nodes() {
    return eachStore()
        .flatMap(store -> stores.get(store).nodes().map(local -> terms.fromStore(store, local)))
        .filter(new DistinctIds());
  }

  private Iter<Long> fromEachStore(Function<Integer, LongList> locals) {
    return eachStore()
        .flatMap(
            store -> Iter.map(locals.apply(store).iterator(), id -> terms.fromStore(store, id)));
  }

  private Iter<Integer> eachStore() {
    return Iter.iter(IntStream.range(0, stores.size()).iterator());
  }

  private Iter<IdTriple> matchIn(int store, IdTriple pattern) {
    IdTriple local = inStore(store, pattern);
    if (local == null) {
      return Iter.empty();
    }
    Iter<IdTriple> found = stores.get(store).match(local);
    // The first store's ids are the union's, and no store comes before it.
    return store == 0
        ? found
        : found.map(fact -> fromStore(store, fact)).filter(fact -> !isHeldBefore(store, fact));
  }

  private boolean isHeldBefore(int end, IdTriple fact) {
    for (int store = 0; store < end; store++) {
      IdTriple local = inStore(store, fact);
      if (local != null && stores.get(store).contains(local)) {
        return true;
      }
    }
    return false;
  }

  /** A pattern in a store's ids, or null if the store lacks one of its terms. */
  private @Nullable IdTriple inStore(int store, IdTriple pattern) {
    // The predicate goes first: it is nearly always remembered, and rules most stores out.
    long predicate = terms.inStore(store, pattern.predicate());
    long subject = predicate == ABSENT ? ABSENT : terms.inStore(store, pattern.subject());
    long object = subject == ABSENT ? ABSENT : terms.inStore(store, pattern.object());
    return object == ABSENT ? null : new IdTriple(subject, predicate, object);
  }

  private IdTriple fromStore(int store, IdTriple local) {
    return new IdTriple(
        terms.fromStore(store, local.subject()),
        terms.fromStore(store, local.predicate()),
        terms.fromStore(store, local.object()));
  }
}
