package dev.musubi.search.rank;

import dev.musubi.model.Query;
import dev.musubi.model.Warning;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.RemoteEdges;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.Budget;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the top answers by branch and bound over the product of the keywords' candidates.
 *
 * <p>The queue holds disjoint {@link Branch}es that together cover every assignment not yet
 * evaluated, each under a bound that none of its answers can beat. The best branch is divided or,
 * if it is one assignment, evaluated. Once there are enough answers and the best bound would not
 * beat the last of them, they are the true top answers.
 *
 * <p>An assignment is one candidate for each keyword. A slot is a keyword in the order in which
 * candidates are chosen, which is from the fewest candidates to the most.
 *
 * <p>A branch that needs remote edges is set aside while the next best are tried, so that one round
 * of requests serves many.
 */
public final class BestFirstSearch {

  private final SearchContext context;
  private final Hypergraph hypergraph;
  private final Thresholds thresholds;
  private final @Nullable SameAsClosure twins;
  private final Brancher brancher;
  private final AnswerEvaluator evaluator;
  private final Comparator<Branch> order;
  private final PriorityQueue<Branch> queue;
  private final List<Branch> waiting = new ArrayList<>();
  private long memory;
  private long steps;

  /** The best branch that was dropped for want of memory. */
  private @Nullable Branch dropped;

  private BestFirstSearch(
      List<RankedCandidates> slots,
      Query query,
      Hypergraph hypergraph,
      @Nullable SameAsClosure twins,
      SearchContext context) {
    this.context = context;
    this.hypergraph = hypergraph;
    this.twins = twins;
    thresholds = hypergraph.graph().thresholds();
    brancher = new Brancher(slots, hypergraph, query.maxDistance());
    evaluator = new AnswerEvaluator(slots, query, hypergraph, brancher, twins);
    order = Comparator.comparing(Branch::bound, RankKey.bestFirst(context.numbering()));
    queue = new PriorityQueue<>(order);
  }

  /**
   * The top answers, best first. If they may not be the true ones, the context has a warning.
   *
   * @param groups none without candidates
   * @param twins what to fold answers over, or null to keep them all
   * @param beforeWaiting is offered the best so far whenever the search is about to wait
   */
  public static List<SteinerTree> run(
      List<KeywordMatches> groups,
      Query query,
      Hypergraph hypergraph,
      @Nullable SameAsClosure twins,
      SearchContext context,
      Consumer<Supplier<List<SteinerTree>>> beforeWaiting) {
    return new BestFirstSearch(slots(groups, hypergraph), query, hypergraph, twins, context)
        .run(beforeWaiting);
  }

  /** The slots, smallest first: every later one is measured from the choices made before it. */
  private static List<RankedCandidates> slots(List<KeywordMatches> groups, Hypergraph hypergraph) {
    RemoteEdges remote = hypergraph.graph().remote();
    List<NodeSet> sets = groups.stream().map(group -> NodeSet.of(group.nodes())).toList();
    List<NodeSet> small =
        sets.stream()
            .filter(set -> set.size() <= hypergraph.graph().thresholds().degreesUpFront())
            .toList();
    remote.fetchAll(small, remote::requireDegrees);
    return IntStream.range(0, groups.size())
        .mapToObj(
            i ->
                new RankedCandidates(
                    i, groups.get(i), remote.knowsDegrees(sets.get(i)), hypergraph))
        .sorted(Comparator.comparingInt(RankedCandidates::size))
        .toList();
  }

  private List<SteinerTree> run(Consumer<Supplier<List<SteinerTree>>> beforeWaiting) {
    brancher.root(this::enqueue);
    context.untilExceeded(
        () -> {
          for (advance(); !waiting.isEmpty(); advance()) {
            beforeWaiting.accept(evaluator::leaders);
            fetch();
            waiting.forEach(this::enqueue);
            waiting.clear();
          }
        });
    if (dropped != null && evaluator.admits(dropped.bound())) {
      String message = "there were too many combinations of matches; use more specific keywords";
      context.warn(new Warning("too-many-combinations", null, message));
    }

    context.wrapUp(evaluator::traceTopAnswers);
    return evaluator.tracedAnswers();
  }

  private void fetch() {
    hypergraph.graph().remote().fetch();
    if (twins != null) {
      twins.fetch();
    }
  }

  /** Works until nothing that matters is left, or enough is waiting. */
  private void advance() {
    while (!queue.isEmpty()
        && evaluator.admits(queue.element().bound())
        && waiting.size() < thresholds.mostWaiting()) {
      context.budget().check();
      Branch best = queue.remove();
      memory -= best.memory();
      if (++steps % thresholds.diveEvery() == 0) {
        dive(best);
      } else {
        step(best).forEach(this::enqueue);
      }
      context.budget().hold(Budget.Use.BRANCHES, memory);
      if (memory > thresholds.queueBytes()) {
        shed();
      }
    }
  }

  private List<Branch> step(Branch branch) {
    List<Branch> parts = new ArrayList<>(2);
    if (!(branch.isLeaf()
        ? evaluator.evaluate(branch, parts::add)
        : brancher.divide(branch, parts::add))) {
      waiting.add(branch);
    }
    return parts;
  }

  /** Follows the first part of each division, which is the nearer or the chosen one. */
  private void dive(Branch start) {
    for (List<Branch> parts = step(start); !parts.isEmpty(); ) {
      parts.subList(1, parts.size()).forEach(this::enqueue);
      parts = evaluator.admits(parts.get(0).bound()) ? step(parts.get(0)) : List.of();
    }
  }

  private void enqueue(Branch branch) {
    if (evaluator.admits(branch.bound())) {
      queue.add(branch);
      memory += branch.memory();
    }
  }

  /** Drops the worse half of the queue. The top answers may well be found without it. */
  private void shed() {
    List<Branch> kept = new ArrayList<>();
    for (long size = 0;
        size < thresholds.queueBytes() / 2 && !queue.isEmpty();
        size += kept.get(kept.size() - 1).memory()) {
      kept.add(queue.remove());
    }
    if (!queue.isEmpty() && (dropped == null || order.compare(queue.element(), dropped) < 0)) {
      dropped = queue.element();
    }
    queue.clear();
    memory = 0;
    kept.forEach(this::enqueue);
  }
}
