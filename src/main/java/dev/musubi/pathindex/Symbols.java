package dev.musubi.pathindex;

import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.dictionary.TermDictionary;
import java.util.ArrayList;
import java.util.List;

/**
 * The alphabet of path expressions. After {@link #END} come the terms as nodes, and then the same
 * terms again in their other role: as predicates, or in the class graph as instances.
 */
final class Symbols {
  static final int END = 0;
  static final int ABSENT = -1;

  /** Room for the datatypes that a schema graph names, which are no terms of the store. */
  private static final int MOST_EXTRA = 256;

  private final TermDictionary terms;
  private final List<String> extra;
  private final int span;

  Symbols(TermDictionary terms, List<String> extra) {
    this.terms = terms;
    this.extra = new ArrayList<>(extra);
    span = terms.size() + MOST_EXTRA;
  }

  /** One past the last symbol. */
  int size() {
    return 2 * span + 1;
  }

  List<String> extra() {
    return extra;
  }

  int node(int id) {
    return 1 + id;
  }

  int other(int id) {
    return 1 + span + id;
  }

  boolean isNode(int symbol) {
    return symbol <= span;
  }

  /** The term's id in the store, or one past the store's. */
  int id(int symbol) {
    return (symbol - 1) % span;
  }

  boolean isLiteral(int symbol) {
    return id(symbol) < terms.size() && terms.isLiteral(id(symbol));
  }

  Term term(int id) {
    return id < terms.size() ? terms.term(id) : new Term.Iri(extra.get(id - terms.size()));
  }

  /** The id of a term, or {@link #ABSENT}. */
  int find(Term term) {
    int id = terms.id(term);
    int index = id == ABSENT && term instanceof Term.Iri iri ? extra.indexOf(iri.value()) : -1;
    return index < 0 ? id : terms.size() + index;
  }

  /** The id of an IRI, which is added if it is new. Once there is no room, the last one serves. */
  int add(String iri) {
    int id = find(new Term.Iri(iri));
    if (id == ABSENT && extra.size() < MOST_EXTRA) {
      extra.add(extra.size() == MOST_EXTRA - 1 ? Vocabulary.RDFS + "Resource" : iri);
    }
    return id == ABSENT ? terms.size() + extra.size() - 1 : id;
  }
}
