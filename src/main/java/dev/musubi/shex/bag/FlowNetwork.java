package dev.musubi.shex.bag;

import static java.util.Objects.requireNonNull;

import dev.musubi.shex.bag.Plan.Move;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem.MinimumCostFlowProblemImpl;
import org.jgrapht.alg.interfaces.MinimumCostFlowAlgorithm.MinimumCostFlow;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;

/**
 * The cheapest flow of items to symbols that keeps every symbol's count in its range.
 *
 * <pre>
 * group → symbol → (choice among symbols →) sink    an item is assigned to a symbol
 * group → sink                                      it is left out
 * sink → symbol                                     one is added
 * </pre>
 */
final class FlowNetwork {
  private static final Object SINK = "sink";

  /** Where items can go: from a group to a symbol, as in a {@link Move}. */
  record ItemRoute(int group, int symbol) {}

  private final Graph<Object, DefaultWeightedEdge> network =
      new DirectedWeightedMultigraph<>(DefaultWeightedEdge.class);
  private final Map<DefaultWeightedEdge, CountRange> capacities = new HashMap<>();
  private final Map<DefaultWeightedEdge, ItemRoute> routes = new LinkedHashMap<>();
  private final Assignment problem;
  private final Repetitions repetitions;
  private final Map<ItemRoute, CountRange> limits;

  /** A network in which {@code limits} bounds how many items some routes carry. */
  FlowNetwork(Assignment problem, Repetitions repetitions, Map<ItemRoute, CountRange> limits) {
    this.problem = problem;
    this.repetitions = repetitions;
    this.limits = limits;
    network.addVertex(SINK);
    for (int group = 0; group < problem.groups().size(); group++) {
      network.addVertex(group);
      open(new ItemRoute(group, Plan.NONE), group, SINK, problem.groups().get(group).dropCost());
    }
    connect(problem.bag(), SINK);
  }

  Optional<Plan> cheapest() {
    List<ItemGroup> groups = problem.groups();
    int items = groups.stream().mapToInt(ItemGroup::count).sum();
    MinimumCostFlow<DefaultWeightedEdge> flow;
    try {
      flow =
          new CapacityScalingMinimumCostFlow<Object, DefaultWeightedEdge>(1)
              .getMinimumCostFlow(
                  new MinimumCostFlowProblemImpl<>(
                      network,
                      at ->
                          at instanceof Integer group
                              ? groups.get(group).count()
                              : at.equals(SINK) ? -items : 0,
                      edge -> requireNonNull(capacities.get(edge)).max(),
                      edge -> requireNonNull(capacities.get(edge)).min()));
    } catch (IllegalArgumentException infeasible) {
      return Optional.empty();
    }
    List<Move> moves = new ArrayList<>();
    routes.forEach(
        (edge, route) -> {
          int count = (int) flow.getFlow(edge);
          if (count > 0) {
            moves.add(
                new Move(route.group(), route.symbol(), count, (int) network.getEdgeWeight(edge)));
          }
        });
    return Optional.of(
        new Plan(moves.stream().mapToLong(move -> (long) move.count() * move.cost()).sum(), moves));
  }

  private void connect(BagExpression bag, Object outlet) {
    boolean isSymbol = bag.operator() == BagExpression.Operator.SYMBOL;
    boolean sumsItems =
        bag.operator() == BagExpression.Operator.CHOICE
            && bag.parts().stream()
                .allMatch(part -> part.operator() == BagExpression.Operator.SYMBOL);
    if (isSymbol || sumsItems) {
      network.addVertex(bag);
      edge(bag, outlet, 0, repetitions.get(bag));
    }
    if (isSymbol) {
      for (int group = 0; group < problem.groups().size(); group++) {
        open(
            new ItemRoute(group, bag.symbol()),
            group,
            bag,
            problem.groups().get(group).costs().getInt(bag.symbol()));
      }
      open(new ItemRoute(Plan.NONE, bag.symbol()), SINK, bag, problem.addCost());
    }
    bag.parts().forEach(part -> connect(part, sumsItems ? bag : SINK));
  }

  private void open(ItemRoute route, Object from, Object to, int cost) {
    if (cost != ItemGroup.NEVER) {
      routes.put(edge(from, to, cost, limits.getOrDefault(route, CountRange.ANY)), route);
    }
  }

  private DefaultWeightedEdge edge(Object from, Object to, int cost, CountRange capacity) {
    DefaultWeightedEdge edge = network.addEdge(from, to);
    network.setEdgeWeight(edge, cost);
    capacities.put(edge, capacity);
    return edge;
  }
}
