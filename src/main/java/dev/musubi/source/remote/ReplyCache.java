package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.SourceContext;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint's replies, each under its question and the IRI that it is about. So a later batch
 * asks only about the IRIs that are new, and none is in two requests at once.
 */
final class ReplyCache {
  private static final int KEY_WEIGHT = 300;

  /** What is asked. A query that stands by itself is about no IRI. */
  private record Key(Object question, String iri) {}

  private final AsyncCache<Key, Reply<Row>> cache;
  private final LruWeights<Key> recency;

  ReplyCache(Duration lifetime, long mostBytes) {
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
    return reply.isWhole() || (reply.fell(Kind.CAPPED) && !reply.items().isEmpty());
  }

  private static int weight(Key key, Reply<Row> reply) {
    int weight =
        KEY_WEIGHT + (key.question() instanceof Select query ? query.pattern().length() : 0);
    for (Row row : reply.items()) {
      weight += row.weight();
    }
    return weight;
  }

  /** The rows for each IRI. Those that are not at hand come from {@code load}. */
  CompletableFuture<Map<String, Reply<Row>>> get(
      NodeQuestion question,
      Collection<String> iris,
      Function<List<String>, CompletableFuture<Map<String, Reply<Row>>>> load,
      SourceContext scope) {
    // A question is long, and a string is hashed only once and compared by identity first.
    Object name = question.toString().intern();
    return get(iris, iri -> new Key(name, iri), Key::iri, load, scope);
  }

  /** The rows for each of some queries that stand by themselves. */
  CompletableFuture<Map<Select, Reply<Row>>> get(
      Collection<Select> queries,
      Function<List<Select>, CompletableFuture<Map<Select, Reply<Row>>>> load,
      SourceContext scope) {
    return get(queries, query -> new Key(query, ""), key -> (Select) key.question(), load, scope);
  }

  /** Gives the whole rows for an IRI, if they are at hand, and else null. */
  Function<String, @Nullable List<Row>> atHand(NodeQuestion question) {
    Object name = question.toString().intern();
    return iri -> atHand(new Key(name, iri));
  }

  /** The whole rows of a query, if they are at hand. */
  @Nullable List<Row> atHand(Select query) {
    return atHand(new Key(query, ""));
  }

  /** Whether the reply to a query has come and is kept, whole or not. */
  boolean holds(Select query) {
    CompletableFuture<Reply<Row>> asked = cache.getIfPresent(new Key(query, ""));
    Reply<Row> reply = asked == null ? null : asked.getNow(null);
    return reply != null && isWorthKeeping(reply);
  }

  /** Keeps the whole rows for an IRI, which came with the reply to another question. */
  BiConsumer<String, List<Row>> keeper(NodeQuestion question) {
    Object name = question.toString().intern();
    return (iri, rows) -> {
      Key key = new Key(name, iri);
      Reply<Row> reply = Reply.whole(rows);
      cache.asMap().putIfAbsent(key, completedFuture(reply));
      recency.use(key, weight(key, reply));
    };
  }

  private @Nullable List<Row> atHand(Key key) {
    CompletableFuture<Reply<Row>> asked = cache.getIfPresent(key);
    Reply<Row> reply = asked == null ? null : asked.getNow(null);
    if (reply == null || !reply.isWhole()) {
      return null;
    }
    recency.use(key, weight(key, reply));
    return reply.items();
  }

  private <T> CompletableFuture<Map<T, Reply<Row>>> get(
      Collection<T> asked,
      Function<T, Key> keyOf,
      Function<Key, T> askedOf,
      Function<List<T>, CompletableFuture<Map<T, Reply<Row>>>> load,
      SourceContext scope) {
    List<Key> keys = asked.stream().map(keyOf).toList();
    return cache
        .getAll(
            keys,
            (missing, executor) ->
                load.apply(missing.stream().map(askedOf).toList())
                    .thenApply(replies -> rekeyed(replies, keyOf)))
        .thenComposeAsync(
            replies -> {
              replies.forEach((key, reply) -> recency.use(key, weight(key, reply)));
              // Another search may have sent the request, and ended before the reply came.
              List<Key> abandoned =
                  keys.stream()
                      .filter(key -> requireNonNull(replies.get(key)).fell(Kind.LATE))
                      .toList();
              if (abandoned.isEmpty() || scope.deadline().hasPassed()) {
                return completedFuture(rekeyed(replies, askedOf));
              }
              abandoned.forEach(key -> cache.synchronous().asMap().remove(key, replies.get(key)));
              return get(asked, keyOf, askedOf, load, scope);
            });
  }

  private static <A, B> Map<B, Reply<Row>> rekeyed(
      Map<A, Reply<Row>> replies, Function<A, B> change) {
    Map<B, Reply<Row>> changed = new LinkedHashMap<>();
    replies.forEach((key, reply) -> changed.put(change.apply(key), reply));
    return changed;
  }
}
