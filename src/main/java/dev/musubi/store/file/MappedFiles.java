package dev.musubi.store.file;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The files that this process has mapped. Java unmaps one only when it collects the buffer, and
 * until then Windows lets nobody delete or replace it.
 */
public final class MappedFiles {
  /**
   * The file of each buffer that has not been collected. Mappings belong to the process, and so
   * does this.
   */
  private static final Map<ByteBuffer, Path> LIVE =
      Caffeine.newBuilder().weakKeys().<ByteBuffer, Path>build().asMap();

  private static final Cleaner CLEANER = Cleaner.create();

  private MappedFiles() {}

  static void add(ByteBuffer mapping, Path file) {
    LIVE.put(mapping, file.toAbsolutePath().normalize());
  }

  private static List<ByteBuffer> mappingsOf(Path file) {
    Path wanted = file.toAbsolutePath().normalize();
    return LIVE.entrySet().stream()
        .filter(entry -> entry.getValue().equals(wanted))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Lets go of a file's mappings that nothing uses any more. */
  static void release(Path file) {
    if (!mappingsOf(file).isEmpty()) {
      System.gc();
    }
  }

  /** Deletes a file that can be made again: now, or if it is still in use here, once it is not. */
  public static void discard(Path file) {
    release(file);
    deleteWhenUnmapped(file);
  }

  private static void deleteWhenUnmapped(Path file) {
    List<ByteBuffer> mappings = mappingsOf(file);
    if (!mappings.isEmpty()) {
      CLEANER.register(mappings.get(0), () -> deleteWhenUnmapped(file));
      return;
    }
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // Another process has it open on Windows. It only costs space, until the next try.
    }
  }
}
