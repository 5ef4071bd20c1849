package dev.musubi.http;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Reads the configuration again, for a program on the service's own machine. */
record ReloadRoute(Supplier<CompletableFuture<Void>> reload) implements Site.Operation {
  /** A browser or a proxy adds one of these, and may be sending on behalf of anybody. */
  private static final List<String> RELAYED =
      List.of("Origin", "Forwarded", "X-Forwarded-For", "X-Real-IP", "Via");

  @Override
  public void accept(RoutingContext context, Arguments unused) {
    HttpServerRequest request = context.request();
    if (!request.remoteAddress().hostAddress().equals(request.localAddress().hostAddress())
        || RELAYED.stream().anyMatch(request.headers()::contains)) {
      Problems.send(
          context.response(),
          403,
          "a reload must come from the service's own machine, and not through a page or a proxy");
      return;
    }
    Replies.when(
        context, reload.get(), done -> Replies.json(context, Map.of("status", "reloaded")));
  }
}
