package dev.musubi.source.local;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.musubi.rdf.Spellings;
import dev.musubi.source.EdgeRule;
import dev.musubi.store.Triples;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Translates between a store's predicate ranks and IRIs, and remembers what it has looked up. */
final class StorePredicates {
  private static final int RULES_KEPT = 64;
  private static final int PREDICATES_KEPT = 8_192;

  private final Triples triples;

  /** The ranks of each predicate's spellings. */
  private final LoadingCache<String, BitSet> ranksOf;

  private final LoadingCache<EdgeRule, BitSet> admitted =
      Caffeine.newBuilder().maximumSize(RULES_KEPT).executor(Runnable::run).build(this::resolve);

  /** Filled as needed. Threads may race, but write equal strings. */
  private final @Nullable String[] iris;

  StorePredicates(Triples triples, Spellings spellings) {
    this.triples = triples;
    ranksOf =
        Caffeine.newBuilder()
            .maximumSize(PREDICATES_KEPT)
            .executor(Runnable::run)
            .build(iri -> triples.ranks(spellings.variants(iri)));
    iris = new String[triples.predicates().size()];
  }

  String iri(int rank) {
    String iri = iris[rank];
    if (iri == null) {
      iri = triples.predicateIri(rank);
      iris[rank] = iri;
    }
    return iri;
  }

  /** The ranks that a rule admits. The caller must not change them. */
  BitSet admitted(EdgeRule rule) {
    // A question asks for hundreds of single predicates, which would crowd out the other rules.
    return rule.only() && rule.predicates().size() == 1
        ? ranksOf.get(rule.predicates().iterator().next())
        : admitted.get(rule);
  }

  private BitSet resolve(EdgeRule rule) {
    BitSet ranks = new BitSet();
    rule.predicates().forEach(iri -> ranks.or(ranksOf.get(iri)));
    if (!rule.only()) {
      ranks.flip(0, iris.length);
    }
    return ranks;
  }
}
