package dev.musubi.store.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A read-only run of bytes of any length, safe to share between threads. Little-endian. */
public final class Bytes {
  // A ByteBuffer holds under 2 GiB, so a file is mapped in pages. Each reaches a long's width into
  // the next, so that no number is ever split.
  private static final int PAGE_BITS = 30;
  private static final int PAGE = 1 << PAGE_BITS;

  private final ByteBuffer[] pages;
  private final long start;
  private final long size;

  /** Exactly these bytes, if they lie within one page, as all but the largest do. */
  private final @Nullable ByteBuffer whole;

  private Bytes(ByteBuffer[] pages, long start, long size) {
    this.pages = pages;
    this.start = start;
    this.size = size;
    whole =
        offset(0) + size <= PAGE
            ? page(0).slice(offset(0), (int) size).order(ByteOrder.LITTLE_ENDIAN)
            : null;
  }

  /** A copy of the first {@code length} bytes. */
  public static Bytes copyOf(byte[] bytes, int length) {
    // Direct and read-only like a mapping, so that the JIT sees one class of buffer.
    ByteBuffer page = ByteBuffer.allocateDirect(length).put(bytes, 0, length).asReadOnlyBuffer();
    return new Bytes(new ByteBuffer[] {page.order(ByteOrder.LITTLE_ENDIAN)}, 0, length);
  }

  /** Maps a whole file. The mapping outlives the channel. */
  static Bytes map(FileChannel file) throws IOException {
    long size = file.size();
    ByteBuffer[] pages = new ByteBuffer[(int) (size >>> PAGE_BITS) + 1];
    for (int i = 0; i < pages.length; i++) {
      long from = (long) i << PAGE_BITS;
      pages[i] =
          file.map(FileChannel.MapMode.READ_ONLY, from, Math.min(size - from, PAGE + Long.BYTES))
              .order(ByteOrder.LITTLE_ENDIAN);
    }
    return new Bytes(pages, 0, size);
  }

  /** As {@link #map(FileChannel)}, for a file that may later be deleted or replaced. */
  static Bytes map(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      Bytes bytes = map(channel);
      MappedFiles.add(bytes.pages[0], file);
      return bytes;
    }
  }

  public long size() {
    return size;
  }

  public byte get(long position) {
    return whole != null ? whole.get((int) position) : page(position).get(offset(position));
  }

  public int getInt(long position) {
    return whole != null ? whole.getInt((int) position) : page(position).getInt(offset(position));
  }

  public long getLong(long position) {
    return whole != null ? whole.getLong((int) position) : page(position).getLong(offset(position));
  }

  /** The element at {@code index}, taking these bytes as an array of ints. */
  public int intAt(long index) {
    return getInt(index * Integer.BYTES);
  }

  /** All of these bytes as ints, on the heap. */
  public int[] toInts() {
    int[] ints = new int[Math.toIntExact(size / Integer.BYTES)];
    for (int i = 0; i < ints.length; i++) {
      ints[i] = intAt(i);
    }
    return ints;
  }

  public Cursor cursor(long position) {
    return new Cursor(this, position);
  }

  void copy(long position, byte[] into, int offset, int length) {
    int first = Math.min(length, PAGE - offset(position));
    page(position).get(offset(position), into, offset, first);
    if (first < length) {
      copy(position + first, into, offset + first, length - first);
    }
  }

  Bytes slice(long position, long length) {
    Objects.checkFromIndexSize(position, length, size);
    return new Bytes(pages, start + position, length);
  }

  /** Hands over all bytes in order, in as few buffers as it can. */
  void forEachBuffer(Consumer<ByteBuffer> consumer) {
    for (long position = 0; position < size; ) {
      int length = (int) Math.min(size - position, PAGE - offset(position));
      consumer.accept(page(position).slice(offset(position), length));
      position += length;
    }
  }

  private ByteBuffer page(long position) {
    return pages[(int) ((start + position) >>> PAGE_BITS)];
  }

  private int offset(long position) {
    return (int) (start + position) & (PAGE - 1);
  }
}
