package dev.musubi.search.connect;

import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What one search has learnt of one endpoint's graph: some nodes' fans, and some edges. */
final class EndpointGraph {
  /**
   * A node may be a hub if a predicate that leads to it has been seen in a larger fan than this.
   */
  private static final int SMALL_FAN = 200;

  final FetchedEdges edges = new FetchedEdges();

  private final Int2ObjectMap<List<Fan>> fans = new Int2ObjectOpenHashMap<>();
  private final Int2IntOpenHashMap degrees = new Int2IntOpenHashMap();

  /** The nodes of which all edges are known, and those of which at least all that leave are. */
  private final IntSet expanded = new IntOpenHashSet();

  private final IntSet withLeaving = new IntOpenHashSet();

  /** For each predicate, the most edges that have been seen to arrive at one node. */
  private final Object2IntOpenHashMap<String> largestFans = new Object2IntOpenHashMap<>();

  private long fanCount;

  /** A node's fans, or null if it has not been counted. */
  @Nullable List<Fan> fans(int node) {
    return fans.get(node);
  }

  boolean knowsDegree(int node) {
    return degrees.containsKey(node);
  }

  int degree(int node) {
    return degrees.get(node);
  }

  boolean knowsEdgesAt(int node) {
    return expanded.contains(node);
  }

  boolean knowsEdgesFrom(int node) {
    return withLeaving.contains(node) || expanded.contains(node);
  }

  /** A fan's members, or null if some may be missing. */
  int @Nullable [] members(Fan fan) {
    if (fan.members == null && (fan.outgoing ? knowsEdgesFrom(fan.node) : knowsEdgesAt(fan.node))) {
      fillFans(fan.node, fan.outgoing, other -> true);
    }
    return fan.members;
  }

  /** Whether few edges are likely to arrive at a node, by the edges that are known to. */
  boolean looksSmall(int node) {
    return edges.byPredicate(node, false).keySet().stream()
        .allMatch(
            predicate ->
                predicate.equals(Vocabulary.SAME_AS)
                    || largestFans.getOrDefault(predicate, Integer.MAX_VALUE) <= SMALL_FAN);
  }

  long memory() {
    return Fan.BYTES * fanCount;
  }

  /** Takes a node's fans. Those of which as many edges are known as were counted are complete. */
  void addFans(int node, List<Fan> counted) {
    if (fans.putIfAbsent(node, counted) != null) {
      return;
    }
    fanCount += 1 + counted.size();
    int degree = 0;
    for (Fan fan : counted) {
      degree += fan.size;
      if (!fan.outgoing) {
        largestFans.mergeInt(fan.predicate, fan.size, Math::max);
      }
    }
    degrees.put(node, degree);
    // Where a count was cut, a fan may be larger than it says.
    boolean isExact = degree < Source.UNCOUNTED;
    if (isExact && fillFans(node, true, fan -> false)) {
      withLeaving.add(node);
    }
    if (isExact && fillFans(node, false, fan -> false) && withLeaving.contains(node)) {
      expanded.add(node);
    }
  }

  /** Notes that all edges at a node have been added. */
  void hasAllAt(int node) {
    expanded.add(node);
    if (!degrees.containsKey(node)) {
      degrees.put(node, edges.degree(node));
    }
  }

  /** Notes that all edges that leave a node have been added. */
  void hasAllFrom(int node) {
    withLeaving.add(node);
  }

  /** Notes that all edges of some of the fans that arrive at a node have been added. */
  void hasAllInto(int node, Predicate<Fan> isFetched) {
    var unused = fillFans(node, false, isFetched);
  }

  /** Gives the complete fans on one side of a node their members, and says whether all are. */
  private boolean fillFans(int node, boolean outgoing, Predicate<Fan> isFetched) {
    Map<String, IntList> ends = null;
    boolean isExact = degree(node) < Source.UNCOUNTED;
    boolean areAll = true;
    for (Fan fan : fans.getOrDefault(node, List.of())) {
      if (fan.outgoing == outgoing && fan.members == null) {
        ends = ends == null ? edges.byPredicate(node, outgoing) : ends;
        IntList known = ends.getOrDefault(fan.predicate, IntList.of());
        if ((isExact && known.size() >= fan.size) || isFetched.test(fan)) {
          fan.members = known.toIntArray();
        } else {
          areAll = false;
        }
      }
    }
    return areAll;
  }
}
