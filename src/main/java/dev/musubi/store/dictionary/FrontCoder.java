package dev.musubi.store.dictionary;

import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a {@link FrontCodedDictionary} from its entries, in order. */
public final class FrontCoder {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int SAMPLE_OF_ONE = 512;

  private final Scratch scratch;
  private final @Nullable SymbolTable symbols;
  private final Output entries;
  private final Offsets.Writer buckets;
  private byte[] last = new byte[0];
  private int lastLength;
  private int size;

  public FrontCoder(Scratch scratch) {
    this(scratch, null);
  }

  private FrontCoder(Scratch scratch, @Nullable SymbolTable symbols) {
    this.scratch = scratch;
    this.symbols = symbols;
    entries = scratch.newOutput();
    buckets = new Offsets.Writer(scratch);
  }

  /** Appends the first {@code length} bytes as an entry, and returns its rank. */
  public int add(byte[] bytes, int length) {
    assert size == 0 || Arrays.compareUnsigned(last, 0, lastLength, bytes, 0, length) < 0;
    int shared = 0;
    if (size % FrontCodedDictionary.BUCKET == 0) {
      buckets.add(entries.position());
    } else {
      shared = Arrays.mismatch(last, 0, lastLength, bytes, 0, length);
    }
    entries.writeVarint(shared);
    entries.writeVarint(length - shared);
    if (symbols == null) {
      entries.write(bytes, shared, length - shared);
    } else {
      symbols.encode(bytes, shared, length, entries);
    }
    last = ByteArrays.grow(last, length, shared);
    System.arraycopy(bytes, shared, last, shared, length - shared);
    lastLength = length;
    return size++;
  }

  public int size() {
    return size;
  }

  /** Finishes a dictionary that is fastest to read. */
  public void finish(Sections into) {
    Output header = scratch.newOutput();
    header.writeVarint(size);
    if (symbols != null) {
      symbols.write(header);
    }
    into.put("header", header.finish());
    into.put("entries", entries.finish());
    buckets.finish(into.under("buckets"));
  }

  /** Finishes a smaller dictionary: the entries are written again through a symbol table. */
  void finishCompressed(Sections into) {
    // An odd step does not always land on the same entry of a bucket.
    int stride = (int) (entries.position() / SAMPLE_BYTES) | 1;
    Sections plain = new Sections();
    finish(plain);
    FrontCodedDictionary.Reader reader = new FrontCodedDictionary(plain).reader();
    List<byte[]> sample = new ArrayList<>();
    for (long rank = 0; rank < size; rank += stride) {
      reader.moveTo((int) rank);
      int end = Math.min(reader.length(), reader.shared() + SAMPLE_OF_ONE);
      sample.add(Arrays.copyOfRange(reader.bytes(), reader.shared(), end));
    }
    FrontCoder compressed = new FrontCoder(scratch, SymbolTable.learn(sample));
    for (int rank = 0; rank < size; rank++) {
      reader.moveTo(rank);
      compressed.add(reader.bytes(), reader.length());
    }
    compressed.finish(into);
  }
}
