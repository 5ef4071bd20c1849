package dev.musubi.rdf.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Decodes text for another library's parser. Bytes that do not fit the encoding, and overlong
 * lines, are refused with their line. All its exceptions are unchecked, since parsers reword or
 * swallow an {@link IOException}.
 */
final class CheckedText extends Reader {
  private static final int CHUNK = 1 << 14;

  private final long longestStatement;
  private final String tooLong;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK).flip();
  private final CharBuffer chars = CharBuffer.allocate(CHUNK).flip();
  private boolean ended;
  private long sinceStatement;
  private long line = 1;
  private long column = 1;
  private long longestLine = Lines.MAX_LENGTH;
  private char previous;

  CheckedText(InputStream in, Charset charset) {
    this(
        in,
        charset,
        Lines.MAX_LENGTH,
        "one statement is longer than "
            + (Lines.MAX_LENGTH >> 20)
            + " MiB; is a literal left open?");
  }

  /** Text that is refused, for the reason given, once so many characters have made no statement. */
  CheckedText(InputStream in, Charset charset, long longestStatement, String tooLong) {
    this.longestStatement = longestStatement;
    this.tooLong = tooLong;
    this.in = in;
    this.decoder = charset.newDecoder();
  }

  /** UTF-8 text that may be on one line, however long. */
  static CheckedText ofAnyLength(InputStream in) {
    CheckedText text = new CheckedText(in, StandardCharsets.UTF_8, Long.MAX_VALUE, "");
    text.longestLine = Long.MAX_VALUE;
    return text;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    if (!chars.hasRemaining() && !decode()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    sinceStatement += count;
    if (sinceStatement > longestStatement) {
      throw new MalformedText(tooLong, line, MalformedText.UNKNOWN);
    }
    return count;
  }

  /** A sink that lets this text know of each statement. */
  Consumer<ParsedTriple> heeding(Consumer<ParsedTriple> sink) {
    return sink.andThen(statement -> sinceStatement = 0);
  }

  @Override
  public void close() {}

  private boolean decode() {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (result.isUnderflow() && chars.position() == 0 && !ended) {
      fill();
      result = decoder.decode(bytes, chars, ended);
    }
    chars.flip();
    // The text before a bad byte is given out first, so that the position is that of the byte.
    if (result.isError() && !chars.hasRemaining()) {
      throw new MalformedText(wrongEncoding(), line, column);
    }
    for (int i = 0; i < chars.limit(); i++) {
      advance(chars.get(i));
    }
    return chars.hasRemaining();
  }

  private void fill() {
    bytes.compact();
    try {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void advance(char c) {
    if (c == '\r' || c == '\n') {
      line += c == '\n' && previous == '\r' ? 0 : 1;
      column = 1;
    } else if (column++ > longestLine) {
      throw Lines.tooLong(line);
    }
    previous = c;
  }

  private String wrongEncoding() {
    return decoder.charset().equals(StandardCharsets.UTF_8)
        ? Utf8.NOT_UTF_8
        : "the text is not " + decoder.charset() + "; declare the encoding that it has";
  }
}
