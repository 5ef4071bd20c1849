package dev.musubi.source.local;

import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.TripleSink;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.load.StoreBuilder;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.Strings;

/**
 * The {@code owl:sameAs} triples that some stores mean but do not have: where the other IRI is
 * written as a string, and where two stores differ only in http and https, or in an escape such as
 * %28.
 */
record ImpliedTwins(List<Store> stores, Modelling modelling, Spellings spellings)
    implements StoreBuilder.Input {
  private static final Term SAME_AS = new Term.Iri(Vocabulary.SAME_AS);

  /** The escapes of letters, digits and of the signs that do not part an IRI. */
  private static final Pattern NEEDLESS_ESCAPE =
      Pattern.compile("(?i)%(2[146-9A-E]|3[0-9ABD]|4[0-9A-F]|5[0-9AF]|6[1-9A-F]|7[0-9AE])");

  private static final Pattern ADDRESS = Pattern.compile("(?:https?://|urn:)[^\\s<>\"]++");

  /** Whether it is worth looking. */
  boolean mayExist() {
    return !modelling.isOff()
        && (stores.size() > 1
            || stores.stream()
                .anyMatch(store -> !store.triples().ranks(modelling.identities()).isEmpty()));
  }

  @Override
  public StoreBuilder.Outcome readInto(TripleSink sink) {
    for (Store store : stores) {
      writtenAsStrings(store.triples(), sink);
      if (stores.size() > 1) {
        spelledOtherwise(store, sink);
      }
    }
    return new StoreBuilder.Outcome(0);
  }

  private void writtenAsStrings(Triples triples, TripleSink sink) {
    RelayIndex.Reader facts = triples.spo().reader();
    for (int rank : triples.ranks(modelling.identities()).stream().toArray()) {
      triples
          .predicates()
          .forEachSubject(
              rank,
              subject -> {
                for (int object : facts.values(subject, rank)) {
                  if (triples.terms().isLiteral(object)
                      && triples.terms().term(object) instanceof Term.Literal text
                      && ADDRESS.matcher(text.text().strip()).matches()
                      && triples.terms().term(subject) instanceof Term.Iri iri) {
                    sink.triple(iri, SAME_AS, new Term.Iri(text.text().strip()));
                  }
                }
              });
    }
  }

  /** Looks for the plainer spellings of each IRI of one store in the others. */
  private void spelledOtherwise(Store store, TripleSink sink) {
    Triples triples = store.triples();
    TermDictionary.Reader terms = triples.terms().reader();
    RelayIndex.Reader uses = triples.ops().reader();
    BitSet types = triples.ranks(modelling.types());
    for (int id = triples.firstNode(); id < triples.endNode(); id++) {
      if (terms.term(id) instanceof Term.Iri iri
          && (iri.value().startsWith("https:") || iri.value().contains("%"))) {
        for (String other : plainerSpellings(iri.value())) {
          if (stores.stream()
                  .anyMatch(
                      one ->
                          !one.equals(store)
                              && one.triples().terms().id(new Term.Iri(other))
                                  >= one.triples().firstNode())
              && !spellings.canonical(other).equals(spellings.canonical(iri.value()))
              && !uses.hasAny(id, types)) {
            sink.triple(iri, SAME_AS, new Term.Iri(other));
          }
        }
      }
    }
  }

  private static Set<String> plainerSpellings(String iri) {
    String unescaped =
        NEEDLESS_ESCAPE
            .matcher(iri)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
    Set<String> all =
        new LinkedHashSet<>(List.of(unescaped, Strings.CS.replaceOnce(iri, "https:", "http:")));
    all.add(
        unescaped.startsWith("https:")
            ? "http" + unescaped.substring("https".length())
            : unescaped.replaceFirst("^http:", "https:"));
    all.remove(iri);
    return all;
  }
}
