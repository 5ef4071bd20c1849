package dev.musubi.search.rank;

import dev.musubi.model.Query;
import dev.musubi.search.connect.DistanceNetworkHeuristic;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodePath;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.match.Candidate;
import it.unimi.dsi.fastutil.ints.IntIntPair;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns whole assignments into answers, and keeps the best. */
final class AnswerEvaluator {
  /** Two terminals that the tree may join by their shortest path. */
  private record Join(int a, int b, int distance) {}

  private record Entry(List<Candidate> matches, List<Join> joins) {}

  private final List<RankedCandidates> slots;
  private final int maxDistance;
  private final Hypergraph hypergraph;
  private final UnionGraph graph;
  private final Brancher brancher;
  private final @Nullable SameAsClosure twins;
  private final TopAnswers<RankKey, Entry> top;

  AnswerEvaluator(
      List<RankedCandidates> slots,
      Query query,
      Hypergraph hypergraph,
      Brancher brancher,
      @Nullable SameAsClosure twins) {
    this.slots = slots;
    this.hypergraph = hypergraph;
    this.brancher = brancher;
    this.twins = twins;
    maxDistance = query.maxDistance();
    graph = hypergraph.graph();
    top = new TopAnswers<>(query.limit(), RankKey.bestFirst(graph.numbering()));
  }

  /** Whether an answer with this key could still be among the top. */
  boolean admits(RankKey key) {
    return top.admits(key);
  }

  /**
   * Takes one step with a leaf: measures a distance and offers it again, or ranks its answer. False
   * means that it must wait for remote edges.
   */
  boolean evaluate(Branch branch, Consumer<Branch> again) {
    int[] nodes = new int[slots.size()];
    Arrays.setAll(nodes, slot -> slots.get(slot).candidate(branch.chosen()[slot]).node());
    AssignmentDistances leaf = new AssignmentDistances(nodes, branch.distances(), maxDistance);
    List<IntIntPair> open = leaf.toMeasure();
    if (!open.isEmpty()) {
      return open.stream()
          .anyMatch(pair -> brancher.measure(branch, pair.leftInt(), pair.rightInt(), again));
    }
    if (!leaf.isAnswer()) {
      return true;
    }
    List<Join> joins = new ArrayList<>();
    for (IntIntPair pair : leaf.toJoin()) {
      int distance = branch.distances().least(pair.leftInt(), pair.rightInt());
      joins.add(new Join(nodes[pair.leftInt()], nodes[pair.rightInt()], distance));
    }
    int[] terminals = Arrays.stream(leaf.terminals()).map(slot -> nodes[slot]).toArray();
    boolean hasDegrees = graph.remote().requireDegrees(NodeSet.of(terminals));
    boolean hasRoutes = joins.size() < 2 || requireRoutes(joins);
    if (!hasDegrees || !hasRoutes) {
      identity(terminals); // requested now, so that the same round fetches it
      return false;
    }
    List<Candidate> matches = matches(branch);
    RankKey key = key(matches, terminals, joins);
    assert key == null || branch.bound().bounds(key)
        : "no answer ranks above the bound of its branch";
    if (key == null || !admits(key)) {
      return true;
    }
    IntSet identity = identity(terminals);
    if (identity != null) {
      top.offer(key, identity, new Entry(matches, joins));
    }
    return identity != null;
  }

  /** The chosen candidates, in the order of the keywords. */
  private List<Candidate> matches(Branch branch) {
    Candidate[] matches = new Candidate[slots.size()];
    for (int slot = 0; slot < slots.size(); slot++) {
      matches[slots.get(slot).keyword] = slots.get(slot).candidate(branch.chosen()[slot]);
    }
    return List.of(matches);
  }

  private @Nullable RankKey key(List<Candidate> matches, int[] terminals, List<Join> joins) {
    // One path is its own tree, so it need not be traced unless it wins.
    int edges =
        joins.size() == 1 ? joins.get(0).distance() : tree(joins).map(List::size).orElse(-1);
    return edges < 0 ? null : RankKey.of(matches, terminals, edges, graph);
  }

  /** What answers that count as one have in common, or null if not yet known. */
  private @Nullable IntSet identity(int[] terminals) {
    IntSet identity = new IntOpenHashSet(terminals.length);
    boolean known = true;
    for (int terminal : terminals) {
      NodeSet family = twins == null ? NodeSet.of(terminal) : twins.twinsOf(terminal);
      known &= family != null;
      identity.add(family == null ? terminal : family.nodes()[0]);
    }
    return known ? identity : null;
  }

  private boolean requireRoutes(List<Join> joins) {
    boolean known = true;
    for (Join join : joins) {
      known &= hypergraph.requireRoute(join.a(), join.b(), join.distance());
    }
    return known;
  }

  /** The tree's edges. There are none only if a source failed midway and a path was lost. */
  private Optional<List<NodePath>> tree(List<Join> joins) {
    List<NodePath> routes = new ArrayList<>();
    joins.forEach(join -> hypergraph.route(join.a(), join.b()).ifPresent(routes::add));
    return routes.size() < joins.size()
        ? Optional.empty()
        : Optional.of(DistanceNetworkHeuristic.tree(routes, graph));
  }

  /** Finds the paths of the top answers that were put off while they might still have lost. */
  void traceTopAnswers() {
    graph.remote().fetchAll(top.answers(), entry -> requireRoutes(entry.joins()));
  }

  /** Those of the top answers whose paths are known, best first. It walks and fetches nothing. */
  List<SteinerTree> tracedAnswers() {
    return trees(
        top.answers().stream()
            .filter(
                entry ->
                    entry.joins().stream()
                        .allMatch(join -> hypergraph.hasRoute(join.a(), join.b())))
            .toList());
  }

  /** The top answers so far whose paths can be found without a request. */
  List<SteinerTree> leaders() {
    top.answers()
        .forEach(entry -> graph.remote().withoutRequesting(() -> requireRoutes(entry.joins())));
    return tracedAnswers();
  }

  private List<SteinerTree> trees(List<Entry> entries) {
    return entries.stream()
        .flatMap(
            entry ->
                tree(entry.joins()).map(edges -> new SteinerTree(entry.matches(), edges)).stream())
        .sorted(Comparator.comparingDouble(tree -> -tree.score(0)))
        .toList();
  }
}
