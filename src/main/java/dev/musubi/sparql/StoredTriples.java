package dev.musubi.sparql;

import dev.musubi.store.Triples;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.QueryCancelledException;

/** The triples of one store, in its own ids. Patterns hold no {@link #ABSENT} term. */
final class StoredTriples implements TripleSet {
  private static final int LONGEST_LIST = 1 << 16;
  private static final int SHORT_RUN = 16;

  private final Triples triples;
  private final PredicateTable predicates;
  private final RelayIndex.Reader forward;
  private final RelayIndex.Reader backward;
  private final AtomicBoolean stopped;

  /** Once {@code stopped} is set, any reading throws {@link QueryCancelledException}. */
  StoredTriples(Triples triples, AtomicBoolean stopped) {
    this.triples = triples;
    this.stopped = stopped;
    predicates = triples.predicates();
    forward = triples.spo().reader();
    backward = triples.ops().reader();
  }

  @Override
  public Iter<IdTriple> match(IdTriple pattern) {
    long object = pattern.object();
    if (lacksPredicate(pattern)) {
      return Iter.empty();
    }
    if (pattern.subject() != ANY && object != ANY) {
      return pattern.predicate() == ANY
          ? Iter.iter(predicatesFrom(pattern.subject()).iterator())
              .map(pattern::withPredicate)
              .filter(this::contains)
          : Iter.of(pattern).filter(this::contains);
    }
    if (object != ANY) {
      return walk(triples.ops(), object, pattern.predicate()).map(IdTriple::reversed);
    }
    if (pattern.subject() != ANY) {
      return walk(triples.spo(), pattern.subject(), pattern.predicate());
    }
    return Iter.iter(subjects(pattern.predicate()))
        .flatMap(subject -> walk(triples.spo(), subject, pattern.predicate()));
  }

  @Override
  public boolean contains(IdTriple fact) {
    checkRunning();
    int subject = (int) fact.subject();
    int object = (int) fact.object();
    int rank = rank(fact.predicate());
    if (!forward.open(subject, rank)) {
      return false;
    }
    // Runs can only be read from their start, so beside a hub the other index is far cheaper.
    if (forward.count() > SHORT_RUN) {
      if (!backward.open(object, rank)) {
        return false;
      }
      if (backward.count() < forward.count()) {
        return backward.skipTo(subject);
      }
    }
    return forward.skipTo(object);
  }

  @Override
  public long estimate(IdTriple pattern) {
    if (lacksPredicate(pattern)) {
      return 0;
    }
    if (pattern.subject() != ANY) {
      return pattern.object() == ANY ? count(forward, pattern.subject(), pattern.predicate()) : 1;
    }
    if (pattern.object() != ANY) {
      return count(backward, pattern.object(), pattern.predicate());
    }
    return pattern.predicate() == ANY
        ? triples.size()
        : predicates.triples(rank(pattern.predicate()));
  }

  LongList predicatesFrom(long subject) {
    return predicatesAt(forward, subject);
  }

  LongList predicatesInto(long object) {
    return predicatesAt(backward, object);
  }

  /** The subjects and objects that are no literals. */
  Iter<Integer> nodes() {
    return Iter.iter(IntStream.range(triples.firstNode(), triples.endNode()).iterator());
  }

  private LongList predicatesAt(RelayIndex.Reader reader, long key) {
    checkRunning();
    LongList ids = new LongArrayList();
    for (reader.open((int) key); reader.nextPredicate(); ) {
      ids.add(predicates.id(reader.predicate()));
    }
    return ids;
  }

  private long count(RelayIndex.Reader reader, long key, long predicate) {
    if (predicate != ANY) {
      return reader.open((int) key, rank(predicate)) ? reader.count() : 0;
    }
    long count = 0;
    for (reader.open((int) key); reader.nextPredicate(); ) {
      count += reader.count();
    }
    return count;
  }

  private Iterator<Integer> subjects(long predicate) {
    if (predicate == ANY) {
      return IntStream.range(triples.spo().firstKey(), triples.spo().endKey()).iterator();
    }
    // The store hands over a predicate's subjects all at once. Many are kept at a bit a node.
    int rank = rank(predicate);
    if (predicates.distinctSubjects(rank) <= LONGEST_LIST) {
      IntArrayList few = new IntArrayList();
      predicates.forEachSubject(rank, few::add);
      return few.iterator();
    }
    BitSet many = new BitSet();
    predicates.forEachSubject(rank, many::set);
    return many.stream().iterator();
  }

  private boolean lacksPredicate(IdTriple pattern) {
    return pattern.predicate() != ANY && rank(pattern.predicate()) == PredicateTable.ABSENT;
  }

  private int rank(long predicate) {
    return predicates.rank((int) predicate);
  }

  private void checkRunning() {
    if (stopped.get()) {
      throw new QueryCancelledException();
    }
  }

  private Iter<IdTriple> walk(RelayIndex index, long key, long predicate) {
    return Iter.iter(new Walk(index.reader(), (int) key, predicate));
  }

  /** The triples at one key of an index, with the key as their subject. */
  private final class Walk implements Iterator<IdTriple> {
    private final RelayIndex.Reader reader;
    private final int key;
    private final boolean everyPredicate;

    Walk(RelayIndex.Reader reader, int key, long predicate) {
      this.reader = reader;
      this.key = key;
      everyPredicate = predicate == ANY;
      if (everyPredicate) {
        reader.open(key);
      } else {
        reader.open(key, rank(predicate));
      }
    }

    @Override
    public boolean hasNext() {
      checkRunning();
      return reader.hasValue() || (everyPredicate && reader.nextPredicate());
    }

    @Override
    public IdTriple next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return new IdTriple(key, predicates.id(reader.predicate()), reader.nextValue());
    }
  }
}
