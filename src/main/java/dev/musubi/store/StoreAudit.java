package dev.musubi.store;

import dev.musubi.store.dictionary.Role;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.Stream;

/**
 * Reads all of a store, and checks that its parts are consistent. The checksum shows only that the
 * file has not changed since it was written.
 */
public final class StoreAudit {
  private final Triples triples;
  private final TermDictionary terms;

  private StoreAudit(Triples triples) {
    this.triples = triples;
    terms = triples.terms();
  }

  /** Whether every term, triple and text can be read and found again. */
  public static boolean passes(Store store) {
    try {
      StoreAudit audit = new StoreAudit(store.triples());
      audit.checkTerms();
      audit.checkTriples();
      Stream.of(store.labels(), store.values(), store.vocabulary())
          .forEach(index -> index.readAll(audit.terms.size()));
      return store.skippedLines() >= 0;
    } catch (RuntimeException unreadable) {
      return false;
    }
  }

  private void checkTerms() {
    TermDictionary.Reader reader = terms.reader();
    for (int id = 0; id < terms.size(); id++) {
      require(terms.id(reader.term(id)) == id);
    }
  }

  private void checkTriples() {
    PredicateTable predicates = triples.predicates();
    int firstObject = terms.start(Role.SHARED);
    int endSubject = terms.start(Role.OBJECT);
    require(triples.spo().endKey() == endSubject && triples.ops().endKey() == terms.size());
    long[] counts = new long[predicates.size()];
    long forward = digest(triples.spo(), firstObject, terms.size(), counts, false);
    require(forward == digest(triples.ops(), triples.firstNode(), endSubject, counts, true));
    RelayIndex.Reader reader = triples.spo().reader();
    for (int rank = 0; rank < predicates.size(); rank++) {
      int predicate = rank;
      require(
          counts[rank] == 2 * predicates.triples(rank)
              && triples.rank(triples.predicateIri(rank)) == rank);
      predicates.forEachSubject(rank, subject -> require(reader.open(subject, predicate)));
    }
  }

  /** A sum over an index's triples that is the same in any order. */
  private static long digest(
      RelayIndex index, int firstValue, int endValue, long[] counts, boolean reversed) {
    long sum = 0;
    RelayIndex.Reader reader = index.reader();
    for (int key = index.firstKey(); key < index.endKey(); key++) {
      int lastRank = -1;
      for (reader.open(key); reader.nextPredicate(); lastRank = reader.predicate()) {
        require(reader.predicate() > lastRank && reader.hasValue());
        for (int last = firstValue - 1; reader.hasValue(); counts[reader.predicate()]++) {
          int value = reader.nextValue();
          require(value > last && value < endValue);
          last = value;
          long ends =
              reversed ? (long) value << Integer.SIZE | key : (long) key << Integer.SIZE | value;
          sum += HashCommon.murmurHash3(HashCommon.murmurHash3(ends) + reader.predicate());
        }
      }
    }
    return sum;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new IllegalStateException("the parts of the store disagree");
    }
  }
}
