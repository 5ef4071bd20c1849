package dev.musubi.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.config.AdHoc;
import dev.musubi.source.local.CacheFolder;
import dev.musubi.store.file.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The sample federation in the jar. It is unpacked into the cache, and read like any other. */
public final class Sample {
  /** The queries for the sample, within the folder that it is unpacked to. */
  public static final String QUERIES = "eval-queries/sample.yaml";

  static final String CONFIG = "federation.yaml";

  private static final List<String> FILES =
      List.of(
          CONFIG,
          "endpoints/sample-films.yaml",
          "endpoints/sample-places.yaml",
          "endpoints/sample/films.ttl",
          "endpoints/sample/places.ttl",
          "endpoints/sample/films.shex",
          "endpoints/sample/places.shex",
          QUERIES);

  private Sample() {}

  /** The folder that holds the sample's files, laid out as in the project. */
  public static Path unpack(Map<String, String> environment) {
    Path cache = AdHoc.cacheFolder(environment);
    try {
      Map<String, String> texts = new LinkedHashMap<>();
      for (String name : FILES) {
        try (InputStream in =
            Objects.requireNonNull(
                Sample.class.getResourceAsStream("/dev/musubi/sample/" + name))) {
          texts.put(name, new String(in.readAllBytes(), UTF_8));
        }
      }
      Path folder = cache.resolve("sample-" + CacheFolder.hash(texts.toString()));
      for (Map.Entry<String, String> entry : texts.entrySet()) {
        Path file = folder.resolve(entry.getKey());
        if (!Files.exists(file)) {
          Files.createDirectories(file.getParent());
          AtomicFile.write(
              file,
              channel -> Channels.newOutputStream(channel).write(entry.getValue().getBytes(UTF_8)));
        }
      }
      return folder;
    } catch (IOException e) {
      throw new CacheFolder(cache).unwritable(e);
    }
  }
}
