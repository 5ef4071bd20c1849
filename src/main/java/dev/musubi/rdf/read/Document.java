package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;

/**
 * One unpacked text, ready to be read once.
 *
 * @param entry its number in its archive, from 1, or {@link #WHOLE_FILE}
 * @param bytes the text without a byte-order mark; UTF-16 has been turned into UTF-8
 * @param head the start of the text, for guessing by
 * @param knownUtf8 whether the bytes showed their encoding, which then outranks a declared one
 */
record Document(
    Origin origin,
    int entry,
    InputStream bytes,
    String head,
    boolean knownUtf8,
    FileFormat syntax) {
  static final int WHOLE_FILE = 0;

  static Document open(Origin origin, int entry, PeekedInput raw) throws IOException {
    ByteOrder utf16 = Utf16Input.orderOf(raw.head());
    PeekedInput text = utf16 == null ? raw : new PeekedInput(new Utf16Input(raw, utf16));
    byte[] start = text.head();
    int mark = Utf8.markLength(start, 0, start.length);
    text.skipNBytes(mark);
    String head = new String(start, mark, start.length - mark, UTF_8);
    boolean knownUtf8 = utf16 != null || mark > 0;
    return new Document(origin, entry, text, head, knownUtf8, FileFormat.of(head, origin));
  }

  /** A document that is no text, and so has no head or syntax to speak of. */
  static Document binary(Origin origin, InputStream bytes) {
    return new Document(origin, WHOLE_FILE, bytes, "", false, FileFormat.TURTLE_FAMILY);
  }

  /** Whether its name or its start says that this is data: archives and folders hold more. */
  boolean looksLikeData() {
    return origin.namedAsRdf() || syntax.isEvidentIn(head);
  }
}
