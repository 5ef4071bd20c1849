package dev.musubi.search.rank;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.ReachabilityList;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatches;
import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** A keyword's candidates, ranked by quality, then degree, then IRI: the order that ties go in. */
final class RankedCandidates {
  private static final int RING_OVERHEAD = 200;

  /** The candidates at one distance from an origin. */
  private record Ring(ReachabilityList from, int distance) {}

  /** The keyword's index in the query. */
  final int keyword;

  private final Hypergraph hypergraph;
  private final List<Candidate> candidates;

  /** By rank: each candidate's index in {@link #candidates}, its node and its degree. */
  private final int[] indexes;

  private final int[] nodes;
  private final int[] degrees;

  /** The nodes in rising order, and beside each its rank. */
  private final int[] rising;

  private final int[] ranks;

  private final boolean knowsDegrees;
  private final ReachabilityList list;
  private final Cache<Ring, RoaringBitmap> rings;
  private final Options all;

  /** Ranks a keyword's matches. Their degrees count if the graph has them. */
  RankedCandidates(int keyword, KeywordMatches group, Hypergraph hypergraph) {
    this.keyword = keyword;
    this.hypergraph = hypergraph;
    UnionGraph graph = hypergraph.graph();
    candidates = group.candidates();
    int size = candidates.size();
    rising = group.nodes();
    int[] given = new int[size];
    Arrays.setAll(given, index -> index);
    RadixSort.sort(rising, given);
    NodeSet members = NodeSet.of(rising);
    knowsDegrees = graph.remote().knowsDegrees(members);
    int[] order = rank(given, graph);
    indexes = new int[size];
    nodes = new int[size];
    degrees = new int[size];
    ranks = new int[size];
    for (int rank = 0; rank < size; rank++) {
      indexes[rank] = given[order[rank]];
      nodes[rank] = rising[order[rank]];
      degrees[rank] = knowsDegrees ? graph.degree(nodes[rank]) : 0;
      ranks[order[rank]] = rank;
    }
    list = hypergraph.listOf(members);
    all = Options.all(size);
    rings =
        Caffeine.newBuilder()
            .maximumWeight(graph.thresholds().ringBytes())
            .weigher((Ring ring, RoaringBitmap found) -> RING_OVERHEAD + found.getSizeInBytes())
            .executor(Runnable::run)
            .build();
  }

  /**
   * For each rank, an index into {@link #rising}. Stable sorts take the three criteria, the last
   * first.
   *
   * @param given beside each of those nodes, its index among the candidates
   */
  private int[] rank(int[] given, UnionGraph graph) {
    int[] order = new int[rising.length];
    Arrays.setAll(order, i -> i);
    if (!graph.numbering().areInOrder()) {
      IntArrays.quickSort(
          order,
          (a, b) -> {
            graph.budget().tick();
            return graph.numbering().compare(rising[a], rising[b]);
          });
    }
    int[] keys = new int[order.length];
    DoubleSet distinct = new DoubleOpenHashSet(4);
    for (int i = 0; i < order.length; i++) {
      graph.budget().tick();
      keys[i] = knowsDegrees ? Integer.MAX_VALUE - graph.degree(rising[order[i]]) : 0;
      distinct.add(candidates.get(i).quality());
    }
    RadixSort.sort(keys, order);
    double[] qualities = distinct.toDoubleArray();
    Arrays.sort(qualities);
    for (int i = 0; i < order.length; i++) {
      keys[i] =
          qualities.length
              - Arrays.binarySearch(qualities, candidates.get(given[order[i]]).quality());
    }
    RadixSort.sort(keys, order);
    return order;
  }

  int size() {
    return nodes.length;
  }

  Candidate candidate(int rank) {
    return candidates.get(indexes[rank]);
  }

  Options all() {
    return all;
  }

  int node(int rank) {
    return nodes[rank];
  }

  /** The most that a candidate's degree can be. */
  double degreeBound(int rank) {
    return knowsDegrees ? degrees[rank] : Double.POSITIVE_INFINITY;
  }

  /** Whether some candidate may have more edges than this. */
  boolean mayExceed(int degree) {
    return !knowsDegrees || Arrays.stream(degrees).anyMatch(d -> d > degree);
  }

  /** The reachability list of all the candidates together. */
  ReachabilityList list() {
    return list;
  }

  /**
   * The ranks of the candidates exactly {@code distance} from an origin, and perhaps of some that
   * are nearer; or null if not yet known. The caller must not change them.
   */
  @Nullable RoaringBitmap ranksAt(ReachabilityList from, int distance) {
    Ring ring = new Ring(from, distance);
    RoaringBitmap found = rings.getIfPresent(ring);
    if (found == null) {
      NodeSet members = hypergraph.membersAt(from, list, distance);
      if (members == null) {
        return null;
      }
      int[] ofMembers = members.nodes().clone();
      for (int i = 0, index = 0; i < ofMembers.length; i++) {
        index = Arrays.binarySearch(rising, index, rising.length, ofMembers[i]);
        ofMembers[i] = ranks[index];
      }
      IntArrays.unstableSort(ofMembers);
      found = RoaringBitmap.bitmapOf(ofMembers);

      rings.put(ring, found);
    }
    return found;
  }
}
