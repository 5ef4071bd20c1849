package dev.musubi.search.rank;

import dev.musubi.model.Warning;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.source.Budget;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the top answers of a {@link SearchSpace} by branch and bound. Both rankings run on it.
 *
 * <p>The queue holds branches that together cover every answer not yet evaluated, each under a
 * bound that none of its answers can beat. The best branch takes the next step. Once the best bound
 * could not get among the top answers, those are the true top answers.
 *
 * <p>A branch that needs remote edges is set aside while the next best are tried, so that one round
 * of requests serves many.
 */
public final class BestFirstSearch<B> {
  private final SearchSpace<B> space;
  private final Thresholds thresholds;
  private final SearchContext context;
  private final Comparator<B> order;
  private final PriorityQueue<B> queue;
  private final List<B> waiting = new ArrayList<>();
  private final List<B> parts = new ArrayList<>();
  private final Consumer<B> toParts = parts::add;
  private long memory;
  private long steps;
  private final long mostSteps;

  /** The best branch that was dropped for want of memory. */
  private @Nullable B dropped;

  private BestFirstSearch(
      SearchSpace<B> space, long mostSteps, Thresholds thresholds, SearchContext context) {
    this.mostSteps = mostSteps;
    this.space = space;
    this.thresholds = thresholds;
    this.context = context;
    order = space.order();
    queue = new PriorityQueue<>(order);
  }

  /**
   * Leaves the top answers with the space. If they may not be the true ones, it notes a warning.
   */
  public static <B> void run(SearchSpace<B> space, Thresholds thresholds, SearchContext context) {
    var unused = run(space, Long.MAX_VALUE, thresholds, context);
  }

  /** The same, but it gives up after some steps, and then returns false. */
  public static <B> boolean run(
      SearchSpace<B> space, long mostSteps, Thresholds thresholds, SearchContext context) {
    BestFirstSearch<B> search = new BestFirstSearch<>(space, mostSteps, thresholds, context);
    search.run();
    return search.steps < mostSteps;
  }

  private void run() {
    context.untilExceeded(
        () -> {
          space.roots(this::enqueue);
          for (advance(); !waiting.isEmpty(); advance()) {
            space.fetch();
            waiting.forEach(this::enqueue);
            waiting.clear();
          }
        });
    if (steps < mostSteps && dropped != null && space.admits(dropped)) {
      String message = "there were too many combinations of matches; use more specific keywords";
      context.warn(new Warning("too-many-combinations", null, message));
    }
  }

  /** Works until nothing that matters is left, or enough is waiting. */
  private void advance() {
    while (!queue.isEmpty()
        && steps < mostSteps
        && space.admits(queue.element())
        && waiting.size() < thresholds.mostWaiting()
        && (waiting.isEmpty() || space.isWorthTrying(queue.element(), waiting.get(0)))) {
      B best = queue.remove();
      memory -= space.memory(best);
      follow(best);
      context.budget().hold(Budget.Use.BRANCHES, memory);
      if (memory > thresholds.queueBytes()) {
        shed();
      }
    }
  }

  /**
   * Steps with a branch, and on with its first part, which is the most promising, for as long as
   * the queue has no better. Now and then it dives: it goes on in that way to an answer, whatever
   * the queue has.
   */
  private void follow(B start) {
    boolean dives = false;
    for (B branch = start; branch != null; ) {
      context.budget().check();
      dives |= ++steps % thresholds.diveEvery() == 0;
      parts.clear();
      if (!space.step(branch, toParts)) {
        waiting.add(branch);
      }
      for (int i = 1; i < parts.size(); i++) {
        enqueue(parts.get(i));
      }
      branch = parts.isEmpty() || !space.admits(parts.get(0)) ? null : parts.get(0);
      if (branch != null
          && (memory > thresholds.queueBytes()
              || (!dives && !queue.isEmpty() && order.compare(branch, queue.element()) >= 0))) {
        enqueue(branch);
        branch = null;
      }
    }
  }

  private void enqueue(B branch) {
    if (space.admits(branch)) {
      queue.add(branch);
      memory += space.memory(branch);
    }
  }

  /** Drops the worse half of the queue. The top answers may well be found without it. */
  private void shed() {
    List<B> kept = new ArrayList<>();
    for (long size = 0;
        size < thresholds.queueBytes() / 2 && !queue.isEmpty();
        size += space.memory(kept.get(kept.size() - 1))) {
      kept.add(queue.remove());
    }
    if (!queue.isEmpty() && (dropped == null || order.compare(queue.element(), dropped) < 0)) {
      dropped = queue.element();
    }
    queue.clear();
    memory = 0;
    kept.forEach(this::enqueue);
  }
}
