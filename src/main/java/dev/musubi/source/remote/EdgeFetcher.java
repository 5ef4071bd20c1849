package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.musubi.rdf.Spellings;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.SourceContext;
import dev.musubi.source.remote.Row.Tie;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the edges at nodes, and never has an endpoint read more of them than can be sent.
 *
 * <p>Nodes that have not been {@linkplain Census counted} are first asked about directly, in the
 * hope that they are small. Only if that reply is cut are they counted, and then fetched in batches
 * that fit.
 */
final class EdgeFetcher {
  /** The triples expected at an IRI that has not been counted. */
  private static final int USUAL_ROWS = 10;

  /** An endpoint skips about this many triples in the time that it takes to send one. */
  private static final int SKIPPING = 4;

  private final Queries queries;
  private final EdgePatterns patterns;
  private final Census census;
  private final IdentityLinks identities;

  /**
   * The last rule that admitted most predicates. The edges fetched for it answer narrower
   * questions.
   */
  private volatile EdgeRule wide = EdgeRule.allBut(Set.of());

  EdgeFetcher(Queries queries, EdgePatterns patterns, Census census, IdentityLinks identities) {
    this.identities = identities;
    this.queries = queries;
    this.patterns = patterns;
    this.census = census;
  }

  /**
   * For each IRI, the rows of its edges on one side or both. There may be some that the rule does
   * not admit.
   */
  CompletableFuture<Map<String, Reply<Row>>> edges(
      Collection<String> iris, Direction side, EdgeRule rule, SourceContext scope) {
    if (!rule.only()) {
      wide = rule;
    }
    Fetch fetch = new Fetch(side, rule, scope);
    return queries.cache().get(fetch.question, iris, fetch::load, scope);
  }

  /** Gives the rows that {@link #edges} would, if they can be told without asking; else null. */
  Function<String, @Nullable List<Row>> atHand(Direction side, EdgeRule rule, SourceContext scope) {
    Fetch fetch = new Fetch(side, rule, scope);
    Function<String, @Nullable List<Row>> fetched = queries.cache().atHand(fetch.question);
    return iri -> {
      List<Row> rows = fetched.apply(iri);
      return rows == null ? fetch.derive(iri) : rows;
    };
  }

  /** Has a count list the edges that leave its nodes, and those that arrive at some small ones. */
  Census.Listing listing(Set<String> small, EdgeRule rule, SourceContext scope) {
    if (!rule.only()) {
      wide = rule;
    }
    Spellings spellings = scope.numbering().spellings();
    BiConsumer<String, List<Row>> all =
        queries.cache().keeper(patterns.edges(Direction.BOTH, rule, spellings));
    BiConsumer<String, List<Row>> leaving =
        queries.cache().keeper(patterns.edges(Direction.FORWARD, rule, spellings));
    return new Census.Listing() {
      @Override
      public NodeQuestion about(List<String> iris, int limit) {
        iris.sort(Comparator.comparing(iri -> !small.contains(iri)));
        return patterns.countsListing(
            limit, (int) iris.stream().filter(small::contains).count(), rule, spellings);
      }

      @Override
      public void keep(String iri, List<Row> edges) {
        if (!edges.isEmpty()) {
          (small.contains(iri) ? all : leaving).accept(iri, edges);
        }
      }
    };
  }

  /** One question, for one search. */
  private final class Fetch {
    private final Direction side;
    private final EdgeRule rule;
    private final SourceContext scope;
    private final Spellings spellings;
    private final NodeQuestion question;
    private final boolean namesPredicates;
    private final BatchRequest request;
    private final Function<String, @Nullable List<Row>> counts = census.atHand();
    private final Function<String, @Nullable List<Row>> twins;
    private final Function<String, @Nullable List<Row>> wider;
    private final Function<String, @Nullable List<Row>> widerLeaving;

    Fetch(Direction side, EdgeRule rule, SourceContext scope) {
      this.side = side;
      this.rule = rule;
      this.scope = scope;
      spellings = scope.numbering().spellings();
      question = patterns.edges(side, rule, spellings);
      namesPredicates = !question.predicates().isEmpty();
      request = new BatchRequest(queries.endpoint(), question, scope);
      twins = identities.atHand(rule, spellings);
      EdgeRule last = wide;
      boolean covers =
          rule.only()
              ? rule.predicates().stream().allMatch(last::admits)
              : rule.predicates().containsAll(last.predicates());
      wider =
          covers
              ? queries.cache().atHand(patterns.edges(Direction.BOTH, last, spellings))
              : iri -> null;
      widerLeaving =
          covers
              ? queries.cache().atHand(patterns.edges(Direction.FORWARD, last, spellings))
              : iri -> null;
    }

    /** The rows for an IRI, if what is at hand tells them. */
    @Nullable List<Row> derive(String iri) {
      List<Row> all = twins.apply(iri);
      all = all == null ? wider.apply(iri) : all;
      if (all != null) {
        return all.stream().filter(this::isWanted).toList();
      }
      List<Row> counted = counts.apply(iri);
      if (counted == null
          || Census.isCut(counted, side)
          || counted.stream().anyMatch(row -> row.is(Tie.ARRIVING) && isWanted(row))) {
        return null;
      }
      List<Row> leaving =
          counted.stream().anyMatch(this::isWanted) ? widerLeaving.apply(iri) : List.of();
      return leaving == null ? null : leaving.stream().filter(this::isWanted).toList();
    }

