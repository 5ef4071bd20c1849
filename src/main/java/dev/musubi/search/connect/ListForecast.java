package dev.musubi.search.connect;

import static java.util.Objects.requireNonNull;

import dev.musubi.source.EdgeCost;
import dev.musubi.source.EdgeRun;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Goes on with a {@link CostList} as far as one can guess, and orders what it would stop for. It
 * passes by whatever is missing, so it finds the needs that lie behind those of the list.
 */
final class ListForecast {
  /**
   * Something that the list would do at some distance.
   *
   * @param price what that would order, in rows
   */
  private record Step(int distance, long price, Runnable work) {}

  private final CostList list;
  private final WeightedGraph graph;
  private final RemoteEdges remote;
  private final PriorityQueue<Step> steps =
      new PriorityQueue<>(Comparator.comparingInt(Step::distance));
  private final IntSet opened = new IntOpenHashSet();
  private long spent;

  ListForecast(CostList list, WeightedGraph graph) {
    this.list = list;
    this.graph = graph;
    remote = graph.remote();
    list.forEachTask(
        (distance, slot, cursor) -> {
          int cost = list.cost(slot);
          if (cursor == null) {
            if (distance == cost + EdgeCost.LEAST_HALF) {
              reach(list.node(slot), cost);
            }
          } else if (cursor.run != null) {
            follow(cursor.run, cursor.next, cost);
          } else if (cursor.unpriced != null) {
            count(cursor.unpriced, distance);
          } else {
            follow(requireNonNull(cursor.fan), cost);
          }
        });
  }

  /** The radius that the list will have at most, once all that has been ordered has come. */
  int radius() {
    return steps.isEmpty() ? CostList.FAR : steps.element().distance();
  }

  /** What it has cost so far, in rows. A step that orders nothing counts as one. */
  long spent() {
    return spent;
  }

  long priceOfNext() {
    return steps.isEmpty() ? Integer.MAX_VALUE : steps.element().price();
  }

  void advance() {
    spent++;
    steps.remove().work().run();
  }

  private void reach(int node, int cost) {
    int slot = list.slotOf(node);
    if (!graph.isAvoided(node) && (slot < 0 || cost <= list.cost(slot)) && !opened.contains(node)) {
      steps.add(
          new Step(
              cost + EdgeCost.LEAST_HALF,
              remote.knowsFans(node) ? 0 : EndpointOrders.ROWS_A_SURVEY,
              () -> open(node, cost)));
    }
  }

  private void open(int node, int cost) {
    if (!opened.add(node)) {
      return;
    }
    spent += remote.orderFans(node) ? EndpointOrders.ROWS_A_SURVEY : 0;
    if (!remote.knowsFans(node) || list.isPassable(node)) {
      graph.localRuns(node).forEach(run -> follow(run, 0, cost));
      remote.fans(node).forEach(fan -> follow(fan, cost));
    }
  }

  private void follow(EdgeRun run, int next, int cost) {
    if (next < run.size()) {
      long edge = run.edge(next);
      steps.add(
          new Step(
              cost + EdgeRun.near(edge),
              0,
              () -> {
                reach(EdgeRun.neighbour(edge), cost + EdgeRun.whole(edge));
                follow(run, next + 1, cost);
              }));
    }
  }

  private void follow(Fan fan, int cost) {
    if (fan.isUncounted()
        || (!fan.outgoing
            && !remote.knowsMembers(fan)
            && remote.degree(fan.node) >= Source.UNCOUNTED)) {
      // These may be too many to fetch, and a guess must not make the search incomplete.
      steps.add(new Step(cost + fan.half(), Integer.MAX_VALUE, () -> {}));
      return;
    }
    if (!remote.knowsMembers(fan)) {
      steps.add(
          new Step(
              cost + fan.half(), fan.size, () -> spent += remote.orderMembers(fan) ? fan.size : 0));
      return;
    }
    steps.add(
        new Step(
            cost + fan.half(),
            0,
            () -> {
              IntList unpriced = new IntArrayList(0);
              for (int member : remote.members(fan)) {
                if (remote.knowsFans(member)) {
                  reach(member, cost + graph.cost(fan, member));
                } else if (!graph.isAvoided(member)) {
                  unpriced.add(member);
                }
              }
              count(unpriced, CostList.dueAt(cost, fan));
            }));
  }

  private void count(IntList nodes, int distance) {
    if (!nodes.isEmpty()) {
      steps.add(
          new Step(
              distance,
              (long) EndpointOrders.ROWS_A_SURVEY * nodes.size(),
              () ->
                  nodes.forEach(
                      (int node) ->
                          spent += remote.orderFans(node) ? EndpointOrders.ROWS_A_SURVEY : 0)));
    }
  }
}
