package dev.musubi.coordinator.schedule;

import dev.musubi.source.Budget;
import dev.musubi.source.BudgetExceededException;
import dev.musubi.source.Deadline;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.internal.VertxBootstrap;
import io.vertx.core.spi.ExecutorServiceFactory;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on Vert.x's workers, as the {@link Admission} policy allows. It never blocks its
 * caller, so an event loop may call it.
 *
 * <p>A result is completed on the worker, after the work has given back its core and its heap. So
 * whatever a user chains to it may block, or start another search.
 */
public final class Workers {
  /** The size of the pool for searches. It is the admission policy that limits them. */
  private static final int UNBOUNDED = Integer.MAX_VALUE;

  /** For a program with local stores alone, which need not wait for Vert.x to start. */
  private final ExecutorService threads = Executors.newCachedThreadPool(Workers::newThread);

  private final Admission admission;

  /** A result, and a future that completes once its work has ended. */
  private record Job(CompletableFuture<?> result, Future<Void> ended) {}

  private final Set<Job> inHand = ConcurrentHashMap.newKeySet();

  private volatile boolean closed;
  private @Nullable Vertx vertx;
  private volatile @Nullable WorkerExecutor searchers;

  /**
   * Workers for one federation.
   *
   * @param mostInHand if present, work fails with {@link BusyException} when so much is in hand or
   *     the heap that it needs is taken; otherwise it waits
   */
  public Workers(Capacity capacity, OptionalInt mostInHand) {
    admission = new Admission(capacity, mostInHand);
  }

  /**
   * The Vert.x on which searches run and endpoints are asked. It starts when it is first needed.
   */
  public synchronized Vertx vertx() {
    if (threads.isShutdown()) {
      throw new IllegalStateException("the federation is closed");
    }
    if (vertx == null) {
      FileSystemOptions noCache =
          new FileSystemOptions().setFileCachingEnabled(false).setClassPathResolvingEnabled(false);
      vertx =
          VertxBootstrap.create()
              .options(new VertxOptions().setUseDaemonThread(true).setFileSystemOptions(noCache))
              .executorServiceFactory(Workers::newPool)
              .init()
              .vertx();
      searchers = vertx.createSharedWorkerExecutor("musubi-search", UNBOUNDED, 365, TimeUnit.DAYS);
    }
    return vertx;
  }

  /**
   * A search that waits for an endpoint keeps its thread, so many may be needed, but seldom are.
   * The pool for searches therefore lets idle threads go, which Vert.x's usual pools do not.
   */
  private static ExecutorService newPool(ThreadFactory factory, Integer size, Integer mostSize) {
    return size == UNBOUNDED
        ? Executors.newCachedThreadPool(work -> yielding(factory.newThread(work)))
        : ExecutorServiceFactory.INSTANCE.createExecutor(factory, size, mostSize);
  }

  /**
   * Does some work within a budget. Cancelling the result stops the work. If the work lets the end
   * of its budget escape, the result fails with a {@link CancellationException}.
   *
   * @param request equal for the same work
   */
  public <T> CompletableFuture<T> run(Object request, Duration timeout, Function<Budget, T> work) {
    return after(
        CompletableFuture.completedFuture(request),
        request,
        timeout,
        (unused, budget) -> work.apply(budget));
  }

  /**
   * As {@link #run}, for a caller that would only wait, and work that waits for no endpoint. If a
   * core is free, the work is done before this returns, since waking another thread takes as long
   * as a small search.
   */
  public <T> CompletableFuture<T> runHere(
      Object request, Duration timeout, Function<Budget, T> work) {
    return track(result -> start(result, request, timeout, true, work));
  }

  /** As {@link #run}, once something that the work needs is ready. The timeout counts from then. */
  public <R, T> CompletableFuture<T> after(
      CompletableFuture<R> ready, Object request, Duration timeout, BiFunction<R, Budget, T> work) {
    return track(
        result ->
            Future.fromCompletionStage(ready)
                .compose(
                    input ->
                        start(
                            result, request, timeout, false, budget -> work.apply(input, budget))));
  }

  private <T> Future<Boolean> start(
      CompletableFuture<T> result,
      Object request,
      Duration timeout,
      boolean here,
      Function<Budget, T> work) {
    Deadline deadline = Deadline.after(timeout);
    // However the result ends, nothing that was asked on its behalf is still wanted.
    var unused = result.whenComplete((value, failure) -> deadline.cancel());
    Future<Admission.Ticket> admitted = admission.admit(deadline, request);
    return here && admitted.succeeded()
        ? Future.succeededFuture(completeHere(result, () -> withTicket(admitted.result(), work)))
        : admitted.compose(ticket -> complete(result, () -> withTicket(ticket, work)));
  }

  /**
   * Does work that keeps to limits of its own, outside the admission policy.
   *
   * @param work is given the result, to see whether it has been cancelled
   */
  public <T> CompletableFuture<T> runApart(Function<CompletableFuture<?>, T> work) {
    return track(result -> complete(result, () -> work.apply(result)));
  }

  private <T> CompletableFuture<T> track(Function<CompletableFuture<T>, Future<?>> start) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Promise<Void> ended = Promise.promise();
    Job job = new Job(result, ended.future());
    inHand.add(job);
    ended.future().onComplete(done -> inHand.remove(job));
    if (closed) {
      ended.complete();
      throw new IllegalStateException("the federation is closed");
    }
    start
        .apply(result)
        .onFailure(
            failure ->
                result.completeExceptionally(
                    failure instanceof CompletionException ? failure.getCause() : failure))
        .onComplete(done -> ended.complete());
    return result;
  }

  private <T> Future<Boolean> complete(CompletableFuture<T> result, Supplier<T> work) {

    WorkerExecutor pool = searchers;
    return pool != null
        ? pool.executeBlocking(() -> completeHere(result, work), false)
        : Future.future(ended -> threads.execute(() -> ended.complete(completeHere(result, work))));
  }

  private static <T> boolean completeHere(CompletableFuture<T> result, Supplier<T> work) {
    try {
      return result.complete(work.get());
    } catch (RuntimeException | Error e) {
      return result.completeExceptionally(e);
    }
  }

  private static <T> T withTicket(Admission.Ticket ticket, Function<Budget, T> work) {
    try (ticket) {
      return work.apply(ticket.begin());
    } catch (BudgetExceededException e) {
      throw new CancellationException(
          e.isOutOfMemory()
              ? "the heap was nearly full; ask for less, or give Java more with -Xmx"
              : "the timeout passed before the work was done; ask for less at once");
    }
  }

  /**
   * Cancels the work in hand and takes no more. The threads go once that work has ended.
   *
   * @param cleanUp closes what still needs Vert.x to do so
   */
  public void close(Runnable cleanUp) {
    closed = true;
    List<Job> jobs = List.copyOf(inHand);
    jobs.forEach(job -> job.result().cancel(false));
    cleanUp.run();
    Future.join(jobs.stream().map(Job::ended).toList()).onComplete(ended -> stopThreads());
  }

  private synchronized void stopThreads() {
    threads.shutdown();
    if (vertx != null) {
      vertx.close();
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "musubi-search");
    thread.setDaemon(true);
    return yielding(thread);
  }

  @SuppressWarnings("ThreadPriorityCheck") // where it is heeded, event loops go before searches
  private static Thread yielding(Thread thread) {
    thread.setPriority(Thread.MIN_PRIORITY);
    return thread;
  }
}
