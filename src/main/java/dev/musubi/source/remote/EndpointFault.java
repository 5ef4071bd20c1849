package dev.musubi.source.remote;

import dev.musubi.source.Shortfall;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A request that gave no rows to use. */
final class EndpointFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Shortfall.Kind kind;
  private final boolean passing;
  private final @Nullable Duration retryAfter;

  /** A fault that asking again would not cure. */
  EndpointFault(Shortfall.Kind kind, String message) {
    this(kind, message, false, null);
  }

  private EndpointFault(
      Shortfall.Kind kind, String message, boolean passing, @Nullable Duration retryAfter) {
    super(message, null, false, false);
    this.kind = kind;
    this.passing = passing;
    this.retryAfter = retryAfter;
  }

  /** A fault that may be gone in a moment, or after the time that the server named. */
  static EndpointFault passing(Shortfall.Kind kind, String message, @Nullable Duration retryAfter) {
    return new EndpointFault(kind, message, true, retryAfter);
  }

  Shortfall shortfall() {
    return new Shortfall(kind, String.valueOf(getMessage()));
  }

  boolean isPassing() {
    return passing;
  }

  @Nullable Duration retryAfter() {
    return retryAfter;
  }
}
