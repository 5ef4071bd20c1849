package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.musubi.rdf.Term;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Source.Attribute;
import dev.musubi.source.Source.Degree;
import dev.musubi.source.Source.FanSize;
import dev.musubi.source.Source.Link;
import dev.musubi.source.Source.Surroundings;
import dev.musubi.source.SourceContext;
import dev.musubi.source.remote.Row.Tie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers a search's questions about the edges at an endpoint. */
final class EndpointEdges {
  private static final int USUAL_FACTS = 5;

  /** Up to so many IRIs of twins are counted ahead of need. */
  private static final int MOST_TWINS = 200;

  private final Queries queries;
  private final EndpointNodes nodes;
  private final EndpointModelling modelling;
  private final EdgePatterns patterns;
  private final IdentityLinks identities;
  private final Census census;
  private final EdgeFetcher fetcher;

  EndpointEdges(
      Queries queries,
      EndpointNodes nodes,
      EndpointModelling modelling,
      EdgePatterns patterns,
      IdentityLinks identities) {
    this.queries = queries;
    this.nodes = nodes;
    this.modelling = modelling;
    this.patterns = patterns;
    this.identities = identities;
    census = new Census(queries, patterns);
    fetcher = new EdgeFetcher(queries, patterns, census, identities);
  }

  CompletableFuture<Reply<Link>> links(
      int[] batch, Direction side, EdgeRule rule, SourceContext scope) {
    return fetcher
        .edges(nodes.spellings(batch, scope), side, rule, scope)
        .thenApply(replies -> links(replies, iri -> true, rule, scope));
  }

  private Reply<Link> links(
      Map<String, Reply<Row>> replies,
      Predicate<String> isEnd,
      EdgeRule rule,
      SourceContext scope) {
    Predicate<String> admits = modelling.admitted(rule, scope);
    return nodes.read(
        replies,
        scope,
        (iri, node, row, links) -> {
          String predicate = row.predicate();
          String end = row.end();
          boolean leaves = row.is(Tie.LEAVING);
          if (end != null
              && predicate != null
              && admits.test(predicate)
              && isEnd.test(end)
              && !modelling.isOfSitelink(leaves ? iri : end, predicate)) {
            int other = nodes.number(end, scope);
            if (other != node) {
              links.accept(
                  leaves ? new Link(node, predicate, other) : new Link(other, predicate, node));
            }
          }
        });
  }

