package dev.musubi.sparql;

import com.github.benmanes.caffeine.cache.LoadingCache;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** The rdf:type triples that are stated or follow from domains, ranges and subclasses. */
final class InferredTypes implements TripleSet {
  /**
   * A guess at how many classes a node has. It is above 1, so that a pattern with one match goes
   * first.
   */
  private static final int CLASSES_OF_A_NODE = 4;

  private final StoredTriples stated;
  private final TermIds terms;
  private final Hierarchy classes;
  private final Hierarchy properties;
  private final IntSet typeLinks;
  private final IntSet domainLinks;
  private final IntSet rangeLinks;
  private final LoadingCache<Integer, IntSet> domains;
  private final LoadingCache<Integer, IntSet> ranges;
  private final LoadingCache<Integer, MembershipPatterns> membership =
      TermIds.cache(this::membershipPatternsOf);

  /**
   * The stated triples that put a node in one class.
   *
   * @param bySubject patterns whose subjects are in it
   * @param byObject patterns whose objects are in it
   * @param size about how many triples fit those patterns
   */
  private record MembershipPatterns(List<IdTriple> bySubject, List<IdTriple> byObject, long size) {}

  InferredTypes(StoredTriples stated, TermIds terms, Hierarchy classes, Hierarchy properties) {
    this.stated = stated;
    this.terms = terms;
    this.classes = classes;
    this.properties = properties;
    typeLinks = properties.atOrBelow(terms.id(RDF.Nodes.type));
    domainLinks = properties.atOrBelow(terms.id(RDFS.Nodes.domain));
    rangeLinks = properties.atOrBelow(terms.id(RDFS.Nodes.range));
    domains = TermIds.cache(property -> declared(property, domainLinks));
    ranges = TermIds.cache(property -> declared(property, rangeLinks));
  }

  @Override
  public Iter<IdTriple> match(IdTriple pattern) {
    int type = pattern.predicate();
    int subject = pattern.subject();
    int object = pattern.object();
    if (object == ANY) {
      return (subject == ANY ? stated.nodes() : Iter.of(subject))
          .flatMap(node -> classesOf(node).map(found -> new IdTriple(node, type, found)));
    }
    return subject == ANY
        ? instancesOf(object).map(node -> new IdTriple(node, type, object))
        : Iter.of(pattern).filter(this::contains);
  }

  @Override
  public boolean contains(IdTriple triple) {
    return nearestClassesOf(triple.subject())
        .anyMatch(nearest -> classes.atOrAbove(nearest).contains(triple.object()));
  }

  @Override
  public long estimate(IdTriple pattern) {
    if (pattern.subject() != ANY) {
      return pattern.object() == ANY ? CLASSES_OF_A_NODE : 1;
    }
    return pattern.object() == ANY
        ? stated.estimate(new IdTriple(ANY, ANY, ANY))
        : membership.get(pattern.object()).size();
  }

  private Iter<Integer> classesOf(int node) {
    return nearestClassesOf(node)
        .flatMap(nearest -> classes.atOrAbove(nearest).iterator())
        .filter(new DistinctIds());
  }

  /** The classes of a node before superclasses are added, perhaps with repeats. */
  private Iter<Integer> nearestClassesOf(int node) {
    if (terms.isLiteral(node)) {
      return Iter.empty(); // a range does not make a literal a subject
    }
    return Iter.iter(typeLinks)
        .flatMap(link -> stated.objects(node, link))
        .append(stated.predicatesFrom(node).flatMap(property -> domains.get(property).iterator()))
        .append(stated.predicatesInto(node).flatMap(property -> ranges.get(property).iterator()));
  }

  private Iter<Integer> instancesOf(int type) {
    MembershipPatterns found = membership.get(type);
    return Iter.iter(found.bySubject())
        .flatMap(stated::match)
        .map(IdTriple::subject)
        .append(Iter.iter(found.byObject()).flatMap(stated::match).map(IdTriple::object))
        .filter(node -> !terms.isLiteral(node))
        .filter(new DistinctIds());
  }

  private MembershipPatterns membershipPatternsOf(int type) {
    IntSet subclasses = classes.atOrBelow(type);
    List<IdTriple> bySubject = usesOfProperties(domainLinks, subclasses);
    List<IdTriple> byObject = usesOfProperties(rangeLinks, subclasses);
    for (int link : typeLinks) {
      subclasses.intStream().forEach(subclass -> bySubject.add(new IdTriple(ANY, link, subclass)));
    }
    long size =
        Stream.concat(bySubject.stream(), byObject.stream()).mapToLong(stated::estimate).sum();
    return new MembershipPatterns(bySubject, byObject, size);
  }

  /** A pattern for each property that has, or inherits, one of the types as domain or range. */
  private List<IdTriple> usesOfProperties(IntSet links, IntSet types) {
    return new ArrayList<>(
        Iter.iter(links)
            .flatMap(link -> Iter.iter(types).flatMap(type -> stated.subjects(link, type)))
            .flatMap(property -> properties.atOrBelow(property).iterator())
            .filter(new DistinctIds())
            .map(property -> new IdTriple(ANY, property, ANY))
            .toList());
  }

  /** The domains or the ranges of a property and its superproperties. */
  private IntSet declared(int property, IntSet links) {
    return new IntLinkedOpenHashSet(
        Iter.iter(properties.atOrAbove(property))
            .flatMap(above -> Iter.iter(links).flatMap(link -> stated.objects(above, link))));
  }
}
