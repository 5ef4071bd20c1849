package dev.musubi.store.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.text.CodePoints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrontCodedDictionaryTest {
  private static final List<String> LETTERS =
      List.of("a", "a", "b", "ab", "é", "織", "\0", "ﬀ", "😀");

  @TempDir Path folder;

  /** Figure 2 of the K-FROST paper. */
  @Test
  void theSkipMethodFindsTheKeywordInPrefixAndRest() throws IOException {
    List<String> entries = sorted(Stream.of("織田政権", "織田信忠", "織田信長", "織田秀信", "織姫", "織る織田信長"));
    assertThat(containing(SkipMethod.exactly("織田"), build(entries, false), entries))
        .containsExactlyInAnyOrder("織田政権", "織田信忠", "織田信長", "織田秀信", "織る織田信長");
  }

  @Test
  void aLooseSearchIgnoresCaseAndTheKindOfPunctuation() throws IOException {
    List<String> entries = List.of("/RidleyScott", "/Ridley_Scott", "/ridley-scott");
    assertThat(containing(SkipMethod.loosely("ridley SCOTT"), build(entries, true), entries))
        .containsExactly("/Ridley_Scott", "/ridley-scott");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 15, 16, 17, 33, 1_000, 30_000})
  void agreesWithASortedList(int size) throws IOException {
    Random random = new Random(size);
    List<String> entries = sorted(Stream.generate(() -> text(random, 12)).distinct().limit(size));
    for (boolean compressed : new boolean[] {false, true}) {
      FrontCodedDictionary dictionary = build(entries, compressed);
      FrontCodedDictionary.Reader reader = dictionary.reader();
      assertThat(dictionary.size()).isEqualTo(size);
      for (int i = 0; i < 300; i++) {
        String probe = text(random, 6);
        assertThat(dictionary.find(probe.getBytes(UTF_8)))
            .isEqualTo(Collections.binarySearch(entries, probe, CodePoints::compare));
        if (size > 0) {
          int rank = random.nextInt(size);
          assertThat(reader.moveTo(rank).text()).isEqualTo(entries.get(rank));
          assertThat(dictionary.find(entries.get(rank).getBytes(UTF_8))).isEqualTo(rank);
        }
      }
      for (int i = 0; i < 20; i++) {
        String keyword = "a" + text(random, 4);
        assertThat(containing(SkipMethod.exactly(keyword), dictionary, entries))
            .isEqualTo(entries.stream().filter(entry -> entry.contains(keyword)).toList());
      }
    }
  }

  private static String text(Random random, int longest) {
    return String.join(
        "",
        random.ints(random.nextInt(longest), 0, LETTERS.size()).mapToObj(LETTERS::get).toList());
  }

  private static List<String> sorted(Stream<String> entries) {
    return entries.sorted(CodePoints::compare).toList();
  }

  private static List<String> containing(
      SkipMethod search, FrontCodedDictionary dictionary, List<String> entries) {
    List<String> found = new ArrayList<>();
    search.search(dictionary, () -> {}, rank -> found.add(entries.get(rank)));
    return found;
  }

  private FrontCodedDictionary build(List<String> entries, boolean compressed) throws IOException {
    try (Scratch scratch = new Scratch(folder)) {
      FrontCoder coder = new FrontCoder(scratch);
      entries.stream()
          .map(entry -> entry.getBytes(UTF_8))
          .forEach(bytes -> coder.add(bytes, bytes.length));
      Sections sections = new Sections();
      if (compressed) {
        coder.finishCompressed(sections);
      } else {
        coder.finish(sections);
      }
      return new FrontCodedDictionary(sections);
    }
  }
}
