package dev.musubi.store.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.IntConsumer;

/**
 * Finds the entries of a front-coded dictionary that contain a keyword, without searching again the
 * bytes that an entry shares with the one before: Algorithm 1 of Hamamatsu and Kaneiwa, "Fast
 * Memory-Saving Keyword Search for RDF Graphs".
 *
 * <p>The paper keeps a map of all whole and partial matches in the last entry. One number does the
 * same work: where its first match ended. If that lies within the shared prefix, this entry matches
 * unread. If not, no match lies wholly within the prefix, and the search resumes just early enough
 * to catch one that straddles its end.
 */
public final class SkipMethod {
  private static final int NO_MATCH = Integer.MAX_VALUE;

  /** What each byte counts as. */
  private final byte[] alike = new byte[256];

  private final byte[] keyword;

  /** Horspool's: how far the keyword can move on when its end is on a byte. */
  private final int[] shifts = new int[256];

  private SkipMethod(String keyword, boolean loose) {
    for (int b = 0; b < alike.length; b++) {
      boolean kept = !loose || b >= 0x80;
      alike[b] = (byte) (kept ? b : Character.isLetterOrDigit(b) ? Character.toLowerCase(b) : ' ');
    }
    this.keyword = keyword.getBytes(UTF_8);
    for (int i = 0; i < this.keyword.length; i++) {
      this.keyword[i] = alike[this.keyword[i] & 0xFF];
    }
    for (int b = 0; b < shifts.length; b++) {
      int at = this.keyword.length - 2;
      while (at >= 0 && this.keyword[at] != alike[b]) {
        at--;
      }
      shifts[b] = this.keyword.length - 1 - at;
    }
  }

  /** A search for exactly these characters, of which there is at least one. */
  public static SkipMethod exactly(String keyword) {
    return new SkipMethod(keyword, false);
  }

  /** A search that ignores the case of ASCII letters, and takes all ASCII punctuation as alike. */
  public static SkipMethod loosely(String keyword) {
    return new SkipMethod(keyword, true);
  }

  /**
   * Reports the rank of every entry that contains the keyword, in rising order.
   *
   * @param tick is run every few entries, and may throw to stop the search
   */
  public void search(FrontCodedDictionary dictionary, Runnable tick, IntConsumer hits) {
    FrontCodedDictionary.Reader entry = dictionary.reader();
    int matchEnd = NO_MATCH;
    for (int rank = 0; rank < dictionary.size(); rank++) {
      if (rank % 16 == 0) {
        tick.run();
      }
      entry.moveTo(rank);
      if (matchEnd > entry.shared()) {
        int from = Math.max(0, entry.shared() - keyword.length + 1);
        matchEnd = firstMatchEnd(entry.bytes(), from, entry.length());
      }
      if (matchEnd != NO_MATCH) {
        hits.accept(rank);
      }
    }
  }

  private int firstMatchEnd(byte[] text, int from, int to) {
    int last = keyword.length - 1;
    for (int end = from + last; end < to; end += shifts[text[end] & 0xFF]) {
      for (int back = 0; alike[text[end - back] & 0xFF] == keyword[last - back]; back++) {
        if (back == last) {
          return end + 1;
        }
      }
    }
    return NO_MATCH;
  }
}
