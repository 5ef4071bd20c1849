package dev.musubi.source.remote;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Finds the reason in the body of an endpoint's error. Many engines put the whole query before or
 * after it.
 */
final class ServerReason {
  private static final Pattern JSON_REASON =
      Pattern.compile("\"(?:exception|message|error)\"\\s*:\\s*\"((?:[^\"\\\\]++|\\\\.)*+)\"");

  /** The last link in a chain of Java exceptions, with its message. */
  private static final Pattern EXCEPTION =
      Pattern.compile("(?m)^.*\\.(\\w*(?:Exception|Error)\\b.*)$");

  private static final Pattern BAN = Pattern.compile("banned until (\\d[\\dT:.+-]*\\dZ?)?");

  /** What Wikidata's operators give as the length of a ban. */
  private static final Duration USUAL_BAN = Duration.ofDays(1);

  private ServerReason() {}

  /** The reason, without the query; empty if the body is a page or says nothing. */
  static String in(String body, String query) {
    String own = body.replace(query, "").strip();
    if (own.startsWith("{")) {
      Matcher reason = JSON_REASON.matcher(own);
      return reason.find()
          ? StringEscapeUtils.unescapeJson(reason.group(1))
          : own.replaceAll("\\s+", " ");
    }
    Matcher exception = EXCEPTION.matcher(own);
    if (own.startsWith("SPARQL-QUERY:") && exception.find()) {
      return exception.group(1);
    }
    return own.startsWith("<") ? "" : own;
  }

  /** The words of an error page, without its head and its markup. */
  static String ofPage(String body) {
    String text =
        body.replaceAll("(?is)<(head|style|script)\\b.*?</\\1\\s*>", " ")
            .replaceAll("<[^<>]*+>?", " ");
    return StringEscapeUtils.unescapeHtml4(text).strip();
  }

  /** How long the ban lasts that a body tells of, if it tells of one. */
  static Optional<Duration> ban(String body) {
    Matcher ban = BAN.matcher(StringEscapeUtils.unescapeHtml4(body));
    if (!ban.find()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Duration.between(
              Instant.now(),
              OffsetDateTime.parse(requireNonNullElse(ban.group(1), "")).toInstant()));
    } catch (DateTimeParseException e) {
      return Optional.of(USUAL_BAN);
    }
  }
}
