package dev.musubi.link.find;

import dev.musubi.link.QualifiedName;
import dev.musubi.text.Folding;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/**
 * One name of an entity, ready to be compared.
 *
 * @param words its words by their numbers, in rising order
 * @param letters a hash of its letters and digits without the spaces
 * @param container for the "Leeds" of "Leeds, United Kingdom", the words of each later part. It is
 *     a name only where the other entity lies in such a place.
 * @param isMain whether it is what the entity is first called, and no synonym or translation
 */
@SuppressWarnings("ArrayRecordComponent") // there are millions, and none is compared by equals
record NameForm(
    int[] words, long letters, List<String> codes, List<int[]> container, boolean isMain) {
  /** The forms of one name: as it stands, and without what qualifies it. */
  static void of(String written, boolean isMain, WordTable table, Consumer<NameForm> forms) {
    String text = WordTable.plain(written);
    add(text, List.of(), isMain, table, forms);
    QualifiedName.of(text)
        .ifPresent(
            parts ->
                add(
                    parts.name(),
                    parts.isBracketed()
                        ? List.of()
                        : parts.qualifiers().stream()
                            .map(part -> table.words(Folding.fold(part)))
                            .toList(),
                    isMain,
                    table,
                    forms));
  }

  private static void add(
      String text,
      List<int[]> container,
      boolean isMain,
      WordTable table,
      Consumer<NameForm> forms) {
    String folded = Folding.fold(text);
    if (!folded.isEmpty()) {
      forms.accept(
          new NameForm(
              table.words(folded),
              Features.hash(StringUtils.deleteWhitespace(folded)),
              WordTable.codes(text),
              container,
              isMain));
    }
  }

  /** Whether two names differ at most in the order of their words, or in their spaces. */
  boolean isSameAs(NameForm other) {
    return letters == other.letters || Arrays.equals(words, other.words);
  }
}
