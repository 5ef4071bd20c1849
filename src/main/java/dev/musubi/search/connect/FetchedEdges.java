package dev.musubi.search.connect;

import dev.musubi.source.Direction;
import dev.musubi.source.Source.Link;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The edges that one source has sent in one search. */
final class FetchedEdges {
  private static final IntArrayList NONE = new IntArrayList(0);

  private final Long2ObjectOpenHashMap<List<String>> predicates = new Long2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<IntArrayList> objects = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<IntArrayList> subjects = new Int2ObjectOpenHashMap<>();

  void add(Link link) {
    long pair = pair(link.subject(), link.object());
    List<String> known = predicates.get(pair);
    if (known == null) {
      known = new ArrayList<>(1);
      predicates.put(pair, known);
      objects.computeIfAbsent(link.subject(), node -> new IntArrayList(1)).add(link.object());
      subjects.computeIfAbsent(link.object(), node -> new IntArrayList(1)).add(link.subject());
    }
    if (!known.contains(link.predicate())) {
      known.add(link.predicate());
    }
  }

  int width(int node) {
    return objects.getOrDefault(node, NONE).size() + subjects.getOrDefault(node, NONE).size();
  }

  /** The number of triples at a node. */
  int degree(int node) {
    int degree = 0;
    for (int object : objects.getOrDefault(node, NONE)) {
      degree += predicates.get(pair(node, object)).size();
    }
    for (int subject : subjects.getOrDefault(node, NONE)) {
      degree += predicates.get(pair(subject, node)).size();
    }
    return degree;
  }

  /** A node's neighbours on one side, by the predicate of the edge. */
  Map<String, IntList> byPredicate(int node, boolean outgoing) {
    Map<String, IntList> ends = new HashMap<>();
    for (int other : (outgoing ? objects : subjects).getOrDefault(node, NONE)) {
      for (String predicate : predicates.get(outgoing ? pair(node, other) : pair(other, node))) {
        ends.computeIfAbsent(predicate, key -> new IntArrayList(1)).add(other);
      }
    }
    return ends;
  }

  void addNeighbours(int node, Direction direction, IntArrayList into) {
    if (direction != Direction.BACKWARD) {
      into.addAll(objects.getOrDefault(node, NONE));
    }
    if (direction != Direction.FORWARD) {
      into.addAll(subjects.getOrDefault(node, NONE));
    }
  }

  boolean leads(int from, int to, Direction direction) {
    return (direction != Direction.BACKWARD && predicates.containsKey(pair(from, to)))
        || (direction != Direction.FORWARD && predicates.containsKey(pair(to, from)));
  }

  void forEachLink(int subject, int object, Consumer<Link> links) {
    for (String predicate : predicates.getOrDefault(pair(subject, object), List.of())) {
      links.accept(new Link(subject, predicate, object));
    }
  }

  private static long pair(int subject, int object) {
    return (long) subject << Integer.SIZE | object;
  }
}
