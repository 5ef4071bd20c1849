package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Serves the search page and the API's page from the jar. They hold no data, and need no token. */
final class Pages {
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "svg",
          "image/svg+xml",
          "tsv",
          "text/plain");

  private Pages() {}

  static void install(Router router) {
    Map<String, String> bodies = new ConcurrentHashMap<>();
    readable(router.route("/")).handler(context -> serve(context, "page/index.html", bodies));
    readable(router.route("/docs")).handler(context -> serve(context, "page/docs.html", bodies));
    readable(router.routeWithRegex("/assets/((?:[a-z-]+/)?[a-z-]+(?:\\.min)?\\.(?:js|css|svg))"))
        .handler(context -> serve(context, "page/" + context.pathParam("param0"), bodies));
  }

  private static Route readable(Route route) {
    return route.method(HttpMethod.GET).method(HttpMethod.HEAD);
  }

  private static void serve(RoutingContext context, String name, Map<String, String> bodies) {
    if (!bodies.containsKey(name) && Pages.class.getResource(name) == null) {
      context.next();
      return;
    }
    context.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-cache");
    Replies.send(
        context,
        Objects.requireNonNull(TYPES.get(name.replaceFirst(".*\\.", ""))),
        bodies.computeIfAbsent(name, Pages::resource));
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Pages.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
