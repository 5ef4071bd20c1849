package dev.musubi.http;

import io.vertx.core.Context;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/**
 * A body that a worker thread writes piece by piece. The worker waits for a slow reader, so that a
 * long body never piles up in memory.
 */
final class BodyStream {
  private static final int CHUNK = 1 << 15;

  private final HttpServerResponse response;
  private final String mediaType;
  private final long giveUpAt;
  private final StringBuilder pending = new StringBuilder();
  private CompletableFuture<Void> sent = CompletableFuture.completedFuture(null);

  /** A stream that gives up on a reader that has not taken all of it within {@code patience}. */
  BodyStream(RoutingContext context, String mediaType, Duration patience) {
    response = context.response();
    this.mediaType = mediaType;
    giveUpAt = System.nanoTime() + patience.plusSeconds(5).toNanos();
  }

  void write(String text) {
    pending.append(text);
    if (pending.length() >= CHUNK && !Context.isOnEventLoopThread()) {
      flush();
    }
  }

  /**
   * Sends what has been written, once the reader has taken what came before. Not for event loops.
   */
  void flush() {
    try {
      sent.orTimeout(giveUpAt - System.nanoTime(), TimeUnit.NANOSECONDS).join();
    } catch (CompletionException e) {
      throw new CancellationException("the client stopped reading");
    }
    if (!response.headWritten()) {
      response.setChunked(true).putHeader(HttpHeaders.CONTENT_TYPE, mediaType);
    }
    sent = response.write(pending.toString()).toCompletionStage().toCompletableFuture();
    pending.setLength(0);
  }

  void end() {
    if (!response.headWritten()) {
      response.putHeader(HttpHeaders.CONTENT_TYPE, mediaType);
    }
    response.end(pending.toString());
  }
}
