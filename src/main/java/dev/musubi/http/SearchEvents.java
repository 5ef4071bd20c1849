package dev.musubi.http;

import dev.musubi.format.Json;
import dev.musubi.model.Answer;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A search as server-sent events: progress and the answers so far while it waits, then its result.
 */
final class SearchEvents {
  static final String MEDIA_TYPE = "text/event-stream";

  /** New answers are looked for this often, and progress is sent at every few of those ticks. */
  private static final long TICK_MILLIS = 20;

  private static final int TICKS_A_REPORT = 10;

  private final RoutingContext context;
  private List<Answer> sent = List.of();
  private int ticks;

  SearchEvents(RoutingContext context) {
    this.context = context;
  }

  void run(RunningSearch search, Consumer<SearchResult> finished) {
    long timer =
        context.vertx().setPeriodic(TICK_MILLIS, tick -> search.snapshot().ifPresent(this::report));
    context.addEndHandler(ended -> context.vertx().cancelTimer(timer));
    Replies.when(
        context,
        search.result(),
        result -> {
          finished.accept(result);
          send("result", result);
          context.response().end();
        });
  }

  private void report(RunningSearch.Snapshot now) {
    if (context.response().ended()
        || context.response().closed()
        || context.response().writeQueueFull()) {
      return;
    }
    if (++ticks % TICKS_A_REPORT == 0 || !now.answers().equals(sent)) {
      send("progress", Json.object("stats", now.stats(), "waitingFor", now.waitingFor()));
    }
    if (!now.answers().equals(sent)) {
      sent = now.answers();
      send("answers", Map.of("answers", sent));
    }
  }

  private void send(String event, Object data) {
    HttpServerResponse response = context.response();
    if (!response.headWritten()) {
      response.setChunked(true).putHeader(HttpHeaders.CONTENT_TYPE, MEDIA_TYPE);
      response
          .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
          .putHeader("X-Accel-Buffering", "no");
    }
    response.write("event: " + event + "\ndata: " + Json.compact(data) + "\n\n");
  }
}
