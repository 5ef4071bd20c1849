package dev.musubi.store.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.musubi.model.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * A kind of file that holds {@link Sections}: versioned, checksummed and mapped when opened.
 *
 * <pre>
 * magic (8) | version (4) | CRC-32C of all after the length (4) | file length (8)
 * number of sections | name and length of each | their bytes, in that order
 * </pre>
 *
 * @param magic eight ASCII characters
 * @param version the version written, and the newest read
 */
public record SectionFile(String magic, int version) {
  private static final int VERSION_AT = 8;
  private static final int CHECKSUM_AT = 12;
  private static final int LENGTH_AT = 16;
  private static final int HEADER = 24;
  private static final String HEADER_SECTION = "header";

  /** Text that differs between opened files that differ: their checksum and length. */
  public static String fingerprint(Sections opened) {
    Bytes header = opened.get(HEADER_SECTION);
    return header.getInt(CHECKSUM_AT) + "/" + header.getLong(LENGTH_AT);
  }

  /** Writes the sections; {@code file} is replaced whole or not at all. */
  public void write(Sections sections, Scratch scratch, Path file) throws IOException {
    Output table = scratch.newOutput();
    table.writeVarint(sections.byName().size());
    sections
        .byName()
        .forEach(
            (name, bytes) -> {
              table.writeString(name);
              table.writeVarint(bytes.size());
            });
    List<Bytes> body = new ArrayList<>(List.of(table.finish()));
    body.addAll(sections.byName().values());
    ByteBuffer header =
        ByteBuffer.allocate(HEADER)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(magic.getBytes(US_ASCII))
            .putInt(version)
            .putInt(checksum(body))
            .putLong(HEADER + body.stream().mapToLong(Bytes::size).sum())
            .flip();
    AtomicFile.write(
        file,
        channel -> {
          Output.writeFully(channel, header);
          body.forEach(bytes -> bytes.forEachBuffer(part -> Output.writeFully(channel, part)));
        });
  }

  /** Whether the file begins as this kind does, whatever its name. */
  public boolean recognises(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer start = ByteBuffer.allocate(magic.length());
      channel.read(start);
      return magic.equals(new String(start.array(), US_ASCII));
    }
  }

  /**
   * Maps a file, after checking every byte of it.
   *
   * @throws BadInputException if it is of another kind, newer, truncated or damaged
   */
  public Sections open(Path file) throws IOException {
    if (!recognises(file)) {
      throw refuse(file, "is not a K-FROST store; make one with \"musubi index\"");
    }
    Bytes bytes = Bytes.map(file);
    check(bytes, file);
    Cursor table = bytes.cursor(HEADER);
    String[] names = new String[table.readCount()];
    long[] lengths = new long[names.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = table.readString();
      lengths[i] = table.readVarlong();
    }
    Sections sections = new Sections();
    sections.put(HEADER_SECTION, bytes.slice(0, HEADER));
    long position = table.position();
    for (int i = 0; i < names.length; i++) {
      sections.put(names[i], bytes.slice(position, lengths[i]));
      position += lengths[i];
    }
    return sections;
  }

  private void check(Bytes bytes, Path file) {
    String mend = "; copy it again, or index the data again";
    if (bytes.size() < HEADER) {
      throw refuse(file, "is truncated: it ends within its header" + mend);
    }
    int found = bytes.getInt(VERSION_AT);
    if (found > version) {
      throw refuse(
          file,
          "has format version %d, newer than the %d that this Musubi reads; upgrade Musubi"
              .formatted(found, version));
    }
    long length = bytes.getLong(LENGTH_AT);
    if (bytes.size() < length) {
      throw refuse(
          file, "is truncated: it has " + bytes.size() + " of " + length + " bytes" + mend);
    }
    if (found < 1
        || bytes.size() > length
        || bytes.getInt(CHECKSUM_AT) != checksum(List.of(bytes.slice(HEADER, length - HEADER)))) {
      throw refuse(file, "is damaged: it does not match its checksum" + mend);
    }
  }

  private static int checksum(List<Bytes> parts) {
    CRC32C checksum = new CRC32C();
    parts.forEach(part -> part.forEachBuffer(checksum::update));
    return (int) checksum.getValue();
  }

  private static BadInputException refuse(Path file, String reason) {
    return new BadInputException(file + " " + reason);
  }
}
