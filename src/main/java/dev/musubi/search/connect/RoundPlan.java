package dev.musubi.search.connect;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.PriorityQueue;

/**
 * Decides how far the next round from the endpoints takes the {@link CostList}s that have stalled.
 *
 * <p>Each stalled pair of lists holds up some answers, which cost at least a bound. That bound
 * rises as the two radii do. The plan always spends on the pair whose bound would be lowest, until
 * no such answer could matter or the round is full. A round may cost as much as all before it, so
 * the rounds are few, and at most half of what is fetched is in vain.
 */
final class RoundPlan {
  /**
   * Two lists that hold some answers up.
   *
   * @param offset the least cost of those answers, less the radii of the two lists
   */
  private record Stall(ListForecast a, ListForecast b, int offset) {
    int bound() {
      return offset + a.radius() + b.radius();
    }
  }

  /** A stall, with its bound when that was last looked at. It may have risen since. */
  private record Entry(Stall stall, int bound) {}

  private final WeightedGraph graph;
  private final IdentityHashMap<CostList, ListForecast> forecasts = new IdentityHashMap<>();
  private final PriorityQueue<Entry> stalls =
      new PriorityQueue<>(Comparator.comparingInt(Entry::bound));

  RoundPlan(WeightedGraph graph) {
    this.graph = graph;
  }

  void add(CostList a, CostList b, int bound) {
    stalls.add(
        new Entry(new Stall(forecast(a), forecast(b), bound - a.radius() - b.radius()), bound));
  }

  private ListForecast forecast(CostList list) {
    return forecasts.computeIfAbsent(list, key -> new ListForecast(list, graph));
  }

  /** Orders what the answers that cost less than a limit are likely to need. */
  void order(int limit) {
    long room = Math.max(graph.unweighted().thresholds().cheapRows(), graph.remote().spent());
    while (!stalls.isEmpty() && room > 0) {
      graph.unweighted().budget().tick();
      Entry entry = stalls.remove();
      Stall stall = entry.stall();
      if (stall.bound() == entry.bound()) {
        ListForecast cheaper = price(stall.a()) <= price(stall.b()) ? stall.a() : stall.b();
        if (cheaper.priceOfNext() > room) {
          continue;
        }
        long before = cheaper.spent();
        cheaper.advance();
        room -= cheaper.spent() - before;
      }
      if (stall.bound() < Math.min(limit, CostList.FAR)) {
        stalls.add(new Entry(stall, stall.bound()));
      }
    }
  }

  private static long price(ListForecast forecast) {
    return forecast.spent() + forecast.priceOfNext();
  }
}
