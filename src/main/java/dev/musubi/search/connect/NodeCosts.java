package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** A small cost for each of some numbers of a {@link Subgraph}. */
final class NodeCosts {
  /** The cost of a number that has none. */
  static final int NONE = Character.MAX_VALUE;

  private final IntArrayList numbers = new IntArrayList();

  /** Holds {@link #NONE} minus each cost, so that the zeros of a new array mean "no cost". */
  private char[] lacks = new char[0];

  int get(int number) {
    return number < lacks.length ? NONE - lacks[number] : NONE;
  }

  void put(int number, int cost) {
    if (number >= lacks.length) {
      lacks = Arrays.copyOf(lacks, Math.max(number + 1, lacks.length * 3 / 2));
    }
    if (lacks[number] == 0) {
      numbers.add(number);
    }
    lacks[number] = (char) (NONE - cost);
  }

  /** The numbers that have a cost. */
  IntList numbers() {
    return numbers;
  }

  long memory() {
    return (long) Character.BYTES * lacks.length + (long) Integer.BYTES * numbers.elements().length;
  }
}
