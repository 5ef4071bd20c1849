package dev.musubi.source.remote;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.musubi.config.EndpointSettings;
import dev.musubi.model.SourceInfo;
import dev.musubi.model.Target;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.Futures;
import dev.musubi.source.NodeNumbering;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Attribute;
import dev.musubi.source.Source.Degree;
import dev.musubi.source.Source.Fact;
import dev.musubi.source.Source.FanSize;
import dev.musubi.source.Source.Hit;
import dev.musubi.source.Source.Label;
import dev.musubi.source.Source.Link;
import dev.musubi.source.Source.TermKind;
import dev.musubi.source.Source.Usage;
import dev.musubi.source.SourceContext;
import dev.musubi.source.TreePattern;
import dev.musubi.text.CodePoints;
import dev.musubi.text.Phrase;
import io.vertx.core.Vertx;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A SPARQL 1.1 endpoint as a source. */
public final class EndpointSource implements Source {
  private static final int USUAL_ROWS = 5;

  private final EndpointSettings settings;
  private final Endpoint endpoint;
  private final Queries queries;
  private final EndpointNodes nodes;
  private final EndpointModelling modelling;
  private final EdgePatterns patterns;
  private final IdentityLinks identities;
  private final EndpointEdges edges;
  private final EndpointMatcher matcher;
  private final EndpointVocabulary vocabulary;
  private final EndpointTermMatcher terms;
  private final EndpointSummary summary;
  private final EndpointJoins joins;
  private final List<String> labelPredicates;

  /**
   * The predicates of labels and of classes. A search that wants one mostly wants the other, so one
   * question gets both.
   */
  private final List<String> describing;

  private final List<String> subclasses;

  /**
   * A source that has sent nothing yet.
   *
   * @param cache the folder in which a long pause that the endpoint asks for is noted
   */
  public EndpointSource(EndpointSettings settings, Modelling rules, Path cache, Vertx vertx) {
    this.settings = settings;
    endpoint = new Endpoint(settings, cache, vertx);
    long cacheBytes = Math.min(Runtime.getRuntime().maxMemory() / 8, 512L << 20);
    queries = new Queries(endpoint, new ReplyCache(settings.cacheFor(), cacheBytes));
    Namespaces namespaces = new Namespaces(settings.namespaces());
    nodes = new EndpointNodes(settings.name(), namespaces);
    modelling = new EndpointModelling(rules, queries, nodes);

    labelPredicates =
        settings.labels().stream().flatMap(p -> Spellings.BUILT_IN.variants(p).stream()).toList();
    describing =
        Stream.concat(
                labelPredicates.stream(), rules.intoClasses().stream().filter(namespaces::mayName))
            .distinct()
            .toList();
    vocabulary = new EndpointVocabulary(settings, rules, queries, namespaces);
    patterns = new EdgePatterns(namespaces, describing, vocabulary::inUse);
    identities = new IdentityLinks(rules.identities(), queries, namespaces);
    edges = new EndpointEdges(queries, nodes, modelling, patterns, identities);
    subclasses = rules.subclasses();
    matcher = new EndpointMatcher(settings, labelPredicates, queries, nodes, modelling);

    terms = new EndpointTermMatcher(vocabulary, queries, nodes, modelling, patterns, edges);
    List<String> types = rules.types().stream().filter(namespaces::mayName).toList();
    summary = new EndpointSummary(queries, vocabulary, types, labelPredicates);
    joins = new EndpointJoins(queries, nodes, types);
  }

  @Override
  public String name() {
    return settings.name();
  }

  @Override
  public CompletableFuture<Reply<Hit>> match(
      List<Phrase> phrases, Target target, int[] nearby, SourceContext scope) {
    return switch (target) {
      case LABELS -> matcher.labels(phrases, scope);
      case VALUES -> matcher.values(phrases, scope);
      case RELATIONS -> terms.relations(phrases, nearby, scope);
      case CLASSES -> terms.classes(phrases, scope);
      case IRIS ->
          completedFuture(
              Reply.none(
                  new Shortfall(
                      Shortfall.Kind.UNSUPPORTED, "is an endpoint, whose IRIs are not searched")));
    };
  }

