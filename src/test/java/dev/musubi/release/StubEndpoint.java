package dev.musubi.release;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;

/**
 * An endpoint that refuses every query, so that responses have warnings. At {@code /slow} it first
 * waits for {@link #stopWaiting}, so that a search reports its progress.
 */
final class StubEndpoint implements AutoCloseable {
  private final HttpServer server;
  private final CompletableFuture<Boolean> waited = new CompletableFuture<>();

  StubEndpoint() throws IOException {
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/", StubEndpoint::refuse);
    server.createContext(
        "/slow",
        exchange -> {
          var unused = waited.thenRun(() -> refuse(exchange));
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void stopWaiting() {
    waited.complete(true);
  }

  private static void refuse(HttpExchange exchange) {
    try (exchange) {
      exchange.sendResponseHeaders(403, -1);
    } catch (IOException e) {
      // The client has stopped waiting, which it is free to do.
    }
  }

  @Override
  public void close() {
    stopWaiting();
    server.stop(0);
  }
}
