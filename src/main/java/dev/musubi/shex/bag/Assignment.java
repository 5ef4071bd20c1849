package dev.musubi.shex.bag;

import dev.musubi.shex.bag.FlowNetwork.ItemRoute;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * The problem of assigning items to symbols so that they match an expression, at the least cost.
 * The order of the items plays no part.
 *
 * <p>One minimum-cost flow solves it for the paper's expressions: a list of symbols, or of choices
 * among symbols, each with a cardinality. Nested expressions make it NP-hard. For those the flow is
 * a lower bound, and branch and bound splits the {@link Repetitions} wherever a flow does not
 * match.
 *
 * @param addCost of one new item, above zero, or {@link ItemGroup#NEVER}
 * @param most how many equally cheap plans are wanted
 */
public record Assignment(
    BagExpression bag, int symbols, List<ItemGroup> groups, int addCost, int most) {
  private static final int MOST_STEPS = 20_000;

  /** The search gave up. */
  public static final class TooAmbiguous extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private record Subproblem(
      Plan plan, Repetitions repetitions, Map<ItemRoute, CountRange> limits, int number) {}

  /**
   * The cheapest plans; none if there is no way.
   *
   * @throws TooAmbiguous after 20,000 steps
   */
  public List<Plan> solve() {
    return new BranchAndBound().run();
  }

  private final class BranchAndBound {
    // Among equals the newest goes first, which reaches a plan sooner.
    private final Queue<Subproblem> open =
        new PriorityQueue<>(
            Comparator.comparingLong((Subproblem subproblem) -> subproblem.plan().cost())
                .thenComparingInt(subproblem -> -subproblem.number()));
    private int steps;

    List<Plan> run() {
      Repetitions.of(bag).ifPresent(widest -> offer(widest, Map.of()));
      Set<Plan> plans = new LinkedHashSet<>();
      long best = Long.MAX_VALUE;
      while (!open.isEmpty() && open.element().plan().cost() <= best) {
        Subproblem subproblem = open.remove();
        int[] counts = subproblem.plan().counts(symbols);
        if (!bag.accepts(counts)) {
          subproblem.repetitions().split(counts).forEach(half -> offer(half, subproblem.limits()));
          continue;
        }
        plans.add(subproblem.plan());
        best = subproblem.plan().cost();
        if (plans.size() == most) {
          break;
        }
        offerOthers(subproblem);
      }
      return List.copyOf(plans);
    }

    /**
     * Queues the subproblems that hold the other equally cheap plans. Each such plan sends fewer
     * items than this one along at least one of this plan's routes.
     */
    private void offerOthers(Subproblem subproblem) {
      Map<ItemRoute, CountRange> kept = new HashMap<>(subproblem.limits());
      for (Plan.Move move : subproblem.plan().moves()) {
        ItemRoute route = new ItemRoute(move.group(), move.symbol());
        CountRange limit = kept.getOrDefault(route, CountRange.ANY);
        if (limit.min() < move.count()) {
          kept.put(route, new CountRange(limit.min(), move.count() - 1));
          offer(subproblem.repetitions(), Map.copyOf(kept));
        }
        kept.put(route, new CountRange(move.count(), limit.max()));
      }
    }

    private void offer(Repetitions repetitions, Map<ItemRoute, CountRange> limits) {
      if (++steps > MOST_STEPS) {
        throw new TooAmbiguous();
      }
      new FlowNetwork(Assignment.this, repetitions, limits)
          .cheapest()
          .ifPresent(plan -> open.add(new Subproblem(plan, repetitions, limits, steps)));
    }
  }
}
