package dev.musubi.store.view;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import dev.musubi.text.Languages;
import dev.musubi.text.Markup;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the one name by which a term of a store is shown. For one thread. */
final class TermNames {
  private final Triples written;
  private final NameReader reader;
  private final Languages languages;
  private final Int2ObjectMap<String> words = new Int2ObjectOpenHashMap<>();

  TermNames(Triples written, NameReader reader, Languages languages) {
    this.written = written;
    this.reader = reader;
    this.languages = languages;
  }

  /** The name that the data gives a node. */
  Optional<String> own(int id) {
    List<Name> names = new ArrayList<>();
    reader.shownLabels(id, languages, names::add);
    if (names.isEmpty()) {
      reader.furtherNames(id, names::add);
    }
    return names.stream()
        .filter(name -> name.isShown() && !name.text().isBlank())
        .min(Comparator.comparingInt(name -> languages.rank(name.language())))
        .map(Name::text);
  }

  /** The text of a literal, or the name of a node unless that would be a mere code. */
  Optional<String> readable(int id) {
    Term term = written.terms().term(id);
    if (term instanceof Term.Literal literal) {
      return Optional.of(Markup.plain(Derived.shown(literal))).filter(text -> !text.isEmpty());
    }
    return own(id)
        .or(
            () ->
                term instanceof Term.Iri iri
                    ? KnownTerms.name(iri.value())
                        .or(
                            () ->
                                Optional.of(Iris.name(iri.value()))
                                    .filter(name -> !name.isBlank() && !Iris.isCode(name)))
                    : Optional.empty());
  }

  /** As {@link #readable}, with a code where there is nothing better. */
  Optional<String> any(int id) {
    return readable(id)
        .or(
            () ->
                written.terms().term(id) instanceof Term.Iri iri
                    ? Optional.of(Iris.name(iri.value()))
                    : Optional.empty());
  }

  /** The name of a predicate or a class, or the empty string for a blank one. */
  String ofTerm(int id) {
    String known = words.get(id);
    if (known == null) {
      known =
          written.terms().term(id) instanceof Term.Iri iri
              ? own(written.terms().id(new Term.Iri(Vocabulary.labelBearer(iri.value()))))
                  .map(KnownTerms::tidied)
                  .orElseGet(() -> KnownTerms.words(iri.value()))
              : "";
      words.put(id, known);
    }
    return known;
  }
}
