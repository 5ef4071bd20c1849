package dev.musubi.sparql;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.IntFunction;

/** Caches a function of an id. When the cache is full, it is emptied. */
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
