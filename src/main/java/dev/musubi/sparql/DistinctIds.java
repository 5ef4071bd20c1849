package dev.musubi.sparql;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.function.Predicate;

/** A filter that accepts each id only the first time. It keeps a sparse bit set of those seen. */
final class DistinctIds implements Predicate<Integer> {
  private final Int2LongOpenHashMap words = new Int2LongOpenHashMap();

  @Override
  public boolean test(Integer id) {
    long bit = 1L << (id % Long.SIZE);
    long word = words.get(id / Long.SIZE);
    words.put(id / Long.SIZE, word | bit);
    return (word & bit) == 0;
  }
}
