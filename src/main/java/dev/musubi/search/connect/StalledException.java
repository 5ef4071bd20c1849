package dev.musubi.search.connect;

/**
 * Says that some work with costs cannot go on before the next round from the endpoints. The work
 * has changed nothing that keeps it from being done again. It is expected, so it has no stack
 * trace.
 */
public final class StalledException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** For work that has noted what it needs. */
  public StalledException() {
    super("waiting for an endpoint", null, false, false);
  }
}
