package dev.musubi.http;

import dev.musubi.Musubi;
import dev.musubi.config.ServerSettings;
import dev.musubi.mcp.McpService;
import dev.musubi.model.BadInputException;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The Model Context Protocol over Streamable HTTP, with one JSON reply to each request. */
final class McpRoute implements Site.Operation {
  /** A session is kept nowhere. It only tells whose request a cancellation means. */
  private static final String SESSION = "Mcp-Session-Id";

  private final Musubi musubi;
  private final ServerSettings settings;

  /** Started by the first request, since most services never get one. */
  private @Nullable CompletableFuture<McpService> service;

  McpRoute(Musubi musubi, ServerSettings settings) {
    this.musubi = musubi;
    this.settings = settings;
  }

  @Override
  public void accept(RoutingContext context, Arguments unused) {
    // The protocol asks for a refusal, where other routes only keep the page from reading the
    // reply.
    if (!Cors.of(context, settings).admits(context)) {
      Problems.send(
          context.response(),
          403,
          "pages of this origin may not call /mcp; list it under server.cors in federation.yaml");
      return;
    }
    Replies.when(context, service().copy(), started -> take(context, started));
  }

  private synchronized CompletableFuture<McpService> service() {
    if (service == null) {
      service = CompletableFuture.supplyAsync(() -> new McpService(musubi, settings));
    }
    return service;
  }

  private static void take(RoutingContext context, McpService service) {
    String version = context.request().getHeader("MCP-Protocol-Version");
    if (version != null && !service.speaks(version)) {
      throw new BadInputException(
          "version "
              + version
              + " of the protocol is not spoken here; send initialize to agree on one");
    }
    String client =
        Objects.requireNonNullElse(
            context.request().getHeader(SESSION), context.request().remoteAddress().hostAddress());
    McpService.Call call =
        service.take(context.body().isEmpty() ? "" : context.body().asString(), client);
    if (call.opensSession()) {
      context.response().putHeader(SESSION, UUID.randomUUID().toString());
    }
    Replies.when(
        context,
        call.reply(),
        reply -> {
          context.response().setStatusCode(call.isMalformed() ? 400 : reply.isEmpty() ? 202 : 200);
          reply.ifPresentOrElse(
              json -> Replies.send(context, Replies.JSON, json), context.response()::end);
        });
  }
}
