package dev.musubi.search.rank;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The best answers so far. Of those with one identity, it keeps only the best. */
final class TopAnswers<T> {
  private record Place<T>(Object identity, T answer) {}

  private final int limit;
  private final Comparator<RankKey> order;
  private final TreeMap<RankKey, Place<T>> places;
  private final Map<Object, RankKey> keys = new HashMap<>();

  TopAnswers(int limit, Comparator<RankKey> order) {
    this.limit = limit;
    this.order = order;
    places = new TreeMap<>(order);
  }

  /** Whether an answer with this key could still get a place. */
  boolean admits(RankKey key) {
    return places.size() < limit || order.compare(key, places.lastKey()) < 0;
  }

  void offer(RankKey key, Object identity, T answer) {
    RankKey rival = keys.get(identity);
    if (rival != null) {
      if (order.compare(key, rival) >= 0) {
        return;
      }
      places.remove(rival);
    }
    keys.put(identity, key);
    places.put(key, new Place<>(identity, answer));
    if (places.size() > limit) {
      keys.remove(places.pollLastEntry().getValue().identity());
    }
    assert places.size() == keys.size() : "each identity has exactly one place";
  }

  /** The answers, best first. */
  List<T> answers() {
    return places.values().stream().map(Place::answer).toList();
  }
}
