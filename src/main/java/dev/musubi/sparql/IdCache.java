package dev.musubi.sparql;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.IntFunction;

/** A function of an id that remembers recent results, and forgets them all when it is full. */
final class IdCache<V> {
  private static final int CAPACITY = 1 << 14;

  private final Int2ObjectOpenHashMap<V> known = new Int2ObjectOpenHashMap<>();
  private final IntFunction<V> function;

  IdCache(IntFunction<V> function) {
    this.function = function;
  }

  V get(int id) {
    V value = known.get(id);
    if (value == null) {
      value = function.apply(id);
      if (known.size() == CAPACITY) {
        known.clear();
      }
      known.put(id, value);
    }
    return value;
  }
}
