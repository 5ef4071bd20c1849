package dev.musubi.search.relevance;

import dev.musubi.model.Target;
import dev.musubi.search.connect.CostList;
import dev.musubi.search.connect.DistanceNetworkHeuristic;
import dev.musubi.search.connect.NodePath;
import dev.musubi.search.connect.WeightedHypergraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.rank.TreeLength;
import dev.musubi.search.read.Interpretation;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import it.unimi.dsi.fastutil.ints.IntIntPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The answers for one set of terminals, every two of which must be within L edges.
 *
 * <ul>
 *   <li>One terminal is an answer by itself.
 *   <li>Two have an answer for each path between them of at most L edges.
 *   <li>More have the tree that DNH makes of their cheapest paths, and a star for each node that is
 *       next to them all. DNH alone would join three colleagues by two different films.
 * </ul>
 */
final class Connection {
  private final Interpretation reading;
  private final List<CostedTree.Use> uses;
  private final int matchCost;
  private final WeightedHypergraph hypergraph;
  private final CheapestAnswers answers;
  private final int[] terminals;

  /** For two terminals: all paths that cost less than this have been offered. */
  private int offeredBelow;

  /** For two terminals: the bound that was last given out before any path was found. */
  private int leastSeen;

  /** For two terminals: whether a path of at most L edges has been seen. */
  private boolean hasPath;

  Connection(
      Interpretation reading,
      List<CostedTree.Use> uses,
      int matchCost,
      WeightedHypergraph hypergraph,
      CheapestAnswers answers) {
    this.reading = reading;
    this.uses = uses;
    this.matchCost = matchCost;
    this.hypergraph = hypergraph;
    this.answers = answers;
    terminals = uses.stream().mapToInt(use -> use.match().node()).distinct().toArray();
  }

  /** Takes the next step, and offers a branch for the rest if there is more to do. */
  void advance(Consumer<CostBranch> out) {
    switch (terminals.length) {
      case 1 -> offer(List.of(), 0);
      case 2 -> advancePaths(terminals[0], terminals[1], out);
      default -> advanceTree(out);
    }
  }

  private void advancePaths(int from, int to, Consumer<CostBranch> out) {
    CostList a = hypergraph.listOf(from);
    CostList b = hypergraph.listOf(to);
    while (hypergraph.horizon(a, b) <= Math.max(offeredBelow, hypergraph.leastCost(a, b))
        && hypergraph.horizon(a, b) < CostList.FAR) {
      hypergraph.grow(a, b);
      if (offeredBelow == 0
          && !hypergraph.isMeasured(a, b)
          && hypergraph.leastCost(a, b) > leastSeen) {
        leastSeen = hypergraph.leastCost(a, b);
        out.accept(new CostBranch(matchCost + leastSeen, this::advance));
        return;
      }
    }
    hypergraph.forEachPath(
        from,
        to,
        () -> answers.limit() - matchCost,
        (nodes, costs, cost) -> {
          hasPath = true;
          if (cost >= offeredBelow) {
            offer(
                IntStream.range(1, nodes.size())
                    .mapToObj(i -> new CostedTree.Step(nodes.getInt(i - 1), null, nodes.getInt(i)))
                    .toList(),
                cost);
          }
        });
    offeredBelow = hypergraph.horizon(a, b);
    if (hasPath
        || (matchCost + offeredBelow < answers.limit() && hypergraph.areWithinL(from, to))) {
      out.accept(new CostBranch(matchCost + offeredBelow, this::advance));
    }
  }

  private void advanceTree(Consumer<CostBranch> out) {
    CostMatrix routeCosts =
        new CostMatrix(
            terminals.length, (a, b) -> hypergraph.leastRouteCost(terminals[a], terminals[b]));
    IntIntPair open =
        routeCosts.firstOpenPair(
            (a, b) -> hypergraph.knownRoute(terminals[a], terminals[b]) != null);
    if (open == null) {
      offerTrees();
    } else if (hypergraph.advanceRoute(terminals[open.leftInt()], terminals[open.rightInt()])) {
      CostMatrix least =
          new CostMatrix(
              terminals.length,
              (a, b) ->
                  hypergraph.leastCost(
                      hypergraph.listOf(terminals[a]), hypergraph.listOf(terminals[b])));
      out.accept(new CostBranch(matchCost + TreeLength.of(least).least(), this::advance));
    }
  }

  private void offerTrees() {
    List<NodePath> routes = new ArrayList<>();
    forEachPair((a, b) -> Optional.ofNullable(hypergraph.knownRoute(a, b)).ifPresent(routes::add));
    List<NodePath> tree = DistanceNetworkHeuristic.tree(routes, hypergraph);
    int cost = tree.stream().mapToInt(NodePath::cost).sum();
    if (matchCost + cost < answers.limit() && areAllWithinL()) {
      offer(
          tree.stream()
              .map(
                  edge -> new CostedTree.Step(edge.nodes().getInt(0), null, edge.nodes().getInt(1)))
              .toList(),
          cost);
    }
    hypergraph.forEachCommonNeighbour(
        terminals,
        (centre, starCost) ->
            offer(
                Arrays.stream(terminals)
                    .mapToObj(terminal -> new CostedTree.Step(terminal, null, centre))
                    .toList(),
                starCost));
  }

  private boolean areAllWithinL() {
    boolean[] all = {true};
    forEachPair((a, b) -> all[0] = all[0] && hypergraph.areWithinL(a, b));
    return all[0];
  }

  private void forEachPair(IntIntBiConsumer pairs) {
    for (int a = 0; a < terminals.length; a++) {
      for (int b = a + 1; b < terminals.length; b++) {
        pairs.accept(terminals[a], terminals[b]);
      }
    }
  }

  private void offer(List<CostedTree.Step> edges, int cost) {
    // What is asked for is the instance of a class that is named, or else the one thing that is.
    int focus =
        uses.stream()
            .map(CostedTree.Use::match)
            .filter(match -> match.target() == Target.CLASSES)
            .mapToInt(Candidate::node)
            .findFirst()
            .orElse(terminals.length == 1 ? terminals[0] : CostedTree.NO_FOCUS);
    CostedTree tree = new CostedTree(reading, matchCost + cost, uses, edges, focus);
    answers.offer(tree);
  }
}
