package dev.musubi.coordinator.schedule;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.musubi.config.ServerSettings;
import dev.musubi.model.BusyException;
import dev.musubi.source.Budget;
import dev.musubi.source.Deadline;
import dev.musubi.source.Heap;
import io.vertx.core.Future;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The one policy by which searches share the machine: <em>a free core goes to the search that
 * arrived first, counting each millisecond that it has computed as arriving twenty later, and a
 * search that grows long or large must reserve its heap from one pool.</em>
 *
 * <p>So cheap searches pass expensive ones, and none starves. Where the pool is empty, a library
 * waits and a service refuses. All shared state is under this object's lock, which is the only one,
 * and no code but this class's runs while it is held.
 */
final class Admission {
  private static final int PENALTY = 20;

  /** A long search offers its core to others this many times in each short search's time. */
  private static final int TURNS = 10;

  private static final long POLL_MILLIS = 50;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private record Lack(long bytes, boolean isLong) {}

  private final Capacity capacity;
  private final OptionalInt mostInHand;

  /** The searches that have not started, in order of arrival. */
  private final Queue<Ticket> arrived = new ArrayDeque<>();

  /** The searches that have started, and want a core again. */
  private final List<Ticket> paused = new ArrayList<>();

  /** What each request that was refused lately had lacked, by its hash: a batch can be large. */
  private final Cache<Integer, Lack> refused =
      Caffeine.newBuilder()
          .maximumSize(1_024)
          .expireAfterWrite(Duration.ofSeconds(10))
          .executor(Runnable::run)
          .build();

  private int freeCores;
  private int inHand;

  /** The searches that have a thread, and are not in a user's code. */
  private int started;

  private long reserved;

  /** The part of {@link #reserved} whose holders are waiting for more. */
  private long stalled;

  /**
   * A policy for one machine.
   *
   * @param mostInHand for a service, how many searches it takes at once; empty for a library
   */
  Admission(Capacity capacity, OptionalInt mostInHand) {
    this.capacity = capacity;
    this.mostInHand = mostInHand;
    freeCores = capacity.cores();
  }

  /**
   * A ticket that holds a core, once one is free. It must be closed.
   *
   * @param request equal for the same work, so that a hopeless retry is refused before it starts
   */
  Future<Ticket> admit(Deadline deadline, Object request) {
    Ticket ticket = new Ticket(deadline, request);
    Future<Ticket> admitted = Future.fromCompletionStage(ticket.granted).map(ticket);
    synchronized (this) {
      Lack lack = mostInHand.isPresent() ? refused.getIfPresent(request.hashCode()) : null;
      if (inHand >= mostInHand.orElse(Integer.MAX_VALUE)
          || (lack != null && !fits(lack.bytes(), lack.isLong()))) {
        return Future.failedFuture(
            new BusyException("too many searches are running; try again in a moment"));
      }
      inHand++;
      arrived.add(ticket);
    }
    dispatch();
    return admitted;
  }

  /** Gives out the free cores. */
  private void dispatch() {
    for (CompletableFuture<Void> granted; (granted = takeNext()) != null; ) {
      granted.complete(null);
    }
  }

  private synchronized @Nullable CompletableFuture<Void> takeNext() {
    Ticket next = freeCores == 0 ? null : firstInLine();
    if (next == null) {
      return null;
    }
    if (!paused.remove(next)) {
      arrived.remove();
      started++;
    }
    freeCores--;
    return next.granted;
  }

  private synchronized @Nullable Ticket firstInLine() {
    Ticket first = started < ServerSettings.MOST_SEARCHES ? arrived.peek() : null;
    for (Ticket ticket : paused) {
      first = first == null || ticket.due() - first.due() < 0 ? ticket : first;
    }
    return first;
  }

  /**
   * Whether more can be reserved. It always can if every holder is waiting, or none would go on.
   */
  private synchronized boolean fits(long more, boolean isLong) {
    return reserved == stalled
        || reserved + more <= (isLong ? capacity.longPool() : capacity.heapPool());
  }

