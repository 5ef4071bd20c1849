package dev.musubi.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.model.BadInputException;
import dev.musubi.model.MatchMode;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.load.StoreBuilder;
import dev.musubi.text.FoldedLabel;
import dev.musubi.text.Phrase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
  private static final Term LABEL = new Term.Iri(Vocabulary.LABEL);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 50, 20_000})
  void holdsExactlyASetOfTriples(int size) {
    List<List<Term>> input = triples(size);
    Triples triples = Store.open(build(input, 1 << 20)).triples();
    TermDictionary terms = triples.terms();

    assertThat(triples.size()).isEqualTo(new HashSet<>(input).size());
    assertThat(all(triples)).hasSize((int) triples.size());
    assertThat(new HashSet<>(all(triples))).isEqualTo(new HashSet<>(input));
    Set<List<Term>> byObject = new HashSet<>();
    RelayIndex.Reader ops = triples.ops().reader();
    for (int id = 0; id < terms.size(); id++) {
      assertThat(terms.id(terms.term(id))).isEqualTo(id);
      for (ops.open(id); ops.nextPredicate(); ) {
        while (ops.hasValue()) {
          byObject.add(
              List.of(
                  terms.term(ops.nextValue()),
                  terms.term(triples.predicates().id(ops.predicate())),
                  terms.term(id)));
        }
      }
    }
    assertThat(byObject).isEqualTo(new HashSet<>(input));
    for (int rank = 0; rank < triples.predicates().size(); rank++) {
      Term predicate = terms.term(triples.predicates().id(rank));
      Set<Term> subjects = new HashSet<>();
      triples.predicates().forEachSubject(rank, id -> subjects.add(terms.term(id)));
      assertThat(subjects)
          .isEqualTo(
              new HashSet<>(
                  input.stream()
                      .filter(t -> t.get(1).equals(predicate))
                      .map(t -> t.get(0))
                      .toList()));
      assertThat(triples.predicates().distinctSubjects(rank)).isEqualTo(subjects.size());
    }
    assertThat(terms.id(new Term.Literal("absent", "@xx"))).isEqualTo(TermDictionary.ABSENT);
  }

  @Test
  void theFileIsTheSameHoweverLittleMemoryBuiltIt() throws IOException {
    List<List<Term>> input = triples(5_000);
    assertThat(Files.readAllBytes(build(input, 20_000)))
        .isEqualTo(Files.readAllBytes(build(input, 1 << 28)));
  }

  @Test
  void holdsARunTooLongToShareAndAVeryLongLiteral() {
    Term hub = new Term.Iri("x:hub");
    List<List<Term>> input =
        new ArrayList<>(List.of(List.of(hub, LABEL, Term.Literal.plain("long ".repeat(100_000)))));
    IntStream.range(0, 140_000).forEach(i -> input.add(List.of(hub, hub, new Term.Iri("x:" + i))));
    assertThat(new HashSet<>(all(Store.open(build(input, 1 << 24)).triples())))
        .isEqualTo(new HashSet<>(input));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ab", "ab ba", "b", "織 ab", "a b", "É", "zz", "aa ab ba bb"})
  void theLabelIndexFindsWhatAScanFinds(String keyword) {
    List<List<Term>> input = triples(5_000);
    Store store = Store.open(build(input, 1 << 20));
    for (MatchMode mode : MatchMode.values()) {
      Phrase phrase = Phrase.of(keyword, mode);
      Set<List<Object>> found = new HashSet<>();
      store
          .labels()
          .search(
              phrase,
              () -> {},
              (id, quality) -> found.add(List.of(store.triples().terms().term(id), quality)));
      Set<List<Object>> scanned = new HashSet<>();
      for (List<Term> triple : input) {
        if (triple.get(1).equals(LABEL)
            && triple.get(2) instanceof Term.Literal label
            && phrase.quality(FoldedLabel.of(label.text())) > 0) {
          scanned.add(List.of(triple.get(0), phrase.quality(FoldedLabel.of(label.text()))));
        }
      }
      assertThat(found).isEqualTo(scanned);
    }
  }

  @Test
  void refusesEveryTruncationAndEveryChangedByte() throws IOException {
    byte[] whole = Files.readAllBytes(build(triples(5), 1 << 20));
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 0x10;
      for (byte[] bytes : List.of(changed, Arrays.copyOf(whole, at))) {
        Path file = Files.write(Files.createTempFile(folder, "bad", ".kfrost"), bytes);
        assertThatThrownBy(() -> Store.open(file))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining(file.toString());
      }
    }
  }

  @Test
  void saysWhatIsWrongWithAFile() throws IOException {
    byte[] whole = Files.readAllBytes(build(triples(5), 1 << 20));
    byte[] newer = whole.clone();
    newer[8] = 9;
    byte[] damaged = whole.clone();
    damaged[whole.length - 1]++;
    assertRefused(newer, "format version 9, newer");
    assertRefused(damaged, "is damaged");
    assertRefused(Arrays.copyOf(whole, 100), "is truncated: it has 100 of " + whole.length);
    assertRefused(new byte[50], "is not a K-FROST store");
  }

  @Test
  void aFailedBuildLeavesTheOldStoreAndNothingElse() throws IOException {
    Path file = build(triples(10), 1 << 20);
    byte[] old = Files.readAllBytes(file);
    StoreBuilder.Input failing =
        sink -> {
          triples(20_000).forEach(t -> sink.triple(t.get(0), t.get(1), t.get(2)));
          throw new BadInputException("bad line");
        };
    assertThatThrownBy(() -> StoreBuilder.build(failing, Naming.DEFAULT, 100_000, file))
        .hasMessage("bad line");
    assertThat(file).hasBinaryContent(old);
    assertThat(folder.toFile().list()).containsExactly(file.getFileName().toString());
  }

  private void assertRefused(byte[] bytes, String reason) throws IOException {
    Path file = Files.write(Files.createTempFile(folder, "bad", ".kfrost"), bytes);
    assertThatThrownBy(() -> Store.open(file)).hasMessageContaining(reason);
  }

  static List<List<Term>> all(Triples triples) {
    List<List<Term>> all = new ArrayList<>();
    triples.forEach((s, p, o) -> all.add(List.of(s, p, o)));
    return all;
  }

  /** Repeats, hubs, predicates that are nodes too, and more datatypes than fit in a byte. */
  private static List<List<Term>> triples(int size) {
    Random random = new Random(size);
    return Stream.generate(
            () ->
                List.of(
                    node(random, size / 8 + 2),
                    random.nextInt(4) == 0
                        ? LABEL
                        : new Term.Iri(
                            "http://example.org/" + random.nextInt(1 + random.nextInt(200))),
                    random.nextBoolean()
                        ? node(random, random.nextBoolean() ? 10 : size / 4 + 2)
                        : literal(random)))
        .limit(size)
        .toList();
  }

  private static Term node(Random random, int count) {
    int number = random.nextInt(count);
    return number % 7 == 3
        ? new Term.Blank("b" + number)
        : new Term.Iri("http://example.org/" + number);
  }

  private static Term literal(Random random) {
    List<String> pieces = List.of("a", "b", "b", " ", " ", "é", "織", "\0", "😀", " (b)");
    String text =
        String.join(
            "", random.ints(random.nextInt(9), 0, pieces.size()).mapToObj(pieces::get).toList());
    return new Term.Literal(
        text,
        List.of("", "@en", "@en-GB", "^http://example.org/type" + random.nextInt(400))
            .get(random.nextInt(4)));
  }

  private Path build(List<List<Term>> input, long memory) {
    Path file = folder.resolve("store-" + memory + ".kfrost");
    StoreBuilder.Input reader =
        sink -> {
          input.forEach(triple -> sink.triple(triple.get(0), triple.get(1), triple.get(2)));
          return new StoreBuilder.Outcome(0);
        };
    StoreBuilder.build(reader, new Naming(Vocabulary.LABELS, false), memory, file);
    return file;
  }
}
