package dev.musubi.source;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** The moment at which work must stop. Cancelling brings it forward to now. */
public final class Deadline {
  private final long atNanos;
  private final CompletableFuture<Void> cancelled;

  private Deadline(long atNanos, CompletableFuture<Void> cancelled) {
    this.atNanos = atNanos;
    this.cancelled = cancelled;
  }

  public static Deadline after(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos(), new CompletableFuture<>());
  }

  /** An earlier deadline, which is cancelled together with this one. */
  public Deadline less(Duration time) {
    return new Deadline(atNanos - time.toNanos(), cancelled);
  }

  /**
   * A deadline so much after this one, or after now if this has passed, cancelled along with it.
   */
  Deadline extendedBy(Duration time) {
    return new Deadline(System.nanoTime() + left().plus(time).toNanos(), cancelled);
  }

  public Duration left() {
    return Duration.ofNanos(cancelled.isDone() ? 0 : Math.max(0, atNanos - System.nanoTime()));
  }

  public boolean hasPassed() {
    return hasPassed(System.nanoTime());
  }

  /** As {@link #hasPassed()}, for a caller that has just read the clock. */
  public boolean hasPassed(long nanoTime) {
    return cancelled.isDone() || nanoTime - atNanos >= 0;
  }

  public void cancel() {
    cancelled.complete(null);
  }

  /** Runs {@code action} once this is cancelled, if it ever is. */
  public void onCancel(Runnable action) {
    var unused = cancelled.thenRun(action);
  }
}
