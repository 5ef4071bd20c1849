package dev.musubi.question.annotate;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sets of a line's tokens, each a {@code long} with a bit for each index. */
public final class Tokens {
  private Tokens() {}

  /** The tokens from one index to before another. */
  public static long range(int first, int end) {
    return end <= first ? 0 : (-1L >>> (Long.SIZE - (end - first))) << first;
  }

  /** Those of a line's first so many tokens that pass a test. */
  public static long where(int size, IntPredicate test) {
    long tokens = 0;
    for (int index = 0; index < size; index++) {
      tokens |= test.test(index) ? 1L << index : 0;
    }
    return tokens;
  }

  public static boolean has(long tokens, int index) {
    return index >= 0 && (tokens >>> index & 1) != 0;
  }

  /** The least index, or 64 if there is none. */
  public static int first(long tokens) {
    return Long.numberOfTrailingZeros(tokens);
  }

  /** The greatest index, or -1 if there is none. */
  public static int last(long tokens) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(tokens);
  }

  public static IntStream indexes(long tokens) {
    return IntStream.rangeClosed(first(tokens), last(tokens)).filter(index -> has(tokens, index));
  }

  /** The one of some tokens that is nearest to an index. */
  public static int nearest(long tokens, int index) {
    int before = last(tokens & range(0, index));
    int after = first(tokens & ~range(0, index));
    return before >= 0 && (after == Long.SIZE || index - before <= after - index) ? before : after;
  }

  /** The tokens between two sets, where those come closest. */
  public static long between(long some, long others) {
    long least = -1;
    for (long left = some; left != 0; left &= left - 1) {
      int own = first(left);
      int other = nearest(others, own);
      long gap = range(Math.min(own, other) + 1, Math.max(own, other));
      least = Long.bitCount(gap) < Long.bitCount(least) ? gap : least;
    }
    return some == 0 || others == 0 ? 0 : least;
  }
}
