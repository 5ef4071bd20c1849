package dev.musubi.sparql;

import dev.musubi.store.dictionary.TermDictionary;
import org.apache.jena.atlas.iterator.Iter;

/** A set of triples of ids. For one thread. */
interface TripleSet {
  /** In a pattern, a term that the data lacks. It matches nothing. */
  int ABSENT = TermDictionary.ABSENT;

  /** In a pattern, a wildcard. */
  int ANY = -2;

  /** Each triple that fits a pattern, once, found as it is asked for. */
  Iter<IdTriple> match(IdTriple pattern);

  /** About how many triples fit a pattern. It is cheap, and good only for ordering work. */
  long estimate(IdTriple pattern);

  default boolean contains(IdTriple triple) {
    return match(triple).hasNext();
  }
}
