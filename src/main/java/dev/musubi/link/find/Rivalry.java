package dev.musubi.link.find;

import static java.util.stream.Collectors.toSet;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * Turns the odds of pairs into probabilities, given that an entity has at most one partner. This is
 * belief propagation, after Williams and Lau ("Approximate Evaluation of Marginal Association
 * Probabilities with Belief Propagation"). Each round is linear in the pairs.
 */
final class Rivalry {
  private static final int ROUNDS = 30;
  private static final double GREATEST_ODDS = 25;

  private final List<Comparison> pairs;
  private final int[] lefts;
  private final int[] rights;
  private final int size;

  /**
   * Numbers the seats, of which each can be taken by one pair. A seat is an entity as a partner for
   * one table, or for all other data. Two tables may each have a row for one thing, so a row
   * competes only with those of its own table.
   */
  Rivalry(List<Comparison> pairs, IntUnaryOperator leftTable, IntUnaryOperator rightTable) {
    this.pairs = pairs;
    lefts = new int[pairs.size()];
    rights = new int[pairs.size()];
    Long2IntOpenHashMap seats = new Long2IntOpenHashMap();
    for (int i = 0; i < lefts.length; i++) {
      Comparison pair = pairs.get(i);
      lefts[i] =
          seat(seats, (long) rightTable.applyAsInt(pair.right) << Integer.SIZE | 2L * pair.left);
      rights[i] =
          seat(
              seats,
              (long) leftTable.applyAsInt(pair.left) << Integer.SIZE | (2L * pair.right + 1));
    }
    size = seats.size();
  }

  private static int seat(Long2IntOpenHashMap seats, long key) {
    return seats.computeIfAbsent(key, unused -> seats.size());
  }

  void setProbabilities() {
    double[] odds =
        pairs.stream().mapToDouble(pair -> Math.exp(Math.min(GREATEST_ODDS, pair.odds))).toArray();
    double[] fromLeft = new double[odds.length];
    double[] fromRight = new double[odds.length];
    Arrays.fill(fromRight, 1);
    for (int round = 0; round < ROUNDS; round++) {
      pass(odds, lefts, fromRight, fromLeft);
      pass(odds, rights, fromLeft, fromRight);
    }
    pass(odds, lefts, fromRight, fromLeft);
    for (int i = 0; i < odds.length; i++) {
      double free = odds[i] * fromLeft[i] * fromRight[i];
      pairs.get(i).probability = free / (1 + free);
      pairs.get(i).unrivalled = fromLeft[i] * fromRight[i];
    }
  }

  /** Works out for each pair how likely it is that no other pair takes its seat. */
  private void pass(double[] odds, int[] seats, double[] otherSeatIsFree, double[] isFree) {
    double[] demand = new double[size];
    for (int i = 0; i < odds.length; i++) {
      demand[seats[i]] += odds[i] * otherSeatIsFree[i];
    }
    for (int i = 0; i < odds.length; i++) {
      isFree[i] = 1 / (1 + Math.max(0, demand[seats[i]] - odds[i] * otherSeatIsFree[i]));
    }
  }

  /** The pairs of a matching with the greatest sum of probabilities, among those that have some. */
  List<Comparison> matching(double leastProbability) {
    Graph<Integer, Integer> graph = new SimpleWeightedGraph<>(null, null);
    for (int i = 0; i < lefts.length; i++) {
      if (pairs.get(i).probability >= leastProbability) {
        graph.addVertex(lefts[i]);
        graph.addVertex(rights[i]);
        graph.addEdge(lefts[i], rights[i], i);
        graph.setEdgeWeight(i, pairs.get(i).probability);
      }
    }
    List<Integer> chosen = new ArrayList<>();
    for (Set<Integer> seats : new ConnectivityInspector<>(graph).connectedSets()) {
      Set<Integer> edges =
          seats.stream().flatMap(seat -> graph.edgesOf(seat).stream()).collect(toSet());
      if (edges.size() == 1) {
        chosen.addAll(edges);
      } else {
        Graph<Integer, Integer> part = new SimpleWeightedGraph<>(null, null);
        Graphs.addAllEdges(part, graph, edges);
        edges.forEach(edge -> part.setEdgeWeight(edge, graph.getEdgeWeight(edge)));
        chosen.addAll(
            new MaximumWeightBipartiteMatching<>(
                    part,
                    edges.stream().map(edge -> lefts[edge]).collect(toSet()),
                    edges.stream().map(edge -> rights[edge]).collect(toSet()))
                .getMatching()
                .getEdges());
      }
    }
    return chosen.stream().sorted().map(pairs::get).toList();
  }
}
