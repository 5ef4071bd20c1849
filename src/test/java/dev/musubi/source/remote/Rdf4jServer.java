package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.StackableSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * RDF4J's memory store and query engine behind the SPARQL protocol, as {@link Rdf4j} runs it. A PUT
 * of Turtle makes a repository, which has a Lucene index unless its path ends in "plain".
 */
public final class Rdf4jServer {
  private final Map<String, SailRepository> repositories = new ConcurrentHashMap<>();

  private Rdf4jServer() {}

  /** Serves on a port until standard input ends. */
  public static void main(String[] arguments) throws IOException {
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0])),
            0);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext("/", new Rdf4jServer()::handle);
    server.start();
    System.out.println("online");
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    try {
      if (exchange.getRequestMethod().equals("PUT")) {
        repositories.put(path, load(exchange.getRequestBody(), !path.endsWith("plain")));
        Stub.send(exchange, 200, "text/plain", "loaded");
      } else {
        String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        Stub.send(
            exchange, 200, "application/sparql-results+json", select(repositories.get(path), form));
      }
    } catch (QueryInterruptedException e) {
      Stub.send(exchange, 503, "text/plain", "Query evaluation took too long");
    } catch (RuntimeException | ReflectiveOperationException | LinkageError e) {
      Stub.send(exchange, 500, "text/plain", e.toString());
    } finally {
      exchange.close();
    }
  }

  private static SailRepository load(InputStream turtle, boolean isIndexed)
      throws IOException, ReflectiveOperationException {
    Sail sail = new MemoryStore();
    if (isIndexed) {
      StackableSail lucene =
          Class.forName("org.eclipse.rdf4j.sail.lucene.LuceneSail")
              .asSubclass(StackableSail.class)
              .getConstructor()
              .newInstance();
      lucene
          .getClass()
          .getMethod("setParameter", String.class, String.class)
          .invoke(lucene, "useramdir", "true");
      lucene.setBaseSail(sail);
      sail = lucene;
    }
    SailRepository repository = new SailRepository(sail);
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.getParserConfig().set(BasicParserSettings.VERIFY_URI_SYNTAX, false);
      connection.add(turtle, "", RDFFormat.TURTLE);
    }
    return repository;
  }

  private static String select(SailRepository repository, String form) {
    Map<String, String> fields = new HashMap<>();
    for (String field : form.split("&", -1)) {
      fields.put(field.split("=", 2)[0], URLDecoder.decode(field.split("=", 2)[1], UTF_8));
    }
    try (RepositoryConnection connection = repository.getConnection()) {
      TupleQuery query = connection.prepareTupleQuery(fields.get("query"));
      query.setMaxExecutionTime(Integer.parseInt(fields.getOrDefault("timeout", "0")));
      ByteArrayOutputStream results = new ByteArrayOutputStream();
      query.evaluate(new SPARQLResultsJSONWriter(results));
      return results.toString(UTF_8);
    }
  }
}
