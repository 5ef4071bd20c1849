package dev.musubi.store.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.rdf.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The languages and datatypes of a store's literals, each known by its rank. Literals are sorted by
 * that rank, so a literal's language can be told from its id.
 */
final class LiteralTags {
  /** So many tags are kept decoded. */
  private static final int KEPT = 4_096;

  /** The languages, and for each where its literals start and end. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Ranges(String[] languages, int[] starts, int[] ends) {}

  private final FrontCodedDictionary tags;
  private final IntUnaryOperator firstId;

  // Both are filled as needed. Threads may race, but write equal values.
  private final @Nullable String[] texts;
  private @Nullable Ranges ranges;

  /**
   * Opens a dictionary of tags.
   *
   * @param firstId gives the id at which the literals of a rank start, also for the one after the
   *     last
   */
  LiteralTags(FrontCodedDictionary tags, IntUnaryOperator firstId) {
    this.tags = tags;
    this.firstId = firstId;
    texts = new String[Math.min(tags.size(), KEPT)];
  }

  /** The rank of a tag, or a negative number if no literal has it. */
  int rank(String tag) {
    return tags.find(tag.getBytes(UTF_8));
  }

  String text(int rank) {
    String text = rank < texts.length ? texts[rank] : null;
    if (text == null) {
      text = tags.reader().moveTo(rank).text();
      if (rank < texts.length) {
        texts[rank] = text;
      }
    }
    return text;
  }

  List<String> languages() {
    return ranksOfLanguages()
        .mapToObj(rank -> new Term.Literal("", text(rank)).language())
        .toList();
  }

  /** The language of the literal with an id, or the empty string. */
  String language(int id) {
    Ranges known = ranges;
    if (known == null) {
      known =
          new Ranges(
              languages().toArray(String[]::new),
              ranksOfLanguages().map(firstId).toArray(),
              ranksOfLanguages().map(rank -> firstId.applyAsInt(rank + 1)).toArray());
      ranges = known;
    }
    int found = Arrays.binarySearch(known.starts(), id);
    int index = found < 0 ? -2 - found : found;
    return index >= 0 && id < known.ends()[index] ? known.languages()[index] : "";
  }

  private IntStream ranksOfLanguages() {
    return IntStream.range(tags.firstFrom("@"), tags.endOfPrefix("@"));
  }
}
