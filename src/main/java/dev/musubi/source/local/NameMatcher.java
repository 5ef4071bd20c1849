package dev.musubi.source.local;

import dev.musubi.model.MatchMode;
import dev.musubi.rdf.Term;
import dev.musubi.store.index.TextIndex;
import dev.musubi.store.view.Name;
import dev.musubi.store.view.StoreView;
import dev.musubi.text.Folding;
import dev.musubi.text.Identifier;
import dev.musubi.text.LooseName;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Finds the entities of one store that have a name which a phrase matches. */
record NameMatcher(StoreView view) {
  /** What a match of a deprecated term is worth, against the same of a live one. */
  private static final double DEPRECATED = LooseName.LEAST_FORGIVEN;

  /** Reports each name that matches, in the phrase's own mode. */
  void search(Phrase phrase, Runnable tick, TextIndex.Hits hits) {
    find(phrase, false, tick, hits, (index, found) -> index.search(phrase, tick, found));
  }

  /** Reports only the names that are the whole phrase, or in a loose match are like it. */
  void searchWhole(Phrase phrase, Runnable tick, TextIndex.Hits hits) {
    find(phrase, true, tick, hits, (index, found) -> index.searchWhole(phrase, tick, found));
  }

  /**
   * Reports the names that a phrase is the beginning of, in the blocks that each index's test
   * passes.
   */
  void complete(Phrase phrase, Function<TextIndex, IntPredicate> wanted, TextIndex.Hits hits) {
    find(
        phrase,
        false,
        () -> {},
        hits,
        (index, found) -> index.complete(phrase, wanted.apply(index), found));
  }

  /**
   * The text indexes know only folded names. The keys find the identifiers and the names that are
   * like the phrase, and those are judged as they are written.
   */
  private void find(
      Phrase phrase,
      boolean wholeOnly,
      Runnable tick,
      TextIndex.Hits hits,
      BiConsumer<TextIndex, TextIndex.Hits> search) {
    TextIndex.Hits entities =
        (id, quality) -> {
          if (!view.scaffolding().has(id)) {
            hits.accept(id, view.isDeprecated(id) ? DEPRECATED * quality : quality);
          }
        };
    boolean isLoose = phrase.mode() == MatchMode.LOOSE;
    LooseName typed = new LooseName(phrase.typed(), phrase.folded());

    IntSet unjudged = new IntLinkedOpenHashSet();
    if (isLoose && !phrase.typed().isBlank()) {
      typed.keys(key -> view.keys().forEach(key, unjudged::add));
    } else if (!phrase.isEmpty()) {
      view.keys().forEach(typed.exactKey(), unjudged::add);
    }
    if (isLoose || phrase.typed().contains(":")) {
      Identifier.of(phrase.typed()).ifPresent(identifier -> withIdentifier(identifier, entities));
    }
    if (wholeOnly && unjudged.isEmpty()) {
      return; // every whole name has a key, and most runs of a line's words have none
    }
    boolean isPlain = typed.isPlain();
    for (TextIndex index : view.names()) {
      search.accept(
          index,
          (id, quality) -> {
            if (view.hasMarkup(id) && index.equals(view.names().get(0))) {
              return; // the store's own index took its tags for words, and the view's has its names
              // too
            }
            if (quality == 1 && isLoose && (!isPlain || view.hasSigns(id))) {
              unjudged.add(id);
            } else {
              if (quality == 1) {
                unjudged.remove(id);
              }
              entities.accept(id, quality);
            }
          });
    }
    if (!unjudged.isEmpty()) {
      IntFunction<List<Name>> names = view.nameReader(true);
      for (int id : unjudged) {
        tick.run();
        double best = 0;
        for (Name name : names.apply(id)) {
          best = Math.max(best, isLoose ? likeness(typed, name) : isCode(phrase, name) ? 1 : 0);
        }
        if (best > 0) {
          entities.accept(id, best);
        }
      }
    }
  }

  /** Reports the nodes that have an ISBN, a DOI or an ORCID as their IRI or as an identifier. */
  private void withIdentifier(Identifier wanted, TextIndex.Hits hits) {
    IntFunction<List<Name>> names = view.nameReader(false);
    view.keys()
        .forEach(
            wanted.key(),
            id -> {
              Stream<String> iri =
                  view.triples().terms().term(id) instanceof Term.Iri own
                      ? Stream.of(own.value())
                      : Stream.empty();
              if (Stream.concat(iri, names.apply(id).stream().map(Name::text))
                  .anyMatch(text -> Identifier.of(text).equals(Optional.of(wanted)))) {
                hits.accept(id, 1);
              }
            });
  }

  private static double likeness(LooseName typed, Name name) {
    double best = 0;
    for (LooseName form : LooseName.ofLabel(name.text())) {
      best = Math.max(best, typed.likeness(form));
    }
    return best;
  }

  private static boolean isCode(Phrase phrase, Name name) {
    return name.kind() == Name.Kind.IDENTIFIER && Folding.fold(name.text()).equals(phrase.folded());
  }
}
