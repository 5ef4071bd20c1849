package dev.musubi.search.rank;

/**
 * A stable sort of ints with a value beside each, in linear time. It passes over the bytes in which
 * all keys agree, so keys from a small range cost one pass.
 */
final class RadixSort {
  /** So few are quicker to sort by insertion. */
  private static final int FEW = 48;

  private RadixSort() {}

  /** Sorts keys that are not negative, and moves the values along with them. */
  static void sort(int[] keys, int[] values) {
    if (keys.length <= FEW) {
      insert(keys, values);
      return;
    }
    int differing = 0;
    for (int key : keys) {
      differing |= key ^ keys[0];
    }
    long[] pairs = new long[differing == 0 ? 0 : keys.length];
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      if ((differing >>> shift & 0xFF) != 0) {
        sortByByte(keys, values, shift, pairs);
      }
    }
  }

  private static void sortByByte(int[] keys, int[] values, int shift, long[] pairs) {
    int[] starts = new int[0x101];
    for (int key : keys) {
      starts[(key >>> shift & 0xFF) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = 0; i < keys.length; i++) {
      pairs[starts[keys[i] >>> shift & 0xFF]++] = (long) values[i] << Integer.SIZE | keys[i];
    }
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (int) pairs[i];
      values[i] = (int) (pairs[i] >>> Integer.SIZE);
    }
  }

  private static void insert(int[] keys, int[] values) {
    for (int next = 1; next < keys.length; next++) {
      int key = keys[next];
      int value = values[next];
      int index = next;
      for (; index > 0 && keys[index - 1] > key; index--) {
        keys[index] = keys[index - 1];
        values[index] = values[index - 1];
      }
      keys[index] = key;
      values[index] = value;
    }
  }
}
