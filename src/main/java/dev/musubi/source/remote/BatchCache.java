package dev.musubi.source.remote;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.musubi.rdf.Term;
import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.SourceContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Asks one question about many terms, and caches the answer for each term by itself, so that any
 * later batch asks only about the terms that are new. No term is in two requests at once.
 */
final class BatchCache {
  private static final int MOST_TERMS = 500;
  private static final int KEY_WEIGHT = 300;

  private record Key(Select question, Term term) {}

  /** What a question without a term is filed under. */
  private static final Term NO_TERM = new Term.Blank("");

  private final Endpoint endpoint;
  private final boolean takesOddIris;
  private final AsyncCache<Key, Reply<Row>> cache;
  private final LruWeights<Key> recency;

  BatchCache(Endpoint endpoint, boolean takesOddIris, Duration lifetime, long mostBytes) {
    this.endpoint = endpoint;
    this.takesOddIris = takesOddIris;
    cache =
        Caffeine.newBuilder()
            .expireAfter(
                Expiry.<Key, Reply<Row>>writing(
                    (key, reply) -> isWorthKeeping(reply) ? lifetime : Duration.ZERO))
            .buildAsync();
    recency = new LruWeights<>(mostBytes, cache.synchronous()::invalidate);
  }

  /** A result that met the row cap would meet it again, so it is kept, marked as it is. */
  private static boolean isWorthKeeping(Reply<Row> reply) {
    return reply.shortfall() == null
        || (reply.shortfall().kind() == Kind.CAPPED && !reply.items().isEmpty());
  }

  private static int weight(Key key, Reply<Row> reply) {
    // The keys of one batch share their question, so each bears a part of it.
    int sharers = key.term().equals(NO_TERM) ? 1 : 50;
    return KEY_WEIGHT
        + key.question().pattern().length() / sharers
        + reply.items().stream().mapToInt(Row::weight).sum();
  }

  /** The rows of a query that stands by itself. */
  CompletableFuture<Reply<Row>> ask(Select query, SourceContext scope) {
    Key key = new Key(query, NO_TERM);
    return get(
            List.of(key),
            keys -> endpoint.select(query, scope).thenApply(reply -> Map.of(key, reply)),
            scope)
        .thenApply(replies -> Reply.join(List.copyOf(replies.values())));
  }

  /**
   * The rows for each term.
   *
   * @param question its pattern takes the term as ?n, and it returns ?k
   * @param expectedRows a guess, by which requests are packed to stay under the row cap
   */
  CompletableFuture<Map<Term, Reply<Row>>> ask(
      Select question,
      Collection<Term> terms,
      ToIntFunction<Term> expectedRows,
      SourceContext scope) {
    List<Key> keys = terms.stream().map(term -> new Key(question, term)).toList();
    return get(keys, missing -> load(question, missing, expectedRows, scope), scope)
        .thenApply(
            replies -> {
              Map<Term, Reply<Row>> byTerm = new LinkedHashMap<>();
              replies.forEach((key, reply) -> byTerm.put(key.term(), reply));
              return byTerm;
            });
  }

  /** The rows for a term, if they are at hand. */
  @Nullable Reply<Row> peek(Select question, Term term) {
    Key key = new Key(question, term);
    CompletableFuture<Reply<Row>> asked = cache.getIfPresent(key);
    Reply<Row> reply = asked == null ? null : asked.getNow(null);
    if (reply != null) {
      recency.use(key, weight(key, reply));
    }
    return reply;
  }

  private CompletableFuture<Map<Key, Reply<Row>>> get(
      List<Key> keys,
      Function<List<Key>, CompletableFuture<Map<Key, Reply<Row>>>> loader,
      SourceContext scope) {
    return cache
        .getAll(keys, (missing, executor) -> loader.apply(List.copyOf(missing)))
        .thenComposeAsync(
            replies -> {
              replies.forEach((key, reply) -> recency.use(key, weight(key, reply)));
              // Another search may have sent the request, and ended before the reply came.
              List<Key> abandoned = keys.stream().filter(key -> isLate(replies.get(key))).toList();
              if (abandoned.isEmpty() || scope.deadline().hasPassed()) {
                return CompletableFuture.completedFuture(replies);
              }
              abandoned.forEach(key -> cache.synchronous().asMap().remove(key, replies.get(key)));
              return get(keys, loader, scope);
            });
  }

  private static boolean isLate(@Nullable Reply<Row> reply) {
    Shortfall shortfall = reply == null ? null : reply.shortfall();
    return shortfall != null && shortfall.kind() == Kind.LATE;
  }

  private CompletableFuture<Map<Key, Reply<Row>>> load(
      Select question, List<Key> keys, ToIntFunction<Term> expectedRows, SourceContext scope) {
    BatchRequest request = new BatchRequest(endpoint, question, takesOddIris, scope);
    List<CompletableFuture<Map<Term, Reply<Row>>>> parts = new ArrayList<>();
    List<Term> batch = new ArrayList<>();
    long rows = 0;
    for (Key key : keys) {
      int expected = expectedRows.applyAsInt(key.term());
      if (expected >= endpoint.maxRows() || BatchRequest.isOdd(key.term())) {
        parts.add(request.alone(key.term(), expected));
        continue;
      }
      if (batch.size() == MOST_TERMS || rows + expected >= endpoint.maxRows()) {
        parts.add(request.together(List.copyOf(batch)));
        batch.clear();
        rows = 0;
      }
      batch.add(key.term());
      rows += expected;
    }
    if (!batch.isEmpty()) {
      parts.add(request.together(batch));
    }
    return Futures.all(parts)
        .thenApply(
            maps -> {
              Map<Key, Reply<Row>> all = new LinkedHashMap<>();
              maps.forEach(
                  map -> map.forEach((term, reply) -> all.put(new Key(question, term), reply)));
              return all;
            });
  }
}
