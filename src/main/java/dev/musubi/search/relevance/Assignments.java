package dev.musubi.search.relevance;

import dev.musubi.search.connect.CostList;
import dev.musubi.search.connect.NearestMembers;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.ReachabilityList;
import dev.musubi.search.connect.WeightedHypergraph;
import dev.musubi.search.rank.TreeLength;
import dev.musubi.search.read.Interpretation;
import dev.musubi.search.read.Mention;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntIntPair;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a candidate for each mention of a reading that connects them, the mention with the fewest
 * candidates first. A whole assignment is handed to {@link Connection}.
 *
 * <p>A branch has chosen for some mentions. Its bound is the cost of those matches, the least for
 * the others, and the least that a tree can cost by {@link TreeLength}. An open mention takes part
 * in that as one more terminal, joined to each of its candidates by an edge that costs what the
 * candidate costs above the cheapest. Any answer is a tree in that larger graph, of the same cost,
 * so the bound is safe.
 */
final class Assignments {
  /** Looking at so many nodes takes about as long as trying one candidate. */
  private static final int NODES_PER_CANDIDATE = 16;

  private static final int SHORT_DISTANCE = 3;

  private final Interpretation reading;
  private final WeightedHypergraph hypergraph;
  private final CheapestAnswers answers;
  private final List<Mention> slots;
  private final @Nullable CostList[] groupLists;
  private final @Nullable ReachabilityList[] groupHops;
  private final int fewAssignments;

  /**
   * For each slot, its candidates by their cost from each first choice. Many branches share one.
   */
  private final List<Int2ObjectMap<NearestMembers>> nearestBySlot = new ArrayList<>();

  /** The assignments of a reading's mentions, or of the same mentions with fewer candidates. */
  Assignments(
      Interpretation reading,
      List<Mention> mentions,
      WeightedHypergraph hypergraph,
      CheapestAnswers answers) {
    this.reading = reading;
    this.hypergraph = hypergraph;
    this.answers = answers;
    slots = mentions.stream().sorted(Comparator.comparingInt(Mention::size)).toList();
    groupLists = new CostList[slots.size()];
    groupHops = new ReachabilityList[slots.size()];
    slots.forEach(slot -> nearestBySlot.add(new Int2ObjectOpenHashMap<>(0)));
    fewAssignments = hypergraph.graph().unweighted().thresholds().fewOptions();
  }

  CostBranch root() {
    return new CostBranch(matchCost(new int[0]), out -> advance(new int[0], out));
  }

  /** Measures a distance that many assignments depend on, or else starts on the next slot. */
  private void advance(int[] ranks, Consumer<CostBranch> out) {
    CostList[] lists = lists(ranks);
    CostMatrix least =
        new CostMatrix(lists.length, (a, b) -> hypergraph.leastCost(lists[a], lists[b]));
    int bound = matchCost(ranks) + TreeLength.of(least).least();
    IntIntPair open =
        plausibleAssignments(ranks.length) <= fewAssignments
            ? null
            : least.firstOpenPair((a, b) -> hypergraph.isMeasured(lists[a], lists[b]));
    if (bound >= answers.limit()) {
      return;
    }
    if (open == null) {
      boolean isWide = ranks.length > 0 && slots.get(ranks.length).size() > fewAssignments;
      out.accept(
          new CostBranch(
              bound,
              isWide
                  ? parts -> chooseNearest(ranks, 0, parts)
                  : parts -> choose(ranks, rank -> true, 0, parts)));
      return;
    }
    CostList a = lists[open.leftInt()];
    CostList b = lists[open.rightInt()];
    for (int before = hypergraph.leastCost(a, b);
        hypergraph.leastCost(a, b) == before && !hypergraph.isMeasured(a, b); ) {
      hypergraph.grow(a, b);
    }
    out.accept(new CostBranch(bound(ranks), parts -> advance(ranks, parts)));
  }

  /**
   * Offers the next slot's candidate that is at some index in the order of cost from the first
   * choice, and a branch for the rest. Where both names have thousands of candidates, that spares
   * trying each with each.
   */
  private void chooseNearest(int[] ranks, int index, Consumer<CostBranch> out) {
    int slot = ranks.length;
    int first = node(ranks, 0);
    NearestMembers nearest =
        nearestBySlot
            .get(slot)
            .computeIfAbsent(first, node -> new NearestMembers(hypergraph, first));
    if (index == nearest.size()) {
      if (nearest.leastCost(index) >= CostList.FAR) {
        return;
      }
      if (hypergraph.countReached(first) > NODES_PER_CANDIDATE * slots.get(slot).size()) {
        BitSet offered = new BitSet();
        IntStream.range(0, index).map(nearest::member).forEach(offered::set);
        choose(ranks, reachable(ranks).and(rank -> !offered.get(rank)), 0, out);
        return;
      }
      nearest.extend(groupList(slot));
    }
    int next = Math.min(index + 1, nearest.size());
    if (next > index) {
      offer(ranks, nearest.member(index), out);
    }
    CostList[] lists = lists(ranks);
    CostMatrix least =
        new CostMatrix(
            lists.length,
            (a, b) ->
                a == 0 && b == slot
                    ? nearest.leastCost(next)
                    : hypergraph.leastCost(lists[a], lists[b]));
    out.accept(
        new CostBranch(
            matchCost(ranks) + TreeLength.of(least).least(),
            parts -> chooseNearest(ranks, next, parts)));
  }

