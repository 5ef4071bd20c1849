package dev.musubi.rdf.read;

import dev.musubi.model.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/**
 * Finds the documents in a file, under any layers of compression and archives. It streams, so it
 * writes nothing to disk and can read a pipe. Every layer is read to its end, where its checksum
 * is.
 */
final class Unpacker {
  /** Enough for compressed files in a compressed archive, and an end to one that holds itself. */
  private static final int MAX_LAYERS = 8;

  /** Reads one document, while its stream is open. */
  @FunctionalInterface
  interface DocumentVisitor {
    void visit(Document document) throws IOException;
  }

  /** Reads one document that holds tables. */
  @FunctionalInterface
  interface TableVisitor {
    void visit(Document document, TableDocument.Format format) throws IOException;
  }

  /**
   * What a file holds beside the documents that were visited.
   *
   * @param unread a message for each document in a format that is not read
   * @param tables the names of the tables
   */
  record Rest(List<String> unread, List<String> tables) {}

  private final DocumentVisitor visitor;

  /** Null if tables are only to be listed. */
  private final @Nullable TableVisitor tables;

  private final ExpansionLimit expansion = new ExpansionLimit(MAX_LAYERS);
  private final Rest rest = new Rest(new ArrayList<>(), new ArrayList<>());
  private int documents;

  /** Whether the user named the file, so that it is meant as data whatever it looks like. */
  private final boolean named;

  /** The tables in an archive are read only once it is known to hold no RDF. */
  private boolean readsArchivedTables;

  private Unpacker(DocumentVisitor visitor, @Nullable TableVisitor tables, boolean named) {
    this.visitor = visitor;
    this.tables = tables;
    this.named = named;
  }

  /** Visits the documents of a file that must have at least one, and takes none for a table. */
  static void unpack(Path file, DocumentVisitor visitor) {
    unpack(file, consumed -> {}, visitor, (document, format) -> visitor.visit(document));
  }

  /**
   * Visits the documents of a file that must have at least one.
   *
   * @return a message for each entry of an archive that was passed over
   */
  static List<String> unpack(
      Path file, LongConsumer progress, DocumentVisitor visitor, TableVisitor tables) {
    Unpacker unpacker = new Unpacker(visitor, tables, true);
    unpacker.openFile(file, progress);
    if (unpacker.documents == 0 && !unpacker.rest.tables().isEmpty()) {
      if (!Files.isRegularFile(file)) {
        throw Origin.of(file)
            .failure("an archive of tables is read twice, which a pipe cannot be; save it first");
      }
      unpacker = new Unpacker(visitor, tables, true);
      unpacker.readsArchivedTables = true;
      unpacker.openFile(file, progress);
    }
    List<String> unread = unpacker.rest.unread();
    if (unpacker.documents == 0) {
      throw unread.isEmpty()
          ? Origin.of(file).failure("the archive holds no RDF file and no table")
          : new BadInputException(unread.get(0));
    }
    return Stream.concat(
            unread.stream(), unpacker.rest.tables().stream().map(FileSurvey::strayTable))
        .map(fault -> "Passing over " + fault)
        .toList();
  }

  /** Visits those documents of a file that look like RDF, of which there may be none. */
  static Rest search(Path file, DocumentVisitor visitor) {
    Unpacker unpacker = new Unpacker(visitor, null, false);
    unpacker.openFile(file, consumed -> {});
    return unpacker.rest;
  }

