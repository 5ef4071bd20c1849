package dev.musubi.source.remote;

import dev.musubi.config.Authorization;
import dev.musubi.config.EndpointSettings.Connection;
import dev.musubi.source.Shortfall.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpHeaders;
import org.apache.http.HttpResponse;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.entity.HttpEntityWrapper;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response, seen from below RDF4J, which hides statuses and headers and cannot
 * be interrupted. Any thread may abort it.
 */
final class Exchange {
  /** How much of an error is read, beyond the query that it may repeat. */
  private static final int EXCERPT = 16_384;

  private static final int SHOWN = 200;
  private static final Duration LONGEST_PAUSE = Duration.ofDays(7);

  private final Connection connection;
  private final String query;
  private final List<Map.Entry<String, String>> parameters;
  private @Nullable HttpUriRequest request;
  private @Nullable EndpointFault fault;
  private volatile boolean markedPartial;
  private volatile @Nullable URI movedTo;
  private volatile @Nullable Header challenge;
  private volatile boolean refusedTimeLimit;
  private volatile boolean isUnauthorized;
  private final boolean asksForChallenge;

  /** An exchange that is the first for its query, or else follows one that failed. */
  Exchange(
      Connection connection,
      String query,
      List<Map.Entry<String, String>> parameters,
      @Nullable Exchange failed) {
    asksForChallenge = failed != null && failed.lacksChallenge();
    this.parameters = parameters;
    this.query = query;
    this.connection = connection;
  }

  /** What the request's form holds beside the query. */
  List<Map.Entry<String, String>> parameters() {
    return parameters;
  }

  /** Ends the request at once, for a reason. The first reason stands. */
  synchronized EndpointFault abort(EndpointFault reason) {
    fault = Objects.requireNonNullElse(fault, reason);
    if (request != null) {
      request.abort();
    }
    return fault;
  }

  synchronized @Nullable EndpointFault fault() {
    return fault;
  }

  /** Whether the server said that it stopped before it had all rows. */
  boolean isMarkedPartial() {
    return markedPartial;
  }

  /** Where the server redirected to, if it did. */
  @Nullable URI movedTo() {
    return movedTo;
  }

  /** The server's demand for Digest authentication, if it made one. */
  @Nullable Header challenge() {
    return challenge;
  }

  /** Whether credentials were refused without a word on which kind is wanted, as Virtuoso does. */
  boolean lacksChallenge() {
    return isUnauthorized && challenge == null && !asksForChallenge;
  }

  /** Whether the request is to go without credentials, so that the server says which it wants. */
  boolean asksForChallenge() {
    return asksForChallenge;
  }

  /** Whether the server would not be given as long a time limit as the request had. */
  boolean refusedTimeLimit() {
    return refusedTimeLimit;
  }

  synchronized void sending(HttpUriRequest sent) {
    request = sent;
    if (fault != null) {
      throw fault;
    }
  }

  /** Judges a response by its head, and throws unless its body should be read as results. */
  void received(HttpResponse response) throws IOException {
    int status = response.getStatusLine().getStatusCode();
    markedPartial = status == 206 || response.containsHeader("X-SQL-State");
    if (status != 200 && status != 206) {
      throw abort(refusal(status, response));
    }
    response.setStatusCode(200);
    HttpEntity body = response.getEntity();
    if (body == null || !header(response, HttpHeaders.CONTENT_TYPE).matches("(?i).*(json|xml).*")) {
      String type = header(response, HttpHeaders.CONTENT_TYPE);
      String what = type.contains("html") ? "an HTML page" : "\"" + shown(type) + "\"";
      throw abort(
          new EndpointFault(
              Kind.UNAVAILABLE, "sent " + what + " instead of SPARQL results; check its URL"));
    }
  }

  /** A body that aborts the request when it passes the cap, however well it was compressed. */
  HttpEntity capped(HttpEntity body) {
    EndpointFault tooLarge =
        new EndpointFault(Kind.CAPPED, "sent a reply larger than its maxReply setting");
    return new HttpEntityWrapper(body) {
      @Override
      public InputStream getContent() throws IOException {
        return BoundedInputStream.builder()
            .setInputStream(super.getContent())
            .setMaxCount(connection.maxReplyBytes())
            .setOnMaxCount(
                (most, count) -> {
                  throw new IOException(abort(tooLarge));
                })
            .get();
      }
    };
  }

