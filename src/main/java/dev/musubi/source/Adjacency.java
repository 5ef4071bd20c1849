package dev.musubi.source;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The neighbours of each node of a {@link ResidentGraph}. */
public interface Adjacency {
  /** How many neighbours make a hub, whose row is quicker to handle as a bitmap. */
  static int hubWidth(int nodes) {
    return Math.max(8, nodes / Long.SIZE);
  }

  /** The number of edges at a node; parallel edges each count. */
  int degree(int node);

  /** About how many neighbours a node has. Cheap, and meant for choosing what to do first. */
  int width(int node);

  /** Replaces the contents of {@code into} with a node's distinct neighbours. */
  void neighbours(int node, IntArrayList into);

  /**
   * Replaces the contents of {@code into} with the {@linkplain EdgeCost#pack packed} cost of the
   * cheapest edge to each neighbour, in the order of {@link #neighbours}. Both ends see the same
   * edge.
   */
  void costs(int node, IntArrayList into);

  /** Whether {@code to} is a neighbour of {@code from}, in logarithmic time. */
  boolean leads(int from, int to);

  /** A hub's neighbours as a bit for each node, if they are at hand. They must not be changed. */
  default long @Nullable [] bitmap(int node) {
    return null;
  }

  /**
   * A bit for each node that can lie within a shortest path, or null if any may. A node whose
   * neighbours are all neighbours of each other cannot: a village, say, whose only edges go to its
   * county, region and country. The caller must not change the bits.
   */
  default long @Nullable [] junctions() {
    return null;
  }
}
