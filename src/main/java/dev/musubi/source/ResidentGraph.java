package dev.musubi.source;

import java.util.List;

/**
 * The sources that live in this process, joined into one graph that can be walked without asking.
 * Its nodes are numbered from 0 in the code point order of their keys, so that comparing two
 * numbers compares two IRIs.
 */
public interface ResidentGraph {
  int size();

  /** The node with a key, or if there is none, -1 less the number that it would have. */
  int find(String key);

  /** A node's canonical IRI, or for a blank node, {@code _:} and a label. */
  String key(int node);

  boolean includes(Source source);

  /** The edges that some of the sources have under a rule, for one thread. */
  Adjacency adjacency(List<Source> sources, EdgeRule rule, Direction direction);

  /** Whether any of its triples has a predicate. */
  boolean uses(String predicate);

  /** How many of its triples have a predicate. */
  long count(String predicate);

  /** The names of the local sources that no edge joins to another local one. */
  List<String> islands();
}
