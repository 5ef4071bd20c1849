package dev.musubi.search.connect;

import dev.musubi.source.NodeNumbering;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;

/**
 * A path, as its nodes from the end with the smaller IRI.
 *
 * @param centrality the sum of the nodes' degrees; among paths of one length, it orders as the mean
 */
public record NodePath(IntList nodes, long centrality) {
  int length() {
    return nodes.size() - 1;
  }

  /** Kruskal's order: shorter first, then more central, then by the sequence of IRIs. */
  static Comparator<NodePath> order(NodeNumbering numbering) {
    return (a, b) -> {
      int order = Integer.compare(a.length(), b.length());
      if (order == 0) {
        order = Long.compare(b.centrality, a.centrality);
      }
      for (int i = 0; order == 0 && i < a.nodes.size(); i++) {
        order = numbering.compare(a.nodes.getInt(i), b.nodes.getInt(i));
      }
      return order;
    };
  }
}