  @Override
  public void anticipate(List<Matching> matchings, SourceContext scope) {
    matcher.anticipate(matchings, scope);
    if (matchings.stream()
        .anyMatch(one -> one.target() == Target.CLASSES && !one.phrases().isEmpty())) {
      vocabulary.anticipate(scope);
    }
  }

  @Override
  public void anticipateLabels(int[] batch, SourceContext scope) {
    // While the lists are on their way, the lanes that are left are for the keywords.
    if (endpoint.concurrency() > 1) {
      var unused = vocabulary.firstArrival().thenCompose(listed -> described(batch, true, scope));
    }
  }

  /** Only whole labels: a text search for every keystroke would be too much to ask. */
  @Override
  public CompletableFuture<Reply<Hit>> complete(
      Phrase phrase, HitFilter promising, SourceContext scope) {
    return matcher.wholeLabels(List.of(phrase), scope);
  }

  @Override
  public CompletableFuture<Reply<Hit>> matchWhole(List<Phrase> phrases, SourceContext scope) {
    return matcher.wholeLabels(phrases, scope);
  }

  @Override
  public CompletableFuture<Reply<Link>> linksAt(int[] batch, EdgeRule rule, SourceContext scope) {
    return edges.links(batch, Direction.BOTH, rule, scope);
  }

  @Override
  public CompletableFuture<Reply<Link>> linksFrom(int[] batch, EdgeRule rule, SourceContext scope) {
    return edges.links(batch, Direction.FORWARD, rule, scope);
  }

  @Override
  public CompletableFuture<Reply<Link>> linksBetween(
      int[] some, int[] others, EdgeRule rule, SourceContext scope) {
    return edges.between(some, others, rule, scope);
  }

  @Override
  public CompletableFuture<Reply<Link>> linksInto(
      int[] objects, Set<String> predicates, SourceContext scope) {
    return edges.links(objects, Direction.BACKWARD, EdgeRule.just(predicates), scope);
  }

  @Override
  public CompletableFuture<Reply<Degree>> degrees(int[] batch, EdgeRule rule, SourceContext scope) {
    return edges.degrees(batch, rule, scope);
  }

  @Override
  public CompletableFuture<Reply<FanSize>> fans(int[] batch, EdgeRule rule, SourceContext scope) {
    return edges.fans(batch, rule, scope);
  }

  @Override
  public CompletableFuture<Reply<Surroundings>> survey(
      int[] batch, @Nullable IntPredicate isSmall, EdgeRule rule, SourceContext scope) {
    return isSmall == null
        ? Source.super.survey(batch, null, rule, scope)
        : edges.survey(batch, isSmall, rule, scope);
  }

  @Override
  public CompletableFuture<Reply<Attribute>> attributes(int[] batch, SourceContext scope) {
    return edges.attributes(batch, labelPredicates, scope);
  }

  @Override
  public CompletableFuture<Reply<Label>> labels(int[] batch, SourceContext scope) {
    record Ranked(int rank, Label label) {}
    EndpointNodes.RowParser<Ranked> parser =
        (iri, node, row, labels) -> {
          Term.Literal text = row.literal();
          int rank = row.predicate() == null ? -1 : labelPredicates.indexOf(row.predicate());
          if (text != null && rank >= 0) {
            labels.accept(new Ranked(rank, new Label(node, text.text(), text.language(), true)));
          }
        };
    // The order of a store, so that moving data to an endpoint changes no label.
    Comparator<Ranked> order =
        Comparator.comparingInt(Ranked::rank)
            .thenComparing(ranked -> ranked.label().language())
            .thenComparing(ranked -> ranked.label().text(), CodePoints::compare);
    return described(batch, true, scope)
        .thenApply(
            replies ->
                nodes
                    .read(replies, scope, parser)
                    .map(all -> all.stream().sorted(order).map(Ranked::label).toList()));
  }

