package dev.musubi.source.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.config.Locations;
import dev.musubi.model.BadInputException;
import dev.musubi.model.CacheEntry;
import dev.musubi.rdf.FileFaults;
import dev.musubi.store.file.MappedFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Files that can be made again: stores, views, joins and downloads.
 *
 * <p>An entry's name is a hash of what it is for and a hash of what it was made from, so a name
 * always means the same content. Processes need no lock: each writes aside and renames, and at
 * worst two do the same work.
 */
public record CacheFolder(Path folder) {
  /** A half-written file that has not grown for this long belongs to a process that was killed. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  private static final Pattern ENTRY =
      Pattern.compile("\\p{XDigit}{16}-\\p{XDigit}{16}.+|-?\\d+-\\d+-.+\\.paths");

  /** Writes an entry, whole or not at all. */
  @FunctionalInterface
  public interface Maker {
    void make(Path entry) throws IOException;
  }

  /**
   * Opens an entry, after making it if it is missing or damaged. The entries that served the same
   * purpose before it are dropped.
   *
   * @param open throws {@link BadInputException} for a damaged entry
   */
  public <T> T get(
      String purpose, String state, String suffix, Maker maker, Function<Path, T> open) {
    String family = hash(purpose) + "-";
    Path entry = folder.resolve(family + hash(state) + suffix);
    if (Files.exists(entry)) {
      try {
        T opened = open.apply(entry);
        dropOutdated(family, entry);
        return opened;
      } catch (BadInputException damaged) {
        // It is ours, and is made again below.
      }
    }
    try {
      Files.createDirectories(folder);
      maker.make(entry);
    } catch (IOException e) {
      throw unwritable(e);
    }
    T opened = open.apply(entry);
    dropOutdated(family, entry);
    return opened;
  }

  /**
   * Text that is the same for all versions of a file, also for those of an entry of this folder.
   */
  String purposeOf(Path file) {
    String name = file.getFileName().toString();
    return folder.equals(file.getParent()) && name.indexOf('-') > 0
        ? name.substring(0, name.indexOf('-'))
        : file.toAbsolutePath().toString();
  }

  /** The failure to report when the folder cannot be written to. */
  public BadInputException unwritable(IOException cause) {
    String fault = FileFaults.cannot("write to the cache folder", folder, cause).getMessage();
    return new BadInputException(fault + "; set MUSUBI_CACHE to another", cause);
  }

  private void dropOutdated(String family, Path current) {
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(folder, "{" + family + "*,*.part}")) {
      long made = current.toFile().lastModified();
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        long written = entry.toFile().lastModified();
        // A store's path indexes begin with its name.
        boolean isOutdated =
            name.startsWith(family)
                ? written <= made && !name.startsWith(current.getFileName().toString())
                : Instant.ofEpochMilli(written).plus(ABANDONED).isBefore(Instant.now());
        if (isOutdated) {
          MappedFiles.discard(entry);
        }
      }
    } catch (IOException e) {
      // What stays only costs space.
    }
  }

  /** The entries, the newest first. Other files in the folder are not ours. */
  public List<CacheEntry> entries() {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.of()) {
      return files
          .filter(file -> ENTRY.matcher(file.getFileName().toString()).matches())
          .map(
              file ->
                  new CacheEntry(
                      file,
                      kindOf(file.getFileName().toString()),
                      file.toFile().length(),
                      Instant.ofEpochMilli(file.toFile().lastModified())))
          .sorted(Comparator.comparing(CacheEntry::written).reversed())
          .toList();
    } catch (IOException e) {
      throw FileFaults.cannot("list", folder, e);
    }
  }

  private static String kindOf(String name) {
    String suffix = name.replaceFirst("^.*?\\p{XDigit}{16}-\\p{XDigit}{16}", "");
    return name.endsWith(Locations.PATH_INDEX)
        ? "path index"
        : switch (suffix) {
          case ".kfrost" -> "store";
          case ".view" -> "view";
          case ".join" -> "join";
          case ".sssom.tsv" -> "links";
          default -> "download";
        };
  }

  /** Deletes the entries, but for those in use here, which go once they are not. */
  public void clear() {
    entries().forEach(entry -> MappedFiles.discard(entry.file()));
  }

  /** A short name for any text. */
  public static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
