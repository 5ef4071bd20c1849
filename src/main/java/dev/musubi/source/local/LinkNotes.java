package dev.musubi.source.local;

import dev.musubi.rdf.Qualifier;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Reads what a store says of its mappings, in the axioms that are made of an SSSOM file. */
public record LinkNotes(Triples triples) {
  static boolean isGuess(String predicate) {
    return predicate.equals(Vocabulary.FOUND_LINK) || predicate.equals(Vocabulary.DOUBTFUL_LINK);
  }

  /** The confidence and the evidence of a found link. */
  List<Qualifier> about(Term subject, Term object) {
    List<Qualifier> notes = new ArrayList<>();
    int source = triples.rank(Vocabulary.MAPPING_SOURCE);
    for (int axiom :
        source < 0
            ? IntList.of()
            : triples.ops().reader().values(triples.terms().id(subject), source)) {
      if (values(axiom, Vocabulary.MAPPING_TARGET).contains(object)) {
        addNote(axiom, Vocabulary.MAPPING_CONFIDENCE, "a guess with confidence", notes);
        addNote(axiom, Vocabulary.MAPPING_COMMENT, "evidence", notes);
      }
    }
    return notes;
  }

  private void addNote(int axiom, String predicate, String label, List<Qualifier> notes) {
    for (Term value : values(axiom, predicate)) {
      if (value instanceof Term.Literal literal) {
        notes.add(new Qualifier(predicate, label, literal, literal.text()));
      }
    }
  }

  /** The pairs of IRIs that somebody has said are not one thing. */
  public List<List<String>> rejected() {
    List<List<String>> pairs = new ArrayList<>();
    forEachSubject(
        Vocabulary.MAPPING_MODIFIER,
        axiom ->
            values(axiom, Vocabulary.MAPPING_SOURCE)
                .forEach(
                    subject -> addPairs(subject, values(axiom, Vocabulary.MAPPING_TARGET), pairs)));
    return pairs;
  }

  /** The pairs of IRIs that some predicates join. */
  public List<List<String>> joinedBy(List<String> predicates) {
    List<List<String>> pairs = new ArrayList<>();
    predicates.forEach(
        predicate ->
            forEachSubject(
                predicate,
                subject ->
                    addPairs(triples.terms().term(subject), values(subject, predicate), pairs)));
    return pairs;
  }

  private static void addPairs(Term subject, List<Term> objects, List<List<String>> pairs) {
    for (Term object : objects) {
      if (subject instanceof Term.Iri one && object instanceof Term.Iri other) {
        pairs.add(List.of(one.value(), other.value()));
      }
    }
  }

  private void forEachSubject(String predicate, IntConsumer visitor) {
    int rank = triples.rank(predicate);
    if (rank >= 0) {
      triples.predicates().forEachSubject(rank, visitor);
    }
  }

  private List<Term> values(int subject, String predicate) {
    int rank = triples.rank(predicate);
    return rank < 0
        ? List.of()
        : triples
            .spo()
            .reader()
            .values(subject, rank)
            .intStream()
            .mapToObj(triples.terms()::term)
            .toList();
  }
}
