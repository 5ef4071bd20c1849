package dev.musubi.store.view;

import static dev.musubi.Fixtures.EX;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.model.Progress;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.local.CacheFolder;
import dev.musubi.source.local.StoreCache;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.text.Languages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A view against a naive rewriting of the triples, on seeded random graphs full of scaffolding. */
class StoreViewTest {
  private static final String FIRST = Vocabulary.RDF + "first";
  private static final String REST = Vocabulary.RDF + "rest";
  private static final String ABOUT = Vocabulary.OWL + "annotatedSource";
  private static final String REDIRECT = Vocabulary.DBO + "wikiPageRedirects";

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothIndexesAndThePredicatesHoldTheTriplesAsTheyAreRead(int seed, @TempDir Path folder) {
    Random random = new Random(seed);
    int size = 3 + random.nextInt(150);
    Set<List<String>> written = new LinkedHashSet<>();
    for (int i = 0; i < 3 * size; i++) {
      int kind = random.nextInt(30);
      String predicate =
          kind < 2 ? FIRST : kind < 4 ? REST : kind < 5 ? ABOUT : EX + "p" + kind % 4;
      written.add(List.of(EX + random.nextInt(size), predicate, EX + random.nextInt(size)));
      if (kind == 5) {
        written.add(List.of(EX + "r" + i, REDIRECT, EX + random.nextInt(size)));
        written.add(List.of(EX + random.nextInt(size), EX + "p0", EX + "r" + i));
      }
    }
    Store store =
        Fixtures.store(
            folder,
            written.stream()
                .map(triple -> "<" + String.join("> <", triple) + "> .\n")
                .collect(joining()));
    StoreView view =
        new StoreCache(new CacheFolder(folder), Progress.SILENT).view(store, Modelling.BUILT_IN);
    Triples read = view.triples();
    Set<List<String>> expected = rewritten(written);

    assertThat(all(read, read.spo(), false)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(all(read, read.ops(), true)).containsExactlyInAnyOrderElementsOf(expected);
    for (int rank = 0; rank < read.predicates().size(); rank++) {
      String predicate = read.predicateIri(rank);
      List<String> subjects = new ArrayList<>();
      read.predicates().forEachSubject(rank, id -> subjects.add(iri(read, id)));
      assertThat(subjects)
          .containsExactlyInAnyOrderElementsOf(
              expected.stream()
                  .filter(triple -> triple.get(1).equals(predicate))
                  .map(triple -> triple.get(0))
                  .collect(toSet()));
    }
    for (List<String> triple : expected) {
      List<List<String>> steps =
          view
              .origins(read.terms().id(new Term.Iri(triple.get(0))), new Languages(List.of()))
              .stream()
              .flatMap(
                  origins -> origins.asWritten(triple.get(1), new Term.Iri(triple.get(2))).stream())
              .map(terms -> terms.stream().map(term -> ((Term.Iri) term).value()).toList())
              .toList();
      assertThat(written).containsAll(steps.isEmpty() ? List.of(triple) : steps);
    }
  }

  private static Set<List<String>> rewritten(Set<List<String>> written) {
    Set<String> passed = subjects(written, Set.of(FIRST, REST, REDIRECT));
    Set<String> hidden = subjects(written, Set.of(FIRST, REST, REDIRECT, ABOUT));
    Set<List<String>> all =
        new HashSet<>(written.stream().filter(triple -> !hidden.contains(triple.get(0))).toList());
    for (int before = -1; before < all.size(); ) {
      before = all.size();
      for (List<String> edge : List.copyOf(all)) {
        for (List<String> next : passed.contains(edge.get(2)) ? written : Set.<List<String>>of()) {
          if (next.get(0).equals(edge.get(2))
              && Set.of(FIRST, REST, REDIRECT).contains(next.get(1))
              && !next.get(2).equals(edge.get(0))) {
            all.add(List.of(edge.get(0), edge.get(1), next.get(2)));
          }
        }
      }
    }
    all.removeIf(triple -> hidden.contains(triple.get(2)));
    return all;
  }

  private static Set<String> subjects(Set<List<String>> triples, Set<String> predicates) {
    return triples.stream()
        .filter(triple -> predicates.contains(triple.get(1)))
        .map(triple -> triple.get(0))
        .collect(toSet());
  }

  private static List<List<String>> all(Triples triples, RelayIndex index, boolean byObject) {
    List<List<String>> all = new ArrayList<>();
    RelayIndex.Reader reader = index.reader();
    for (int key = 0; key < triples.terms().size(); key++) {
      for (reader.open(key); reader.nextPredicate(); ) {
        while (reader.hasValue()) {
          int value = reader.nextValue();
          all.add(
              List.of(
                  iri(triples, byObject ? value : key),
                  triples.predicateIri(reader.predicate()),
                  iri(triples, byObject ? key : value)));
        }
      }
    }
    return all;
  }

  private static String iri(Triples triples, int id) {
    return ((Term.Iri) triples.terms().term(id)).value();
  }
}
