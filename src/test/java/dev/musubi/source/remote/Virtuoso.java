package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.Fixtures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Virtuoso on loopback, with a text index, accent folding and a cap on rows. */
public final class Virtuoso implements AutoCloseable {
  private final Path folder;
  private final int sqlPort = Fixtures.freePort();
  private final int httpPort = Fixtures.freePort();
  private final Process server;
  private int graphs;

  public Virtuoso(Path folder, int mostRows) throws IOException {
    this.folder = folder;
    Fixtures.write(
        folder.resolve("virtuoso.ini"),
        """
        [Database]
        DatabaseFile = test.db
        [Parameters]
        ServerPort = 127.0.0.1:%d
        DisableUnixSocket = 1
        DirsAllowed = ., %s
        CaseMode = 2
        NumberOfBuffers = 100000
        MaxDirtyBuffers = 60000
        [HTTPServer]
        ServerPort = 127.0.0.1:%d
        ServerThreads = 10
        MaxKeepAlives = 10
        KeepAliveTimeout = 10
        [I18N]
        XAnyNormalization = 3
        [SPARQL]
        ResultSetMaxRows = %d
        """
            .formatted(sqlPort, folder, httpPort, mostRows));
    server =
        new ProcessBuilder("virtuoso-t", "+foreground", "+configfile", "virtuoso.ini")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    BufferedReader log = server.inputReader(UTF_8);
    if (log.lines().noneMatch(line -> line.contains("Server online at"))) {
      throw new IOException("Virtuoso ended before it was online");
    }
    sql("DB.DBA.RDF_OBJ_FT_RULE_ADD(null, null, 'all');");
  }

  /** Loads a new graph, and returns the settings that reach it. */
  String load(String turtle) {
    String graph = "http://example.org/graph" + ++graphs;
    // Virtuoso reads only the older form of prefixes, and keeps an odd IRI only if it is unescaped.
    String text =
        Fixtures.PREFIXES.replaceAll("PREFIX (.*)", "@prefix $1 .")
            + turtle.replace("say\\u0022hi", "say\"hi");
    Path file = Fixtures.write(folder.resolve(graphs + ".ttl"), text);
    sql(
        "DB.DBA.TTLP(file_to_string_output('%s'), '', '%s', 255); DB.DBA.VT_INC_INDEX_DB_DBA_RDF_OBJ();"
            .formatted(file, graph));
    return "endpoint: 'http://127.0.0.1:%d/sparql', graph: '%s'".formatted(httpPort, graph);
  }

  /** Loads files of N-Triples or Turtle, which may be in gzip, into one graph. */
  public void load(List<Path> files, String graph) throws IOException {
    for (Path file : files) {
      sql(
          "ld_add('%s', '%s');"
              .formatted(Files.copy(file, folder.resolve(file.getFileName())), graph));
    }
    sql("rdf_loader_run(); DB.DBA.VT_INC_INDEX_DB_DBA_RDF_OBJ(); checkpoint;");
  }

  public int port() {
    return httpPort;
  }

  private void sql(String statements) {
    try {
      Process client =
          new ProcessBuilder("isql-vt", "127.0.0.1:" + sqlPort, "dba", "dba", "EXEC=" + statements)
              .redirectErrorStream(true)
              .start();
      String said = new String(client.getInputStream().readAllBytes(), UTF_8);
      if (said.contains("*** Error")) {
        throw new IOException(said);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }
}