    private boolean isWanted(Row row) {
      return ((side != Direction.FORWARD && row.is(Tie.ARRIVING))
              || (side != Direction.BACKWARD && row.is(Tie.LEAVING)))
          && row.predicate() != null
          && rule.admits(spellings.canonical(row.predicate()));
    }

    CompletableFuture<Map<String, Reply<Row>>> load(List<String> iris) {
      Map<String, Reply<Row>> derived = new HashMap<>();
      Map<String, Reply<Row>> counted = new LinkedHashMap<>();
      List<String> unknown = new ArrayList<>();
      for (String iri : iris) {
        List<Row> rows = derive(iri);
        List<Row> count = rows == null ? counts.apply(iri) : null;
        if (rows != null) {
          derived.put(iri, Reply.whole(rows));
        } else if (count != null) {
          counted.put(iri, Reply.whole(count));
        } else {
          unknown.add(iri);
        }
      }
      // A few counted nodes go along with the others, which saves a request.
      if (!unknown.isEmpty()
          && counted.values().stream().allMatch(count -> !Census.isCut(count.items(), side))
          && counted.values().stream().mapToLong(count -> Census.total(count.items())).sum()
              < request.mostRows() / 2) {
        unknown.addAll(counted.keySet());
        counted.clear();
      }
      return Futures.merged(
          List.of(
              completedFuture(derived),
              byCounts(counted),
              request.inBatches(
                  unknown, iri -> USUAL_ROWS, request.mostRows(), this::onTheChance)));
    }

    private CompletableFuture<Map<String, Reply<Row>>> onTheChance(List<String> iris) {
      BatchRequest bounded =
          namesPredicates
              ? request
              : new BatchRequest(
                  queries.endpoint(),
                  patterns.edgesAmongFirst(
                      Math.min(request.mostRows(), census.limitFor(iris)), side, rule, spellings),
                  scope);
      return bounded
          .once(iris)
          .thenComposeAsync(
              reply ->
                  request.shouldHalve(reply)
                          || (!namesPredicates && reply.items().size() >= census.limitFor(iris))
                      ? census.of(iris, null, scope).thenCompose(this::byCounts)
                      : completedFuture(
                          BatchRequest.byKey(
                              iris,
                              reply.map(
                                  rows ->
                                      rows.stream().filter(row -> !row.is(Tie.NONE)).toList()))));
    }

    private CompletableFuture<Map<String, Reply<Row>>> byCounts(Map<String, Reply<Row>> counted) {
      List<CompletableFuture<Map<String, Reply<Row>>>> parts = new ArrayList<>();
      Map<String, Integer> expected = new LinkedHashMap<>();
      Map<String, Reply<Row>> empty = new HashMap<>();
      counted.forEach(
          (iri, count) -> {
            int wanted = Census.total(count.items().stream().filter(this::isWanted).toList());
            if (Census.isCut(count.items(), side)) {
              parts.add(ofHub(iri, count.items()).thenApply(reply -> Map.of(iri, reply)));
            } else if (wanted > 0 && count.isWhole()) {
              int read =
                  namesPredicates || side == Direction.FORWARD
                      ? 0
                      : Census.total(count.items()) / SKIPPING;
              expected.put(iri, Math.max(wanted, Math.min(read, request.mostRows() - 1)));
            } else {
              empty.put(iri, count.map(rows -> List.of()));
            }
          });
      parts.add(completedFuture(empty));
      parts.add(
          request.sendSlicing(
              List.copyOf(expected.keySet()), iri -> requireNonNull(expected.get(iri))));
      return Futures.merged(parts);
    }

    /**
     * What can be had of a node with too many triples to count: those of a few predicates, or the
     * edges that leave it.
     */
    private CompletableFuture<Reply<Row>> ofHub(String iri, List<Row> count) {
      List<String> named = patterns.bound(rule, spellings);
      if (!named.isEmpty()) {
        List<CompletableFuture<Reply<Row>>> parts = new ArrayList<>();
        for (int from = 0; from < named.size(); from += EdgePatterns.FEW_BRANCHES) {
          List<String> some =
              named.subList(from, Math.min(named.size(), from + EdgePatterns.FEW_BRANCHES));
          parts.add(
              new BatchRequest(queries.endpoint(), patterns.edgesOf(some, side), scope)
                  .once(List.of(iri)));
        }
        return Futures.joined(parts);
      }
      if (Census.isHasty(count)) {
        return census
            .furthered(Map.of(iri, Reply.whole(count)), true, scope)
            .thenCompose(this::byCounts)
            .thenApply(replies -> requireNonNull(replies.get(iri)));
      }
      Shortfall tooMany = Shortfall.tooManyEdgesAt(iri);
      return side == Direction.BOTH && !Census.isCut(count, Direction.FORWARD)
          ? edges(List.of(iri), Direction.FORWARD, rule, scope)
              .thenApply(
                  own -> Reply.join(List.of(Reply.none(tooMany), requireNonNull(own.get(iri)))))
          : completedFuture(Reply.none(tooMany));
    }
  }
}
