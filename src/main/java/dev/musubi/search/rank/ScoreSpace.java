package dev.musubi.search.rank;

import dev.musubi.model.Query;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.RemoteEdges;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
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
    ScoreSpace space =
        new ScoreSpace(slots(groups, hypergraph), query, hypergraph, twins, meanwhile);
    BestFirstSearch.run(space, hypergraph.graph().thresholds(), context);
    context.wrapUp(space.evaluator::traceTopAnswers);
    return space.evaluator.tracedAnswers();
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
    return evaluator.admits(branch.bound());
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
