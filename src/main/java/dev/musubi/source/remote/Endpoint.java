package dev.musubi.source.remote;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.musubi.config.EndpointSettings;
import dev.musubi.config.EndpointSettings.Connection;
import dev.musubi.source.Deadline;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.SourceContext;
import io.vertx.circuitbreaker.CircuitBreaker;
import io.vertx.circuitbreaker.CircuitBreakerOptions;
import io.vertx.circuitbreaker.CircuitBreakerState;
import io.vertx.circuitbreaker.OpenCircuitException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps all searches' requests to one endpoint within its limits: so many at once, each within the
 * timeout, none while it has asked for a pause, few retries, and none while it is known to be down.
 */
final class Endpoint implements AutoCloseable {
  private static final int ATTEMPTS = 3;
  private static final Duration FIRST_BACKOFF = Duration.ofMillis(100);

  /** No search may send more, whatever the endpoint does to make it split its questions. */
  private static final int REQUESTS_A_SEARCH = 600;

  private static final int FAILURES_TO_OPEN = 5;
  private static final Duration FAILURE_WINDOW = Duration.ofMinutes(1);
  private static final Duration PROBE_AFTER = Duration.ofSeconds(2);
  private static final long PROBE_POLL_MILLIS = 20;

  private final Vertx vertx;
  private final Connection connection;
  private final SparqlClient client;
  private final WorkerExecutor senders;
  private final CircuitBreaker breaker;
  private final AtomicLong pausedUntil = new AtomicLong(System.nanoTime());
  private volatile long lastReplyAt = System.nanoTime();
  private volatile String lastOutage = "";

  Endpoint(EndpointSettings settings, Vertx vertx) {
    this.vertx = vertx;
    connection = settings.connection();
    client = new SparqlClient(connection, settings.graphs());
    String name = "musubi-endpoint-" + UUID.randomUUID();
    senders = vertx.createSharedWorkerExecutor(name, connection.concurrency(), 2, TimeUnit.HOURS);
    CircuitBreakerOptions options =
        new CircuitBreakerOptions()
            .setMaxFailures(FAILURES_TO_OPEN)
            .setFailuresRollingWindow(FAILURE_WINDOW.toMillis())
            .setResetTimeout(PROBE_AFTER.toMillis())
            .setTimeout(-1);
    breaker = CircuitBreaker.create(name, vertx, options);
  }

  int maxRows() {
    return connection.maxRows();
  }

  /** The rows of a query. The future never fails; a fault is the reply's shortfall. */
  CompletableFuture<Reply<Row>> select(Select select, SourceContext scope) {
    return guarded(select.text(maxRows()), scope, System.nanoTime())
        .toCompletionStage()
        .toCompletableFuture();
  }

  private Future<Reply<Row>> guarded(String query, SourceContext scope, long askedAt) {
    return breaker
        .<Reply<Row>>execute(
            () -> senders.executeBlocking(() -> send(query, scope, askedAt), false))
        .recover(
            failure -> {
              if (failure instanceof EndpointFault fault) {
                return Future.succeededFuture(Reply.none(fault.shortfall()));
              }
              if (!(failure instanceof OpenCircuitException)) {
                return Future.failedFuture(failure);
              }
              // While one request probes, the others wait to hear, so that one search can recover.
              return breaker.state() != CircuitBreakerState.OPEN && !scope.deadline().hasPassed()
                  ? vertx.timer(PROBE_POLL_MILLIS).compose(tick -> guarded(query, scope, askedAt))
                  : Future.succeededFuture(
                      Reply.none(
                          new Shortfall(
                              Kind.UNAVAILABLE,
                              "is left alone for a moment, because it " + lastOutage)));
            });
  }

  /**
   * Sends a query, with retries. Only an outage is thrown, since only that concerns the breaker.
   */
  private Reply<Row> send(String query, SourceContext scope, long askedAt) {
    // Time in the queue counts only while the endpoint answers nobody.
    long since = askedAt - lastReplyAt > 0 ? askedAt : lastReplyAt;
    Deadline timeout = Deadline.after(connection.timeout().minusNanos(System.nanoTime() - since));
    for (int attempt = 1; ; attempt++) {
      Exchange exchange = new Exchange(connection);
      try {
        return attempt(query, exchange, scope, timeout);
      } catch (EndpointFault fault) {
        Duration pause = fault.retryAfter();
        if (pause != null) {
          pausedUntil.accumulateAndGet(
              System.nanoTime() + pause.toNanos(), (a, b) -> a - b > 0 ? a : b);
        }
        Duration backoff = FIRST_BACKOFF.multipliedBy((long) attempt * attempt);
        boolean again =
            attempt < ATTEMPTS
                && (client.follow(exchange)
                    || (fault.isPassing() && pause(backoff, scope, timeout)));
        if (!again && !fault.shortfall().kind().isOutage()) {
          return Reply.none(fault.shortfall());
        }
        if (!again) {
          lastOutage = fault.shortfall().message();
          throw fault;
        }
      }
    }
  }

  private Reply<Row> attempt(
      String query, Exchange exchange, SourceContext scope, Deadline timeout) {
    EndpointFault late = new EndpointFault(Kind.LATE, "had not answered by the deadline");
    EndpointFault slow =
        new EndpointFault(
            Kind.TIMEOUT,
            "did not answer within its timeout of " + connection.timeout().toMillis() + " ms");
    Duration pause = Duration.ofNanos(pausedUntil.get() - System.nanoTime());
    if (!pause.isNegative() && !pause(pause, scope, timeout) && !scope.deadline().hasPassed()) {
      throw new EndpointFault(
          Kind.THROTTLED,
          "is throttling requests, and asks for none for " + (pause.toSeconds() + 1) + " s");
    }
    if (scope.deadline().hasPassed() || timeout.hasPassed()) {
      throw scope.deadline().hasPassed() ? late : slow;
    }
    if (scope.requests().get() >= REQUESTS_A_SEARCH) {
      throw new EndpointFault(
          Kind.PARTIAL, "was not asked more than " + REQUESTS_A_SEARCH + " times in one search");
    }
    scope.requests().incrementAndGet();
    CompletableFuture<EndpointFault> stop = new CompletableFuture<>();
    boolean searchEndsFirst = scope.deadline().left().compareTo(timeout.left()) < 0;
    long left = (searchEndsFirst ? scope.deadline() : timeout).left().toNanos();
    var unused =
        stop.completeOnTimeout(searchEndsFirst ? late : slow, left, NANOSECONDS)
            .thenAccept(exchange::abort);
    scope.deadline().onCancel(() -> stop.complete(late));
    try {
      Reply<Row> reply = client.select(query, exchange);
      lastReplyAt = System.nanoTime();
      return reply;
    } finally {
      stop.cancel(false);
    }
  }

  /** Waits, if the search and the timeout leave time for it, and says whether they did. */
  private static boolean pause(Duration time, SourceContext scope, Deadline timeout) {
    if (time.compareTo(timeout.left()) >= 0 || time.compareTo(scope.deadline().left()) >= 0) {
      return false;
    }
    CompletableFuture<Boolean> waited = new CompletableFuture<>();
    scope.deadline().onCancel(() -> waited.complete(false));
    return waited.completeOnTimeout(true, time.toNanos(), NANOSECONDS).join();
  }

  @Override
  public void close() {
    breaker.close();
    client.close();
    senders.close();
  }
}
