package dev.musubi.coordinator;

import dev.musubi.browse.Browser;
import dev.musubi.browse.InstanceLister;
import dev.musubi.browse.SchemaOutliner;
import dev.musubi.coordinator.schedule.Workers;
import dev.musubi.link.ColumnFetcher;
import dev.musubi.link.EndpointExtract;
import dev.musubi.link.PropertyFinder;
import dev.musubi.link.Reconciler;
import dev.musubi.model.Answer;
import dev.musubi.model.Columns;
import dev.musubi.model.DataSchema;
import dev.musubi.model.Entity;
import dev.musubi.model.GraphPath;
import dev.musubi.model.Instances;
import dev.musubi.model.LinkQuery;
import dev.musubi.model.Links;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Overview;
import dev.musubi.model.PathQuery;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Property;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Suggestions;
import dev.musubi.question.Questions;
import dev.musubi.search.Federation;
import dev.musubi.search.Hints;
import dev.musubi.search.PathSearch;
import dev.musubi.search.SearchMethod;
import dev.musubi.search.TreeSearch;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.describe.LinkWriter;
import dev.musubi.search.resolve.OptionResolver;
import dev.musubi.source.Budget;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs each search on one of the {@link Workers}, from which its questions fan out to all sources
 * at once. It can be called from an event loop, and never blocks one. Cancelling a future stops its
 * search.
 */
