package dev.musubi.search.rank;

import dev.musubi.model.Query;
import dev.musubi.search.connect.DistanceNetworkHeuristic;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodePath;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.match.Candidate;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns whole assignments into answers, and keeps the best. */
final class AnswerEvaluator {
  /** Two terminals that the tree may join by their shortest path. */
  private record Join(int a, int b, int distance) {}

  /** An answer. Its tree is null if it is one path, which need not be traced unless it wins. */
  private record Entry(List<Candidate> matches, List<Join> joins, @Nullable List<NodePath> tree) {}

  private final List<RankedCandidates> slots;
  private final AssignmentDistances leaf;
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
    leaf = new AssignmentDistances(slots.size(), query.maxDistance());
    graph = hypergraph.graph();
    top = new TopAnswers<>(query.limit(), RankKey.bestFirst(graph.numbering()));
  }

  /**
   * Whether the ranking is full, and every answer in it passes a test. If a key passes that test,
   * all better keys must.
   */
  boolean isFullOf(Predicate<RankKey> test) {
    RankKey last = top.last();
    return last != null && test.test(last);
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
    for (int slot = 0; slot < nodes.length; slot++) {
      nodes[slot] = slots.get(slot).node(branch.chosen()[slot]);
    }
    leaf.read(nodes, branch.distances());
    if (!leaf.isMeasured()) {
      return leaf.measureNext((a, b) -> brancher.measure(branch, a, b, again));
    }
    return !leaf.isAnswer() || rank(branch, nodes);
  }

  /** Ranks the answer of a leaf whose distances are known. False means that it must wait. */
  private boolean rank(Branch branch, int[] nodes) {
    List<Join> joins = new ArrayList<>(nodes.length);
    leaf.forEachToJoin(
        (a, b) -> joins.add(new Join(nodes[a], nodes[b], branch.distances().least(a, b))));
    int[] terminals = leaf.terminals();
    for (int i = 0; i < terminals.length; i++) {
      terminals[i] = nodes[terminals[i]];
    }
    boolean hasDegrees = graph.remote().requireDegrees(NodeSet.of(terminals));
    boolean hasRoutes = joins.size() < 2 || requireRoutes(joins);
    if (!hasDegrees || !hasRoutes) {
      identity(terminals); // requested now, so that the same round fetches it
      return false;
    }
    List<NodePath> tree = joins.size() == 1 ? null : tree(joins);
    if (tree == null && joins.size() > 1) {
      return true;
    }
    List<Candidate> matches = matches(branch);
    RankKey key =
        RankKey.of(matches, terminals, tree == null ? joins.get(0).distance() : tree.size(), graph);
    assert branch.bound().bounds(key) : "no answer ranks above the bound of its branch";
    if (!admits(key)) {
      return true;
    }
    IntSet identity = identity(terminals);
    if (identity != null) {
      top.offer(key, identity, new Entry(matches, joins, tree));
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

  /** The tree's edges. They are null only if a source failed midway and a path was lost. */
  private @Nullable List<NodePath> tree(List<Join> joins) {
    List<NodePath> routes = new ArrayList<>(joins.size());
    for (Join join : joins) {
      NodePath route = hypergraph.route(join.a(), join.b()).orElse(null);
      if (route == null) {
        return null;
      }
      routes.add(route);
    }
    return DistanceNetworkHeuristic.tree(routes, graph);
  }

  /** Finds the paths of the top answers that were put off while they might still have lost. */
  void traceTopAnswers() {
    graph.remote().fetchAll(top.answers(), entry -> requireRoutes(entry.joins()));
  }

  /** Those of the top answers whose paths are known, best first. It walks and fetches nothing. */
  List<SteinerTree> tracedAnswers() {
    List<SteinerTree> trees = new ArrayList<>();
    for (Entry entry : top.answers()) {
      List<NodePath> edges = entry.tree();
      if (edges == null
          && hypergraph.hasRoute(entry.joins().get(0).a(), entry.joins().get(0).b())) {
        edges = tree(entry.joins());
      }
      if (edges != null) {
        trees.add(new SteinerTree(entry.matches(), edges));
      }
    }
    return trees;
  }

  /** The top answers so far whose paths can be found without a request. */
  List<SteinerTree> leaders() {
    top.answers()
        .forEach(entry -> graph.remote().withoutRequesting(() -> requireRoutes(entry.joins())));
    return tracedAnswers();
  }
}
