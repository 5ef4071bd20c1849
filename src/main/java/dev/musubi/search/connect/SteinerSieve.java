package dev.musubi.search.connect;

import dev.musubi.source.Budget;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.EdgeRun;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the few candidates that are in any cheap tree, where each keyword has thousands.
 *
 * <p>Distances between pairs bound a tree of five terminals so loosely that a search tries millions
 * of combinations. This is the dynamic programme of Dreyfus and Wagner ("The Steiner Problem in
 * Graphs") over groups instead. For each set of groups and each node, it finds the cheapest tree
 * that hangs from the node and has a member of each of those groups. A second pass goes back from
 * the trees that have all groups, and notes the members that they use.
 *
 * <p>It ignores L, and lets two branches use one node. So its costs are lower bounds, and no
 * candidate of a true answer below the limit is lost. Three rules keep it small:
 *
 * <ul>
 *   <li>Every tree has a centre, with at most half of its cost on any side. Only a tree that is
 *       below half of the limit at the middle of an edge need go on over that edge.
 *   <li>Every terminal but the root has an edge of its own towards the root. So each group that a
 *       tree still lacks will cost at least its cheapest member with that member's cheapest edge.
 *   <li>Without one of its branches, a tree is still a tree of the other groups. A first run with a
 *       small radius tells the least that those cost.
 * </ul>
 *
 * <p>With k groups, n nodes and m edges, it takes at most O(3^k n + 2^k m log n) steps.
 */
public final class SteinerSieve {
  /** No limit may be higher, so whatever has this price is never in a tree. */
  public static final int MOST_COST = NodeCosts.NONE;

  private static final int MOST_GROUPS = 7;
  private static final int MOST_MEMBERS = 30_000;
  private static final int LIKELY_CENTRES = 20;
  private static final int LIKELY_MARGIN = EdgeCost.units(3);

  /**
   * What a tree costs, besides its members.
   *
   * @param edge the cost of every edge, or 0 for the edges' own costs
   * @param sharing what each group pays whose member is an earlier group's too
   */
  public record Prices(int edge, int sharing) {}

  private final Subgraph graph;
  private final Budget budget;
  private final Prices prices;

  /** For each group, what its members cost. A set of groups is a bit for each. */
  private final NodeCosts[] groups;

  private final int all;

  private final IntList members = new IntArrayList();

  /** The groups of each node. */
  private final byte[] memberships;

  /** For each node, its edges to members, if all edges cost the same. */
  private final Int2ObjectOpenHashMap<IntList> adjacentMembers = new Int2ObjectOpenHashMap<>();

  /** For each set of groups, the least that a tree pays to take them in. */
  private final int[] leastFor;

  /**
   * For each set of groups and each node, the cheapest tree in which that node stands for no group.
   */
  private final NodeCosts[] trees;

  /** For each set of groups, the least that a tree of just those costs, as far as is known. */
  private final int[] floors;

  /**
   * Whether trees are dropped for what they lack. Otherwise the run also tells the {@link #floors}.
   */
  private boolean prunes;

  private int limit;
  private int radius;

  /**
   * Whether a search with so many candidates for each keyword can be sieved, and is wide enough to
   * need it.
   */
  public static boolean suits(int[] sizes, UnionGraph graph) {
    return graph.remote().isEmpty()
        && sizes.length >= 3
        && sizes.length <= MOST_GROUPS
        && Arrays.stream(sizes).sum() <= MOST_MEMBERS
        && Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b)
            >= graph.thresholds().manyAssignments();
  }

  /** A sieve for some groups, each a map from its members to what they cost. */
  public SteinerSieve(Subgraph graph, List<Int2IntMap> given, Prices prices) {
    this.prices = prices;
    this.graph = graph;
    budget = graph.budget();
    all = (1 << given.size()) - 1;
    trees = new NodeCosts[all + 1];
    groups = new NodeCosts[given.size()];
    for (int group = 0; group < groups.length; group++) {
      NodeCosts costs = new NodeCosts();
      given.get(group).forEach((node, cost) -> costs.put(graph.number(node), cost));
      groups[group] = costs;
    }
    memberships = new byte[graph.size()];
    for (int group = 0; group < groups.length; group++) {
      for (int member : groups[group].numbers()) {
        if (memberships[member] == 0) {
          members.add(member);
        }
        memberships[member] = (byte) (memberships[member] | 1 << group);
      }
    }
    for (int member : prices.edge() > 0 ? members : IntList.of()) {
      for (long edge : graph.row(member)) {
        adjacentMembers
            .computeIfAbsent(EdgeRun.neighbour(edge), node -> new IntArrayList(2))
            .add(member);
      }
    }
    floors = new int[all + 1];
    leastFor = new int[all + 1];
    for (int set = 1; set <= all; set++) {
      int first = Integer.lowestOneBit(set);
      leastFor[set] =
          set == first
              ? leastFor(groups[Integer.numberOfTrailingZeros(set)])
              : leastFor[first] + leastFor[set ^ first];
    }
  }

  private int leastFor(NodeCosts group) {
    int least = MOST_COST;
    for (int member : group.numbers()) {
      int joining = Integer.bitCount(memberships[member]) > 1 ? prices.sharing() : MOST_COST;
      for (long edge : graph.row(member)) {
        joining = Math.min(joining, cost(edge));
      }
      least = Math.min(least, group.get(member) + joining);
    }
    return least;
  }

  private int cost(long edge) {
    return prices.edge() > 0 ? prices.edge() : EdgeRun.whole(edge);
  }

  private int groupsOf(int node) {
    return node < memberships.length ? memberships[node] : 0;
  }

  /**
   * For each group, the members that are in a tree below a limit, each with the cost of the
   * cheapest such tree.
   */
  public List<Int2IntMap> membersBelow(int cost) {
    prunes = true;
    grow(cost, cost / 2);
    List<Int2IntMap> found = new Trace().from(roots(all));
    release();
    return found;
  }

  /**
   * The same, for one centre of trees at a time, the cheapest first. The members around one centre
   * mostly go together, while those of different centres seldom do.
   *
   * @param cost the limit, which may fall as members are reported
   */
  public void forEachCentre(IntSupplier cost, Consumer<List<Int2IntMap>> around) {
    prunes = true;
    grow(cost.getAsInt(), cost.getAsInt() / 2);
    traceCentres(cost, Integer.MAX_VALUE, around);
  }

  /**
   * The same for a few centres, and only for the trees within a radius of them. That is far
   * quicker.
   */
  public void forLikelyCentres(IntSupplier cost, int reach, Consumer<List<Int2IntMap>> around) {
    prunes = false;
    grow(cost.getAsInt(), reach);
    for (int set = 1; set <= all; set++) {
      // A tree that was missed reaches further than the radius, and so costs twice as much.
      floors[set] = Math.max(floors[set], Math.min(cheapest(set), Math.min(limit, 2 * reach)));
    }
    int likely = cheapest(all) + LIKELY_MARGIN;
    traceCentres(() -> Math.min(likely, cost.getAsInt()), LIKELY_CENTRES, around);
  }

  private void traceCentres(IntSupplier cost, int most, Consumer<List<Int2IntMap>> around) {
    long[] centres =
        roots(all)
            .filter(node -> cheapest(all, node) < limit)
            .mapToLong(node -> entry(cheapest(all, node), node))
            .sorted()
            .distinct()
            .limit(most)
            .toArray();
    for (long centre : centres) {
      limit = Math.min(limit, cost.getAsInt());
      if (centre >>> Integer.SIZE < limit) {
        around.accept(new Trace().from(IntStream.of((int) centre)));
      }
    }
    release();
  }

  private void grow(int cost, int reach) {
    limit = cost;
    radius = reach;
    long memory = 0;
    for (int set = 1; set <= all; set++) {
      trees[set] = new NodeCosts();
      merge(set);
      if (set != all) {
        spread(set);
      }
      memory += trees[set].memory();
      graph.holdTables(memory);
    }
  }

  private void release() {
    Arrays.fill(trees, null);
    graph.holdTables(0);
  }

  /** The nodes at which a tree of some groups may be. One may come twice. */
  private IntStream roots(int set) {
    return IntStream.concat(members.intStream(), trees[set].numbers().intStream());
  }

  /** Joins every two trees at one node that have a set of groups between them. */
  private void merge(int set) {
    for (int part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      NodeCosts one = trees[part];
      NodeCosts other = trees[set ^ part];
      IntList nodes = (one.numbers().size() <= other.numbers().size() ? one : other).numbers();
      budget.check();
      for (int i = 0; i < nodes.size(); i++) {
        int node = nodes.getInt(i);
        var unused = keep(set, node, one.get(node) + other.get(node));
      }
    }
  }

  /** Keeps a tree if it is the cheapest so far and can still end below the limit. */
  private boolean keep(int set, int node, int cost) {
    if (cost >= limit
        || cost >= trees[set].get(node)
        || (prunes && cost + leastRest(all ^ set, node) >= limit)) {
      return false;
    }
    trees[set].put(node, cost);
    return true;
  }

  /** The least that the rest of a tree costs, which has a node and some groups. */
  private int leastRest(int lacking, int node) {
    int rest = leastFor[lacking];
    for (int own = groupsOf(node) & lacking; own != 0; own &= own - 1) {
      int group = Integer.numberOfTrailingZeros(own);
      rest = Math.min(rest, leastFor[lacking ^ 1 << group] + groups[group].get(node));
    }
    return Math.max(rest, floors[lacking]);
  }

  /** Dijkstra's search from all trees of a set at once, each of which grows at its root. */
  private void spread(int set) {
    LongHeapPriorityQueue open = new LongHeapPriorityQueue();
    int middle = prunes ? Math.min(radius, limit - floors[all ^ set]) : radius;
    int farthest = middle - (prices.edge() > 0 ? prices.edge() / 2 : EdgeCost.LEAST_HALF);
    roots(set)
        .forEach(
            node -> {
              int cost = cheapest(set, node);
              if (cost <= farthest) {
                open.enqueue(entry(cost, node));
              }
            });
    BitSet done = new BitSet();
    while (!open.isEmpty()) {
      int cost = (int) (open.firstLong() >>> Integer.SIZE);
      int node = (int) open.dequeueLong();
      if (!done.get(node) && (prices.edge() > 0 || graph.leastHalf(node) <= middle - cost)) {
        done.set(node);
        forEachEdge(
            node,
            limit - cost - leastFor[all ^ set],
            middle - cost,
            (next, edge) -> {
              if (keep(set, next, cost + edge) && cost + edge <= farthest) {
                open.enqueue(entry(cost + edge, next));
              }
            });
      }
    }
  }

  private static long entry(int cost, int node) {
    return (long) cost << Integer.SIZE | node;
  }

  /**
   * Reports a node's edges, but perhaps not those that cannot matter.
   *
   * @param room an edge that costs as much matters only if it leads to a member
   * @param reach an edge whose middle is farther does not matter
   */
  private void forEachEdge(int node, int room, int reach, IntIntBiConsumer edges) {
    budget.tick();
    if (prices.edge() > 0 && prices.edge() >= room) {
      adjacentMembers
          .getOrDefault(node, IntList.of())
          .forEach((int member) -> edges.accept(member, prices.edge()));
      return;
    }
    for (long edge : graph.row(node)) {
      if (prices.edge() == 0 && EdgeRun.near(edge) > reach) {
        break;
      }
      edges.accept(EdgeRun.neighbour(edge), cost(edge));
    }
  }

  /** The cheapest tree of a set at a node, which may itself stand for some of the groups. */
  private int cheapest(int set, int node) {
    int least = trees[set].get(node);
    int own = groupsOf(node) & set;
    for (int taken = own; taken != 0; taken = (taken - 1) & own) {
      least = Math.min(least, standingFor(taken, node) + below(set ^ taken, node));
    }
    return least;
  }

  private int cheapest(int set) {
    return roots(set).map(node -> cheapest(set, node)).min().orElse(MOST_COST);
  }

  private int below(int set, int node) {
    return set == 0 ? 0 : trees[set].get(node);
  }

  private int standingFor(int set, int node) {
    int cost = prices.sharing() * (Integer.bitCount(set) - 1);
    for (int rest = set; rest != 0; rest &= rest - 1) {
      cost += groups[Integer.numberOfTrailingZeros(rest)].get(node);
    }
    return cost;
  }

  /**
   * The second pass. It takes each tree below the limit apart, and knows for every part the least
   * that the rest costs.
   */
  private final class Trace {
    private final List<Int2IntMap> found =
        Stream.<Int2IntMap>generate(Int2IntOpenHashMap::new).limit(groups.length).toList();
    private final LongHeapPriorityQueue[] open =
        Stream.generate(LongHeapPriorityQueue::new)
            .limit(all + 1L)
            .toArray(LongHeapPriorityQueue[]::new);

    List<Int2IntMap> from(IntStream centres) {
      centres.forEach(node -> takeRoot(all, node, 0));
      for (int set = all; set > 0; set--) {
        IntSet done = new IntOpenHashSet();
        while (!open[set].isEmpty()) {
          int rest = (int) (open[set].firstLong() >>> Integer.SIZE);
          int node = (int) open[set].dequeueLong();
          if (done.add(node)) {
            takeBranches(set, node, rest);
          }
        }
      }
      return found;
    }

    /** Goes on with each choice of the groups that a root stands for. */
    private void takeRoot(int set, int node, int rest) {
      offer(set, node, rest);
      int own = groupsOf(node) & set;
      for (int taken = own; taken != 0; taken = (taken - 1) & own) {
        int above = rest + standingFor(taken, node);
        int whole = above + below(set ^ taken, node);
        for (int bits = taken; bits != 0 && whole < limit; bits &= bits - 1) {
          found
              .get(Integer.numberOfTrailingZeros(bits))
              .mergeInt(graph.node(node), whole, Math::min);
        }
        offer(set ^ taken, node, above);
      }
    }

    private void takeBranches(int set, int node, int rest) {
      for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
        offer(part, node, rest + trees[set ^ part].get(node));
      }
      if (set != all) {
        forEachEdge(
            node,
            limit - rest - leastFor[set],
            MOST_COST,
            (next, edge) -> takeRoot(set, next, rest + edge));
      }
    }

    private void offer(int set, int node, int rest) {
      if (set != 0 && rest + trees[set].get(node) < limit) {
        open[set].enqueue(entry(rest, node));
      }
    }
  }
}
