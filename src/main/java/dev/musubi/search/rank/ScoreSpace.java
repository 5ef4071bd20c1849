package dev.musubi.search.rank;

import dev.musubi.model.Query;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.RemoteEdges;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.SteinerSieve;
import dev.musubi.search.connect.Subgraph;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The answers in the order of the papers' score: the product of the keywords' candidates.
 *
 * <p>An assignment is one candidate for each keyword, and a {@link Branch} is a set of assignments.
 * A slot is a keyword in the order in which candidates are chosen, from the fewest candidates to
 * the most.
 */
public final class ScoreSpace implements SearchSpace<Branch> {
  private final Hypergraph hypergraph;
  private final @Nullable SameAsClosure twins;
  private final Brancher brancher;
  private final AnswerEvaluator evaluator;
  private final Consumer<Supplier<List<SteinerTree>>> meanwhile;

  /** The keys that are searched for. Every key that is better than one of them is one too. */
  private Predicate<RankKey> isWanted = key -> true;

  private ScoreSpace(
      List<RankedCandidates> slots,
      Query query,
      Hypergraph hypergraph,
      @Nullable SameAsClosure twins,
      Consumer<Supplier<List<SteinerTree>>> meanwhile) {
    this.hypergraph = hypergraph;
    this.twins = twins;
    this.meanwhile = meanwhile;
    brancher = new Brancher(slots, hypergraph, query.maxDistance());
    evaluator = new AnswerEvaluator(slots, query, hypergraph, brancher, twins);
  }

  /**
   * The top answers, best first. If they may not be the true ones, the context has a warning.
   *
   * @param groups none without candidates
   * @param twins what to fold answers over, or null to keep them all
   * @param meanwhile is offered the best so far while the search waits for a round
   */
  public static List<SteinerTree> search(
      List<KeywordMatches> groups,
      Query query,
      Hypergraph hypergraph,
      @Nullable SameAsClosure twins,
      SearchContext context,
      Consumer<Supplier<List<SteinerTree>>> meanwhile) {
    Thresholds thresholds = hypergraph.graph().thresholds();
    Function<List<KeywordMatches>, ScoreSpace> among =
        some -> new ScoreSpace(slots(some, hypergraph), query, hypergraph, twins, meanwhile);
    boolean maySieve =
        SteinerSieve.suits(
            groups.stream().mapToInt(group -> group.candidates().size()).toArray(),
            hypergraph.graph());
    ScoreSpace space = among.apply(groups);
    if (!BestFirstSearch.run(
        space, maySieve ? thresholds.stepsBeforeSieve() : Long.MAX_VALUE, thresholds, context)) {
      space = space.finishBySieve(groups, among, context);
    }
    context.wrapUp(space.evaluator::traceTopAnswers);
    return space.evaluator.tracedAnswers();
  }

  /**
   * A space that has the top answers. It is this one, searched to its end, if the sieve does not
   * find them all.
   */
  private ScoreSpace finishBySieve(
      List<KeywordMatches> groups,
      Function<List<KeywordMatches>, ScoreSpace> among,
      SearchContext context) {
    Thresholds thresholds = hypergraph.graph().thresholds();
    List<ScoreSpace> full = new ArrayList<>();
    context.untilExceeded(
        () -> {
          BiPredicate<List<KeywordMatches>, Predicate<RankKey>> search =
              (few, isWanted) -> {
                ScoreSpace part = among.apply(few);
                part.isWanted = isWanted;
                BestFirstSearch.run(part, thresholds, context);
                context.budget().check();
                return part.evaluator.isFullOf(isWanted) && full.add(part);
              };
          var unusedFit =
              Subgraph.walk(
                  new WeightedGraph(hypergraph.graph(), context),
                  walked -> new SievedSearch(groups, walked, search).run());
        });
    if (full.isEmpty()) {
      BestFirstSearch.run(this, thresholds, context);
    }
    return full.isEmpty() ? this : full.get(0);
  }

  /** The slots, smallest first: every later one is measured from the choices made before it. */
  private static List<RankedCandidates> slots(List<KeywordMatches> groups, Hypergraph hypergraph) {
    RemoteEdges remote = hypergraph.graph().remote();
    int few = hypergraph.graph().thresholds().degreesUpFront();
    if (!remote.isEmpty()) {
      remote.fetchAll(
          groups.stream()
              .filter(group -> group.candidates().size() <= few)
              .map(group -> NodeSet.of(group.nodes()))
              .toList(),
          remote::requireSurvey);
    }
    List<RankedCandidates> slots = new ArrayList<>();
    groups.forEach(group -> slots.add(new RankedCandidates(slots.size(), group, hypergraph)));
    slots.sort(Comparator.comparingInt(RankedCandidates::size));
    return slots;
  }

  @Override
  public void roots(Consumer<Branch> out) {
    brancher.root(out);
  }

  @Override
  public Comparator<Branch> order() {
    Comparator<RankKey> keys = RankKey.bestFirst(hypergraph.graph().numbering());
    return (a, b) -> keys.compare(a.bound(), b.bound());
  }

  @Override
  public boolean admits(Branch branch) {
    return evaluator.admits(branch.bound()) && isWanted.test(branch.bound());
  }

  @Override
  public boolean step(Branch branch, Consumer<Branch> parts) {
    return branch.isLeaf() ? evaluator.evaluate(branch, parts) : brancher.divide(branch, parts);
  }

  @Override
  public void fetch() {
    Runnable edges = hypergraph.graph().remote().send();
    Runnable identities = twins == null ? () -> {} : twins.send();
    meanwhile.accept(evaluator::leaders);
    edges.run();
    identities.run();
  }

  @Override
  public long memory(Branch branch) {
    return branch.memory();
  }
}
