package dev.musubi.search.rank;

import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.ReachabilityList;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatches;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A keyword's candidates, ranked by quality, then degree, then IRI: the order that ties go in. */
final class RankedCandidates {
  private record Ring(ReachabilityList from, int distance) {}

  /** The keyword's place in the query. */
  final int keyword;

  private final Hypergraph hypergraph;
  private final Candidate[] candidates;
  private final int[] degrees;
  private final boolean knowsDegrees;
  private final ReachabilityList list;
  private final Map<Ring, BitSet> rings = new HashMap<>();
  private @Nullable Int2IntOpenHashMap ranks;

  /**
   * Ranks a keyword's matches.
   *
   * @param knowsDegrees whether the graph has the degrees of its candidates
   */
  RankedCandidates(int keyword, KeywordMatches group, boolean knowsDegrees, Hypergraph hypergraph) {
    this.keyword = keyword;
    this.hypergraph = hypergraph;
    this.knowsDegrees = knowsDegrees;
    UnionGraph graph = hypergraph.graph();
    List<Candidate> given = group.candidates();
    int[] nodes = group.nodes();
    double[] qualities = new double[nodes.length];
    int[] givenDegrees = new int[nodes.length];
    int[] order = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      graph.budget().tick();
      qualities[i] = given.get(i).quality();
      givenDegrees[i] = knowsDegrees ? graph.degree(nodes[i]) : 0;
      order[i] = i;
    }
    IntArrays.quickSort(
        order,
        (a, b) -> {
          graph.budget().tick();
          return qualities[a] != qualities[b]
              ? Double.compare(qualities[b], qualities[a])
              : givenDegrees[a] != givenDegrees[b]
                  ? Integer.compare(givenDegrees[b], givenDegrees[a])
                  : graph.numbering().compare(nodes[a], nodes[b]);
        });
    candidates = new Candidate[nodes.length];
    degrees = new int[nodes.length];
    Arrays.setAll(candidates, rank -> given.get(order[rank]));
    Arrays.setAll(degrees, rank -> givenDegrees[order[rank]]);
    list = hypergraph.listOf(NodeSet.of(nodes));
  }

  int size() {
    return candidates.length;
  }

  Candidate candidate(int rank) {
    return candidates[rank];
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
  @Nullable BitSet ranksAt(ReachabilityList from, int distance) {
    Ring ring = new Ring(from, distance);
    BitSet found = rings.get(ring);
    if (found == null) {
      NodeSet members = hypergraph.membersAt(from, list, distance);
      if (members == null) {
        return null;
      }
      found = new BitSet();
      for (int node : members.nodes()) {
        found.set(rankOf(node));
      }
      if ((long) rings.size() * (size() / Byte.SIZE + 100)
          > hypergraph.graph().thresholds().ringBytes()) {
        rings.clear();
      }
      rings.put(ring, found);
    }
    return found;
  }

  private int rankOf(int node) {
    if (ranks == null) {
      ranks = new Int2IntOpenHashMap(size());
      for (int rank = 0; rank < size(); rank++) {
        ranks.put(candidates[rank].node(), rank);
      }
    }
    return ranks.get(node);
  }
}
