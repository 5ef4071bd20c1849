package dev.musubi.question.annotate;

import dev.musubi.search.read.Token;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/**
 * The signs that end a word and tell it from another, as in "A-", "O+" and "C#". Matching folds
 * them away.
 */
record Signs(String text) {
  private static final String ALL = "+-#";

  /** Those that were typed at the end of a token. */
  static Signs after(int token, Sentence sentence) {
    Token own = sentence.token(token);
    // A token in quotes may have several words.
    String rest =
        sentence
            .line
            .text()
            .substring(own.start() + own.text().stripTrailing().lastIndexOf(' ') + 1);
    return of(StringUtils.stripEnd(StringUtils.split(rest)[0], "?.,;!\"”)"));
  }

  private static Signs of(String text) {
    String plain = text.replace('−', '-');
    return new Signs(plain.substring(StringUtils.stripEnd(plain, ALL).length()));
  }

  /** The matches that end in these signs. If there are none, and none were typed, all are kept. */
  <T> List<T> select(List<T> matches, Function<T, String> textOf) {
    List<T> same = matches.stream().filter(one -> of(textOf.apply(one)).equals(this)).toList();
    return same.isEmpty() && text.isEmpty() ? matches : same;
  }
}