  /**
   * The edges between two batches. Those of a node whose edges are all at hand need no request. Of
   * the others only those that leave them are read: a hub is mostly the object of its edges.
   */
  CompletableFuture<Reply<Link>> between(
      int[] some, int[] others, EdgeRule rule, SourceContext scope) {
    Function<String, @Nullable List<Row>> atHand = fetcher.atHand(Direction.BOTH, rule, scope);
    List<Set<String>> sides = List.of(nodes.spellings(some, scope), nodes.spellings(others, scope));
    List<Set<String>> open = List.of(new LinkedHashSet<>(), new LinkedHashSet<>());
    List<CompletableFuture<Reply<Link>>> parts = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      Map<String, Reply<Row>> known = new LinkedHashMap<>();
      for (String iri : sides.get(side)) {
        List<Row> rows = atHand.apply(iri);
        if (rows == null) {
          open.get(side).add(iri);
        } else {
          known.put(iri, Reply.whole(rows));
        }
      }
      parts.add(completedFuture(links(known, sides.get(1 - side)::contains, rule, scope)));
    }
    if (!open.get(0).isEmpty() && !open.get(1).isEmpty()) {
      Set<String> all = new LinkedHashSet<>(open.get(0));
      all.addAll(open.get(1));
      CompletableFuture<Map<String, Reply<Row>>> leaving =
          fetcher.edges(all, Direction.FORWARD, rule, scope);
      for (int side = 0; side < 2; side++) {
        Set<String> subjects = open.get(side);
        Set<String> objects = open.get(1 - side);
        parts.add(leaving.thenCompose(replies -> into(objects, subjects, replies, rule, scope)));
      }
    }
    return Futures.joined(parts);
  }

  /**
   * The edges from some subjects to some objects. For a subject with too many, the objects are
   * asked about instead.
   */
  private CompletableFuture<Reply<Link>> into(
      Set<String> objects,
      Set<String> subjects,
      Map<String, Reply<Row>> leaving,
      EdgeRule rule,
      SourceContext scope) {
    List<CompletableFuture<Map<String, Reply<Row>>>> parts = new ArrayList<>();
    Map<String, Reply<Row>> fetched = new LinkedHashMap<>();
    for (String subject : subjects) {
      Reply<Row> reply = requireNonNull(leaving.get(subject));
      if (reply.fell(Shortfall.Kind.CAPPED)) {
        parts.add(
            queries
                .ask(patterns.from(subject), objects, 1, scope)
                .thenApply(replies -> Map.of(subject, asLeaving(replies))));
      } else {
        fetched.put(subject, reply);
      }
    }
    parts.add(completedFuture(fetched));
    return Futures.merged(parts)
        .thenApply(replies -> links(replies, objects::contains, rule, scope));
  }

  private static Reply<Row> asLeaving(Map<String, Reply<Row>> byObject) {
    List<Reply<Row>> parts = new ArrayList<>();
    byObject.forEach(
        (object, reply) ->
            parts.add(
                reply.map(
                    rows ->
                        rows.stream()
                            .map(
                                row ->
                                    new Row(
                                        -1,
                                        null,
                                        row.predicate(),
                                        new Term.Iri(object),
                                        -1,
                                        Tie.LEAVING.code))
                            .toList())));
    return Reply.join(parts);
  }

  CompletableFuture<Reply<FanSize>> fans(int[] batch, EdgeRule rule, SourceContext scope) {
    return census
        .of(nodes.spellings(batch, scope), null, scope)
        .thenApply(counts -> fans(counts, rule, scope));
  }

  /**
   * One request counts the nodes, and lists what leaves them and what arrives at the small ones.
   */
  CompletableFuture<Reply<Surroundings>> survey(
      int[] batch, IntPredicate isSmall, EdgeRule rule, SourceContext scope) {
    Set<String> small = nodes.spellings(Arrays.stream(batch).filter(isSmall).toArray(), scope);
    Set<String> asked = nodes.spellings(batch, scope);
    Set<String> withTwins =
        identities.withTwins(asked, asked.size() + MOST_TWINS, scope.numbering().spellings());
    return census
        .of(withTwins, fetcher.listing(small, rule, scope), scope)
        .thenApply(
            counted -> {
              Map<String, Reply<Row>> counts = new LinkedHashMap<>(counted);
              counts.keySet().retainAll(asked);
              Function<String, @Nullable List<Row>> all =
                  fetcher.atHand(Direction.BOTH, rule, scope);
              Function<String, @Nullable List<Row>> leaving =
                  fetcher.atHand(Direction.FORWARD, rule, scope);
              Map<String, Reply<Row>> listed = new LinkedHashMap<>();
              counts.forEach(
                  (iri, count) -> {
                    List<Row> rows =
                        count.items().isEmpty()
                            ? null
                            : (small.contains(iri) ? all : leaving).apply(iri);
                    if (rows != null) {
                      listed.put(iri, Reply.whole(rows));
                    }
                  });
              List<Link> links = links(listed, iri -> true, rule, scope).items();
              return fans(counts, rule, scope).map(fans -> List.of(new Surroundings(fans, links)));
            });
  }

  private Reply<FanSize> fans(Map<String, Reply<Row>> counts, EdgeRule rule, SourceContext scope) {
    Predicate<String> admits = modelling.admitted(rule, scope);
    return nodes
        .read(
            counts,
            scope,
            (String iri, int node, Row row, Consumer<FanSize> fans) -> {
              String predicate = row.predicate();
              if (row.is(Tie.MORE_ARRIVING)) {
                fans.accept(FanSize.uncounted(node));
              } else if (predicate != null
                  && (row.is(Tie.LEAVING) || row.is(Tie.ARRIVING))
                  && row.count() > 0
                  && admits.test(predicate)) {
                fans.accept(new FanSize(node, predicate, row.is(Tie.LEAVING), row.count()));
              }
            })
        .map(EndpointEdges::merged);
  }

  /** A node comes once for each of its spellings. */
  private static List<FanSize> merged(List<FanSize> parts) {
    Map<List<Object>, FanSize> sums = new LinkedHashMap<>();
    for (FanSize part : parts) {
      sums.merge(
          List.of(part.node(), part.predicate(), part.outgoing()),
          part,
          (a, b) ->
              a.isUncounted()
                  ? a
                  : new FanSize(a.node(), a.predicate(), a.outgoing(), a.size() + b.size()));
    }
    // The order of a packed reply follows hashes of the batch, and answers must not.
    return sums.values().stream()
        .sorted(Comparator.comparing(FanSize::predicate).thenComparing(FanSize::outgoing))
        .toList();
  }

  CompletableFuture<Reply<Degree>> degrees(int[] batch, EdgeRule rule, SourceContext scope) {
    return fans(batch, rule, scope)
        .thenApply(
            reply ->
                reply.map(
                    fans -> {
                      Map<Integer, Integer> sums = new LinkedHashMap<>();
                      fans.forEach(fan -> sums.merge(fan.node(), fan.size(), Integer::sum));
                      return sums.entrySet().stream()
                          .map(sum -> new Degree(sum.getKey(), sum.getValue()))
                          .toList();
                    }));
  }

  CompletableFuture<Reply<Attribute>> attributes(
      int[] batch, List<String> labelPredicates, SourceContext scope) {
    return counts(
            batch,
            scope,
            (String iri, int node, Row row, Consumer<Attribute> attributes) -> {
              String predicate = row.predicate();
              if (predicate != null
                  && row.is(Tie.LITERAL)
                  && !labelPredicates.contains(predicate)) {
                attributes.accept(new Attribute(node, predicate));
              }
            })
        .thenApply(
            reply ->
                reply.map(
                    all ->
                        all.stream().sorted(Comparator.comparing(Attribute::predicate)).toList()));
  }

  /** The predicates that leave each node, whatever they lead to. */
  CompletableFuture<Reply<Attribute>> predicatesAt(int[] batch, SourceContext scope) {
    return counts(
        batch,
        scope,
        (iri, node, row, found) -> {
          if (row.predicate() != null && (row.is(Tie.LITERAL) || row.is(Tie.LEAVING))) {
            found.accept(new Attribute(node, row.predicate()));
          }
        });
  }

  /**
   * The triples that leave some IRIs with some predicates, or with any if there are none. Those
   * that are all edges may be at hand as such.
   */
  CompletableFuture<Map<String, Reply<Row>>> facts(
      Set<String> iris, List<String> predicates, SourceContext scope) {
    Function<String, @Nullable List<Row>> counts = census.atHand();
    Function<String, @Nullable List<Row>> leaving =
        fetcher.atHand(
            Direction.FORWARD,
            EdgeRule.just(
                predicates.stream()
                    .map(scope.numbering().spellings()::canonical)
                    .collect(Collectors.toSet())),
            scope);
    Map<String, Reply<Row>> known = new LinkedHashMap<>();
    List<String> unknown = new ArrayList<>();
    for (String iri : mayHave(iris, predicates)) {
      List<Row> counted = predicates.isEmpty() ? null : counts.apply(iri);
      boolean areEdges =
          counted != null
              && counted.stream()
                  .noneMatch(
                      row ->
                          (row.is(Tie.LITERAL) || row.is(Tie.NONE))
                              && predicates.contains(row.predicate()));
      List<Row> rows = areEdges ? leaving.apply(iri) : null;
      if (rows == null) {
        unknown.add(iri);
      } else {
        known.put(iri, Reply.whole(rows.stream().map(Row::asEdge).toList()));
      }
    }
    return Futures.merged(
        List.of(
            completedFuture(known),
            queries.ask(EdgePatterns.facts(predicates), unknown, USUAL_FACTS, scope)));
  }

  /** Gives the rows of all labels and classes of an IRI that has been counted, and else null. */
  Function<String, @Nullable List<Row>> descriptionsAtHand() {
    Function<String, @Nullable List<Row>> counts = census.atHand();
    return iri -> {
      List<Row> rows = counts.apply(iri);
      return rows == null || Census.isCut(rows, Direction.FORWARD)
          ? null
          : rows.stream().filter(patterns::describes).map(Row::asDescription).toList();
    };
  }

  /**
   * Those of some IRIs of which it is not known that they are the subject of none of some
   * predicates.
   */
  private List<String> mayHave(Set<String> iris, Collection<String> predicates) {
    Function<String, @Nullable List<Row>> counts = census.atHand();
    return iris.stream()
        .filter(
            iri -> {
              List<Row> rows = counts.apply(iri);
              return rows == null
                  || Census.isCut(rows, Direction.FORWARD)
                  || rows.stream()
                      .anyMatch(
                          row ->
                              !row.is(Tie.ARRIVING)
                                  && row.predicate() != null
                                  && (predicates.isEmpty()
                                      || predicates.contains(row.predicate())));
            })
        .toList();
  }

  private <T> CompletableFuture<Reply<T>> counts(
      int[] batch, SourceContext scope, EndpointNodes.RowParser<T> parser) {
    return census
        .of(nodes.spellings(batch, scope), null, scope)
        .thenApply(replies -> nodes.read(replies, scope, parser));
  }
}
