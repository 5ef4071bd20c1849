package dev.musubi.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Decides whether a word could be a misspelling of another: one edit, or two for a long word. */
public final class NearWords {
  private final String word;
  private final int bytes;
  private final int slack;
  private final DamerauLevenshteinDistance distance;

  public NearWords(String word) {
    this.word = word;
    bytes = word.getBytes(UTF_8).length;
    int edits = word.length() < 3 ? 0 : word.length() < 7 ? 1 : 2;
    slack = edits * (bytes == word.length() ? 1 : 3);
    distance = new DamerauLevenshteinDistance(edits);
  }

  /** Whether a word of so many UTF-8 bytes is worth decoding. */
  public boolean allowsLength(int utf8Length) {
    return Math.abs(utf8Length - bytes) <= slack;
  }

  /** The edits between the two words, or -1 if there are too many. */
  public int edits(String other) {
    return distance.apply(word, other);
  }
}