  /**
   * The rows of the predicates that describe.
   *
   * @param areListed whether the lists of predicates and classes hold those that are wanted
   */
  private CompletableFuture<Map<String, Reply<Row>>> described(
      int[] batch, boolean areListed, SourceContext scope) {
    Map<String, List<Row>> atHand = areListed ? vocabulary.descriptionsAtHand() : Map.of();
    Map<String, Reply<Row>> listed = new HashMap<>();
    IntList others = new IntArrayList();
    for (int node : batch) {
      String iri = scope.numbering().key(node);
      if (atHand.containsKey(iri)) {
        listed.put(iri, Reply.whole(atHand.get(iri)));
      } else {
        others.add(node);
      }
    }
    Function<String, @Nullable List<Row>> counted = edges.descriptionsAtHand();
    List<String> iris = new ArrayList<>();
    for (String iri : nodes.spellings(others.toIntArray(), scope)) {
      List<Row> rows = counted.apply(iri);
      if (rows == null) {
        iris.add(iri);
      } else {
        listed.put(iri, Reply.whole(rows));
      }
    }
    return Futures.merged(
        List.of(
            completedFuture(listed),
            queries.ask(EdgePatterns.facts(describing), iris, USUAL_ROWS, scope)));
  }

  @Override
  public CompletableFuture<Reply<Fact>> facts(
      int[] subjects, Set<String> predicates, SourceContext scope) {
    Spellings spellings = scope.numbering().spellings();
    List<String> named = patterns.bound(EdgeRule.just(predicates), spellings);
    CompletableFuture<Map<String, Reply<Row>>> rows =
        !predicates.isEmpty()
                && describing.containsAll(predicates)
                && Collections.disjoint(predicates, labelPredicates)
            ? described(subjects, subclasses.containsAll(predicates), scope)
            : edges.facts(nodes.spellings(subjects, scope), named, scope);
    return rows.thenApply(
        replies ->
            nodes.read(
                replies,
                scope,
                (iri, node, row, facts) -> {
                  String predicate = row.predicate();
                  String object = row.object();
                  if (predicate != null
                      && (object != null || row.literal() != null)
                      && (predicates.isEmpty()
                          ? !modelling.isHidden(predicate)
                          : predicates.contains(predicate)
                              || predicates.contains(spellings.canonical(predicate)))) {
                    facts.accept(
                        new Fact(
                            node,
                            predicate,
                            object == null ? -1 : nodes.number(object, scope),
                            row.literal()));
                  }
                }));
  }

  @Override
  public CompletableFuture<Reply<Usage>> vocabulary(TermKind kind, SourceContext scope) {
    return vocabulary.list(kind, scope).thenApply(Reply::whole);
  }

  @Override
  public CompletableFuture<Reply<Integer>> subjectsOf(
      String predicate, int most, SourceContext scope) {
    if (!vocabulary.inUse().test(predicate)) {
      return completedFuture(Reply.whole(List.of()));
    }
    String triple = "?s " + Syntax.iri(predicate) + " ?x";
    String pattern =
        most == Integer.MAX_VALUE
            ? triple
            : "{ SELECT DISTINCT ?s WHERE { " + triple + " } LIMIT " + most + " }";
    return queries
        .ask(new Select("?s", pattern), scope)
        .thenApply(
            reply ->
                reply.map(
                    rows ->
                        rows.stream()
                            .map(Row::subject)
                            .filter(Objects::nonNull)
                            .map(iri -> nodes.number(iri, scope))
                            .toList()));
  }

  @Override
  public CompletableFuture<Reply<SchemaSummary>> summary(
      Predicate<Usage> isNamed, SourceContext scope) {
    CompletableFuture<Reply<SchemaSummary>> learned = summary.learn(isNamed, scope);
    identities.anticipate(scope);
    return learned;
  }

  /** Its join would not cross {@code owl:sameAs}, so it is used only where none has to be. */
  @Override
  public boolean solvesPatterns() {
    return summary.lacksInnerTwins();
  }

  @Override
  public CompletableFuture<Reply<TreePattern.Binding>> solve(
      TreePattern pattern, SourceContext scope) {
    return joins.solve(pattern, scope);
  }

  @Override
  public IntPredicate domain(SourceContext scope) {
    return nodes.namespaces().domain(scope.numbering());
  }

  @Override
  public @Nullable String spelling(int node, SourceContext scope) {
    return scope.numbering().spelling(node, name());
  }

  @Override
  public Optional<String> service() {
    return Optional.of(settings.connection().publicUrl());
  }

  /** Tries the endpoint, past the cache. */
  public SourceInfo.Check check(NodeNumbering numbering) {
    return new EndpointCheck(settings, endpoint, numbering).run();
  }

  @Override
  public void close() {
    endpoint.close();
  }
}
