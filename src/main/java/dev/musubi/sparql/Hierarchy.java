package dev.musubi.sparql;

import com.github.benmanes.caffeine.cache.LoadingCache;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntFunction;
import org.apache.jena.atlas.iterator.Iter;

/** The transitive closure of rdfs:subClassOf or rdfs:subPropertyOf, walked when it is needed. */
final class Hierarchy implements TripleSet {
  private final StoredTriples stated;
  private final IntSet links;
  private final LoadingCache<Integer, IntSet> atOrAbove =
      TermIds.cache(id -> reach(IntSet.of(id), this::parents));
  private final LoadingCache<Integer, IntSet> atOrBelow =
      TermIds.cache(id -> reach(IntSet.of(id), this::children));

  /** The hierarchy in which any of the predicates {@code links} leads from child to parent. */
  Hierarchy(StoredTriples stated, IntSet links) {
    this.stated = stated;
    this.links = links;
  }

  /**
   * The hierarchy of properties. A subproperty of rdfs:subPropertyOf also links child to parent, so
   * the set of such predicates is grown until it stops changing.
   */
  static Hierarchy ofProperties(StoredTriples stated, int subPropertyOf) {
    Hierarchy hierarchy = new Hierarchy(stated, IntSet.of(subPropertyOf));
    while (hierarchy.atOrBelow(subPropertyOf).size() > hierarchy.links.size()) {
      hierarchy = new Hierarchy(stated, hierarchy.atOrBelow(subPropertyOf));
    }
    return hierarchy;
  }

  IntSet atOrAbove(int id) {
    return atOrAbove.get(id);
  }

  IntSet atOrBelow(int id) {
    return atOrBelow.get(id);
  }

  /** The pairs joined by one link or more, under the pattern's predicate. */
  @Override
  public Iter<IdTriple> match(IdTriple pattern) {
    int predicate = pattern.predicate();
    int object = pattern.object();
    if (pattern.subject() == ANY && object != ANY) {
      return beyond(object, this::children).map(child -> new IdTriple(child, predicate, object));
    }
    Iter<Integer> subjects =
        pattern.subject() == ANY
            ? children(ANY).filter(new DistinctIds())
            : Iter.of(pattern.subject());
    return subjects
        .flatMap(
            child ->
                beyond(child, this::parents).map(parent -> new IdTriple(child, predicate, parent)))
        .filter(triple -> object == ANY || triple.object() == object);
  }

  @Override
  public long estimate(IdTriple pattern) {
    return links.intStream().mapToLong(link -> stated.estimate(pattern.withPredicate(link))).sum();
  }

  private Iter<Integer> parents(int child) {
    return Iter.iter(links).flatMap(link -> stated.objects(child, link));
  }

  private Iter<Integer> children(int parent) {
    return Iter.iter(links).flatMap(link -> stated.subjects(link, parent));
  }

  /** The ids one step or more away. The start is among them only if it is on a cycle. */
  private static Iter<Integer> beyond(int start, IntFunction<Iter<Integer>> step) {
    return Iter.iter(reach(new IntLinkedOpenHashSet(step.apply(start)), step));
  }

  private static IntSet reach(IntSet starts, IntFunction<Iter<Integer>> step) {
    IntSet reached = new IntLinkedOpenHashSet(starts);
    IntList queue = new IntArrayList(starts);
    for (int i = 0; i < queue.size(); i++) {
      step.apply(queue.getInt(i))
          .filter(id -> reached.add((int) id))
          .forEach(id -> queue.add((int) id));
    }
    return reached;
  }
}
