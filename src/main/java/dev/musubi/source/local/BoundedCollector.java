package dev.musubi.source.local;

import dev.musubi.source.MatchQuota;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The items of one reply from a store. It stops at the deadline, and where there are more than the
 * search has room for, it keeps the best.
 */
final class BoundedCollector<T> {
  private static final int CHECK_EVERY = 2_048;

  /** Unwinds a scan. */
  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stopped() {
      super(null, null, false, false);
    }
  }

  private final MatchQuota room;
  private final int most;
  private final Comparator<T> bestFirst;
  private final List<T> items = new ArrayList<>();
  private @Nullable T worstKept;
  private long seen;

  private BoundedCollector(MatchQuota room, int most, Comparator<T> bestFirst) {
    this.room = room;
    this.most = most;
    this.bestFirst = bestFirst;
  }

  /**
   * Runs a scan.
   *
   * @param shares how many scans, this one included, share what room there is
   */
  static <T> Reply<T> of(
      MatchQuota room, int shares, Comparator<T> bestFirst, Consumer<Consumer<T>> scan) {
    BoundedCollector<T> gathering = new BoundedCollector<>(room, room.share(shares), bestFirst);
    Shortfall shortfall = null;
    try {
      scan.accept(gathering::add);
    } catch (Stopped e) {
      shortfall = stopped();
    }
    gathering.trim();
    room.take(gathering.items.size());
    if (gathering.seen > gathering.most) {
      shortfall =
          new Shortfall(
              Shortfall.Kind.CAPPED,
              "has more matches than fit the heap, and only the best %d were kept; use more specific keywords"
                  .formatted(gathering.most));
    }
    return new Reply<>(gathering.items, shortfall);
  }

  static Shortfall stopped() {
    return new Shortfall(Shortfall.Kind.PARTIAL, "was still matching when the search had to stop");
  }

  private void add(T item) {
    if (++seen % CHECK_EVERY == 0 && !room.allows(items.size())) {
      throw new Stopped();
    }
    if (worstKept == null || bestFirst.compare(item, worstKept) < 0) {
      items.add(item);
      if (items.size() > most + most / 2) {
        trim();
      }
    }
  }

  private void trim() {
    if (items.size() > most) {
      items.sort(bestFirst);
      items.subList(most, items.size()).clear();
      worstKept = items.get(most - 1);
    }
  }
}
