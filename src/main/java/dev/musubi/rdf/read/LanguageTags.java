package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Gives language tags the case that RFC 5646, section 2.1.1, recommends and Jena uses: {@code
 * zh-Hant-TW}. Terms are compared by their bytes, so a tag must have one spelling.
 */
final class LanguageTags {
  private LanguageTags() {}

  static String normalize(String tag) {
    byte[] bytes = tag.getBytes(UTF_8);
    normalize(bytes, 0, bytes.length);
    return new String(bytes, US_ASCII);
  }

  /** Checks the tag from {@code start} up to {@code end}, and sets its case in place. */
  static void normalize(byte[] tag, int start, int end) {
    int languageEnd = end - directionLength(tag, start, end);
    boolean extension = false;
    for (int from = start, to; from <= languageEnd; from = to + 1) {
      to = lowerSubtag(tag, from, languageEnd, from == start);
      int length = to - from;
      extension |= length == 1;
      if (from > start && !extension && (length == 2 || length == 4)) {
        capitalize(tag, from);
        if (length == 2) {
          capitalize(tag, from + 1);
        }
      }
    }
  }

  static boolean isTagByte(int b) {
    return isLetter(b) || isDigit(b) || b == '-';
  }

  /** The length of a closing {@code --ltr} or {@code --rtl}, which RDF 1.2 allows. */
  private static int directionLength(byte[] tag, int start, int end) {
    if (end - start <= 5 || tag[end - 5] != '-' || tag[end - 4] != '-' || tag[end - 2] != 't') {
      return 0;
    }
    boolean ltr = tag[end - 3] == 'l' && tag[end - 1] == 'r';
    boolean rtl = tag[end - 3] == 'r' && tag[end - 1] == 'l';
    return ltr || rtl ? 5 : 0;
  }

  /** Puts the subtag at {@code from} in lower case, and returns where it ends. */
  private static int lowerSubtag(byte[] tag, int from, int end, boolean first) {
    int at = from;
    for (; at < end && tag[at] != '-'; at++) {
      if (isLetter(tag[at])) {
        tag[at] |= 0x20;
      } else if (first || !isDigit(tag[at])) {
        throw malformed();
      }
    }
    if (at == from) {
      throw malformed();
    }
    return at;
  }

  private static void capitalize(byte[] tag, int at) {
    if (isLetter(tag[at])) {
      tag[at] &= ~0x20;
    }
  }

  private static boolean isLetter(int b) {
    return (b >= 'a' && b <= 'z') || (b >= 'A' && b <= 'Z');
  }

  private static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }

  private static MalformedText malformed() {
    return new MalformedText("a language tag must look like en or en-GB");
  }
}
