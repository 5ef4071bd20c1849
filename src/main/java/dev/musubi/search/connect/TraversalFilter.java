package dev.musubi.search.connect;

import dev.musubi.source.EdgeRule;

/**
 * Where a search may walk.
 *
 * @param avoided nodes that are as good as absent
 * @param maxDegree a node with more edges may end a path, but not lie within one
 */
public record TraversalFilter(EdgeRule rule, NodeSet avoided, int maxDegree) {
  public static TraversalFilter open(EdgeRule rule) {
    return new TraversalFilter(rule, NodeSet.EMPTY, Integer.MAX_VALUE);
  }

  public boolean limitsDegree() {
    return maxDegree < Integer.MAX_VALUE;
  }
}