public record Coordinator(
    Workers workers, Federation federation, Questions questions, boolean callerWaits) {
  public Coordinator(Workers workers, Federation federation, Questions questions) {
    this(workers, federation, questions, false);
  }

  /** One for a caller that waits for each result at once, and so can lend its own thread. */
  public Coordinator forWaitingCaller() {
    return new Coordinator(workers, federation, questions, true);
  }

  public CompletableFuture<SearchResult> search(Query query) {
    return search(query, SearchMethod.MUSUBI);
  }

  public CompletableFuture<SearchResult> search(Query query, SearchMethod method) {
    return run(
        method,
        query,
        context ->
            resolved(
                query,
                context,
                null,
                meant -> TreeSearch.run(meant, method, federation, context, null)));
  }

  /** Reads a line, and answers it under a query's settings. */
  public CompletableFuture<SearchResult> ask(String line, Query query) {
    return run(List.of("ask", line), query, context -> answer(line, query, context, null));
  }

  /** A search whose progress can be read while it runs. */
  public RunningSearch watch(Query query) {
    return new WatchedSearch(
        this,
        SearchMethod.MUSUBI,
        query,
        this::search,
        (context, soFar) ->
            resolved(
                query,
                context,
                soFar,
                meant -> TreeSearch.run(meant, SearchMethod.MUSUBI, federation, context, soFar)));
  }

  public RunningSearch watch(String line, Query query) {
    return new WatchedSearch(
        this,
        List.of("ask", line),
        query,
        alone -> ask(line, alone),
        (context, soFar) -> answer(line, query, context, soFar));
  }

  private SearchResult answer(
      String line, Query query, SearchContext context, @Nullable Consumer<List<Answer>> soFar) {
    return resolved(query, context, soFar, meant -> questions.ask(line, meant, context, soFar));
  }

  /** Searches with IRIs for the names in the options, and adds any warnings about those. */
  private SearchResult resolved(
      Query query,
      SearchContext context,
      @Nullable Consumer<List<Answer>> soFar,
      Function<Query, SearchResult> search) {
    OptionResolver options = federation.resolver(query, context);
    Query meant = options.resolve(query);
    SearchResult r = Passes.run(context, () -> search.apply(meant), soFar);

    return new SearchResult(
        r.keywords(),
        r.answers(),
        r.complete(),
        options.after(r.warnings()),
        Hints.withIslands(Hints.withMissingImports(r, context.sources()), r, context),
        r.stats(),
        r.readings(),
        r.result(),
        r.declined());
  }

  /** Hands each path to {@code paths} on a worker thread, or only counts if that is null. */
  public CompletableFuture<PathSummary> paths(
      PathQuery query, @Nullable Consumer<GraphPath> paths) {
    return run(
        List.of(query, paths == null),
        query.query(),
        context -> {
          OptionResolver options = federation.resolver(query.query(), context);
          PathQuery meant =
              PathQuery.of(options.resolve(query.query()))
                  .withDirected(query.directed())
                  .withLimit(query.limit());
          PathSummary s = PathSearch.run(meant, federation, context, paths);
          return new PathSummary(
              s.keywords(),
              s.counts(),
              s.complete(),
              options.after(s.warnings()),
              s.hint(),
              s.stats());
        });
  }

  public CompletableFuture<Suggestions> suggest(String typed, Query query) {
    return run(List.of("suggest", typed), query, context -> browser(query, context).suggest(typed));
  }

  public CompletableFuture<Optional<Entity>> entity(String iri, Query query) {
    return run(
        List.of("entity", iri),
        query,
        context -> {
          OptionResolver options = federation.resolver(query, context);
          return browser(options.resolve(query), context)
              .entity(iri)
              .map(
                  e ->
                      new Entity(
                          e.iri(),
                          e.label(),
                          e.sources(),
                          e.degree(),
                          e.facts(),
                          e.omitted(),
                          e.complete(),
                          options.after(e.warnings()),
                          e.names()));
        });
  }

  public CompletableFuture<Instances> instances(Instances.Request request, Query query) {
    return run(
        request,
        query,
        context ->
            new InstanceLister(query, federation.graph(query, context, Direction.BOTH), context)
                .list(request));
  }

  public CompletableFuture<Links> links(LinkQuery links, Query query) {
    return run(
        links,
        query,
        context -> {
          Query meant = federation.resolver(query, context).resolve(query);
          WeightedGraph graph =
              new WeightedGraph(federation.graph(meant, context, Direction.BOTH), context);
          return new LinkWriter(query.languages(), graph, federation.twins(context), context)
              .write(links);
        });
  }

  /** Surveys the local sources. No endpoint is asked. */
  public CompletableFuture<Overview> overview(Query defaults) {
    List<String> local =
        federation.sources().stream()
            .filter(federation.resident()::includes)
            .map(Source::name)
            .toList();
    Query query = defaults.withSources(local).withRank(Rank.RELEVANCE);
    return local.isEmpty()
        ? CompletableFuture.completedFuture(new Overview(List.of(), List.of()))
        : run(
            "overview",
            query,
            context -> new OverviewSurvey(query, federation, questions, context).run());
  }

  /** Outlines the classes of the local sources among the query's. No endpoint is asked. */
  public CompletableFuture<DataSchema> schema(@Nullable String type, Query query) {
    return run(
        List.of("schema", Optional.ofNullable(type)),
        query,
        context -> {
          List<String> local = context.local().stream().map(Source::name).toList();
          return local.isEmpty()
              ? new DataSchema(List.of(), 0, List.of())
              : new SchemaOutliner(
                      query, federation.context(query.withSources(local), context.budget()))
                  .outline(type);
        });
  }

  /** The IRI of the one entity that a name means. */
  public CompletableFuture<String> identify(String name, Query query) {
    String keyword = query.withKeywords(List.of(name)).keywords().get(0);
    return run(
        List.of("identify", name),
        query,
        context ->
            context.numbering().key(federation.namesakes(query, context).only(keyword).node()));
  }

  public CompletableFuture<List<Property>> properties(
      String typed, List<String> classes, Query query) {
    return run(
        List.of("properties", typed, classes),
        query,
        context ->
            new PropertyFinder(query, federation.twins(context), context).find(typed, classes));
  }

  public CompletableFuture<Columns> columns(
      List<String> iris, List<String> predicates, Query query) {
    return run(
        List.of("columns", iris, predicates),
        query,
        context ->
            new ColumnFetcher(query, federation.twins(context), context).fetch(iris, predicates));
  }

  public CompletableFuture<Reconciliation> reconcile(List<NameQuery> names, Query query) {
    return run(
        names, query, context -> new Reconciler(query, federation, context).reconcile(names));
  }

  /** What the one source of a query says of the entities with some names. */
  public CompletableFuture<EndpointExtract.Batch> extract(List<String> names, Query query) {
    return run(
        names,
        query,
        context -> new EndpointExtract(context.sources().get(0), context).fetch(names));
  }

  /** For each IRI, a key that is the same for it and its twins by {@code owl:sameAs}. */
  public CompletableFuture<Map<String, String>> identities(Collection<String> iris, Query query) {
    return run(iris, query, context -> federation.twins(context).identities(iris));
  }

  private Browser browser(Query query, SearchContext context) {
    return new Browser(query, federation.graph(query, context, Direction.BOTH), context);
  }

  /**
   * Runs some work under a query's sources and timeout.
   *
   * @param task with the query, all that the work depends on
   */
  <T> CompletableFuture<T> run(Object task, Query query, Function<SearchContext, T> work) {
    Function<Budget, T> inContext = budget -> work.apply(federation.context(query, budget));
    // A wait for an endpoint does not heed an interrupt, so that is always left to a worker.
    return callerWaits && federation.sources().stream().allMatch(federation.resident()::includes)
        ? workers.runHere(List.of(task, query), query.timeout(), inContext)
        : workers.run(List.of(task, query), query.timeout(), inContext);
  }
}
