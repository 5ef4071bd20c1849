package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.Fixtures;
import dev.musubi.http.Client;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A real Blazegraph on loopback, with its text index, from the jar that the build has fetched. */
final class Blazegraph implements AutoCloseable {
  private static final Path JAR = Path.of("target", "servers", "blazegraph.jar").toAbsolutePath();

  private static final String STORE =
      """
      com.bigdata.rdf.store.AbstractTripleStore.textIndex=true
      com.bigdata.rdf.store.AbstractTripleStore.quads=false
      com.bigdata.rdf.store.AbstractTripleStore.axiomsClass=com.bigdata.rdf.axioms.NoAxioms
      com.bigdata.rdf.sail.truthMaintenance=false
      """;

  private final int port = Fixtures.freePort();
  private final Client client = new Client("http://127.0.0.1:" + port + "/blazegraph");
  private final Process server;
  private int namespaces;

  Blazegraph(Path folder) throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("jetty\\.xml|war/WEB-INF/[\\w-]+\\.\\w+")) {
          Fixtures.write(
              folder.resolve(entry.getName()),
              new String(jar.getInputStream(entry).readAllBytes(), UTF_8));
        }
      }
    }
    Fixtures.write(
        folder.resolve("store.properties"),
        STORE
            + "com.bigdata.journal.AbstractJournal.bufferMode=DiskRW\ncom.bigdata.journal.AbstractJournal.file=test.jnl\n");
    Path log = folder.resolve("server.log");
    server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=en", // which chooses the stop words
                "-Dfile.encoding=UTF-8",
                "-Djetty.host=127.0.0.1",
                "-Djetty.home=" + folder.resolve("war"),
                "-Djetty.overrideWebXml=" + folder.resolve("war/WEB-INF/override-web.xml"),
                "-cp",
                JAR.toString(),
                "com.bigdata.rdf.sail.webapp.NanoSparqlServer",
                "-jettyXml",
                folder.resolve("jetty.xml").toString(),
                String.valueOf(port),
                "kb",
                "store.properties")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    while (!Files.readString(log).contains("serviceURL:")
        || client.get("/sparql?query=ASK%7B%7D").statusCode() != 200) {
      if (!server.isAlive() || !Stub.sleep(100)) {
        throw new IOException("Blazegraph ended before it was online: " + Files.readString(log));
      }
    }
  }

  /** Loads a new namespace, and returns its endpoint. */
  String load(String turtle) {
    String name = "n" + ++namespaces;
    require(
        client.post("/namespace", "text/plain", STORE + "com.bigdata.rdf.sail.namespace=" + name));
    String path = "/namespace/" + name + "/sparql";
    require(
        client.post(
            path,
            "text/turtle; charset=utf-8",
            Fixtures.PREFIXES.replaceAll("PREFIX (.*)", "@prefix $1 .") + turtle));
    return client.url() + path;
  }

  private static void require(HttpResponse<String> reply) {
    if (reply.statusCode() / 100 != 2) {
      throw new IllegalStateException(reply.body());
    }
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }
}
