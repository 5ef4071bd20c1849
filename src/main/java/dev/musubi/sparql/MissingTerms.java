package dev.musubi.sparql;

import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.text.Closest;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementVisitorBase;
import org.apache.jena.sparql.syntax.ElementWalker;
import org.apache.jena.vocabulary.RDF;

/**
 * Finds the classes and predicates of a query that a store lacks, since they empty a result without
 * a word.
 */
public final class MissingTerms {
  private static final int MOST_NOTES = 5;
  private static final int MOST_CLASSES = 100_000;

  private MissingTerms() {}

  /** A sentence for each, with the nearest term that the store has. */
  public static List<String> in(ParsedQuery query, Store store, Spellings spellings) {
    Set<String> classes = new LinkedHashSet<>();
    Set<String> predicates = new LinkedHashSet<>();
    Element pattern = query.pattern();
    if (pattern != null) {
      ElementWalker.walk(
          pattern,
          new ElementVisitorBase() {
            @Override
            public void visit(ElementPathBlock block) {
              for (TriplePath triple : block.getPattern()) {
                Node predicate = triple.getPredicate();
                if (RDF.Nodes.type.equals(predicate) && triple.getObject().isURI()) {
                  classes.add(triple.getObject().getURI());
                } else if (predicate != null
                    && predicate.isURI()
                    && !isBuiltIn(predicate.getURI())) {
                  predicates.add(predicate.getURI());
                }
              }
            }
          });
    }
    Triples triples = store.triples();
    Predicate<String> isMissing =
        iri ->
            spellings.variants(iri).stream()
                .allMatch(one -> triples.terms().id(new Term.Iri(one)) == TermDictionary.ABSENT);
    return Stream.concat(
            classes.stream()
                .filter(isMissing)
                .limit(MOST_NOTES)
                .map(iri -> note("class", iri, classesOf(triples))),
            predicates.stream()
                .filter(isMissing)
                .limit(MOST_NOTES)
                .map(
                    iri ->
                        note(
                            "predicate",
                            iri,
                            IntStream.range(0, triples.predicates().size())
                                .mapToObj(triples::predicateIri))))
        .toList();
  }

  /** These may be computed or inferred, and not stored. */
  private static boolean isBuiltIn(String predicate) {
    return predicate.matches(
        "urn:musubi:(label|value)|http://jena\\.apache\\.org/.*|.*#(type|member|first|rest)");
  }

  private static Stream<String> classesOf(Triples triples) {
    int type = triples.rank(RDF.type.getURI());
    IntSet ids = new IntOpenHashSet();
    RelayIndex.Reader reader = triples.ops().reader();
    for (int id = triples.ops().firstKey();
        type >= 0 && id < triples.endNode() && ids.size() < MOST_CLASSES;
        id++) {
      for (reader.open(id); reader.nextPredicate(); ) {
        if (reader.predicate() == type) {
          ids.add(id);
        }
      }
    }
    return ids.intStream()
        .sorted()
        .mapToObj(triples.terms()::term)
        .flatMap(term -> term instanceof Term.Iri iri ? Stream.of(iri.value()) : Stream.of());
  }

  private static String note(String noun, String iri, Stream<String> known) {
    Map<String, String> byName = new LinkedHashMap<>();
    known.forEach(other -> byName.putIfAbsent(Iris.name(other), other));
    return Closest.missing(
        noun,
        "<" + iri + ">",
        Closest.among(Iris.name(iri), byName.keySet()).map(name -> "<" + byName.get(name) + ">"));
  }
}
