package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.musubi.source.Deadline;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.SourceContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Fetches an endpoint's lists of predicates and classes. They can take longer than any search, so
 * they are fetched apart from all, and a search waits for them only so long.
 */
final class TermLists {
  /** The longest that a search waits for them, if it could do without. */
  private static final Duration BRIEF_WAIT = Duration.ofSeconds(2);

  /** One attempt to fetch the lists. */
  private static final class Load {
    final Deadline deadline = Deadline.after(Duration.ofDays(1));
    final Map<Select, CompletableFuture<Reply<Row>>> replies = new HashMap<>();

    /**
     * Whether some search has waited for it in vain. Searches that can do without it then no longer
     * wait.
     */
    volatile boolean isOverdue;

    CompletableFuture<Reply<Row>> rowsOf(Select list) {
      return requireNonNull(replies.get(list)).copy();
    }
  }

  private final Queries queries;

  /** For the query of each list, the setting that says how to fetch it. */
  private final Map<Select, String> settings;

  /** The lists that could not be had. To ask again at each search would hold each up. */
  private final Cache<Select, Shortfall> failed;

  private @Nullable Load load;

  TermLists(Map<Select, String> settings, Queries queries, Duration lifetime) {
    this.settings = settings;
    this.queries = queries;
    failed = Caffeine.newBuilder().expireAfterWrite(lifetime).build();
  }

  /** Whether a list has arrived or failed, so that asking for it takes no time. */
  boolean isSettled(Select list) {
    return failed.getIfPresent(list) != null || queries.cache().holds(list);
  }

  /** Whether the lists can be fetched while other requests go on. */
  boolean hasOwnLane() {
    return queries.endpoint().concurrency() > 1;
  }

  /** Completes once any list has come, or at once if none is on its way. */
  synchronized CompletableFuture<?> firstArrival() {
    return load == null
        ? completedFuture(true)
        : CompletableFuture.anyOf(load.replies.values().toArray(CompletableFuture<?>[]::new));
  }

  /** A list, whenever it comes. */
  CompletableFuture<Reply<Row>> whenever(Select list, SourceContext scope) {
    Shortfall known = failed.getIfPresent(list);
    return known != null ? completedFuture(Reply.none(known)) : current(scope).rowsOf(list);
  }

  /**
   * A list, if it comes in time.
   *
   * @param isNeeded whether the search has nothing to show without it, and so waits for a third of
   *     its time
   */
  CompletableFuture<Reply<Row>> get(Select list, boolean isNeeded, SourceContext scope) {
    if (isSettled(list)) {
      Shortfall known = failed.getIfPresent(list);
      return known != null ? completedFuture(Reply.none(known)) : queries.ask(list, scope);
    }
    Load awaited = current(scope);
    Duration wait =
        isNeeded
            ? scope.deadline().left().dividedBy(3)
            : awaited.isOverdue ? Duration.ZERO : BRIEF_WAIT;
    Reply<Row> late = Reply.none(unlisted(list, "takes too long over that"));
    return awaited
        .rowsOf(list)
        .completeOnTimeout(late, wait.toNanos(), NANOSECONDS)
        .thenApply(
            reply -> {
              if (reply.equals(late)) {
                giveUpOn(awaited);
              }
              return reply;
            });
  }

  private void giveUpOn(Load overdue) {
    overdue.isOverdue = true;
    if (!hasOwnLane()) {
      overdue.deadline.cancel();
    }
  }

  private synchronized Load current(SourceContext scope) {
    if (load == null || load.replies.values().stream().allMatch(CompletableFuture::isDone)) {
      load = new Load();
      SourceContext apart = SourceContext.apart(scope.numbering(), load.deadline, scope.requests());
      // They take turns where both together would fill the endpoint's lanes.
      boolean takeTurns = queries.endpoint().concurrency() <= settings.size();
      CompletableFuture<?> turn = completedFuture(true);
      for (Select list : settings.keySet()) {
        CompletableFuture<Reply<Row>> reply = turn.thenCompose(free -> fetch(list, apart));
        load.replies.put(list, reply);
        turn = takeTurns ? reply : turn;
      }
    }
    return load;
  }

  private CompletableFuture<Reply<Row>> fetch(Select list, SourceContext apart) {
    Shortfall known = failed.getIfPresent(list);
    return known != null
        ? completedFuture(Reply.none(known))
        : queries.ask(list, apart).thenCompose(reply -> judged(list, reply, apart));
  }

  /**
   * Notes a list as failed, so that it is not asked for again, but only if the endpoint answers
   * other queries.
   */
  private CompletableFuture<Reply<Row>> judged(Select list, Reply<Row> reply, SourceContext apart) {
    if (reply.fell(Kind.LATE)) {
      return completedFuture(blamed(list, reply, "takes too long over that"));
    }
    if (!reply.fell(Kind.PARTIAL) && !reply.fell(Kind.REJECTED)) {
      return completedFuture(reply);
    }
    return queries
        .endpoint()
        .ping(apart)
        .thenApply(
            trivial ->
                trivial.isWhole() || trivial.fell(Kind.LATE)
                    ? blamed(list, reply, requireNonNull(reply.shortfall()).message())
                    : new Reply<>(reply.items(), trivial.shortfall()));
  }

  private Reply<Row> blamed(Select list, Reply<Row> reply, String reason) {
    Shortfall shortfall = unlisted(list, reason);
    failed.put(list, shortfall);
    return new Reply<>(reply.items(), shortfall);
  }

  private Shortfall unlisted(Select list, String reason) {
    return new Shortfall(
        Kind.PARTIAL,
        "did not list its %1$s, since it %2$s; give it the setting \"%1$s\""
            .formatted(settings.get(list), reason));
  }
}
