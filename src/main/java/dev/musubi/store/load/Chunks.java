package dev.musubi.store.load;

import dev.musubi.store.file.ByteStrings;
import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts the input into chunks whose distinct terms fit in memory, and numbers the terms of each. */
final class Chunks {
  /**
   * A stretch of the input.
   *
   * @param terms a sorted run; after each term, its number and how often it is in each position
   * @param triples three numbers for each triple
   */
  record Chunk(Bytes terms, int termCount, Bytes triples, int tripleCount) {}

  static final int POSITIONS = 3;

  private static final int BYTES_A_TERM = 64;
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Scratch scratch;
  private final long memory;
  private final List<Chunk> finished = new ArrayList<>();
  private final ByteStrings terms = new ByteStrings();

  /**
   * Open addressing: a term's hash in the high half and its number plus one in the low half, or 0
   * for a free slot.
   */
  private long[] slots = new long[1 << 8];

  private int[] uses = new int[0];
  private Output triples;
  private int tripleCount;

  Chunks(Scratch scratch, long memory) {
    this.scratch = scratch;
    this.memory = Math.min(memory, Integer.MAX_VALUE);
    triples = scratch.newOutput();
  }

  /** Adds a triple whose encoded terms begin at {@code bounds[first]} and the next two bounds. */
  void add(byte[] bytes, int[] bounds, int first) {
    for (int position = 0; position < POSITIONS; position++) {
      int number = numberOf(bytes, bounds[first + position], bounds[first + position + 1]);
      uses[POSITIONS * number + position]++;
      triples.writeVarint(number);
    }
    if (++tripleCount == Integer.MAX_VALUE
        || terms.memory() + (long) BYTES_A_TERM * terms.size() > memory) {
      spill();
    }
  }

  List<Chunk> finish() {
    spill();
    return finished;
  }

  private int numberOf(byte[] bytes, int from, int to) {
    int hash = hash(bytes, from, to);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int number = (int) slots[slot] - 1;
      if ((int) (slots[slot] >> Integer.SIZE) == hash && terms.holdsAt(number, bytes, from, to)) {
        return number;
      }
    }
    int number = terms.add(bytes, from, to);
    slots[slot] = (long) hash << Integer.SIZE | (number + 1);
    uses = IntArrays.grow(uses, POSITIONS * terms.size());
    if (terms.size() > slots.length / 3 * 2) {
      growSlots();
    }
    return number;
  }

  private void growSlots() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> Integer.SIZE) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  private static int hash(byte[] bytes, int from, int to) {
    long hash = (long) to - from;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = HashCommon.mix(hash ^ (long) LONG.get(bytes, at));
    }
    for (; at < to; at++) {
      hash = 257 * hash + bytes[at];
    }
    return (int) HashCommon.murmurHash3(hash);
  }

  private void spill() {
    Output run = scratch.newOutput();
    for (int number : terms.sortedOrder()) {
      terms.write(number, run);
      run.writeVarint(number);
      for (int position = 0; position < POSITIONS; position++) {
        run.writeVarint(uses[POSITIONS * number + position]);
      }
    }
    finished.add(new Chunk(run.finish(), terms.size(), triples.finish(), tripleCount));
    triples = scratch.newOutput();
    tripleCount = 0;
    terms.clear();
    Arrays.fill(slots, 0);
    Arrays.fill(uses, 0);
  }
}
