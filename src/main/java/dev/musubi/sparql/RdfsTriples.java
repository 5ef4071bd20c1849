package dev.musubi.sparql;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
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
  private final StoredTriples stated;
  private final TermIds terms;
  private final Hierarchy properties;
  private final Int2ObjectOpenHashMap<TripleSet> inferred = new Int2ObjectOpenHashMap<>();

  RdfsTriples(StoredTriples stated, TermIds terms) {
    this.stated = stated;
    this.terms = terms;
    int subPropertyOf = terms.id(RDFS.Nodes.subPropertyOf);
    int subClassOf = terms.id(RDFS.Nodes.subClassOf);
    properties = Hierarchy.ofProperties(stated, subPropertyOf);
    Hierarchy classes = new Hierarchy(stated, properties.atOrBelow(subClassOf));
    inferred.put(subPropertyOf, properties);
    inferred.put(subClassOf, classes);
    inferred.put(terms.id(RDF.Nodes.type), new InferredTypes(stated, terms, classes, properties));
    inferred.remove(ABSENT);
  }

  @Override
  public Iter<IdTriple> match(IdTriple pattern) {
    int predicate = pattern.predicate();
    if (pattern.subject() == ABSENT || predicate == ABSENT || pattern.object() == ABSENT) {
      return Iter.empty();
    }
    if (predicate != ANY) {
      return Iter.iter(properties.atOrBelow(predicate))
          .flatMap(below -> direct(below).match(pattern.withPredicate(below)))
          .flatMap(triple -> lift(triple, predicate));
    }
    return stated
        .match(pattern)
        .filter(triple -> !inferred.containsKey(triple.predicate()))
        .append(
            Iter.iter(inferred.keySet())
                .flatMap(own -> direct(own).match(pattern.withPredicate(own))))
        .flatMap(
            triple ->
                Iter.iter(properties.atOrAbove(triple.predicate()))
                    .flatMap(above -> lift(triple, above)));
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
    for (int below : properties.atOrBelow(pattern.predicate())) {
      sum += direct(below).estimate(pattern.withPredicate(below));
    }
    return sum;
  }

  private TripleSet direct(int predicate) {
    return inferred.getOrDefault(predicate, stated);
  }

  /**
   * Restates a direct triple with its own property or a superproperty. Where several subproperties
   * join the same two nodes, only the first yields the triple, so that it is reported once.
   */
  private Iter<IdTriple> lift(IdTriple triple, int property) {
    // In OWL a superproperty can be a blank node, which cannot be a predicate.
    if (property != triple.predicate() && !terms.node(property).isURI()) {
      return Iter.empty();
    }
    for (int below : properties.atOrBelow(property)) {
      if (below == triple.predicate()) {
        break;
      }
      if (direct(below).contains(triple.withPredicate(below))) {
        return Iter.empty();
      }
    }
    return Iter.of(triple.withPredicate(property));
  }
}
