package dev.musubi.browse;

import dev.musubi.search.connect.UnionGraph;
import dev.musubi.source.Source;
import java.util.Comparator;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The best of some matches: the exact ones first, then by degree, then by IRI. */
final class BestKnown implements Source.HitFilter {
  private record Ranked(int node, boolean exact, int degree) {}

  private final int limit;
  private final UnionGraph graph;
  private final TreeSet<Ranked> top;

  /** What a match must reach, once the limit is reached. */
  private @Nullable Ranked last;

  BestKnown(int limit, UnionGraph graph) {
    this.limit = limit;
    this.graph = graph;
    top =
        new TreeSet<>(
            Comparator.comparing(Ranked::exact)
                .thenComparingInt(Ranked::degree)
                .reversed()
                .thenComparing(Ranked::node, graph.numbering()::compare));
  }

  /** Takes a match, and says whether it is among the best so far. */
  @Override
  public boolean test(int node, double quality) {
    boolean exact = quality == 1;
    if (last != null && last.exact() && !exact) {
      return false;
    }
    int degree = graph.degree(node);
    if (last != null && last.exact() == exact && degree < last.degree()) {
      return false;
    }
    Ranked ranked = new Ranked(node, exact, degree);
    top.add(ranked);
    // A node can come as exact and as not, so twice the limit is kept.
    if (top.size() > 2 * limit) {
      top.pollLast();
      last = top.last();
    }
    return top.contains(ranked);
  }

  @Override
  public int leastDegree() {
    // A list of allowed predicates may count edges that the federation's rule does not.
    if (last == null || graph.filter().rule().only()) {
      return 0;
    }
    return last.exact() ? Integer.MAX_VALUE : last.degree();
  }

  void clear() {
    top.clear();
    last = null;
  }

  /** The nodes, best first. */
  int[] nodes() {
    return top.stream().mapToInt(Ranked::node).distinct().limit(limit).toArray();
  }
}
