package dev.musubi.http;

import dev.musubi.Musubi;
import dev.musubi.config.ServerSettings;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Setup;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A running service. It owns its federation, and can change to another without dropping a request.
 */
public final class Server implements AutoCloseable {
  private static final int LONGEST_URL = 1 << 16;
  private static final int GRACE_SECONDS = 30;
  private static final String LOOPBACK = "127.0.0.1";

  private final Vertx vertx =
      Vertx.vertx(
          new VertxOptions()
              .setUseDaemonThread(true)
              .setFileSystemOptions(
                  new FileSystemOptions()
                      .setFileCachingEnabled(false)
                      .setClassPathResolvingEnabled(false)));
  private final Metrics metrics = new Metrics();
  private final Consumer<String> log;
  private final String host;
  private final HttpServer http;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final ReloadRoute reloadRoute = new ReloadRoute(this::reload);
  private volatile Setup setup;
  private Site site;

  /** The reload that has been asked for and has not begun, which further requests share. */
  private @Nullable CompletableFuture<Void> nextReload;

  private CompletableFuture<?> lastReload = CompletableFuture.completedFuture(null);

  private Server(Setup setup, String host, Consumer<String> log) {
    this.setup = setup;
    this.host = host;
    this.log = log;
    try {
      site = open(setup, true);
    } catch (RuntimeException | Error e) {
      vertx.close();
      throw e;
    }
    http = newHttpServer();
  }

  private HttpServer newHttpServer() {
    return vertx.createHttpServer(
        new HttpServerOptions()
            .setMaxInitialLineLength(LONGEST_URL)
            .setMaxFormAttributeSize(Site.LARGEST_BODY)
            .setMaxFormBufferedBytes(Site.LARGEST_BODY)
            .setHandle100ContinueAutomatically(true)
            .setPerMessageWebSocketCompressionSupported(false)
            .setPerFrameWebSocketCompressionSupported(false)
            .setCompressionSupported(true)
            .setCompressionLevel(1));
  }

  /**
   * Opens a federation, and starts listening.
   *
   * @param log takes one line at a time
   * @throws BadInputException if the address cannot be listened on
   */
  public static Server start(Setup setup, String host, int port, Consumer<String> log) {
    requireFree(host, port);
    Server server = new Server(setup, host, log);
    try {
      await(
          server
              .http
              .requestHandler(server::handle)
              .invalidRequestHandler(Problems::undecodable)
              .listen(port, host));
      return server;
    } catch (CompletionException e) {
      server.close();
      throw cannotListen(host, port, Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** Indexing and warming up can take long, so an address that is taken is reported before them. */
  private static void requireFree(String host, int port) {
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(new InetSocketAddress(host, port));
    } catch (IOException e) {
      throw cannotListen(host, port, e);
    }
  }

  private static BadInputException cannotListen(String host, int port, Throwable cause) {
    return new BadInputException(
        "cannot listen on %s:%d: %s; choose another --host or --port"
            .formatted(host, port, cause.getMessage()),
        cause);
  }

  public String url() {
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + http.actualPort();
  }

  /**
   * Sends new requests to another federation. The old one closes when its last request has ended.
   */
  public void replace(Setup other) {
    Site next = open(other, false);
    synchronized (this) {
      var unused = site.retire().thenRun(this::unmapSoon);
      site = next;
      setup = other;
    }
  }

  /**
   * Reads the configuration again, after any reload that is under way. A bad one changes nothing.
   */
  public synchronized CompletableFuture<Void> reload() {
    if (nextReload == null) {
      nextReload =
          lastReload.thenRunAsync(
              this::reloadNow, work -> new Thread(work, "musubi-reload").start());
      lastReload = nextReload.exceptionally(failure -> null);
    }
    return nextReload.copy();
  }

  private void reloadNow() {
    synchronized (this) {
      nextReload = null;
    }
    try {
      replace(setup);
      log.accept("Reloaded the configuration.");
    } catch (RuntimeException | Error e) {
      log.accept(
          "Still running the old configuration: "
              + (e instanceof BadInputException ? e.getMessage() : e));
      throw e;
    }
  }

  /**
   * Java unmaps a file only when it collects the buffer, which a quiet service may never do. The
   * second collection is for work that was slow to stop.
   */
  private void unmapSoon() {
    for (int seconds : List.of(1, GRACE_SECONDS)) {
      CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(System::gc);
    }
  }

  private Site open(Setup setup, boolean isFirst) {
    Musubi musubi = Musubi.open(setup.withLazy(false).withRefusing(true));
    try {
      ServerSettings settings = ServerSettings.of(musubi.config(), setup.environment());
      if (isFirst) {
        warmUp(musubi, settings);
      }
      return new Site(
          musubi, settings, new HostCheck(host, settings), vertx, metrics, log, reloadRoute);
    } catch (RuntimeException | Error e) {
      musubi.close();
      throw e;
    }
  }

  /** The requests go to a port of their own on loopback, and are neither logged nor counted. */
  private void warmUp(Musubi musubi, ServerSettings settings) {
    WarmUp warmUp = new WarmUp(musubi, settings.token());
    if (!warmUp.isWorthwhile()) {
      return;
    }
    Site unseen =
        new Site(
            musubi,
            settings,
            new HostCheck(LOOPBACK, settings),
            vertx,
            new Metrics(),
            line -> {},
            reloadRoute);
    HttpServer own = newHttpServer().requestHandler(unseen::handle);
    try {
      await(own.listen(0, LOOPBACK));
      warmUp.run("http://" + LOOPBACK + ":" + own.actualPort());
    } catch (IOException | CompletionException | CancellationException e) {
      log.accept("The warm-up stopped early, so the first searches may be slow: " + e.getMessage());
    } finally {
      await(own.close());
    }
  }

  private synchronized void handle(HttpServerRequest request) {
    site.handle(request);
  }

  /** Stops listening, lets the requests in hand finish, and closes the federation. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    await(http.shutdown(GRACE_SECONDS, TimeUnit.SECONDS));
    synchronized (this) {
      var unused = site.retire();
    }
    vertx.close();
  }

  private static void await(Future<?> future) {
    future.toCompletionStage().toCompletableFuture().join();
  }
}
