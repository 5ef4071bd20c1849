package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.Fixtures;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A real RDF4J on loopback, with its Lucene index from the jars that the build has fetched. */
final class Rdf4j implements AutoCloseable {
  private final int port = Fixtures.freePort();
  private final Process server;
  private int repositories;

  Rdf4j() throws IOException {
    List<String> classPath =
        new ArrayList<>(List.of(Path.of("target", "servers", "rdf4j") + File.separator + "*"));
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !Path.of(entry).getFileName().toString().startsWith("lucene-"))
        .forEach(classPath::add);
    server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-Dsun.net.httpserver.nodelay=true",
                "-cp",
                String.join(File.pathSeparator, classPath),
                Rdf4jServer.class.getName(),
                String.valueOf(port))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (server.inputReader(UTF_8).lines().noneMatch("online"::equals)) {
      throw new IOException("RDF4J ended before it was online");
    }
  }

  /** Loads a new repository, and returns its endpoint. */
  String load(String turtle, boolean isIndexed) {
    String url =
        "http://127.0.0.1:%d/r%d%s".formatted(port, ++repositories, isIndexed ? "" : "plain");
    HttpResponse<String> reply =
        HttpClient.newHttpClient()
            .sendAsync(
                HttpRequest.newBuilder(URI.create(url))
                    .PUT(HttpRequest.BodyPublishers.ofString(Fixtures.PREFIXES + turtle))
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    if (reply.statusCode() != 200) {
      throw new IllegalStateException(reply.body());
    }
    return url;
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }
}