  /**
   * Offers the next slot's candidate of one rank, and a branch for all later ones.
   *
   * @param isOpen the ranks that are worth offering
   */
  private void choose(int[] ranks, IntPredicate isOpen, int rank, Consumer<CostBranch> out) {
    Mention slot = slots.get(ranks.length);
    if (isOpen.test(rank)) {
      offer(ranks, rank, out);
    }
    if (rank + 1 < slot.size()) {
      CostList[] others = ArrayUtils.remove(lists(ranks), ranks.length);
      int tree = others.length < 2 ? 0 : leastTree(others);
      out.accept(
          new CostBranch(
              matchCost(ranks) + slot.cost(rank + 1) - slot.cost(0) + tree,
              parts -> choose(ranks, isOpen, rank + 1, parts)));
    }
  }

  private void offer(int[] ranks, int rank, Consumer<CostBranch> out) {
    int[] more = ArrayUtils.add(ranks, rank);
    if (namesSomethingNew(more)) {
      out.accept(
          new CostBranch(
              bound(more),
              more.length < slots.size()
                  ? parts -> advance(more, parts)
                  : parts -> connect(more, parts)));
    }
  }

  private void connect(int[] ranks, Consumer<CostBranch> out) {
    List<CostedTree.Use> uses = new ArrayList<>();
    for (int slot = 0; slot < ranks.length; slot++) {
      uses.add(
          new CostedTree.Use(
              slots.get(slot).first,
              slots.get(slot).matches,
              slots.get(slot).candidate(ranks[slot])));
    }
    uses.sort(Comparator.comparingInt(CostedTree.Use::firstToken));
    // Twins are tested only now, since most assignments never get this far.
    int[] names =
        IntStream.range(0, ranks.length)
            .filter(slot -> slots.get(slot).isName)
            .map(slot -> node(ranks, slot))
            .toArray();
    if (names.length < 2 || answers.things(IntList.of(names)).size() == names.length) {
      new Connection(reading, uses, matchCost(ranks), hypergraph, answers).advance(out);
    }
  }

  private boolean namesSomethingNew(int[] ranks) {
    int last = ranks.length - 1;
    return !slots.get(last).isName
        || IntStream.range(0, last)
            .noneMatch(slot -> slots.get(slot).isName && node(ranks, slot) == node(ranks, last));
  }

  /**
   * A test of the next slot's ranks for being within L edges of the first choice. Costs take no
   * notice of L, so where it is small they would have every candidate tried in vain.
   */
  private IntPredicate reachable(int[] ranks) {
    int slot = ranks.length;
    if (hypergraph.maxDistance() > SHORT_DISTANCE) {
      return rank -> true;
    }
    ReachabilityList group = groupHops[slot];
    if (group == null) {
      group = hypergraph.hops().listOf(NodeSet.of(slots.get(slot).matches.nodes()));
      groupHops[slot] = group;
    }
    IntSet within = hypergraph.membersWithinL(node(ranks, 0), group);
    return rank -> within.contains(slots.get(slot).candidate(rank).node());
  }

  /** About how many assignments of the open slots are cheap enough to be tried. */
  private double plausibleAssignments(int chosen) {
    double count = 1;
    for (Mention slot : slots.subList(chosen, slots.size())) {
      int cheap = 0;
      while (cheap < slot.size()
          && cheap <= fewAssignments
          && slot.cost(cheap) <= slot.cost(0) + CheapestAnswers.WINDOW) {
        cheap++;
      }
      count *= cheap;
    }
    return count;
  }

  private int bound(int[] ranks) {
    return matchCost(ranks) + leastTree(lists(ranks));
  }

  private int leastTree(CostList[] lists) {
    return TreeLength.of(
            new CostMatrix(lists.length, (a, b) -> hypergraph.leastCost(lists[a], lists[b])))
        .least();
  }

  private int matchCost(int[] ranks) {
    int cost = reading.cost();
    for (int slot = 0; slot < slots.size(); slot++) {
      cost += slots.get(slot).cost(slot < ranks.length ? ranks[slot] : 0);
    }
    return cost;
  }

  private CostList[] lists(int[] ranks) {
    CostList[] lists = new CostList[slots.size()];
    Arrays.setAll(
        lists,
        slot -> slot < ranks.length ? hypergraph.listOf(node(ranks, slot)) : groupList(slot));
    return lists;
  }

  private CostList groupList(int slot) {
    Mention mention = slots.get(slot);
    if (mention.size() == 1 || slots.size() == 1) {
      return hypergraph.listOf(mention.candidate(0).node()); // a single mention needs no distance
    }
    CostList list = groupLists[slot];
    if (list == null) {
      list =
          hypergraph.listOf(
              IntStream.range(0, mention.size())
                  .map(rank -> mention.candidate(rank).node())
                  .toArray(),
              IntStream.range(0, mention.size())
                  .map(rank -> mention.cost(rank) - mention.cost(0))
                  .toArray());
      groupLists[slot] = list;
    }
    return list;
  }

  private int node(int[] ranks, int slot) {
    return slots.get(slot).candidate(ranks[slot]).node();
  }
}
