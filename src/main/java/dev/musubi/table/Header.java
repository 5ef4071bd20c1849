package dev.musubi.table;

import dev.musubi.text.Folding;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * The name of a column or a table. It reads the same however its words are joined and capitalised.
 *
 * @param label its words in lower case: "year of birth" for {@code yearOfBirth}
 * @param words those words, folded
 */
record Header(String written, String label, List<String> words) {
  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "[_\\s\\h]++|(?<=\\p{Ll})(?=\\p{Lu}\\p{L})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{L}{2})\\.(?=\\p{L}{2})");
  private static final int LONGEST = 200;

  static Header of(String text) {
    String written = StringUtils.normalizeSpace(StringUtils.left(text, LONGEST));
    String label =
        StringUtils.normalizeSpace(WORD_BREAK.matcher(written).replaceAll(" "))
            .toLowerCase(Locale.ROOT);
    return new Header(
        written,
        label.isEmpty() ? written : label,
        List.of(StringUtils.split(Folding.fold(label.replace("(s)", "s")))));
  }

  /** Whether two names differ at most in case and in how their words are joined. */
  static boolean isSame(String one, String other) {
    return of(one).slug().equals(of(other).slug());
  }

  String phrase() {
    return String.join(" ", words);
  }

  String lastWord() {
    return words.isEmpty() ? "" : words.get(words.size() - 1);
  }

  /** The words without a last one such as "id" or "name", each in the singular. */
  List<String> stem() {
    boolean hasEnding = endsIn(TableWords.ID) || endsIn(TableWords.CODE) || endsIn(TableWords.NAME);
    return words.subList(0, words.size() - (hasEnding ? 1 : 0)).stream()
        .map(TableWords::singular)
        .toList();
  }

  boolean is(TableWords kind) {
    return kind.has(phrase());
  }

  boolean endsIn(TableWords kind) {
    return kind.has(lastWord());
  }

  /** A part of an IRI. */
  String slug() {
    return words.isEmpty() ? TableIris.escaped(label) : String.join("-", words);
  }
}
