package dev.musubi.search.rank;

import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.source.NodeNumbering;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an answer is ranked by. As a bound, it is the best key that any of a set of answers can
 * have.
 *
 * <p>With A terminals and N = 2E + 1 nodes and edges, the score is w + (1 − 2w)·A/N. For any w
 * below a half it rises with A/N, so ranking compares that fraction, exactly. Ties go to the higher
 * sum of qualities, then the higher product of 1 + degree (which orders as the sum of its
 * logarithms), then the smaller sorted IRIs.
 */
final class RankKey {
  /** Divisible by every length up to 36, so that sums of qualities that are equal compare equal. */
  private static final long QUALITY_UNIT = 144_403_552_893_600L;

  final int terminals;
  final int edges;
  private final long quality;
  private final double popularity;
  private final int[] nodes;
  private int @Nullable [] sortedNodes;

  /**
   * A key.
   *
   * @param quality a sum of {@link #units}
   * @param nodes the node of each keyword
   */
  RankKey(int terminals, int edges, long quality, double popularity, int[] nodes) {
    this.terminals = terminals;
    this.edges = edges;
    this.quality = quality;
    this.popularity = popularity;
    this.nodes = nodes;
  }

  /** The key of an answer. */
  static RankKey of(List<Candidate> matches, int[] terminals, int edges, UnionGraph graph) {
    int[] nodes = new int[matches.size()];
    long quality = 0;
    for (int keyword = 0; keyword < nodes.length; keyword++) {
      nodes[keyword] = matches.get(keyword).node();
      quality += units(matches.get(keyword).quality());
    }
    double popularity = 1;
    for (int terminal : terminals) {
      popularity *= 1 + graph.degree(terminal);
    }
    return new RankKey(terminals.length, edges, quality, popularity, nodes);
  }

  static long units(double quality) {
    return Math.round(quality * QUALITY_UNIT);
  }

  /** Whether a tree with these terminals and edges scores higher than one with the others. */
  static boolean scoresHigher(int terminals, int edges, int otherTerminals, int otherEdges) {
    return terminals * (2 * otherEdges + 1) > otherTerminals * (2 * edges + 1);
  }

  /** Whether this, as a bound, has at least an answer's score, and then at least its quality. */
  boolean bounds(RankKey answer) {
    return scoresHigher(terminals, edges, answer.terminals, answer.edges)
        || (!scoresHigher(answer.terminals, answer.edges, terminals, edges)
            && quality >= answer.quality);
  }

  /**
   * Whether it scores higher than a tree with some terminals and edges, or as high with at least
   * some quality.
   */
  boolean reaches(int someTerminals, int someEdges, long leastQuality) {
    return bounds(new RankKey(someTerminals, someEdges, leastQuality, 0, nodes));
  }

  static Comparator<RankKey> bestFirst(NodeNumbering numbering) {
    return (a, b) -> {
      int order = Integer.compare(b.terminals * (2 * a.edges + 1), a.terminals * (2 * b.edges + 1));
      if (order == 0) {
        order = Long.compare(b.quality, a.quality);
      }
      if (order == 0) {
        order = Double.compare(b.popularity, a.popularity);
      }
      if (order == 0) {
        order = compare(a.sorted(numbering), b.sorted(numbering), numbering);
      }
      // What is left is one set of terminals, shared out among the keywords in two ways.
      return order == 0 ? compare(a.nodes, b.nodes, numbering) : order;
    };
  }

  private int[] sorted(NodeNumbering numbering) {
    if (sortedNodes == null) {
      sortedNodes = nodes.clone();
      IntArrays.quickSort(sortedNodes, numbering::compare);
    }
    return sortedNodes;
  }

  private static int compare(int[] a, int[] b, NodeNumbering numbering) {
    int order = 0;
    for (int i = 0; order == 0 && i < a.length; i++) {
      order = numbering.compare(a[i], b[i]);
    }
    return order;
  }
}
