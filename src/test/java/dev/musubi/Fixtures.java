package dev.musubi;

import dev.musubi.config.AdHoc;
import dev.musubi.engine.Engine;
import dev.musubi.engine.LocalStores;
import dev.musubi.model.Progress;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Setup;
import dev.musubi.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Small federations, written to a test's folder. */
public final class Fixtures {
  public static final String EX = "http://example.org/";

  public static final String PREFIXES =
      """
      PREFIX : <http://example.org/>
      PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      PREFIX owl: <http://www.w3.org/2002/07/owl#>
      PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
      """;

  private Fixtures() {}

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A port on loopback that nothing listens on. */
  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A federation.yaml with this text. */
  public static Setup setup(Path folder, String yaml) {
    return setup(write(folder.resolve("federation.yaml"), yaml), folder, Map.of());
  }

  /** A federation, with its cache in a folder. */
  public static Setup setup(Path config, Path folder, Map<String, String> variables) {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("MUSUBI_CACHE", folder.resolve("cache").toString());
    return Setup.ofConfig(config).withEnvironment(environment);
  }

  /** Local sources called s0, s1 and so on, each with some Turtle. */
  public static Setup localSetup(Path folder, String... turtles) {
    StringBuilder yaml = new StringBuilder("sources:\n");
    for (int i = 0; i < turtles.length; i++) {
      write(folder.resolve("s" + i + ".ttl"), PREFIXES + turtles[i]);
      yaml.append("  - {name: s%d, files: s%d.ttl}\n".formatted(i, i));
    }
    return setup(folder, yaml.toString());
  }

  public static Setup sampleSetup(Path folder) {
    return setup(Path.of("federation.yaml"), folder, Map.of());
  }

  public static Engine open(Path folder, String yaml) {
    return Engine.open(setup(folder, yaml));
  }

  public static Engine open(Path config, Path folder, Map<String, String> variables) {
    return Engine.open(setup(config, folder, variables));
  }

  public static Engine local(Path folder, String... turtles) {
    return Engine.open(localSetup(folder, turtles));
  }

  /** The store of some Turtle. */
  public static Store store(Path folder, String turtle) {
    Path file = write(folder.resolve("data.ttl"), PREFIXES + turtle);
    Map<String, String> environment = Map.of("MUSUBI_CACHE", folder.resolve("cache").toString());
    return new LocalStores(AdHoc.federation(List.of(file.toString()), environment), Progress.SILENT)
        .merged();
  }

  public static Engine sample(Path folder) {
    return Engine.open(sampleSetup(folder));
  }

  public static SearchResult search(Engine engine, Query query) {
    return Engine.await(engine.coordinator().search(query));
  }

  public static SearchResult search(Engine engine, String... keywords) {
    return search(engine, Query.of(keywords));
  }
}
