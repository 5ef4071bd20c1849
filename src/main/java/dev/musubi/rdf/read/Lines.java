package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A cursor over the lines of a stream, which end in LF, CRLF or CR. The current line is a range of
 * a reused buffer, so nothing is copied or decoded unless asked for.
 */
public final class Lines {
  /** Longer lines are refused, so that a file without line breaks cannot fill the heap. */
  static final int MAX_LENGTH = 64 << 20;

  private static final int CHUNK = 1 << 18;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final InputStream in;
  private byte[] buffer = new byte[CHUNK];
  private int start;
  private int end;
  private int filled;
  private long number;

  public Lines(InputStream in) {
    this.in = in;
  }

  static MalformedText tooLong(long line) {
    return new MalformedText(
        "the line is longer than " + (MAX_LENGTH >> 20) + " MiB; break it up, or leave it out",
        line,
        MalformedText.UNKNOWN);
  }

  /** Moves to the next line, if there is one. */
  public boolean next() throws IOException {
    start = end;
    if (number > 0 && !skip('\n') && skip('\r')) {
      skip('\n');
    }
    number++;
    end = lineBreak(start);
    while (end == filled && end - start <= MAX_LENGTH && fill()) {
      end = lineBreak(end);
    }
    if (end - start > MAX_LENGTH) {
      throw tooLong(number);
    }
    // Files joined with cat keep their byte-order marks.
    start += Utf8.markLength(buffer, start, end);
    return start < filled;
  }

  public byte[] buffer() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The current line's number, from 1. */
  public long number() {
    return number;
  }

  /** The current line. Throws {@link MalformedText} if it is not UTF-8. */
  String text() {
    Utf8.check(buffer, start, end);
    return new String(buffer, start, end - start, UTF_8);
  }

  public boolean isUtf8() {
    try {
      Utf8.check(buffer, start, end);
      return true;
    } catch (MalformedText e) {
      return false;
    }
  }

  /** A look at up to {@code length} bytes from the start of the current line. */
  ByteArrayInputStream peek(int length) throws IOException {
    boolean more = true;
    while (more && filled - start < length) {
      more = fill();
    }
    return new ByteArrayInputStream(buffer, start, Math.min(length, filled - start));
  }

  /** Gives up the rest of the stream, from the current line's start. */
  InputStream rest() {
    return new SequenceInputStream(new ByteArrayInputStream(buffer, start, filled - start), in);
  }

  private boolean skip(char expected) throws IOException {
    if ((start == filled && !fill()) || buffer[start] != expected) {
      return false;
    }
    end = ++start;
    return true;
  }

  /** The first line break at or after {@code from}, or the end of the buffered bytes. */
  private int lineBreak(int from) {
    for (int at = skipPlainWords(from); at < filled; at = skipPlainWords(at + 1)) {
      if (buffer[at] == '\n' || buffer[at] == '\r') {
        return at;
      }
    }
    return filled;
  }

  /** Moves eight bytes at a time towards the first byte that is no greater than CR. */
  private int skipPlainWords(int from) {
    int at = from;
    for (; at <= filled - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(buffer, at);
      // Subtracting sets the top bit of each smaller byte; ~word drops those that had it already.
      long small = (word - ('\r' + 1) * EACH_BYTE) & ~word & (EACH_BYTE << 7);
      if (small != 0) {
        return at + Long.numberOfTrailingZeros(small) / Byte.SIZE;
      }
    }
    return at;
  }

  /** Reads more, keeping the current line. Returns false at the end of the stream. */
  private boolean fill() throws IOException {
    if (filled == buffer.length) {
      if (start == 0) {
        buffer = Arrays.copyOf(buffer, Math.min(4 * buffer.length, MAX_LENGTH) + CHUNK);
      } else {
        System.arraycopy(buffer, start, buffer, 0, filled - start);
        filled -= start;
        end -= start;
        start = 0;
      }
    }
    int count = in.read(buffer, filled, Math.min(CHUNK, buffer.length - filled));
    filled += Math.max(0, count);
    return count >= 0;
  }
}
