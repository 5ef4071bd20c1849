package dev.musubi.http;

import dev.musubi.config.ServerSettings;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lets pages of some other origins read replies. Vert.x's handler would refuse every origin not
 * listed, and so the service's own page whenever a browser names its origin.
 */
record Cors(List<String> origins) {
  /** Where OpenRefine's page is, as it is installed. */
  private static final List<String> OPENREFINE =
      List.of("http://127.0.0.1:3333", "http://localhost:3333");

  /** The configured origins, and for the reconciliation routes OpenRefine's too. */
  static Cors of(RoutingContext context, ServerSettings settings) {
    String path = context.normalizedPath();
    return new Cors(
        path.equals("/reconcile") || path.startsWith("/reconcile/")
            ? Stream.concat(settings.cors().stream(), OPENREFINE.stream()).toList()
            : settings.cors());
  }

  /** Whether a request comes from no page, from the service's own, or from one that is listed. */
  boolean admits(RoutingContext context) {
    String origin = context.request().getHeader(HttpHeaders.ORIGIN);
    return origin == null || lists(origin) || origin.equals(Replies.ownOrigin(context));
  }

  private boolean lists(String origin) {
    return origins.contains("*") || origins.contains(origin);
  }

  /** Adds the headers that the request's origin is due. True if that was all that it asked for. */
  boolean answersPreflight(RoutingContext context) {
    String origin = context.request().getHeader(HttpHeaders.ORIGIN);
    MultiMap headers = context.response().headers();
    if (!origins.isEmpty()) {
      headers.add(HttpHeaders.VARY, "Origin");
    }
    if (origin == null || !lists(origin)) {
      return false;
    }
    headers.set(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origins.contains("*") ? "*" : origin);
    headers.set(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, "*");
    if (!context.request().method().equals(HttpMethod.OPTIONS)) {
      return false;
    }
    headers.set(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST");
    headers.set(
        HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
        "Authorization, Content-Type, Mcp-Protocol-Version, Mcp-Session-Id");
    context.response().setStatusCode(204).end();
    return true;
  }
}
