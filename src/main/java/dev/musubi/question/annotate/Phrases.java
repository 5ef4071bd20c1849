package dev.musubi.question.annotate;

import dev.musubi.search.read.Line;
import dev.musubi.search.read.Token;
import dev.musubi.text.lexicon.Language;
import java.util.ArrayList;
import java.util.List;

/** Finds the phrases of a language's lists in one line. */
public final class Phrases {
  private static final int LONGEST = 5;

  private final Language language;

  /** For each token, the phrases that begin there, from the shortest on. */
  private final List<List<String>> starting = new ArrayList<>();

  Phrases(Line line) {
    language = line.language();
    List<String> words = line.tokens().stream().map(Token::word).toList();
    for (int first = 0; first < line.tokens().size(); first++) {
      List<String> phrases = new ArrayList<>(LONGEST);
      String phrase = "";
      for (int at = first; at < Math.min(first + LONGEST, line.tokens().size()); at++) {
        String word = words.get(at);
        phrase = at == first ? word : phrase + " " + word;
        phrases.add(phrase);
      }
      starting.add(phrases);
    }
  }

  /**
   * One past the last token of the longest phrase of a list that begins at a token, or that token.
   */
  public int end(String key, int first) {
    List<String> phrases = first >= 0 && first < starting.size() ? starting.get(first) : List.of();
    for (int length = phrases.size(); length > 0; length--) {
      if (language.has(key, phrases.get(length - 1))) {
        return first + length;
      }
    }
    return first;
  }

  /** Whether a token, by itself, is in a list. Outside the line, none is. */
  public boolean is(String key, int index) {
    return index >= 0 && index < starting.size() && language.has(key, starting.get(index).get(0));
  }

  public boolean anyIn(String key, long tokens) {
    return Tokens.indexes(tokens).anyMatch(index -> is(key, index));
  }

  /** The tokens of all phrases of a list. */
  public long all(String key) {
    long tokens = 0;
    for (int first = 0; first < starting.size(); first++) {
      tokens |= Tokens.range(first, end(key, first));
    }
    return tokens;
  }
}
