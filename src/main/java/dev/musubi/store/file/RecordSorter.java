package dev.musubi.store.file;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts any number of records in bounded memory, and drops repeats. A sorter takes records of one
 * shape: three ints, or a key and an int. No int may be negative.
 */
public final class RecordSorter {
  /** Takes sorted records of three ints. */
  @FunctionalInterface
  public interface TripleConsumer {
    void accept(int first, int second, int third);
  }

  /** Takes sorted records of a key and an int. */
  @FunctionalInterface
  public interface Keyed {
    /**
     * Takes one record.
     *
     * @param key an array that begins with the key
     * @param newKey whether the key differs from the last record's
     */
    void accept(byte[] key, int length, boolean newKey, int value);
  }

  // Big-endian, so that ints sort as their bytes do.
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final int KEY_TAIL = 1 + Integer.BYTES;

  private final Scratch scratch;
  private final long memory;
  private final List<Bytes> runs = new ArrayList<>();
  private ByteStrings pending = new ByteStrings();
  private byte[] record = new byte[3 * Integer.BYTES];
  private int length = -1;

  public RecordSorter(Scratch scratch, long memory) {
    this.scratch = scratch;
    this.memory = Math.min(memory, Integer.MAX_VALUE);
  }

  public void add(int first, int second, int third) {
    INT.set(record, 0, first);
    INT.set(record, Integer.BYTES, second);
    INT.set(record, 2 * Integer.BYTES, third);
    addRecord(3 * Integer.BYTES);
  }

  /** Adds a key and a value. Keys sort as byte strings as long as they hold no zero byte. */
  public void add(byte[] key, int value) {
    record = ByteArrays.grow(record, key.length + KEY_TAIL, 0);
    System.arraycopy(key, 0, record, 0, key.length);
    record[key.length] = 0;
    INT.set(record, key.length + 1, value);
    addRecord(key.length + KEY_TAIL);
  }

  /** Hands over all records, in order. The sorter is then spent. */
  public void drainTriples(TripleConsumer consumer) {
    for (RunMerge merge = merge(); merge.next(); ) {
      if (remember(merge) >= 0) {
        consumer.accept(intAt(0), intAt(Integer.BYTES), intAt(2 * Integer.BYTES));
      }
    }
  }

  /** Hands over all records, in order. The sorter is then spent. */
  public void drainKeyed(Keyed consumer) {
    for (RunMerge merge = merge(); merge.next(); ) {
      int lastLength = length;
      int shared = remember(merge);
      if (shared >= 0) {
        int keyLength = length - KEY_TAIL;
        boolean newKey = length != lastLength || shared < keyLength;
        consumer.accept(record, keyLength, newKey, intAt(keyLength + 1));
      }
    }
  }

  /** Copies the current record. Returns how many bytes it shares with the last, or -1 if all. */
  private int remember(RunMerge merge) {
    int shared =
        length < 0 ? 0 : Arrays.mismatch(record, 0, length, merge.bytes(), 0, merge.length());
    length = merge.length();
    System.arraycopy(merge.bytes(), 0, record, 0, length);
    return shared;
  }

  private int intAt(int offset) {
    return (int) INT.get(record, offset);
  }

  private void addRecord(int recordLength) {
    pending.add(record, 0, recordLength);
    if (pending.memory() > memory) {
      spill();
    }
  }

  private RunMerge merge() {
    spill();
    pending = new ByteStrings();
    return new RunMerge(runs);
  }

  private void spill() {
    Output run = scratch.newOutput();
    for (int index : pending.sortedOrder()) {
      pending.write(index, run);
    }
    runs.add(run.finish());
    pending.clear();
  }
}
