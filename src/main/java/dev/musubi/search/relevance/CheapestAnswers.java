package dev.musubi.search.relevance;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Query;
import dev.musubi.model.SameAs;
import dev.musubi.search.connect.CostList;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.StalledException;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.rank.TopAnswers;
import dev.musubi.source.EdgeCost;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Comparator;
import java.util.List;

/**
 * The cheapest answers so far, of all readings together.
 *
 * <p>An answer that costs a {@link #WINDOW} more than the best is not worth reading, and is left
 * out. That also ends a search that has one good answer, which would otherwise go through the whole
 * graph for nine bad ones.
 */
final class CheapestAnswers {
  /** Such an answer is some 20 times less likely than the best. */
  static final int WINDOW = EdgeCost.units(3);

  /** Ties go to the higher sum of degrees, then by the nodes' IRIs, then by what else differs. */
  private record Key(int cost, long centrality, IntList nodes, CostedTree tree) {}

  private final WeightedGraph graph;
  private final SameAsClosure twins;
  private final boolean folds;
  private final TopAnswers<Key, CostedTree> top;
  private int limit = CostList.FAR;

  /** The bound of the branch in hand, for an assertion. */
  private int bound;

  CheapestAnswers(Query query, WeightedGraph graph, SameAsClosure twins) {
    this.graph = graph;
    this.twins = twins;
    folds = query.sameAs() == SameAs.FOLD;
    top =
        new TopAnswers<>(
            query.limit(),
            Comparator.comparingInt(Key::cost)
                .thenComparingLong(key -> -key.centrality())
                .thenComparing(Key::nodes, this::compare)
                .thenComparing(key -> detail(key.tree())));
  }

  /** Only an answer that costs less than this can still be among the top. It never rises. */
  int limit() {
    return limit;
  }

  /** Notes the bound of the branch whose answers are offered next. */
  void expectAtLeast(int cost) {
    bound = cost;
  }

  /**
   * Keeps an answer if it is among the best. Those with the same nodes, or their twins, count as
   * one.
   */
  void offer(CostedTree tree) {
    assert tree.cost() >= bound : "no answer costs less than the bound of its branch";
    if (tree.cost() >= limit) {
      return;
    }
    IntList nodes = tree.nodes();
    if (!graph.requireFans(nodes)) {
      throw new StalledException();
    }
    Key key = new Key(tree.cost(), nodes.intStream().mapToLong(graph::degree).sum(), nodes, tree);
    if (top.admits(key)) {
      IntSet things = folds ? things(nodes) : new IntOpenHashSet(nodes);
      top.offer(key, things, tree);
      Key last = top.last();
      limit =
          1
              + Math.min(
                  requireNonNull(top.first()).cost() + WINDOW,
                  last == null ? CostList.FAR : last.cost());
    }
  }

  /**
   * For each of some nodes, a number that it shares with exactly its twins by {@code owl:sameAs}.
   */
  IntSet things(IntList nodes) {
    IntSet things = new IntOpenHashSet(nodes.size());
    boolean areKnown = true;
    for (int node : nodes) {
      NodeSet family = twins.twinsOf(node);
      areKnown &= family != null;
      things.add(family == null ? node : family.nodes()[0]);
    }
    if (!areKnown) {
      throw new StalledException();
    }
    return things;
  }

  /** The answers, cheapest first. */
  List<CostedTree> answers() {
    return top.answers().stream().filter(tree -> tree.cost() < limit).toList();
  }

  private int compare(IntList some, IntList others) {
    int order = Integer.compare(some.size(), others.size());
    for (int i = 0; order == 0 && i < some.size(); i++) {
      order = graph.unweighted().numbering().compare(some.getInt(i), others.getInt(i));
    }
    return order;
  }

  private static String detail(CostedTree tree) {
    IntList nodes = tree.nodes();
    return nodes.indexOf(tree.focus())
        + tree.edges().stream()
            .map(
                edge ->
                    nodes.indexOf(edge.subject())
                        + " "
                        + edge.predicate()
                        + " "
                        + nodes.indexOf(edge.object()))
            .toList()
            .toString()
        + tree.uses().stream()
            .map(use -> use.firstToken() + " " + use.keyword().keyword() + " " + use.match().term())
            .toList();
  }
}
