package dev.musubi.search.relevance;

import dev.musubi.model.Query;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.StalledException;
import dev.musubi.search.connect.Subgraph;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.connect.WeightedHypergraph;
import dev.musubi.search.rank.BestFirstSearch;
import dev.musubi.search.rank.SearchSpace;
import dev.musubi.search.read.Interpretation;
import dev.musubi.search.read.Mention;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The answers of some readings of a line, in the order of their costs. */
public final class RelevanceSpace implements SearchSpace<CostBranch> {
  private static final int BRANCH_BYTES = 200;

  /** About how far one round raises the bound of a branch that waits. */
  private static final int LOOK_AHEAD = EdgeCost.units(6);

  private List<CostBranch> roots = List.of();
  private final CheapestAnswers answers;
  private final WeightedHypergraph hypergraph;
  private final SameAsClosure twins;
  private final Consumer<List<CostedTree>> meanwhile;

  private RelevanceSpace(
      Query query,
      WeightedHypergraph hypergraph,
      SameAsClosure twins,
      Consumer<List<CostedTree>> meanwhile) {
    this.hypergraph = hypergraph;
    this.twins = twins;
    this.meanwhile = meanwhile;
    answers = new CheapestAnswers(query, hypergraph.graph(), twins);
  }

  /**
   * The cheapest answers, best first. If they may not be the true ones, the context has a warning.
   *
   * @param meanwhile is offered the best so far while the search waits for a round
   */
  public static List<CostedTree> search(
      List<Interpretation> readings,
      Query query,
      WeightedGraph graph,
      SameAsClosure twins,
      SearchContext context,
      Consumer<List<CostedTree>> meanwhile) {
    IntSet candidates = new IntOpenHashSet();
    if (graph.unweighted().filter().limitsDegree()) {
      readings.forEach(
          reading ->
              reading
                  .mentions()
                  .forEach(mention -> candidates.addAll(IntList.of(mention.matches.nodes()))));
    }
    WeightedHypergraph hypergraph =
        new WeightedHypergraph(graph, query.maxDistance(), candidates::contains);
    RelevanceSpace space = new RelevanceSpace(query, hypergraph, twins, meanwhile);
    boolean maySieve = readings.stream().anyMatch(reading -> MentionSieve.suits(reading, graph));
    if (!space.run(
        space.rootsOf(readings),
        maySieve ? graph.unweighted().thresholds().stepsBeforeSieve() : Long.MAX_VALUE,
        context)) {
      context.untilExceeded(
          () -> {
            if (!Subgraph.walk(graph, walked -> space.finishBySieve(readings, walked, context))) {
              var unusedEnd = space.run(space.rootsOf(readings), Long.MAX_VALUE, context);
            }
          });
    }
    return space.answers.answers();
  }

  private List<CostBranch> rootsOf(List<Interpretation> readings) {
    return readings.stream().map(reading -> root(reading, reading.mentions())).toList();
  }

  private CostBranch root(Interpretation reading, List<Mention> mentions) {
    return new Assignments(reading, mentions, hypergraph, answers).root();
  }

  /** False if it has given up for want of steps. */
  private boolean run(List<CostBranch> some, long mostSteps, SearchContext context) {
    roots = some;
    return BestFirstSearch.run(
        this, mostSteps, hypergraph.graph().unweighted().thresholds(), context);
  }

  /**
   * Lowers the limit by the likely candidates of each wide reading, and then searches all that can
   * still be below it.
   */
  private void finishBySieve(
      List<Interpretation> readings, Subgraph walked, SearchContext context) {
    WeightedGraph graph = hypergraph.graph();
    List<MentionSieve> sieves = new ArrayList<>();
    List<CostBranch> others = new ArrayList<>();
    for (Interpretation reading : readings) {
      if (MentionSieve.suits(reading, graph)) {
        sieves.add(
            new MentionSieve(
                reading,
                walked,
                answers,
                few -> {
                  var unusedEnd = run(List.of(root(reading, few)), Long.MAX_VALUE, context);
                  context.budget().check();
                }));
      } else {
        others.add(root(reading, reading.mentions()));
      }
    }
    int before = answers.limit();
    for (int i = 0; i < MentionSieve.RADII.size() && answers.limit() == before; i++) {
      for (MentionSieve sieve : sieves) {
        sieve.searchLikely(MentionSieve.RADII.get(i));
      }
    }
    sieves.forEach(MentionSieve::searchAll);
    var unused = run(others, Long.MAX_VALUE, context);
  }

  @Override
  public void roots(Consumer<CostBranch> out) {
    roots.forEach(out);
  }

  @Override
  public Comparator<CostBranch> order() {
    return Comparator.comparingInt(CostBranch::bound);
  }

  @Override
  public boolean admits(CostBranch branch) {
    return branch.bound() < answers.limit();
  }

  /**
   * Takes a step with a branch. No part of it gets a lower bound than the branch had, since its
   * answers are among the branch's.
   */
  @Override
  public boolean step(CostBranch branch, Consumer<CostBranch> parts) {
    answers.expectAtLeast(branch.bound());
    hypergraph.workOn(branch.bound());
    try {
      branch.work().accept(part -> parts.accept(part.atLeast(branch.bound())));
      return true;
    } catch (StalledException e) {
      return false;
    }
  }

  @Override
  public boolean isWorthTrying(CostBranch branch, CostBranch waiting) {
    return branch.bound() <= waiting.bound() + LOOK_AHEAD;
  }

  @Override
  public void fetch() {
    Runnable edges = hypergraph.send(answers.limit());
    Runnable identities = twins.send();
    meanwhile.accept(answers.answers());
    edges.run();
    identities.run();
  }

  @Override
  public long memory(CostBranch branch) {
    return BRANCH_BYTES;
  }
}
