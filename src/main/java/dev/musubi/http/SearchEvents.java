package dev.musubi.http;

import dev.musubi.engine.Engine;
import dev.musubi.format.Json;
import dev.musubi.model.Answer;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.search.Federation;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A search as server-sent events: progress and the answers so far while it waits, then its result.
 */
final class SearchEvents {
  static final String MEDIA_TYPE = "text/event-stream";

  private static final long TICK_MILLIS = 200;

  private final RoutingContext context;
  private final AtomicReference<List<Answer>> soFar = new AtomicReference<>(List.of());
  private volatile @Nullable SearchContext inquiry;
  private List<Answer> sent = List.of();

  SearchEvents(RoutingContext context) {
    this.context = context;
  }

  void run(Engine engine, Query query, Consumer<SearchResult> finished) {
    long timer = context.vertx().setPeriodic(TICK_MILLIS, tick -> report());
    context.addEndHandler(ended -> context.vertx().cancelTimer(timer));
    long patience = context.vertx().setTimer(TICK_MILLIS / 2, late -> searchLocally(engine, query));
    context.addEndHandler(ended -> context.vertx().cancelTimer(patience));
    Replies.when(
        context,
        engine.coordinator().search(query, started -> inquiry = started, this::offer),
        result -> {
          finished.accept(result);
          send("result", result);
          context.response().end();
        });
  }

  /** A slow endpoint holds up even the matching, so meanwhile the local sources answer alone. */
  private void searchLocally(Engine engine, Query query) {
    Federation federation = engine.federation();
    List<Source> chosen =
        federation.sources().stream()
            .filter(s -> query.sources().isEmpty() || query.sources().contains(s.name()))
            .toList();
    List<String> local =
        chosen.stream().filter(federation.resident()::includes).map(Source::name).toList();
    if (!local.isEmpty() && local.size() < chosen.size()) {
      CompletableFuture<SearchResult> search =
          engine.coordinator().search(query.withSources(local));
      context.addEndHandler(ended -> search.cancel(false));
      var unused =
          search.thenAccept(
              result -> soFar.updateAndGet(known -> known.isEmpty() ? result.answers() : known));
    }
  }

  private void offer(List<Answer> answers) {
    if (!answers.isEmpty()) {
      soFar.set(answers);
    }
  }

  private void report() {
    SearchContext running = inquiry;
    if (running == null
        || context.response().ended()
        || context.response().closed()
        || context.response().writeQueueFull()) {
      return;
    }
    send("progress", Json.object("stats", running.stats(), "waitingFor", running.waitingFor()));
    List<Answer> best = Objects.requireNonNull(soFar.get());
    if (!best.equals(sent)) {
      sent = best;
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
