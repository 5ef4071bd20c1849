package dev.musubi.store.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * Writes to a temporary file and then renames it. Readers see the old file or the new one and never
 * a part, even after a crash or with another writer.
 */
public final class AtomicFile {
  /** Writes what the file is to hold. */
  @FunctionalInterface
  public interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, Content content) throws IOException {
    Path aside = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      try (FileChannel channel = FileChannel.open(aside, CREATE_NEW, WRITE)) {
        content.writeTo(channel);
        channel.force(true);
      }
      MappedFiles.release(file);
      Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      Files.deleteIfExists(aside);
    }
  }
}
