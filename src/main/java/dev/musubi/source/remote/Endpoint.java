package dev.musubi.source.remote;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.musubi.config.Dialect;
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
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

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

  /**
   * The server's time limit is this much after ours, so that it never cuts a result that is read.
   */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** The text of a query, and how it is to be sent. */
  private record Request(String query, Select.Form form, SourceContext scope, long askedAt) {}

  private final Vertx vertx;
  private final Connection connection;
  private final SparqlClient client;
  private final WorkerExecutor senders;
  private final CircuitBreaker breaker;
  private final EndpointSettings settings;
  private final Pause pause;
  private final RowPacking packing;
  private final Set<CompletableFuture<?>> underWay = ConcurrentHashMap.newKeySet();
  private volatile long lastReplyAt = System.nanoTime();
  private volatile String lastOutage = "";
  private volatile boolean takesTimeLimit = true;
  private volatile boolean isClosed;

  Endpoint(EndpointSettings settings, Path cache, Vertx vertx) {
    this.settings = settings;
    this.vertx = vertx;
    connection = settings.connection();
    client = new SparqlClient(connection);
    pause = new Pause(cache, connection.url());
    packing = new RowPacking(connection.maxRows());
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

  int concurrency() {
    return connection.concurrency();
  }

  /** The most rows that one request for a packable query can return. */
  int mostPackedRows() {
    return packing.mostSolutions();
  }

  Dialect dialect() {
    return settings.dialect();
  }

  /** The rows of a query. The future never fails; a fault is the reply's shortfall. */
  CompletableFuture<Reply<Row>> select(Select select, SourceContext scope) {
    return packing.select(
        select, query -> start(new Request(query, select.form(), scope, System.nanoTime())));
  }

  /**
   * Tells whether the endpoint answers a trivial query, after a dispensable one has failed. It gets
   * the other half of the timeout.
   */
  CompletableFuture<Reply<Row>> ping(SourceContext scope) {
    Select trivial = new Select("?k", "BIND(0 AS ?k)");
    long spent = connection.timeout().dividedBy(2).toNanos();
    return start(
        new Request(trivial.text(maxRows()), trivial.form(), scope, System.nanoTime() - spent));
  }

  @SuppressWarnings("CollectionUndefinedEquality") // futures are told apart by identity
  private CompletableFuture<Reply<Row>> start(Request request) {
    CompletableFuture<Reply<Row>> reply =
        guarded(request).toCompletionStage().toCompletableFuture();
    underWay.add(reply);
    return reply.whenComplete((rows, failure) -> underWay.remove(reply));
  }

  private Future<Reply<Row>> guarded(Request request) {
    // A request that was made ahead of need may follow one that closing has ended.
    if (isClosed) {
      return Future.succeededFuture(Reply.none(new Shortfall(Kind.UNAVAILABLE, "has been closed")));
    }
    return breaker
        .<Reply<Row>>execute(() -> senders.executeBlocking(() -> send(request), false))
        .recover(
            failure -> {
              if (failure instanceof EndpointFault fault) {
                return Future.succeededFuture(Reply.none(fault.shortfall()));
              }
              if (!(failure instanceof OpenCircuitException)) {
                return isClosed ? guarded(request) : Future.failedFuture(failure);
              }
              // While one request probes, the others wait to hear, so that one search can recover.
              return breaker.state() != CircuitBreakerState.OPEN
                      && !request.scope().deadline().hasPassed()
                  ? vertx.timer(PROBE_POLL_MILLIS).compose(tick -> guarded(request))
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
  private Reply<Row> send(Request request) {
    SourceContext scope = request.scope();
    // Time in the queue counts towards the timeout only while the endpoint answers no other
    // request.
    long since = request.askedAt() - lastReplyAt > 0 ? request.askedAt() : lastReplyAt;
    Deadline timeout = Deadline.after(patience(request).minusNanos(System.nanoTime() - since));
    Exchange exchange = null;
    for (int attempt = 1; ; attempt++) {
      exchange = new Exchange(connection, request.query(), parameters(request, timeout), exchange);
      try {
        return attempt(request, exchange, timeout);
      } catch (EndpointFault fault) {
        if (fault.retryAfter() != null) {
          pause.extendTo(fault.retryAfter());
        }
        Duration backoff = FIRST_BACKOFF.multipliedBy((long) attempt * attempt);
        boolean again =
            attempt < ATTEMPTS
                && (client.follow(exchange)
                    || client.answerChallenge(exchange)
                    || dropTimeLimit(exchange)
                    || (fault.isPassing()
                        && (fault.retryAfter() == null
                            || fault.retryAfter().compareTo(timeout.left()) < 0)
                        && waitFor(backoff, scope, timeout)));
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

  /** Stops sending a time limit if the server has refused it, and says whether it had. */
  private boolean dropTimeLimit(Exchange refused) {
    String name = dialect().timeLimit().split("=", 2)[0];
    boolean wasSent =
        refused.parameters().stream().anyMatch(parameter -> parameter.getKey().equals(name));
    if (wasSent && refused.refusedTimeLimit()) {
      takesTimeLimit = false;
      return true;
    }
    return false;
  }

  private Duration patience(Request request) {
    return connection.timeout().dividedBy(request.form().isDispensable() ? 2 : 1);
  }

  /** The dataset, and a time limit: a server does not notice that its client has left. */
  private List<Map.Entry<String, String>> parameters(Request request, Deadline timeout) {
    List<Map.Entry<String, String>> parameters = new ArrayList<>();
    if (request.form() != Select.Form.WITHOUT_DATASET) {
      settings.graphs().forEach(graph -> parameters.add(Map.entry("default-graph-uri", graph)));
    }
    String[] limit = dialect().timeLimit().split("=", 2);
    if (limit.length == 2
        && takesTimeLimit
        && !("&" + connection.url().getQuery()).contains("&" + limit[0] + "=")) {
      Duration left =
          Collections.min(List.of(timeout.left(), request.scope().deadline().left())).plus(GRACE);
      Duration time = Collections.min(List.of(left, dialect().longestTime()));
      parameters.add(
          Map.entry(
              limit[0],
              limit[1]
                  .replace("${seconds}", String.valueOf(Math.max(1, time.toSeconds())))
                  .replace("${millis}", String.valueOf(time.toMillis()))));
    }
    return parameters;
  }

  private Reply<Row> attempt(Request request, Exchange exchange, Deadline timeout) {
    SourceContext scope = request.scope();
    EndpointFault late = new EndpointFault(Kind.LATE, "had not answered by the deadline");
    EndpointFault slow =
        new EndpointFault(
            request.form().isDispensable() ? Kind.PARTIAL : Kind.TIMEOUT,
            "did not answer within its timeout of " + patience(request).toMillis() + " ms");
    Duration paused = pause.left();
    if (!paused.isNegative() && !waitFor(paused, scope, timeout) && !scope.deadline().hasPassed()) {
      throw new EndpointFault(
          Kind.THROTTLED,
          "is throttling requests, and asks for none until "
              + pause.end().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS));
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
    long left = (searchEndsFirst ? scope.deadline() : timeout).left().toMillis();
    long timer = vertx.setTimer(left + 1, fired -> stop.complete(searchEndsFirst ? late : slow));
    var unused = stop.thenAccept(exchange::abort);
    scope.deadline().onCancel(() -> stop.complete(late));
    try {
      Reply<Row> reply = client.select(request.query(), exchange);
      lastReplyAt = System.nanoTime();
      return reply;
    } finally {
      stop.cancel(false);
      vertx.cancelTimer(timer);
    }
  }

  /** Waits, if the search and the timeout leave time for it, and says whether they did. */
  private static boolean waitFor(Duration time, SourceContext scope, Deadline timeout) {
    if (time.compareTo(timeout.left()) >= 0 || time.compareTo(scope.deadline().left()) >= 0) {
      return false;
    }
    CompletableFuture<Boolean> waited = new CompletableFuture<>();
    scope.deadline().onCancel(() -> waited.complete(false));
    return waited.completeOnTimeout(true, time.toNanos(), NANOSECONDS).join();
  }

  /**
   * Closing the client ends the requests that outlive their search, such as those for the lists of
   * terms. They are waited for, since they report to Vert.x, which is closed next.
   */
  @Override
  public void close() {
    isClosed = true;
    client.close();
    CompletableFuture.allOf(underWay.toArray(CompletableFuture<?>[]::new))
        .handle((ended, failure) -> true)
        .completeOnTimeout(false, GRACE.toNanos(), NANOSECONDS)
        .join();
    breaker.close();
    senders.close();
  }
}
