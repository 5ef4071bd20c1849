package dev.musubi.source.local;

import dev.musubi.model.Progress;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.TripleSink;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.load.FileInput;
import dev.musubi.store.load.StoreBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The joined stores as the input of one store, for the readers that need ids for predicates and
 * literals too. It has the very nodes that a search has, each spelled as answers spell it. Blank
 * nodes stay apart.
 */
record UnionInput(
    List<NamedStore> stores, NodeTable nodes, Spellings spellings, @Override Progress progress)
    implements StoreBuilder.Input {

  @Override
  public StoreBuilder.Outcome readInto(TripleSink sink) {
    progress.note("Merging the local sources, once.");
    Map<String, String> predicates = new HashMap<>();
    long skipped = 0;
    for (int number = 0; number < stores.size(); number++) {
      Map<Term, Term> respelled = respellings(number, predicates);
      skipped +=
          FileInput.copy(
              stores.get(number).store(), number, term -> respelled.getOrDefault(term, term), sink);
    }
    return new StoreBuilder.Outcome(skipped);
  }

  /**
   * The IRIs of one store that the union spells otherwise.
   *
   * @param predicates the first spelling met so far of each predicate that is no node
   */
  private Map<Term, Term> respellings(int number, Map<String, String> predicates) {
    Map<Term, Term> respelled = new HashMap<>();
    Triples own = stores.get(number).triples();
    TermDictionary.Reader terms = own.terms().reader();
    for (int id = 0; id < own.endNode(); id++) {
      boolean isNode = id >= own.firstNode();
      if ((!isNode || nodes.isShared(nodes.node(number, id)))
          && terms.term(id) instanceof Term.Iri iri) {
        String key = spellings.canonical(iri.value());
        int node = isNode ? nodes.node(number, id) : nodes.find(key);
        String first =
            node >= 0 ? nodes.spelling(node) : predicates.computeIfAbsent(key, k -> iri.value());
        if (!first.equals(iri.value())) {
          respelled.put(iri, new Term.Iri(first));
        }
      }
    }
    return respelled;
  }
}
