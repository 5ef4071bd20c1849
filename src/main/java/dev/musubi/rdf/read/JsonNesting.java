package dev.musubi.rdf.read;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/**
 * Passes JSON text on, and refuses it where it nests so deeply that the JSON-LD processor could
 * overflow its stack.
 */
final class JsonNesting extends FilterReader {
  private static final int DEEPEST = 250;

  private long line = 1;
  private int depth;
  private boolean inString;
  private boolean escaped;

  JsonNesting(Reader text) {
    super(text);
  }

  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    int count = super.read(chars, offset, length);
    for (int i = offset; i < offset + count; i++) {
      advance(chars[i]);
    }
    return count;
  }

  private void advance(char c) {
    line += c == '\n' ? 1 : 0;
    if (inString) {
      inString = escaped || c != '"';
      escaped = !escaped && c == '\\';
      return;
    }
    inString = c == '"';
    depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
    if (depth > DEEPEST) {
      throw NestingLimit.tooDeep(DEEPEST, line, MalformedText.UNKNOWN);
    }
  }
}
