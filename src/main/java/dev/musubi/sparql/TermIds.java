package dev.musubi.sparql;

import com.github.benmanes.caffeine.cache.CacheLoader;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.dictionary.TermDictionary;
import org.apache.jena.graph.Node;

/** Translates between Jena's nodes and a store's ids, and caches the nodes. For one thread. */
final class TermIds {
  private static final int IDS_KEPT = 1 << 14;
  private static final Term TYPE = new Term.Iri(Vocabulary.TYPE);

  private final TermDictionary dictionary;
  private final TermDictionary.Reader reader;
  private final LoadingCache<Integer, Node> nodes = cache(this::decode);

  /** Inference can yield rdf:type when the store lacks it. It then has the id after the last. */
  private final int unstoredType;

  TermIds(TermDictionary dictionary) {
    this.dictionary = dictionary;
    reader = dictionary.reader();
    unstoredType = dictionary.size();
  }

  /** The id of a node, or {@link TripleSet#ABSENT}. */
  int id(Node node) {
    if (!node.isURI() && !node.isBlank() && !node.isLiteral() && !node.isTripleTerm()) {
      return TripleSet.ABSENT;
    }
    Term term = JenaTerms.toTerm(node);
    int id = dictionary.id(term);
    return id == TripleSet.ABSENT && term.equals(TYPE) ? unstoredType : id;
  }

  Node node(int id) {
    return nodes.get(id);
  }

  boolean isLiteral(int id) {
    return id != unstoredType && dictionary.isLiteral(id);
  }

  private Node decode(int id) {
    return JenaTerms.toNode(id == unstoredType ? TYPE : reader.term(id));
  }

  /** A bounded cache of a function of ids. */
  static <V> LoadingCache<Integer, V> cache(CacheLoader<Integer, V> function) {
    return Caffeine.newBuilder().maximumSize(IDS_KEPT).executor(Runnable::run).build(function);
  }
}
