package dev.musubi.sparql;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/**
 * The stated triples and those that follow by the rules rdfs2, 3, 5, 7, 9 and 11 of "RDF 1.1
 * Semantics", found backwards from the pattern asked for.
 *
 * <p>Three predicates have rules of their own: rdf:type, rdfs:subClassOf and rdfs:subPropertyOf.
 * Their triples, and the stated ones of all other predicates, are called direct here. Every other
 * triple is a direct one lifted to a superproperty.
 */
final class RdfsTriples implements TripleSet {
  private final UnionFacts stated;
  private final UnionTerms terms;
  private final Hierarchy properties;
  private final Long2ObjectOpenHashMap<TripleSet> ruled = new Long2ObjectOpenHashMap<>();

  RdfsTriples(UnionFacts stated, UnionTerms terms) {
    this.stated = stated;
    this.terms = terms;
    long subPropertyOf = terms.id(RDFS.Nodes.subPropertyOf);
    long subClassOf = terms.id(RDFS.Nodes.subClassOf);
    properties = Hierarchy.ofProperties(stated, subPropertyOf);
    Hierarchy classes = new Hierarchy(stated, properties.atOrBelow(subClassOf));
    ruled.put(subPropertyOf, properties);
    ruled.put(subClassOf, classes);
    ruled.put(terms.id(RDF.Nodes.type), new InferredTypes(stated, terms, classes, properties));
    ruled.remove(ABSENT);
  }

  @Override
  public Iter<IdTriple> match(IdTriple pattern) {
    long predicate = pattern.predicate();
    if (pattern.subject() == ABSENT || predicate == ABSENT || pattern.object() == ABSENT) {
      return Iter.empty();
    }
    if (predicate != ANY) {
      return Iter.iter(properties.atOrBelow(predicate))
          .flatMap(below -> direct(below).match(pattern.withPredicate(below)))
          .flatMap(fact -> lift(fact, predicate));
    }
    return stated
        .match(pattern)
        .filter(fact -> !ruled.containsKey(fact.predicate()))
        .append(
            Iter.iter(ruled.keySet()).flatMap(own -> direct(own).match(pattern.withPredicate(own))))
        .flatMap(
            fact ->
                Iter.iter(properties.atOrAbove(fact.predicate()))
                    .flatMap(above -> lift(fact, above)));
  }

  @Override
  public long estimate(IdTriple pattern) {
    if (pattern.predicate() == ANY) {
      return stated.estimate(pattern);
    }
    if (pattern.subject() != ANY && pattern.object() != ANY) {
      return 1;
    }
    long sum = 0;
    for (long below : properties.atOrBelow(pattern.predicate())) {
      sum += direct(below).estimate(pattern.withPredicate(below));
    }
    return sum;
  }

  private TripleSet direct(long predicate) {
    return ruled.getOrDefault(predicate, stated);
  }

  /**
   * A direct triple under a property at or above its own. Where several subproperties join the same
   * two nodes, only the first of them yields it.
   */
  private Iter<IdTriple> lift(IdTriple fact, long property) {
    // OWL puts blank nodes above properties, and those cannot be predicates.
    if (property != fact.predicate() && !terms.node(property).isURI()) {
      return Iter.empty();
    }
    for (long below : properties.atOrBelow(property)) {
      if (below == fact.predicate()) {
        break;
      }
      if (direct(below).contains(fact.withPredicate(below))) {
        return Iter.empty();
      }
    }
    return Iter.of(fact.withPredicate(property));
  }
}
