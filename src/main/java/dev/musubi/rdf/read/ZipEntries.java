package dev.musubi.rdf.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/**
 * Streams the entries of a zip archive, with two checks that Commons Compress leaves out: of each
 * entry's checksum, and that the archive was not cut off between two entries.
 */
final class ZipEntries {
  private ZipEntries() {}

  static void forEach(InputStream in, BiConsumer<ZipArchiveEntry, InputStream> visitor)
      throws IOException {
    EndRecordWatch archive = new EndRecordWatch(in);
    try (var zip = new ZipArchiveInputStream(archive, "UTF-8", true, true)) {
      ZipArchiveEntry entry = zip.getNextEntry();
      while (entry != null) {
        if (!zip.canReadEntryData(entry)) {
          throw new MalformedText(
              entry.getName() + " is encrypted or compressed in an unknown way; unpack it first");
        }
        var content = new CheckedInputStream(zip, new CRC32());
        visitor.accept(entry, content);
        content.transferTo(OutputStream.nullOutputStream());
        // A checksum that follows the data is known only once the next entry is reached.
        ZipArchiveEntry next = zip.getNextEntry();
        if (entry.getCrc() != content.getChecksum().getValue()) {
          throw new IOException("wrong checksum for " + entry.getName());
        }
        entry = next;
      }
    }
    if (!archive.endIsNear()) {
      throw new EOFException();
    }
  }

  /** Looks out for the record that closes every whole archive. */
  private static final class EndRecordWatch extends ChunkedInput {
    private static final int SIGNATURE = 0x504B0506;

    /** The record with its longest comment. A signature further back was chance, in some data. */
    private static final int LONGEST_RECORD = 22 + 0xFFFF;

    private final InputStream in;
    private int lastFour;
    private long sinceSignature = LONGEST_RECORD;

    EndRecordWatch(InputStream in) {
      this.in = in;
    }

    boolean endIsNear() {
      return sinceSignature < LONGEST_RECORD;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      for (int i = offset; i < offset + count; i++) {
        lastFour = (lastFour << 8) | (bytes[i] & 0xFF);
        sinceSignature = lastFour == SIGNATURE ? 0 : sinceSignature + 1;
      }
      return count;
    }
  }
}
