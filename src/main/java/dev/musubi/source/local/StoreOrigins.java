package dev.musubi.source.local;

import dev.musubi.model.WrittenTriple;
import dev.musubi.rdf.Qualifier;
import dev.musubi.rdf.Term;
import dev.musubi.source.Source;
import dev.musubi.store.view.EdgeOrigins;
import dev.musubi.text.Languages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds what lies behind the triples of one store as they are read, in a federation's numbers. */
record StoreOrigins(NamedStore store, int number, NodeTable nodes) {

  List<WrittenTriple> asWritten(Source.Link link) {
    List<WrittenTriple> written = new ArrayList<>(0);
    for (EdgeOrigins origins : of(link.subject(), new Languages(List.of()))) {
      for (Term object : terms(link.object())) {
        for (List<Term> terms : origins.asWritten(link.predicate(), object)) {
          written.add(
              new WrittenTriple(
                  store.spell(terms.get(0)), store.spell(terms.get(1)), store.spell(terms.get(2))));
        }
      }
    }
    return written;
  }

  List<List<Qualifier>> qualifiers(List<Source.Fact> facts, Languages languages) {
    if (facts.stream().anyMatch(fact -> LinkNotes.isGuess(fact.predicate()))) {
      return facts.stream()
          .map(
              fact ->
                  LinkNotes.isGuess(fact.predicate())
                      ? terms(fact.subject()).stream()
                          .flatMap(
                              subject ->
                                  terms(fact.object()).stream()
                                      .flatMap(
                                          object ->
                                              new LinkNotes(store.view().store().triples())
                                                  .about(subject, object).stream()))
                          .toList()
                      : qualifiers(List.of(fact), languages).get(0))
          .toList();
    }
    if (!store.view().mayHaveQualifiers()) {
      return Collections.nCopies(facts.size(), List.of());
    }
    Map<Integer, List<EdgeOrigins>> bySubject = new HashMap<>();
    List<List<Qualifier>> all = new ArrayList<>(facts.size());
    for (Source.Fact fact : facts) {
      List<Qualifier> own = new ArrayList<>(0);
      for (EdgeOrigins origins :
          bySubject.computeIfAbsent(fact.subject(), subject -> of(subject, languages))) {
        Term literal = fact.literal();
        for (Term object : literal == null ? terms(fact.object()) : List.of(literal)) {
          own.addAll(origins.qualifiers(fact.predicate(), object));
        }
      }
      all.add(own);
    }
    return all;
  }

  private List<EdgeOrigins> of(int subject, Languages languages) {
    List<EdgeOrigins> found = new ArrayList<>(0);
    if (!store.view().isAsWritten()) {
      nodes.forEachId(
          number, subject, id -> store.view().origins(id, languages).ifPresent(found::add));
    }
    return found;
  }

  private List<Term> terms(int node) {
    List<Term> terms = new ArrayList<>(1);
    nodes.forEachId(number, node, id -> terms.add(store.triples().terms().term(id)));
    return terms;
  }
}
