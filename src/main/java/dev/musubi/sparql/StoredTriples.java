package dev.musubi.sparql;

import dev.musubi.store.Triples;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.QueryCancelledException;

/** The triples that a store states, read from its indexes. */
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
    int object = pattern.object();
    if (cannotMatch(pattern)) {
      return Iter.empty();
    }
    if (pattern.subject() != ANY && object != ANY) {
      return pattern.predicate() == ANY
          ? predicatesFrom(pattern.subject()).map(pattern::withPredicate).filter(this::contains)
          : Iter.of(pattern).filter(this::contains);
    }
    if (object != ANY) {
      return triplesAt(triples.ops(), object, pattern.predicate()).map(IdTriple::reversed);
    }
    if (pattern.subject() != ANY) {
      return triplesAt(triples.spo(), pattern.subject(), pattern.predicate());
    }
    return Iter.iter(subjectsOf(pattern.predicate()))
        .flatMap(subject -> triplesAt(triples.spo(), subject, pattern.predicate()));
  }

  @Override
  public boolean contains(IdTriple triple) {
    checkRunning();
    int subject = triple.subject();
    int object = triple.object();
    int rank = rank(triple.predicate());
    if (!forward.open(subject, rank)) {
      return false;
    }
    // A list of objects can only be read from its start. If it is long, the object's list of
    // subjects may be much shorter.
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
    if (cannotMatch(pattern)) {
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

  Iter<Integer> objects(int subject, int predicate) {
    return match(new IdTriple(subject, predicate, ANY)).map(IdTriple::object);
  }

  Iter<Integer> subjects(int predicate, int object) {
    return match(new IdTriple(ANY, predicate, object)).map(IdTriple::subject);
  }

  Iter<Integer> predicatesFrom(int subject) {
    return predicatesAt(forward, subject);
  }

  Iter<Integer> predicatesInto(int object) {
    return predicatesAt(backward, object);
  }

  /** The subjects and objects that are no literals. */
  Iter<Integer> nodes() {
    return Iter.iter(IntStream.range(triples.firstNode(), triples.endNode()).iterator());
  }

  private Iter<Integer> predicatesAt(RelayIndex.Reader reader, int key) {
    checkRunning();
    IntList ids = new IntArrayList();
    for (reader.open(key); reader.nextPredicate(); ) {
      ids.add(predicates.id(reader.predicate()));
    }
    return Iter.iter(ids);
  }

  private long count(RelayIndex.Reader reader, int key, int predicate) {
    if (predicate != ANY) {
      return reader.open(key, rank(predicate)) ? reader.count() : 0;
    }
    long count = 0;
    for (reader.open(key); reader.nextPredicate(); ) {
      count += reader.count();
    }
    return count;
  }

  private Iterator<Integer> subjectsOf(int predicate) {
    if (predicate == ANY) {
      return IntStream.range(triples.spo().firstKey(), triples.spo().endKey()).iterator();
    }
    // The store reports a predicate's subjects all at once, so they have to be held. A bit set is
    // smaller than a list when there are many.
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

  private boolean cannotMatch(IdTriple pattern) {
    return pattern.subject() == ABSENT
        || pattern.object() == ABSENT
        || (pattern.predicate() != ANY && rank(pattern.predicate()) == PredicateTable.ABSENT);
  }

  private int rank(int predicate) {
    return predicates.rank(predicate);
  }

  private void checkRunning() {
    if (stopped.get()) {
      throw new QueryCancelledException();
    }
  }

  private Iter<IdTriple> triplesAt(RelayIndex index, int key, int predicate) {
    return Iter.iter(new KeyIterator(index.reader(), key, predicate));
  }

  /** The triples at one key of an index, with the key as their subject. */
  private final class KeyIterator implements Iterator<IdTriple> {
    private final RelayIndex.Reader reader;
    private final int key;
    private final boolean everyPredicate;

    KeyIterator(RelayIndex.Reader reader, int key, int predicate) {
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
