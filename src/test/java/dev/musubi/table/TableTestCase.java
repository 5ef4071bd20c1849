package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its own tables. */
abstract class TableTestCase {
  @TempDir Path folder;

  /** Writes a file, in which ~ ends a line. */
  Path write(String name, String text) {
    return write(name, text.replace('~', '\n').getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Imported read(String name, String text) {
    return Imported.of(write(name, text));
  }
}
