package dev.musubi.shex;

import java.util.Arrays;
import java.util.stream.Stream;

/** A set of ids, one bit each. Pages of bits are allocated only where there are ids. */
final class PagedBitSet {
  private static final int PAGE_BITS = 14;
  private static final int WORDS = 1 << (PAGE_BITS - 6);

  private long[][] pages = new long[0][];

  static PagedBitSet[] several(int count) {
    return Stream.generate(PagedBitSet::new).limit(count).toArray(PagedBitSet[]::new);
  }

  boolean has(int id) {
    int page = id >>> PAGE_BITS;
    return page < pages.length && pages[page] != null && (pages[page][word(id)] & (1L << id)) != 0;
  }

  /** Adds an id, and says whether it was new. */
  boolean add(int id) {
    if (has(id)) {
      return false;
    }
    int page = id >>> PAGE_BITS;
    if (page >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * page + 1);
    }
    if (pages[page] == null) {
      pages[page] = new long[WORDS];
    }
    pages[page][word(id)] |= 1L << id;
    return true;
  }

  /** Removes an id, and says whether it was there. */
  boolean remove(int id) {
    if (!has(id)) {
      return false;
    }
    pages[id >>> PAGE_BITS][word(id)] &= ~(1L << id);
    return true;
  }

  private static int word(int id) {
    return (id >>> 6) & (WORDS - 1);
  }
}