  private static long cpuTime() {
    return THREADS.isCurrentThreadCpuTimeSupported() && THREADS.isThreadCpuTimeEnabled()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /**
   * One search's claim to a core and to heap. After {@link #begin} it is for the thread that runs
   * the search.
   */
  final class Ticket implements Budget.Share, AutoCloseable {
    private final long arrival = System.nanoTime();
    private final Deadline deadline;
    private final Object request;
    private CompletableFuture<Void> granted = new CompletableFuture<>();
    private long cpuAtStart;
    private long computed;
    private long nextTurn;
    private long reservation;
    private boolean isLong;
    private boolean heapFull;

    private Ticket(Deadline deadline, Object request) {
      this.deadline = deadline;
      this.request = request;
    }

    /** Starts the clock, on the thread that will run the search. */
    Budget begin() {
      cpuAtStart = cpuTime();
      nextTurn = System.nanoTime() + capacity.shortTime().toNanos();
      return new Budget(deadline, this);
    }

    /**
     * The time by which waiting searches are ordered: its arrival plus a penalty for the time it
     * has computed. A search that must stop has little left to do, and no penalty.
     */
    private long due() {
      return deadline.hasPassed() ? arrival : arrival + PENALTY * computed;
    }

    @Override
    public void takeTurn(long nanoTime) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      if (nanoTime - nextTurn < 0) {
        return;
      }
      // Time on the core, and not on the clock: a pause of the whole machine is no search's fault.
      computed = cpuTime() - cpuAtStart;
      long shortTime = capacity.shortTime().toNanos();
      if (computed >= shortTime) {
        isLong = true;
        reserve(capacity.longBytes());
        heapFull = heapFull || Heap.isNearlyFull();
        requeue();
      }
      nextTurn = System.nanoTime() + Math.max(shortTime / TURNS, shortTime - computed);
    }

    @Override
    public boolean isHeapFull() {
      return heapFull;
    }

    @Override
    public int mostMatches() {
      return capacity.matches();
    }

    @Override
    public void hold(long bytes) {
      if (bytes > Math.max(reservation, capacity.freeBytes())) {
        // A little ahead, so that it need not reserve again at every step.
        reserve(bytes + bytes / 4);
      }
    }

    @Override
    public void idle(Runnable waiting) {
      leaveCore();
      try {
        waiting.run();
      } finally {
        takeCore();
      }
    }

    @Override
    public void callOut(Runnable userCode) {
      // A service never waits for the pool, so there a slow client's heap can stay counted.
      long released = mostInHand.isPresent() ? 0 : reservation;
      count(-1, -released);
      try {
        idle(userCode);
      } finally {
        count(1, 0);
      }
      reserve(released);
    }

    @Override
    public void close() {
      synchronized (Admission.this) {
        inHand--;
        count(-1, -reservation);
      }
      leaveCore();
    }

    /** Raises the reservation to at least so many bytes. */
    private void reserve(long bytes) {
      if (bytes <= reservation || reserveWithin(bytes, false)) {
        return;
      }
      if (mostInHand.isPresent()) {
        refused.put(request.hashCode(), new Lack(bytes, isLong));
        throw new BusyException(
            "too many searches that need much "
                + (isLong ? "time" : "memory")
                + " are running; try again in a moment");
      }
      idle(() -> reserveWithin(bytes, true));
    }

    /** A search that waits until its deadline gets the bytes all the same, and then wraps up. */
    private boolean reserveWithin(long bytes, boolean wait) {
      synchronized (Admission.this) {
        long before = reservation;
        stalled += before;
        try {
          while (!fits(bytes - before, isLong) && !deadline.hasPassed()) {
            if (!wait) {
              return false;
            }
            Admission.this.wait(POLL_MILLIS);
          }
          count(0, bytes - before);
          return true;
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new CancellationException("interrupted");
        } finally {
          stalled -= before;
        }
      }
    }

    private void count(int threads, long bytes) {
      synchronized (Admission.this) {
        started += threads;
        reservation += bytes;
        reserved += bytes;
        if (bytes < 0) {
          Admission.this.notifyAll();
        }
      }
    }

    private void leaveCore() {
      synchronized (Admission.this) {
        freeCores++;
      }
      dispatch();
    }

    private void takeCore() {
      joinLine(0);
    }

    /**
     * Gives up the core and joins the line in one step, so that it may get the core straight back.
     */
    private void requeue() {
      joinLine(1);
    }

    private void joinLine(int coresGivenUp) {
      CompletableFuture<Void> next = new CompletableFuture<>();
      synchronized (Admission.this) {
        freeCores += coresGivenUp;
        granted = next;
        paused.add(this);
      }
      dispatch();
      next.join();
    }
  }
}
