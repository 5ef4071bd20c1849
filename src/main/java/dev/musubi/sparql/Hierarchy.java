package dev.musubi.sparql;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.function.LongFunction;
import org.apache.jena.atlas.iterator.Iter;

/** The transitive closure of rdfs:subClassOf or rdfs:subPropertyOf, walked when it is needed. */
final class Hierarchy implements TripleSet {
  private final UnionFacts stated;
  private final LongSet links;
  private final Memo<LongSet> atOrAbove = new Memo<>(id -> reach(LongSet.of(id), this::parents));
  private final Memo<LongSet> atOrBelow = new Memo<>(id -> reach(LongSet.of(id), this::children));

  /** The hierarchy in which any of the predicates {@code links} leads from child to parent. */
  Hierarchy(UnionFacts stated, LongSet links) {
    this.stated = stated;
    this.links = links;
  }

  /** The hierarchy of properties, whose own links are rdfs:subPropertyOf and all below it. */
  static Hierarchy ofProperties(UnionFacts stated, long subPropertyOf) {
    Hierarchy hierarchy = new Hierarchy(stated, LongSet.of(subPropertyOf));
    while (hierarchy.atOrBelow(subPropertyOf).size() > hierarchy.links.size()) {
      hierarchy = new Hierarchy(stated, hierarchy.atOrBelow(subPropertyOf));
    }
    return hierarchy;
  }

  LongSet atOrAbove(long id) {
    return atOrAbove.get(id);
  }

  LongSet atOrBelow(long id) {
    return atOrBelow.get(id);
  }

  /** The pairs joined by one link or more, under the pattern's predicate. */
  @Override
  public Iter<IdTriple> match(IdTriple pattern) {
    long predicate = pattern.predicate();
    long object = pattern.object();
    if (pattern.subject() == ANY && object != ANY) {
      return beyond(object, this::children).map(child -> new IdTriple(child, predicate, object));
    }
    Iter<Long> subjects =
        pattern.subject() == ANY
            ? children(ANY).filter(new DistinctIds())
            : Iter.of(pattern.subject());
    return subjects
        .flatMap(
            child ->
                beyond(child, this::parents).map(parent -> new IdTriple(child, predicate, parent)))
        .filter(fact -> object == ANY || fact.object() == object);
  }

  @Override
  public long estimate(IdTriple pattern) {
    return links.longStream().map(link -> stated.estimate(pattern.withPredicate(link))).sum();
  }

  private Iter<Long> parents(long child) {
    return Iter.iter(links).flatMap(link -> stated.objects(child, link));
  }

  private Iter<Long> children(long parent) {
    return Iter.iter(links).flatMap(link -> stated.subjects(link, parent));
  }

  /** What lies one step or more away. That takes in the start only if it is on a cycle. */
  private static Iter<Long> beyond(long start, LongFunction<Iter<Long>> step) {
    return Iter.iter(reach(new LongLinkedOpenHashSet(step.apply(start)), step));
  }

  private static LongSet reach(LongSet starts, LongFunction<Iter<Long>> step) {
    LongSet reached = new LongLinkedOpenHashSet(starts);
    LongList queue = new LongArrayList(starts);
    for (int i = 0; i < queue.size(); i++) {
      step.apply(queue.getLong(i))
          .filter(id -> reached.add((long) id))
          .forEach(id -> queue.add((long) id));
    }
    return reached;
  }
}
