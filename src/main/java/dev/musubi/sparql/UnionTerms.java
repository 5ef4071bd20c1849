package dev.musubi.sparql;

import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Store;
import dev.musubi.store.dictionary.TermDictionary;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.graph.Node;

/**
 * One id for each term of several stores: the number of the first store that holds the term, its
 * home, above the id that it has there. So ids are equal exactly when terms are, and nothing has to
 * be built before the first query. For one thread.
 *
 * <p>Taking an id from one store to another costs a decoding and a look-up, which are remembered.
 * With a single store that never happens.
 */
final class UnionTerms {
  private static final Term TYPE = new Term.Iri(Vocabulary.TYPE);

  private final List<TermDictionary> dictionaries;
  private final List<TermDictionary.Reader> readers;
  private final Memo<Node> nodes = new Memo<>(this::decode);
  private final Memo<long[]> translations = new Memo<>(this::translate);

  /** Inference can yield rdf:type when no store holds it, so it has a home past the last. */
  private final long unstoredType;

  UnionTerms(List<Store> stores) {
    dictionaries = stores.stream().map(store -> store.triples().terms()).toList();
    readers = dictionaries.stream().map(TermDictionary::reader).toList();
    unstoredType = pack(stores.size(), 0);
  }

  /** The id of a node, or {@link TripleSet#ABSENT}. */
  long id(Node node) {
    if (!node.isURI() && !node.isBlank() && !node.isLiteral()) {
      return TripleSet.ABSENT;
    }
    Term term = JenaTerms.toTerm(node);
    for (int store = 0; store < dictionaries.size(); store++) {
      int local = find(store, term);
      if (local != TermDictionary.ABSENT) {
        return pack(store, local);
      }
    }
    return term.equals(TYPE) ? unstoredType : TripleSet.ABSENT;
  }

  Node node(long id) {
    return nodes.get(id);
  }

  boolean isLiteral(long id) {
    return id >= 0 && id != unstoredType && dictionaries.get(home(id)).isLiteral((int) id);
  }

  /** The id in the union of what a store calls {@code local}. */
  long fromStore(int store, long local) {
    long id = pack(store, local);
    if (store > 0) {
      long[] locals = translations.get(id);
      for (int earlier = 0; earlier < store; earlier++) {
        if (locals[earlier] != TripleSet.ABSENT) {
          return pack(earlier, locals[earlier]);
        }
      }
    }
    return id;
  }

  /**
   * What a store calls a term, or {@link TripleSet#ABSENT}. {@link TripleSet#ANY} stays as it is.
   */
  long inStore(int store, long id) {
    if (id < 0) {
      return id;
    }
    if (store <= home(id)) {
      return store == home(id) ? (int) id : TripleSet.ABSENT;
    }
    return translations.get(id)[store];
  }

  static int home(long id) {
    return (int) (id >>> Integer.SIZE);
  }

  private static long pack(int store, long local) {
    return (long) store << Integer.SIZE | local;
  }

  private long[] translate(long id) {
    Term term = term(id);
    long[] locals = new long[dictionaries.size()];
    Arrays.setAll(locals, store -> store == home(id) ? (int) id : find(store, term));
    return locals;
  }

  private Node decode(long id) {
    return JenaTerms.toNode(id == unstoredType ? TYPE : term(id));
  }

  private Term term(long id) {
    Term term = readers.get(home(id)).term((int) id);
    return term instanceof Term.Blank blank
        ? new Term.Blank(scope(home(id)) + blank.label())
        : term;
  }

  private int find(int store, Term term) {
    if (term instanceof Term.Blank blank) {
      String scope = scope(store);
      return blank.label().startsWith(scope)
          ? dictionaries.get(store).id(new Term.Blank(blank.label().substring(scope.length())))
          : TermDictionary.ABSENT;
    }
    return dictionaries.get(store).id(term);
  }

  /** What the labels of a store's blank nodes start with, to keep them from another's. */
  private String scope(int store) {
    return dictionaries.size() == 1 ? "" : "s" + store + "_";
  }
}
