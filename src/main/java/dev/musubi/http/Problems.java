package dev.musubi.http;

import dev.musubi.format.Json;
import dev.musubi.model.BadInputException;
import dev.musubi.model.BusyException;
import io.netty.handler.codec.TooLongFrameException;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Answers every failure as an RFC 9457 problem. */
final class Problems {
  private Problems() {}

  static void install(Router router, Consumer<String> log) {
    router.route().failureHandler(context -> explain(context, log));
    for (int status : List.of(400, 404, 405, 413)) {
      router.errorHandler(
          status, context -> send(context.response(), status, detail(status, context)));
    }
  }

  /** Answers a request that could not even be decoded. */
  static void undecodable(HttpServerRequest request) {
    boolean tooLong = request.decoderResult().cause() instanceof TooLongFrameException;
    send(
        request.response(),
        tooLong ? 414 : 400,
        tooLong ? "the URL or a header is too long; use POST" : "this is not HTTP");
    request.connection().close();
  }

  private static void explain(RoutingContext context, Consumer<String> log) {
    Throwable failure = context.failure();
    if (failure instanceof BadInputException) {
      send(context.response(), 400, String.valueOf(failure.getMessage()));
    } else if (failure instanceof BusyException) {
      send(context.response(), 503, String.valueOf(failure.getMessage()));
    } else if (failure instanceof OutOfMemoryError) {
      log.accept("out of memory; give Java more, as in JAVA_OPTS=-Xmx4g");
      send(context.response(), 503, "the service ran out of memory; ask for less, or try again");
    } else if (failure instanceof CancellationException) {
      send(
          context.response(),
          503,
          Objects.requireNonNullElse(failure.getMessage(), "the search was stopped; try again"));
    } else if (context.statusCode() >= 400 && context.statusCode() < 500) {
      send(context.response(), context.statusCode(), detail(context.statusCode(), context));
    } else {
      StringWriter trace = new StringWriter();
      if (failure != null) {
        failure.printStackTrace(new PrintWriter(trace));
      }
      trace.toString().lines().forEach(log);
      send(context.response(), 500, "this is a bug in Musubi; its log has the cause");
    }
  }

  private static String detail(int status, RoutingContext context) {
    return switch (status) {
      case 404 -> "nothing is at " + context.request().path() + "; /docs lists what there is";
      case 405 -> context.request().path() + " does not take " + context.request().method();
      case 413 -> "the body is over 1 MiB; send less at a time";
      default -> "the request is malformed; check its percent-encoding and headers";
    };
  }

  static void send(HttpServerResponse response, int status, String detail) {
    if (response.closed() || response.ended()) {
      return;
    }
    if (response.headWritten()) {
      response.reset(); // a body that breaks off cannot be taken for a whole one
      return;
    }
    if (status == 503) {
      response.putHeader(HttpHeaders.RETRY_AFTER, "1");
    }
    response.setStatusCode(status).putHeader(HttpHeaders.CONTENT_TYPE, "application/problem+json");
    response.end(
        Json.compact(
            Json.object(
                "type",
                "about:blank",
                "title",
                response.getStatusMessage(),
                "status",
                status,
                "detail",
                detail)));
  }
}