  private void openFile(Path file, LongConsumer progress) {
    Origin origin = Origin.of(file);
    if (Files.isDirectory(file)) {
      throw origin.failure("this is a folder; name the files in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      open(origin, new ProgressInput(in, progress), 0);
    } catch (NoSuchFileException e) {
      throw origin.failure("there is no such file; check the path");
    } catch (AccessDeniedException e) {
      throw origin.failure("permission to read it is denied; check its owner and mode");
    } catch (IOException e) {
      throw origin.failure("it cannot be opened: " + e.getMessage());
    }
  }

  private void open(Origin origin, InputStream stream, int layers) {
    if (layers > MAX_LAYERS) {
      throw origin.failure("it is packed more than " + MAX_LAYERS + " times over; unpack it first");
    }
    try {
      PeekedInput in = new PeekedInput(expansion.watch(stream, layers));
      Optional<UnreadFormat> format = FormatSigns.inBytes(in.head(), origin);
      if (format.isPresent()) {
        rest.unread().add(format.get().message(origin, layers > 0));
      } else if (TableSigns.isWorkbook(in.head(), origin)) {
        visitTable(Document.binary(origin, in), TableDocument.Format.WORKBOOK);
      } else {
        openPacking(origin, in, layers);
      }
      // A file that is not read need not be unpacked to its end, but an archive's next entry
      // follows.
      if (documents > 0 || origin.inArchive()) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    } catch (MalformedText e) {
      throw origin.failure(e, "");
    } catch (UncheckedIOException e) {
      throw damaged(origin, e.getCause());
    } catch (IOException e) {
      throw damaged(origin, e);
    }
  }

  private void openPacking(Origin origin, PeekedInput in, int layers) throws IOException {
    switch (Packing.of(in.head())) {
      case NONE -> visit(origin, in, layers > 0);
      case GZIP -> decompress(origin, gunzip(in), layers);
      case BZIP2 -> decompress(origin, bunzip(in), layers);
      case XZ -> decompress(origin, unxz(in), layers);
      case ZIP -> unzip(origin, in, layers);
      case TAR -> untar(origin, in, layers);
    }
  }

  private void visit(Origin origin, PeekedInput in, boolean packed) throws IOException {
    Document document =
        Document.open(origin, origin.inArchive() ? documents + 1 : Document.WHOLE_FILE, in);
    boolean isNamed = named && !origin.inArchive();
    boolean meantAsData = isNamed || document.looksLikeData();
    Optional<UnreadFormat> format = FormatSigns.inText(document, meantAsData);
    Optional<TableDocument.Format> table = TableSigns.of(document, isNamed);
    if (format.isPresent()) {
      rest.unread().add(format.get().message(origin, packed));
    } else if (table.isPresent()) {
      visitTable(document, table.get());
    } else if (isNamed || (meantAsData && !TableSigns.describesTables(document))) {
      documents++;
      visitor.visit(document);
    }
  }

  private void visitTable(Document document, TableDocument.Format format) throws IOException {
    if (tables == null || (document.origin().inArchive() && !readsArchivedTables)) {
      rest.tables().add(document.origin().name());
    } else {
      documents++;
      tables.visit(document, format);
    }
  }

  private void decompress(Origin origin, InputStream decompressor, int layers) throws IOException {
    try (decompressor) {
      open(origin, decompressor, layers + 1);
    }
  }

  /** The JDK's reader would stop silently at a damaged header between two members. */
  private static InputStream gunzip(InputStream in) throws IOException {
    return GzipCompressorInputStream.builder()
        .setInputStream(buffered(in))
        .setDecompressConcatenated(true)
        .get();
  }

  private static InputStream bunzip(InputStream in) throws IOException {
    return new BZip2CompressorInputStream(buffered(in), /* decompressConcatenated= */ true);
  }

  /** The header says how much memory to take, which may be gigabytes. */
  private static InputStream unxz(InputStream in) throws IOException {
    long kibibytes = Runtime.getRuntime().maxMemory() / 2 / 1024;
    return new XZInputStream(buffered(in), (int) Math.min(kibibytes, Integer.MAX_VALUE));
  }

  private void unzip(Origin origin, InputStream in, int layers) throws IOException {
    ZipEntries.forEach(buffered(in), (entry, content) -> openEntry(origin, entry, content, layers));
  }

  private void untar(Origin origin, InputStream in, int layers) throws IOException {
    try (var tar = new TarArchiveInputStream(in, "UTF-8")) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        openEntry(origin, entry, tar, layers);
      }
    }
  }

  private void openEntry(Origin archive, ArchiveEntry entry, InputStream content, int layers) {
    Origin origin = archive.entry(entry.getName());
    if (!entry.isDirectory() && !origin.isClutter()) {
      open(origin, content, layers + 1);
    }
  }

  private static InputStream buffered(InputStream in) {
    return new BufferedInputStream(in, 1 << 16);
  }

  private static BadInputException damaged(Origin origin, @Nullable IOException cause) {
    if (cause instanceof MemoryLimitException) {
      return origin.failure(
          "unpacking it takes over half of Java's heap; raise -Xmx, or unpack it first");
    }
    String fault =
        cause == null || cause instanceof EOFException
            ? "it is cut short"
            : "it is damaged or cut short (" + cause.getMessage() + ")";
    return origin.failure(fault + "; download or copy it again");
  }
}
