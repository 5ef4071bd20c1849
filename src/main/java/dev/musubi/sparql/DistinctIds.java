package dev.musubi.sparql;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.Predicate;

/** Lets each id pass once. It is a sparse bit set, so a whole store takes a few bits a term. */
final class DistinctIds implements Predicate<Long> {
  private final Long2LongOpenHashMap words = new Long2LongOpenHashMap();

  @Override
  public boolean test(Long id) {
    long bit = 1L << (id % Long.SIZE);
    long word = words.get(id / Long.SIZE);
    words.put(id / Long.SIZE, word | bit);
    return (word & bit) == 0;
  }
}
