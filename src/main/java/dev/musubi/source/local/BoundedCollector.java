package dev.musubi.source.local;

import dev.musubi.source.Budget;
import dev.musubi.source.BudgetExceededException;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the items of one reply from a store. It stops when the search's budget runs out, and
 * where there are more items than the search may hold, it keeps the best.
 */
final class BoundedCollector<T> {
  /** The budget hears of the items in steps of this many. */
  private static final int REPORT_EVERY = 2_048;

  private final Budget budget;
  private final int most;
  private final Comparator<T> bestFirst;
  private final List<T> items = new ArrayList<>();
  private @Nullable T worstKept;
  private long seen;
  private int reported;

  private BoundedCollector(Budget budget, int most, Comparator<T> bestFirst) {
    this.budget = budget;
    this.most = most;
    this.bestFirst = bestFirst;
  }

  /**
   * Runs a scan.
   *
   * @param scans how many scans, this one included, share the matches that the budget has left
   */
  static <T> Reply<T> collect(
      Budget budget, int scans, Comparator<T> bestFirst, Consumer<Consumer<T>> scan) {
    BoundedCollector<T> collector =
        new BoundedCollector<>(budget, budget.matchesFor(scans), bestFirst);
    Shortfall shortfall = null;
    try {
      budget.check();
      scan.accept(collector::add);
    } catch (BudgetExceededException e) {
      shortfall =
          new Shortfall(Shortfall.Kind.PARTIAL, "was still matching when the search had to stop");
    }
    collector.trim();
    collector.report();
    if (shortfall == null && collector.seen > collector.most) {
      shortfall =
          new Shortfall(
              Shortfall.Kind.CAPPED,
              "has more matches than fit the heap, and only the best %d were kept; use more specific keywords"
                  .formatted(collector.most));
    }
    return new Reply<>(collector.items, shortfall);
  }

  private void add(T item) {
    budget.tick();
    if (++seen % REPORT_EVERY == 0) {
      report();
    }
    if (worstKept == null || bestFirst.compare(item, worstKept) < 0) {
      items.add(item);
      if (items.size() > most + most / 2) {
        trim();
      }
    }
  }

  private void report() {
    budget.addMatches((long) items.size() - reported);
    reported = items.size();
  }

  private void trim() {
    if (items.size() > most) {
      items.sort(bestFirst);
      items.subList(most, items.size()).clear();
      worstKept = items.get(most - 1);
    }
  }
}
