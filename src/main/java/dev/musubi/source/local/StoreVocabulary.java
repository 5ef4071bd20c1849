package dev.musubi.source.local;

import dev.musubi.rdf.Term;
import dev.musubi.source.Budget;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Usage;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.StoreView;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists the predicates, classes and languages of one store. Threads may share it. */
final class StoreVocabulary {
  private static final int MOST_CLASSES = 100_000;

  private final StoreView view;
  private final StorePredicates predicates;

  /** Kept, since finding them takes a pass over all nodes. */
  private volatile @Nullable List<Usage> classes;

  StoreVocabulary(StoreView view, StorePredicates predicates) {
    this.view = view;
    this.predicates = predicates;
  }

  List<Usage> list(Source.TermKind kind, Budget budget) {
    PredicateTable table = view.triples().predicates();
    return switch (kind) {
      case PREDICATE ->
          IntStream.range(0, table.size())
              .mapToObj(rank -> new Usage(predicates.iri(rank), table.triples(rank), null))
              .toList();
      case CLASS -> classes(budget);
      case LANGUAGE ->
          view.triples().terms().languages().stream().map(tag -> new Usage(tag, 0, null)).toList();
    };
  }

  /** Reports the ids of a predicate's subjects, evenly spread if there are more than so many. */
  void forEachSubject(String predicate, int most, IntConsumer ids) {
    PredicateTable table = view.triples().predicates();
    for (int rank : predicates.admitted(EdgeRule.just(Set.of(predicate))).stream().toArray()) {
      long stride = 1 + (table.distinctSubjects(rank) - 1) / most;
      long[] seen = {0};
      table.forEachSubject(
          rank,
          id -> {
            if (seen[0]++ % stride == 0) {
              ids.accept(id);
            }
          });
    }
  }

  private List<Usage> classes(Budget budget) {
    List<Usage> known = classes;
    if (known == null) {
      known = scanForClasses(budget);
      classes = known;
    }
    return known;
  }

  private List<Usage> scanForClasses(Budget budget) {
    Triples triples = view.triples();
    BitSet intoClasses = view.intoClasses();
    BitSet types = view.types();
    RelayIndex.Reader uses = triples.ops().reader();
    TermDictionary.Reader terms = triples.terms().reader();
    List<Usage> found = new ArrayList<>();
    for (int id = triples.ops().firstKey(); id < triples.endNode(); id++) {
      budget.tick();
      if (uses.hasAny(id, intoClasses) && terms.term(id) instanceof Term.Iri iri) {
        if (found.size() == MOST_CLASSES) {
          found.add(Usage.UNLISTED);
          break;
        }
        long instances = 0;
        for (uses.open(id); uses.nextPredicate(); ) {
          instances += types.get(uses.predicate()) ? uses.count() : 0;
        }
        found.add(new Usage(iri.value(), instances, null));
      }
    }
    return List.copyOf(found);
  }
}
