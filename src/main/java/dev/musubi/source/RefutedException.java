package dev.musubi.source;

/** Ends a search that has {@linkplain Postponer assumed} wrongly, so that it can start again. */
public final class RefutedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RefutedException() {
    super("a postponed question found something", null, false, false);
  }
}
