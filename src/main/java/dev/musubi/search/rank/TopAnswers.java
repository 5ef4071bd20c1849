package dev.musubi.search.rank;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The best answers so far. Of those with one identity, it keeps only the best. */
public final class TopAnswers<K, T> {
  private record Ranked<T>(Object identity, T answer) {}

  private final int limit;
  private final Comparator<K> order;
  private final TreeMap<K, Ranked<T>> ranking;
  private final Map<Object, K> keys = new HashMap<>();

  public TopAnswers(int limit, Comparator<K> order) {
    this.limit = limit;
    this.order = order;
    ranking = new TreeMap<>(order);
  }

  /** Whether an answer with this key could still enter the ranking. */
  public boolean admits(K key) {
    return ranking.size() < limit || order.compare(key, ranking.lastKey()) < 0;
  }

  public void offer(K key, Object identity, T answer) {
    K rival = keys.get(identity);
    if (rival != null) {
      if (order.compare(key, rival) >= 0) {
        return;
      }
      ranking.remove(rival);
    }
    keys.put(identity, key);
    ranking.put(key, new Ranked<>(identity, answer));
    if (ranking.size() > limit) {
      keys.remove(ranking.pollLastEntry().getValue().identity());
    }
    assert ranking.size() == keys.size() : "each identity has exactly one entry";
  }

  /** The key of the best answer, if there is one. */
  public @Nullable K first() {
    return ranking.isEmpty() ? null : ranking.firstKey();
  }

  /** The key that an answer must beat, once the ranking is full. */
  public @Nullable K last() {
    return ranking.size() < limit ? null : ranking.lastKey();
  }

  /** The answers, best first. */
  public List<T> answers() {
    return ranking.values().stream().map(Ranked::answer).toList();
  }
}
