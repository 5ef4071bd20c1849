package dev.musubi.source.remote;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Bounds a cache by weight, dropping what was used longest ago. Caffeine's own bound prefers what
 * is used often, so once full it turns away the very replies that a repeated search needs.
 */
final class LruWeights<K> {
  private final Map<K, Integer> weights = new LinkedHashMap<>(16, 0.75f, true);
  private final long mostWeight;
  private final Consumer<K> drop;
  private long weight;

  LruWeights(long mostWeight, Consumer<K> drop) {
    this.mostWeight = mostWeight;
    this.drop = drop;
  }

  synchronized void use(K key, int keyWeight) {
    Integer before = weights.put(key, keyWeight);
    weight += keyWeight - (before == null ? 0 : before);
    Iterator<Map.Entry<K, Integer>> oldestFirst = weights.entrySet().iterator();
    while (weight > mostWeight) {
      Map.Entry<K, Integer> oldest = oldestFirst.next();
      weight -= oldest.getValue();
      drop.accept(oldest.getKey());
      oldestFirst.remove();
    }
  }
}