  private EndpointFault refusal(int status, HttpResponse response) throws IOException {
    if (status / 100 == 3) {
      return redirection(header(response, HttpHeaders.LOCATION));
    }
    String body =
        response.getEntity() == null
            ? ""
            : new String(
                response.getEntity().getContent().readNBytes(EXCERPT + 3 * query.length()),
                StandardCharsets.UTF_8);
    String reason = ServerReason.in(body, query);
    String said = "status " + status + (reason.isBlank() ? "" : ": " + shown(reason));
    Optional<Duration> ban = status == 403 ? ServerReason.ban(body) : Optional.empty();
    if (ban.isPresent()) {
      return EndpointFault.passing(
          Kind.THROTTLED,
          "has banned this client for sending too many requests",
          bounded(ban.get()));
    }
    // Virtuoso answers a slow query with 500, and QLever with 429, or 500 for want of memory. A
    // smaller one may succeed.
    if ((status == 500 || status == 503 || status == 429)
        && reason.matches(
            "(?si).*(SR171|timed out|took too long|TimeoutException|estimated execution time|Tried to allocate).*")) {
      return new EndpointFault(Kind.PARTIAL, "gave up on a query, with " + said);
    }
    if (status == 500 && reason.contains("SR172")) {
      // Virtuoso gives each new IRI of a query a number, so two large queries can deadlock.
      return EndpointFault.passing(Kind.PARTIAL, "gave up on a query, with " + said, null);
    }
    Duration pause = retryAfter(header(response, HttpHeaders.RETRY_AFTER));
    if (status == 429 || (status == 503 && pause != null)) {
      return EndpointFault.passing(Kind.THROTTLED, "is throttling requests (" + said + ")", pause);
    }
    if (status == 400
        || status == 413
        || status == 414
        || (status == 500
            && reason.matches(
                "(?s).*(XM02[89]|FT370|SQ199|SR319|SR578|ParseException|Form too large).*"))) {
      return new EndpointFault(Kind.REJECTED, "rejected a query, with " + said);
    }
    if (status == 401 || status == 403 || status == 407) {
      return denial(status, response, reason.isBlank() ? ServerReason.ofPage(body) : reason);
    }
    return status >= 500
        ? EndpointFault.passing(Kind.UNAVAILABLE, "failed with " + said, null)
        : new EndpointFault(Kind.UNAVAILABLE, "answered with " + said + "; check its URL");
  }

  private EndpointFault denial(int status, HttpResponse response, String reason) {
    challenge =
        Arrays.stream(response.getHeaders(HttpHeaders.WWW_AUTHENTICATE))
            .filter(offer -> status == 401 && offer.getValue().matches("(?is)\\s*Digest\\s.*"))
            .findFirst()
            .orElse(null);
    isUnauthorized = status == 401;
    refusedTimeLimit = status == 403 && reason.matches("(?is).*\\btime-?out\\b.*");
    String advice =
        status == 403 && reason.matches("(?is).*(user.?agent|contact).*")
            ? "; give it an address with the setting contact, or --contact"
            : status != 403 || reason.isBlank() ? "; check its auth setting" : "";
    String said = reason.isBlank() ? "" : ": " + shown(reason.replaceAll("\\s+", " "));
    return new EndpointFault(
        Kind.UNAVAILABLE, "refused access, with status " + status + said + advice);
  }

  private EndpointFault redirection(String location) {
    try {
      movedTo = URI.create(location);
    } catch (IllegalArgumentException e) {
      movedTo = null;
    }
    return new EndpointFault(
        Kind.UNAVAILABLE,
        "redirects to "
            + shown(location.replaceFirst("\\?.*", ""))
            + "; if that is the endpoint, name it instead");
  }

  private static @Nullable Duration retryAfter(String value) {
    try {
      Duration pause =
          value.matches("\\d{1,12}")
              ? Duration.ofSeconds(Long.parseLong(value))
              : Duration.between(
                  Instant.now(),
                  ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
      return bounded(pause);
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private static Duration bounded(Duration pause) {
    return pause.isNegative()
        ? Duration.ZERO
        : pause.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : pause;
  }

  /** The start of something that the server sent, fit to pass on to a user. */
  String shown(String text) {
    Authorization secret = connection.authorization();
    String line =
        (secret == null ? text : secret.redact(text)).strip().lines().findFirst().orElse("");
    return line.length() > SHOWN ? line.substring(0, SHOWN) + "…" : line;
  }

  private static String header(HttpResponse response, String name) {
    Header header = response.getFirstHeader(name);
    return header == null ? "" : header.getValue().strip();
  }
}
