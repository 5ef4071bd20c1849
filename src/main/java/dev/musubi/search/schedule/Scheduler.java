package dev.musubi.search.schedule;

import dev.musubi.config.ServerSettings;
import dev.musubi.model.BusyException;
import dev.musubi.source.Deadline;
import dev.musubi.source.Turn;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs work on threads of its own, within a {@link Capacity}. It never blocks its caller.
 *
 * <p>Work gets a thread only when a core is free for it, and after all work that has started and
 * wants one back. Work that waits for an endpoint or a client keeps its thread, but no core.
 */
public final class Scheduler {
  private final Lanes lanes;
  private final ExecutorService threads = Executors.newCachedThreadPool(Scheduler::newThread);
  private final Queue<Job<?>> waiting = new ArrayDeque<>();
  private final Set<Job<?>> running = new HashSet<>();
  private volatile int mostInHand = Integer.MAX_VALUE;
  private boolean stopped;

  private record Job<T>(
      Deadline deadline,
      Object likeness,
      Function<Turn, T> work,
      CompletableFuture<T> result,
      CompletableFuture<Void> ended) {}

  public Scheduler(Capacity capacity) {
    lanes = new Lanes(capacity);
  }

  /**
   * From now on, work fails with {@link BusyException} when so many pieces are in hand, or when the
   * capacity that it turns out to need is taken. Until then it waits.
   */
  public void refuseBeyond(int pieces) {
    mostInHand = pieces;
  }

  /**
   * Starts some work. Cancelling the future brings its deadline forward to now.
   *
   * @param likeness equal for work that costs about the same
   */
  public synchronized <T> CompletableFuture<T> run(
      Duration timeout, Object likeness, Function<Turn, T> work) {
    if (stopped) {
      throw new IllegalStateException("the federation is closed");
    }
    Semaphore lacked = lanes.lacked.getIfPresent(likeness);
    if (waiting.size() + running.size() >= mostInHand
        || (lacked != null && lacked.availablePermits() == 0)) {
      return CompletableFuture.failedFuture(new BusyException("too many searches are running"));
    }
    Job<T> job =
        new Job<>(
            Deadline.after(timeout),
            likeness,
            work,
            new CompletableFuture<>(),
            new CompletableFuture<>());
    // However the future ends, nothing that was asked on its behalf is still wanted.
    var unused = job.result().whenComplete((value, failure) -> job.deadline().cancel());
    waiting.add(job);
    dispatch();
    return job.result();
  }

  /**
   * Cancels the work in hand, and takes no more.
   *
   * @return completes once all of it has ended
   */
  public CompletableFuture<Void> stop() {
    List<Job<?>> started;
    List<Job<?>> dropped;
    synchronized (this) {
      stopped = true;
      started = List.copyOf(running);
      dropped = List.copyOf(waiting);
      waiting.clear();
      threads.shutdown();
    }
    Stream.concat(started.stream(), dropped.stream()).forEach(job -> job.result().cancel(false));
    return CompletableFuture.allOf(
        started.stream().map(Job::ended).toArray(CompletableFuture<?>[]::new));
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // only for latency: where it is heeded, event loops go first
  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "musubi-search");
    thread.setDaemon(true);
    thread.setPriority(Thread.MIN_PRIORITY);
    return thread;
  }

  private synchronized void dispatch() {
    while (!waiting.isEmpty() && running.size() < ServerSettings.MOST_SEARCHES) {
      if (waiting.element().result().isDone()) {
        waiting.remove();
      } else if (!lanes.shortCores.hasQueuedThreads() && lanes.shortCores.tryAcquire()) {
        Job<?> job = waiting.remove();
        running.add(job);
        threads.execute(() -> perform(job));
      } else {
        return;
      }
    }
  }

  /** A caller that hears the result finds the capacity free again. */
  private <T> void perform(Job<T> job) {
    Runnable tell;
    try (SharedTurn turn =
        new SharedTurn(
            lanes,
            job.deadline(),
            job.likeness(),
            mostInHand < Integer.MAX_VALUE,
            this::dispatch)) {
      T value = job.work().apply(turn);
      tell = () -> job.result().complete(value);
    } catch (RuntimeException | Error e) {
      tell = () -> job.result().completeExceptionally(e);
    }
    synchronized (this) {
      running.remove(job);
      dispatch();
    }
    job.ended().complete(null);
    tell.run();
  }
}
