package dev.musubi.store.view;

import dev.musubi.rdf.Ontologies;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the ontologies that a store imports, and those that it holds. */
record OntologyReader(Triples triples) {
  Ontologies read() {
    RelayIndex.Reader uses = triples.ops().reader();
    IntList held = objectsOf(Vocabulary.OWL + "versionIRI");
    held.addAll(
        uses.values(
            triples.terms().id(new Term.Iri(Vocabulary.OWL + "Ontology")),
            triples.rank(Vocabulary.TYPE)));
    return new Ontologies(iris(objectsOf(Vocabulary.OWL + "imports")), iris(held));
  }

  private IntList objectsOf(String predicate) {
    RelayIndex.Reader facts = triples.spo().reader();
    IntList objects = new IntArrayList();
    triples.ranks(List.of(predicate)).stream()
        .forEach(
            rank ->
                triples
                    .predicates()
                    .forEachSubject(rank, subject -> objects.addAll(facts.values(subject, rank))));
    return objects;
  }

  private List<String> iris(IntList ids) {
    return ids.intStream()
        .distinct()
        .mapToObj(triples.terms()::term)
        .flatMap(term -> term instanceof Term.Iri iri ? Stream.of(iri.value()) : Stream.empty())
        .sorted()
        .toList();
  }
}
