package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.musubi.source.Direction;
import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.SourceContext;
import dev.musubi.source.remote.Row.Tie;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Counts the triples at nodes, by predicate and {@link Tie}. One count serves every rule, and tells
 * which later questions need not be sent at all. It brings the labels and classes along, so that
 * naming the answers seldom takes a round trip.
 *
 * <p>The limit on a count comes before any filter, so no request makes an endpoint read more than
 * so many triples. The rows of a node that has too many end with {@link Tie#MORE_ARRIVING} or
 * {@link Tie#MORE_LEAVING}.
 *
 * <p>A search passes most hubs by, and needs to know only that they are large. So the first count
 * has a low limit, and a hub is counted thoroughly only for a search that is not {@linkplain
 * SourceContext#isHasty hasty}.
 */
final class Census {
  /** A thorough count takes this many times {@code maxRows} triples at most. */
  private static final int MOST_COUNTED = 20;

  /** A first count takes so many triples, and some more for each IRI. */
  private static final int FIRST_COUNTED = 10_000;

  private static final int USUAL_TRIPLES = 40;

  /** The rows expected for an IRI. About half of those asked about are spellings with none. */
  private static final int USUAL_ROWS = 20;

  /** A batch that timed out is sent again in so many parts, each with that much lower a limit. */
  private static final int PARTS = 4;

  /** Has a count bring some edges along. */
  interface Listing {
    /** The question for some IRIs, and it may put them in another order. */
    NodeQuestion about(List<String> iris, int limit);

    /** Takes the listed edges of an IRI that has been counted in full. */
    void keep(String iri, List<Row> edges);
  }

  private final Queries queries;
  private final EdgePatterns patterns;
  private final int mostCounted;
  private final int firstCounted;

  // What the two counts are cached under.
  private final NodeQuestion first;
  private final NodeQuestion thorough;

  Census(Queries queries, EdgePatterns patterns) {
    this.queries = queries;
    this.patterns = patterns;
    mostCounted = MOST_COUNTED * queries.endpoint().maxRows();
    firstCounted =
        queries.endpoint().dialect().countsFast()
            ? mostCounted
            : Math.min(mostCounted, FIRST_COUNTED);
    first = patterns.counts(Direction.BOTH, firstCounted);
    thorough = EdgePatterns.roughCounts(mostCounted);
  }

  CompletableFuture<Map<String, Reply<Row>>> of(
      Collection<String> iris, @Nullable Listing listing, SourceContext scope) {
    Count count = new Count(listing, scope);
    return queries
        .cache()
        .get(first, iris, count::inBatches, scope)
        .thenCompose(counts -> furthered(counts, !scope.isHasty(), scope));
  }

  /** The same counts, with each hasty one replaced by a thorough one if that is cached. */
  CompletableFuture<Map<String, Reply<Row>>> furthered(
      Map<String, Reply<Row>> counts, boolean fetches, SourceContext scope) {
    Function<String, @Nullable List<Row>> atHand = queries.cache().atHand(thorough);
    List<String> hubs =
        counts.keySet().stream()
            .filter(
                iri ->
                    isHasty(requireNonNull(counts.get(iri)).items())
                        && (fetches || atHand.apply(iri) != null))
            .toList();
    if (hubs.isEmpty()) {
      return completedFuture(counts);
    }
    Count count = new Count(null, scope);
    return Futures.merged(
        List.of(
            completedFuture(counts),
            queries
                .cache()
                .get(
                    thorough,
                    hubs,
                    missing ->
                        Futures.merged(
                            missing.stream()
                                .map(
                                    iri ->
                                        count.thoroughly(
                                            iri, requireNonNull(counts.get(iri)).items()))
                                .toList()),
                    scope)));
  }

  /** How many triples a request about some IRIs that have not been counted may read. */
  int limitFor(List<String> iris) {
    return limit(firstCounted, iris);
  }

  private int limit(int most, List<String> iris) {
    return Math.min(mostCounted, most + USUAL_TRIPLES * iris.size());
  }

  /** Gives the rows of an IRI that has been counted, and else null. */
  Function<String, @Nullable List<Row>> atHand() {
    Function<String, @Nullable List<Row>> some = queries.cache().atHand(first);
    Function<String, @Nullable List<Row>> all = queries.cache().atHand(thorough);
    return iri -> {
      List<Row> rows = some.apply(iri);
      return rows != null && isHasty(rows) ? requireNonNullElse(all.apply(iri), rows) : rows;
    };
  }

  /** Whether the triples on some side of a node were too many to count. */
  static boolean isCut(List<Row> rows, Direction side) {
    for (Row row : rows) {
      if ((side != Direction.FORWARD && row.is(Tie.MORE_ARRIVING))
          || (side != Direction.BACKWARD && row.is(Tie.MORE_LEAVING))) {
        return true;
      }
    }
    return false;
  }

  static boolean isHasty(List<Row> rows) {
    return !rows.isEmpty() && rows.get(rows.size() - 1).is(Tie.HASTY);
  }

  static int total(List<Row> rows) {
    return rows.stream().mapToInt(row -> Math.max(0, row.count())).sum();
  }

  /** The requests that count some nodes for one search. */
  private final class Count {
    private final @Nullable Listing listing;
    private final SourceContext scope;
    private final BatchRequest batches;

    Count(@Nullable Listing listing, SourceContext scope) {
      this.listing = listing;
      this.scope = scope;
      batches = new BatchRequest(queries.endpoint(), first, scope);
    }

    CompletableFuture<Map<String, Reply<Row>>> inBatches(List<String> iris) {
      return batches.inBatches(
          iris,
          iri -> USUAL_ROWS,
          batches.mostRows(),
          batch -> count(batch, firstCounted, listing));
    }

    private CompletableFuture<Reply<Row>> send(NodeQuestion question, List<String> iris) {
      return new BatchRequest(queries.endpoint(), question, scope).once(iris);
    }

    /**
     * Counts some IRIs within a limit on triples. An IRI that has over half of that limit may be
     * left uncounted, as a hub.
     */
    private CompletableFuture<Map<String, Reply<Row>>> count(
        List<String> given, int most, @Nullable Listing lists) {
      List<String> iris = new ArrayList<>(given);
      int limit = limit(most, iris);
      return send(
              lists == null ? patterns.counts(Direction.BOTH, limit) : lists.about(iris, limit),
              iris)
          .thenComposeAsync(
              reply -> {
                if (reply.fell(Kind.PARTIAL)) {
                  return afterFailure(iris, most, reply);
                }
                if (lists != null && (reply.fell(Kind.CAPPED) || reply.fell(Kind.REJECTED))) {
                  return count(iris, most, null);
                }
                if (iris.size() > 1 && batches.shouldHalve(reply)) {
                  return BatchRequest.halves(iris, half -> count(half, most, null));
                }
                Map<String, Reply<Row>> rows = BatchRequest.byKey(iris, reply);
                if (reply.isWhole() && total(reply.items()) >= limit) {
                  return afterCut(rows, most, lists);
                }
                if (lists != null) {
                  rows.replaceAll((iri, own) -> withoutListed(iri, own, lists));
                }
                return completedFuture(rows);
              });
    }

    private Reply<Row> withoutListed(String iri, Reply<Row> rows, Listing lists) {
      Reply<Row> counts = rows.map(Census.this::summed);
      if (rows.isWhole()) {
        lists.keep(
            iri,
            rows.items().stream()
                .filter(row -> row.end() != null && (row.is(Tie.LEAVING) || row.is(Tie.ARRIVING)))
                .toList());
      }
      return counts;
    }

    private CompletableFuture<Map<String, Reply<Row>>> afterCut(
        Map<String, Reply<Row>> rows, int most, @Nullable Listing lists) {
      List<CompletableFuture<Map<String, Reply<Row>>>> parts = new ArrayList<>();
      List<String> rest = new ArrayList<>();
      rows.forEach(
          (iri, own) -> {
            if (total(own.items()) > most / 2) {
              parts.add(hub(iri, summed(own.items()), most));
            } else {
              rest.add(iri);
            }
          });
      if (parts.isEmpty()) {
        return BatchRequest.halves(rest, half -> count(half, most, lists));
      }
      if (!rest.isEmpty()) {
        parts.add(count(rest, most, lists));
      }
      return Futures.merged(parts);
    }

    /**
     * After a batch has timed out at a healthy endpoint, some hub is to blame. The batch is sent
     * again in parts, so that its small nodes are still counted.
     */
    private CompletableFuture<Map<String, Reply<Row>>> afterFailure(
        List<String> iris, int most, Reply<Row> reply) {
      return queries
          .endpoint()
          .ping(scope)
          .thenCompose(
              trivial -> {
                if (!trivial.isWhole() || !batches.shouldHalve(reply)) {
                  Shortfall why =
                      requireNonNull(trivial.isWhole() ? reply.shortfall() : trivial.shortfall());
                  return completedFuture(BatchRequest.byKey(iris, Reply.<Row>none(why)));
                }
                if (iris.size() == 1) {
                  return hub(iris.get(0), List.of(), mostCounted);
                }
                List<CompletableFuture<Map<String, Reply<Row>>>> parts = new ArrayList<>();
                int size = (iris.size() - 1) / PARTS + 1;
                for (int from = 0; from < iris.size(); from += size) {
                  parts.add(
                      count(
                          iris.subList(from, Math.min(iris.size(), from + size)),
                          Math.max(PARTS, most / PARTS),
                          null));
                }
                return Futures.merged(parts);
              });
    }

    /** A hub is mostly the object of its triples, so those that leave it are counted apart. */
    private CompletableFuture<Map<String, Reply<Row>>> hub(
        String iri, List<Row> counted, int limit) {
      return send(patterns.counts(Direction.FORWARD, limit), List.of(iri))
          .thenApply(
              own -> {
                List<Row> rows = new ArrayList<>(own.items());
                counted.stream().filter(row -> row.is(Tie.ARRIVING)).forEach(rows::add);
                rows.add(Row.of(Tie.MORE_ARRIVING));
                if (total(own.items()) >= limit) {
                  rows.add(Row.of(Tie.MORE_LEAVING));
                }
                if (limit < mostCounted) {
                  rows.add(Row.of(Tie.HASTY));
                }
                return Map.of(iri, new Reply<>(rows, own.shortfall()));
              });
    }

    /** Only a hub that is small enough to be counted in full has each of its triples tested. */
    CompletableFuture<Map<String, Reply<Row>>> thoroughly(String iri, List<Row> hasty) {
      return send(thorough, List.of(iri))
          .thenCompose(
              rough ->
                  rough.isWhole() && total(rough.items()) < mostCounted
                      ? count(List.of(iri), mostCounted, null)
                      : hub(iri, rough.isWhole() ? rough.items() : hasty, mostCounted));
    }
  }

  /** One row for each predicate and tie, but for each label and class still one of its own. */
  private List<Row> summed(List<Row> rows) {
    record Group(@Nullable String predicate, int tie) {}
    Map<Group, Integer> sums = new LinkedHashMap<>();
    List<Row> counts = new ArrayList<>();
    for (Row row : rows) {
      if (patterns.describes(row)) {
        counts.add(row);
      } else {
        sums.merge(new Group(row.predicate(), row.tie()), row.count(), Integer::sum);
      }
    }
    sums.forEach(
        (group, sum) -> counts.add(new Row(-1, null, group.predicate(), null, sum, group.tie())));
    return counts;
  }
}
