package dev.musubi.source.local;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Target;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Term;
import dev.musubi.source.Budget;
import dev.musubi.source.Source.Hit;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.SkipMethod;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.index.TextIndex;
import dev.musubi.store.view.StoreView;
import dev.musubi.text.Phrase;
import dev.musubi.text.lexicon.TypedValue;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds what a phrase matches in one store. */
final class StoreMatcher {
  /** What a match in a comment or a cross-reference is worth, against the same in a name. */
  private static final double IN_NOTE = 0.9;

  @FunctionalInterface
  private interface Found {
    void add(int id, double quality, @Nullable String predicate, @Nullable String text);
  }

  @FunctionalInterface
  private interface LiteralHits {
    void accept(int id, Term.Literal literal, double quality);
  }

  private final StoreView view;
  private final NameMatcher names;
  private final Triples triples;
  private final StorePredicates predicates;
  private final IntUnaryOperator nodeOfId;

  private final BitSet intoClasses;

  StoreMatcher(StoreView view, StorePredicates predicates, IntUnaryOperator nodeOfId) {
    this.view = view;
    names = new NameMatcher(view);
    this.predicates = predicates;
    this.nodeOfId = nodeOfId;
    triples = view.triples();
    intoClasses = view.intoClasses();
  }

  /** The ids of the nodes whose IRIs hold a phrase. Any thread may ask. */
  BitSet scanIris(Phrase phrase, Budget budget) {
    BitSet ids = new BitSet();
    if (!phrase.isEmpty()) {
      triples.terms().searchNodes(SkipMethod.loosely(phrase.typed()), budget::tick, ids::set);
    }
    return ids;
  }

  /**
   * Reports the hits of the phrase that is {@code index} in its batch.
   *
   * @param inIris what {@link #scanIris} found, if that is the target
   */
  void match(
      Phrase phrase, int index, Target target, BitSet inIris, Budget budget, Consumer<Hit> hits) {
    Found found =
        (id, quality, predicate, text) ->
            hits.accept(new Hit(index, nodeOfId.applyAsInt(id), quality, predicate, text));
    switch (target) {
      case LABELS -> names.search(phrase, budget::tick, (id, q) -> found.add(id, q, null, null));
      case CLASSES -> classes(phrase, budget, found);
      case RELATIONS -> relations(phrase, budget, found);
      case VALUES -> values(phrase, budget, found);
      case IRIS -> iris(phrase, inIris, budget, found);
    }
  }

  private void classes(Phrase phrase, Budget budget, Found found) {
    RelayIndex.Reader uses = triples.ops().reader();
    searchVocabulary(
        phrase,
        budget,
        (id, quality) -> {
          if (uses.hasAny(id, intoClasses)) {
            found.add(id, quality, null, null);
          }
        });
  }

  private void relations(Phrase phrase, Budget budget, Found found) {
    PredicateTable table = triples.predicates();
    searchVocabulary(
        phrase,
        budget,
        (id, quality) -> {
          int rank = table.rank(id);
          if (rank != PredicateTable.ABSENT) {
            String predicate = predicates.iri(rank);
            table.forEachSubject(rank, subject -> found.add(subject, quality, predicate, null));
          }
        });
  }

  private void searchVocabulary(Phrase phrase, Budget budget, TextIndex.Hits hits) {
    view.vocabulary().forEach(index -> index.search(phrase, budget::tick, hits));
  }

  private void values(Phrase phrase, Budget budget, Found found) {
    RelayIndex.Reader uses = triples.ops().reader();
    TermDictionary.Reader terms = triples.terms().reader();
    TypedValue typed =
        phrase.mode() == MatchMode.LOOSE ? TypedValue.of(phrase.typed()).orElse(null) : null;
    IntSet covered = new IntOpenHashSet(0);
    LiteralHits report =
        (id, literal, quality) -> {
          String text = Derived.shown(literal);
          for (uses.open(id); uses.nextPredicate(); ) {
            double fit = view.givesNotes(uses.predicate()) ? IN_NOTE * quality : quality;
            while (!view.givesNames(uses.predicate()) && uses.hasValue()) {
              found.add(uses.nextValue(), fit, predicates.iri(uses.predicate()), text);
            }
          }
        };
    for (TextIndex index : view.values()) {
      if (typed != null) {
        alike(
            typed,
            index,
            budget,
            (id, quality) -> {
              budget.tick();
              Term.Literal literal = (Term.Literal) terms.term(id);
              if (typed.covers(literal.text()) && covered.add(id)) {
                report.accept(id, literal, 1);
              }
            });
      }
      index.search(
          phrase,
          budget::tick,
          (id, quality) -> {
            Term.Literal literal = (Term.Literal) terms.term(id);
            if (typed == null
                || !(covered.contains(id) || typed.isContradictedBy(literal.text()))) {
              report.accept(id, literal, quality);
            }
          });
    }
  }

  /** Reports the literals that may be a date or a number, however they are written. */
  private static void alike(TypedValue typed, TextIndex index, Budget budget, TextIndex.Hits hits) {
    for (String spelling : typed.spellings()) {
      Phrase words = Phrase.of(spelling, MatchMode.WORDS);
      if (typed.isDate()) {
        index.complete(words, block -> true, hits);
      } else {
        index.search(words, budget::tick, hits);
      }
    }
  }

  private void iris(Phrase phrase, BitSet ids, Budget budget, Found found) {
    TermDictionary.Reader terms = triples.terms().reader();
    ids.stream()
        .forEach(
            id -> {
              budget.tick();
              if (!view.scaffolding().has(id) && terms.term(id) instanceof Term.Iri iri) {
                // Judged by its name where the keyword is in that, as it nearly always is.
                double byName = phrase.asSubstring().quality(Iris.name(iri.value()));
                double byIri = Math.min(1, (double) phrase.typed().length() / iri.value().length());
                if (phrase.mode() != MatchMode.EXACT || byName == 1) {
                  found.add(id, byName > 0 ? byName : byIri, null, null);
                }
              }
            });
  }
}
