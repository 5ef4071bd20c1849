package dev.musubi.search.schedule;

import dev.musubi.model.BusyException;
import dev.musubi.source.Deadline;
import dev.musubi.source.Heap;
import dev.musubi.source.Turn;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A turn among others. Work starts in the short lane. Once it has computed for a slice it moves to
 * the long lane, whose members take turns, so short work never waits behind it for more than that.
 */
final class SharedTurn implements Turn, AutoCloseable {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Work that needs a medium share of the heap is mostly done in far less. */
  private static final Duration MEDIUM_PATIENCE = Duration.ofMillis(500);

  private static final long POLL_NANOS = 50_000_000;

  private final Lanes lanes;
  private final Deadline deadline;
  private final Object likeness;
  private final boolean refusable;
  private final Runnable dispatch;
  private final long cpuAtStart = cpuTime();
  private final long[] holdings = new long[Holding.values().length];
  private long held;
  private long allowed = Capacity.SMALL;
  private @Nullable Semaphore core;
  private @Nullable Semaphore place;
  private @Nullable Semaphore heap;
  private long sliceEnds;
  private boolean outOfMemory;

  /**
   * A turn that has been given a core of the short lane.
   *
   * @param refusable whether to throw {@link BusyException} rather than wait for a place or for
   *     heap
   * @param dispatch lets new work have any core that is free
   */
  SharedTurn(
      Lanes lanes, Deadline deadline, Object likeness, boolean refusable, Runnable dispatch) {
    this.lanes = lanes;
    this.deadline = deadline;
    this.likeness = likeness;
    this.refusable = refusable;
    this.dispatch = dispatch;
    core = lanes.shortCores;
    sliceEnds = System.nanoTime() + lanes.capacity.slice().toNanos();
  }

  @Override
  public Deadline deadline() {
    return deadline;
  }

  @Override
  public boolean isOver() {
    long now = System.nanoTime();
    if (now - sliceEnds >= 0 && !deadline.hasPassed(now)) {
      endSlice();
    }
    return outOfMemory || deadline.hasPassed(now);
  }

  @Override
  public boolean ranOutOfMemory() {
    return outOfMemory;
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // this is called at every step of a search
  public void holds(Holding part, long bytes) {
    held += bytes - holdings[part.ordinal()];
    holdings[part.ordinal()] = bytes;
    if (held > allowed) {
      boolean large = held > Capacity.MEDIUM;
      Semaphore larger =
          claim(
              large ? lanes.largeHeap : lanes.mediumHeap,
              large ? Duration.ZERO : MEDIUM_PATIENCE,
              "memory");
      release(heap);
      heap = larger;
      allowed = large ? Long.MAX_VALUE : Capacity.MEDIUM;
    }
  }

  @Override
  public int mostMatches() {
    return lanes.capacity.matches();
  }

  @Override
  public <T> T await(CompletableFuture<T> future) {
    if (future.isDone()) {
      return future.join();
    }
    leaveCore();
    T result = future.join();
    takeCore();
    return result;
  }

  @Override
  public void close() {
    leaveCore();
    release(place);
    release(heap);
  }

  private void endSlice() {
    long left = lanes.capacity.slice().toNanos() - (cpuTime() - cpuAtStart);
    if (place == null && left > 0) {
      sliceEnds = System.nanoTime() + left; // the time went on waiting, or on other threads
      return;
    }
    if (place == null) {
      place = claim(lanes.longPlaces, Duration.ZERO, "time");
    }
    outOfMemory = outOfMemory || Heap.isNearlyFull();
    leaveCore();
    takeCore();
  }

  /** Takes a permit, or returns null at the deadline, after which the work only winds up. */
  private @Nullable Semaphore claim(Semaphore permits, Duration patience, String need) {
    if (permits.tryAcquire()) {
      return permits;
    }
    leaveCore();
    Deadline limit =
        refusable && patience.compareTo(deadline.left()) < 0 ? Deadline.after(patience) : deadline;
    Semaphore taken = acquire(permits, limit);
    if (taken == null && !deadline.hasPassed()) {
      lanes.lacked.put(likeness, permits);
      throw new BusyException("too many searches that need much " + need + " are running");
    }
    takeCore();
    return taken;
  }

  private void takeCore() {
    Semaphore cores = place == null ? lanes.shortCores : lanes.longCores;
    // Even cancelled work keeps its place in the line, or a crowd of it could wind up all at once.
    cores.acquireUninterruptibly();
    core = cores;
    dispatch.run(); // new work held back while this was in the line
    sliceEnds = System.nanoTime() + lanes.capacity.slice().toNanos();
  }

  private void leaveCore() {
    release(core);
    core = null;
    dispatch.run();
  }

  private static @Nullable Semaphore acquire(Semaphore permits, Deadline limit) {
    try {
      while (!limit.hasPassed()) {
        if (permits.tryAcquire(
            Math.min(POLL_NANOS, limit.left().toNanos()), TimeUnit.NANOSECONDS)) {
          return permits;
        }
      }
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private static void release(@Nullable Semaphore permits) {
    if (permits != null) {
      permits.release();
    }
  }

  private static long cpuTime() {
    return THREADS.isCurrentThreadCpuTimeSupported() && THREADS.isThreadCpuTimeEnabled()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }
}
