package dev.musubi.source;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The limits of one search: its deadline, its cancellation and its memory.
 *
 * <p>Every loop whose length depends on the data calls {@link #check}, or {@link #tick} if its
 * steps are tiny. Both throw {@link BudgetExceededException} once the search must stop. A check is
 * also where a long search lets others have its core, so it may block. For the thread that runs the
 * search.
 */
public final class Budget {
  /** About how much heap one match takes, from its hit to its entry in a ranking. */
  public static final int MATCH_BYTES = 110;

  /** However many matches a search holds, each keyword may keep this many of its best. */
  private static final int FEWEST_MATCHES = 1_000;

  private static final int TICKS_A_CHECK = 256;
  private static final long SMALL_BYTES = 2 << 20;

  /** How long a search may take past its deadline to describe what it has found. */
  private static final Duration WRAP_UP = Duration.ofSeconds(1);

  /** The structures that take a search's heap. */
  public enum Use {
    MATCHES,
    REMOTE_ROWS,
    WALKS,
    COSTS,
    SOLUTIONS,
    ROWS,
    BRANCHES,
    SIEVE
  }

  /** A search's share of the cores and the heap. The defaults suit one that has them to itself. */
  public interface Share {
    /** Lets other searches have the core, if their turn has come. */
    default void takeTurn(long nanoTime) {}

    /** Whether the heap was found nearly full while this search ran. */
    default boolean isHeapFull() {
      return false;
    }

    /** Makes sure that the search may hold so many bytes in all. */
    default void hold(long bytes) {}

    /** The most heap that the search can ever have. */
    default long mostBytes() {
      return Runtime.getRuntime().maxMemory() / 8 * 3;
    }

    /** How many matches the search may hold. */
    default int mostMatches() {
      return Integer.MAX_VALUE;
    }

    /** Runs code that only waits, and lets others have the core meanwhile. */
    default void idle(Runnable waiting) {
      waiting.run();
    }

    /** Runs a user's code, and holds nothing meanwhile that another search could wait for. */
    default void callOut(Runnable userCode) {
      userCode.run();
    }
  }

  private final Deadline deadline;
  private final Share share;
  private final long[] uses = new long[Use.values().length];
  private long held;
  private long matches;
  private int ticks;
  private boolean exceeded;

  /** Replaces the deadline while the search wraps up. */
  private @Nullable Deadline extension;

  public Budget(Deadline deadline, Share share) {
    this.deadline = deadline;
    this.share = share;
  }

  /** A budget with nothing but a deadline. */
  public static Budget until(Deadline deadline) {
    return new Budget(deadline, new Share() {});
  }

  /** A budget for work that no admission policy knows of, and that therefore gets little heap. */
  static Budget small(Deadline deadline) {
    return new Budget(
        deadline,
        new Share() {
          @Override
          public long mostBytes() {
            return SMALL_BYTES;
          }
        });
  }

  public static Budget unlimited() {
    return until(Deadline.after(Duration.ofDays(36_500)));
  }

  /** When the search must stop. Any thread may use it. */
  public Deadline deadline() {
    return deadline;
  }

  /** Throws {@link BudgetExceededException} if the search must stop. */
  public void check() {
    long now = System.nanoTime();
    if ((extension == null ? deadline : extension).hasPassed(now)) {
      exceeded = true;
      throw new BudgetExceededException(false);
    }
    share.takeTurn(now);
    if (extension == null && share.isHeapFull()) {
      exceeded = true;
      throw new BudgetExceededException(true);
    }
  }

  /** Whether a check has ever failed, and so whether some work was left undone. */
  boolean wasExceeded() {
    return exceeded;
  }

  /** Calls {@link #check} now and then, for a loop whose steps are quicker than the clock. */
  public void tick() {
    if (++ticks % TICKS_A_CHECK == 0) {
      check();
    }
  }

  /** Does a search's last work, which may run a little past the deadline, but not past a cancel. */
  public void wrapUp(Runnable work) {
    Deadline outer = extension;
    extension = outer == null ? deadline.extendedBy(WRAP_UP) : outer;
    try {
      work.run();
    } finally {
      extension = outer;
    }
  }

  /** Notes how much heap one structure now takes. The search may have to wait for it. */
  @SuppressWarnings("EnumOrdinal") // this is called at every step of a search
  public void hold(Use use, long bytes) {
    held += bytes - uses[use.ordinal()];
    uses[use.ordinal()] = bytes;
    share.hold(held);
  }

  /**
   * Stops the search if so many more bytes could not fit. An array that doubles gives no warning.
   */
  public void requireRoom(long more) {
    if (held + more > share.mostBytes()) {
      exceeded = true;
      throw new BudgetExceededException(true);
    }
  }

  /**
   * How many matches the next of some lists may keep. It gets half of the room that is left, since
   * few of the lists will be long.
   */
  public int matchesFor(int lists) {
    return (int) Math.max(FEWEST_MATCHES, (share.mostMatches() - matches) / Math.min(2, lists));
  }

  /** Notes more matches that are kept or, if negative, let go. */
  public void addMatches(long count) {
    matches += count;
    hold(Use.MATCHES, matches * MATCH_BYTES);
  }

  /** Notes that all matches so far have been let go. */
  public void dropMatches() {
    addMatches(-matches);
  }

  /** Waits for a future without holding a core. */
  public <T> T await(CompletableFuture<T> future) {
    if (!future.isDone()) {
      share.idle(future::join);
    }
    return future.join();
  }

  /** Runs a user's code, which may block or start searches of its own. */
  public void callOut(Runnable userCode) {
    share.callOut(userCode);
  }
}
