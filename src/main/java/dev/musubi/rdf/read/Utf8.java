package dev.musubi.rdf.read;

/** Reads and writes single characters in UTF-8, and never replaces a bad one as the JDK would. */
final class Utf8 {
  static final String NOT_UTF_8 = "the text is not UTF-8; convert the file, for example with iconv";
  static final String LONE_SURROGATE = "half of a surrogate pair is not a character";

  /** The smallest code point that needs as many bytes as the index. */
  private static final int[] SMALLEST = {0, 0, 0x80, 0x800, 0x10000};

  private Utf8() {}

  /** The character that starts at {@code at} and ends by {@code end}. */
  static int codePointAt(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return lead;
    }
    int length = Integer.numberOfLeadingZeros(~(lead << 24));
    if (length < 2 || length > 4 || at + length > end) {
      throw new MalformedText(NOT_UTF_8);
    }
    int c = lead & (0x7F >> length);
    for (int i = at + 1; i < at + length; i++) {
      if ((bytes[i] & 0xC0) != 0x80) {
        throw new MalformedText(NOT_UTF_8);
      }
      c = (c << 6) | (bytes[i] & 0x3F);
    }
    if (c < SMALLEST[length] || c > Character.MAX_CODE_POINT) {
      throw new MalformedText(NOT_UTF_8);
    }
    if (isSurrogate(c)) {
      throw new MalformedText(LONE_SURROGATE);
    }
    return c;
  }

  static int length(int c) {
    return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  }

  /** Writes a character at {@code at}, and returns where it ends. */
  static int put(int c, byte[] bytes, int at) {
    int length = length(c);
    int shift = 6 * (length - 1);
    bytes[at] = (byte) (length == 1 ? c : (0xFF00 >> length) | (c >> shift));
    for (int i = 1; i < length; i++) {
      bytes[at + i] = (byte) (0x80 | ((c >> (shift - 6 * i)) & 0x3F));
    }
    return at + length;
  }

  static void check(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end) {
      at += length(codePointAt(bytes, at, end));
    }
  }

  static void checkEncodable(String text) {
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (isSurrogate(c)) {
        throw new MalformedText(LONE_SURROGATE);
      }
      at += Character.charCount(c);
    }
  }

  static boolean isSurrogate(int c) {
    return c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
  }

  /** The length of the byte-order mark at {@code at}, or 0 if there is none. */
  static int markLength(byte[] bytes, int at, int end) {
    boolean marked =
        end - at >= 3
            && bytes[at] == (byte) 0xEF
            && bytes[at + 1] == (byte) 0xBB
            && bytes[at + 2] == (byte) 0xBF;
    return marked ? 3 : 0;
  }
}
