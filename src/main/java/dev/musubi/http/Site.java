package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.Musubi;
import dev.musubi.config.Authorization;
import dev.musubi.config.ServerSettings;
import dev.musubi.model.BadInputException;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import io.vertx.ext.web.handler.PlatformHandler;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One federation's routes, made from the OpenAPI document, and what every request passes through.
 */
final class Site {
  static final int LARGEST_BODY = 1 << 20;

  private static final String OPERATION = "operation";
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'self'";

  /** Answers one operation, whose parameters the document allows. */
  interface Operation extends BiConsumer<RoutingContext, Arguments> {}

  private final Musubi musubi;
  private final HostCheck hosts;
  private final ServerSettings settings;
  private final Metrics metrics;
  private final Consumer<String> log;
  private final Router router;

  /** The requests in hand, and one more until the site is retired. */
  private final AtomicInteger users = new AtomicInteger(1);

  private final AtomicBoolean retired = new AtomicBoolean();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();

  Site(
      Musubi musubi,
      ServerSettings settings,
      HostCheck hosts,
      Vertx vertx,
      Metrics metrics,
      Consumer<String> log,
      Operation reload) {
    this.musubi = musubi;
    this.settings = settings;
    this.hosts = hosts;
    this.metrics = metrics;
    this.log = log;

    router = Router.router(vertx);
    router.route().handler((PlatformHandler) this::begin);
    router
        .route()
        .handler(
            BodyHandler.create(false).setMergeFormAttributes(false).setBodyLimit(LARGEST_BODY));
    Pages.install(router);
    Map<String, Operation> operations = operations(vertx, reload);
    for (OpenApi.Route route : OpenApi.routes()) {
      Operation operation =
          Objects.requireNonNull(operations.get(route.operation()), route.operation());
      Handler<RoutingContext> handler =
          context -> {
            context.put(OPERATION, route.operation());
            if (!route.needsToken() || isAuthorised(context)) {
              operation.accept(context, new Arguments(context, route));
            }
          };
      route
          .methods()
          .forEach(
              method -> router.route(HttpMethod.valueOf(method), route.path()).handler(handler));
      if (route.methods().contains("GET")) {
        router.head(route.path()).handler(handler);
      }
    }
    Problems.install(router, log);
  }

  private Map<String, Operation> operations(Vertx vertx, Operation reload) {
    SearchRoutes search = new SearchRoutes(musubi, metrics);
    BrowseRoutes browse = new BrowseRoutes(musubi, settings);
    ReconcileRoutes reconcile = new ReconcileRoutes(musubi);
    PreviewRoutes previews = new PreviewRoutes(musubi);
    return Map.ofEntries(
        Map.entry("ask", search::ask),
        Map.entry("search", search::search),
        Map.entry("paths", search::paths),
        Map.entry("suggest", browse::suggest),
        Map.entry("entity", browse::entity),
        Map.entry("links", browse::links),
        Map.entry("instances", browse::instances),
        Map.entry("overview", browse::overview),
        Map.entry("follow", browse::follow),
        Map.entry("sources", browse::sources),
        Map.entry("reconcile", reconcile::reconcile),
        Map.entry("reconcileEntities", reconcile::suggestEntities),
        Map.entry("reconcileTypes", reconcile::suggestTypes),
        Map.entry("reconcilePreview", previews::preview),
        Map.entry("reconcileView", previews::view),
        Map.entry("reconcileProperties", reconcile::suggestProperties),
        Map.entry("reconcileProposals", reconcile::proposeProperties),
        Map.entry("reconcileFlyout", reconcile::flyout),
        Map.entry("mcp", new McpRoute(musubi, settings)),
        Map.entry("sparql", new SparqlRoute(musubi, settings, vertx)),
        Map.entry("reload", reload),
        Map.entry("health", (context, arguments) -> Replies.json(context, Map.of("status", "ok"))),
        Map.entry(
            "metrics",
            (context, arguments) ->
                Replies.send(context, "text/plain; version=0.0.4", metrics.scrape())),
        Map.entry(
            "openapi",
            (context, arguments) ->
                Replies.json(context, OpenApi.document(Replies.ownOrigin(context)))));
  }

  void handle(HttpServerRequest request) {
    router.handle(request);
  }

  /** Closes the federation, once no request uses it. The result completes then. */
  CompletableFuture<Void> retire() {
    if (!retired.getAndSet(true)) {
      release();
    }
    return closed;
  }

  private void release() {
    if (users.decrementAndGet() == 0) {
      musubi.close();
      closed.complete(null);
    }
  }

  private void begin(RoutingContext context) {
    long start = System.nanoTime();
    users.incrementAndGet();
    context.addEndHandler(ended -> end(context, ended.succeeded(), System.nanoTime() - start));
    context
        .response()
        .putHeader("Content-Security-Policy", POLICY)
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Referrer-Policy", "no-referrer");
    QueryString.decode(context.request().path());
    if (hosts.admits(context) && !Cors.of(context, settings).answersPreflight(context)) {
      requireDecodable(context);
      context.next();
    }
  }

  /** Vert.x would fail on these later, with an exception that looks like a bug. */
  private static void requireDecodable(RoutingContext context) {
    QueryString.parameters(context.request().query());
    String charset = context.parsedHeaders().contentType().parameter("charset");
    try {
      if (charset != null) {
        Charset.forName(charset);
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the charset \"" + charset + "\" is unknown; send UTF-8", e);
    }
  }

  /** The log has no query string, since keywords can be private. */
  private void end(RoutingContext context, boolean answered, long nanos) {
    int status = answered ? context.response().getStatusCode() : 499;
    metrics.request(context.get(OPERATION, "other"), status, nanos);
    log.accept(
        String.join(
            " ",
            Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
            context.request().remoteAddress().hostAddress(),
            context.request().method().name(),
            context.request().path(),
            status + " " + nanos / 1_000_000 + "." + nanos / 100_000 % 10 + " ms"));
    release();
  }

  /** Whether the request bears the token, if one is needed. If not, it has been answered. */
  private boolean isAuthorised(RoutingContext context) {
    Authorization token = settings.token();
    String given =
        Objects.requireNonNullElse(context.request().getHeader(HttpHeaders.AUTHORIZATION), "");
    if (token == null
        || MessageDigest.isEqual(
            given.replaceFirst("(?i)^bearer +", "Bearer ").getBytes(UTF_8),
            token.header().getBytes(UTF_8))) {
      return true;
    }
    context.response().putHeader("WWW-Authenticate", "Bearer");
    Problems.send(
        context.response(),
        401,
        "this service needs a token; send it as \"Authorization: Bearer …\"");
    return false;
  }
}
