package dev.musubi.search;

import dev.musubi.model.Entity;
import dev.musubi.model.GraphPath;
import dev.musubi.model.NameQuery;
import dev.musubi.model.PathQuery;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Query;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Suggestions;
import dev.musubi.search.browse.Browser;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.schedule.Workers;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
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
public record Coordinator(Workers workers, Federation federation) {
  public CompletableFuture<SearchResult> search(Query query) {
    return search(query, SearchMethod.MUSUBI);
  }

  public CompletableFuture<SearchResult> search(Query query, SearchMethod method) {
    return run(method, query, context -> TreeSearch.run(query, method, federation, context, null));
  }

  /** Reads a line, and answers it under a query's settings. */
  public CompletableFuture<SearchResult> ask(String line, Query query) {
    return run(
        List.of("ask", line), query, context -> LineSearch.run(line, query, federation, context));
  }

  /** A search whose progress can be read while it runs. */
  public RunningSearch watch(Query query) {
    return new WatchedSearch(
        this,
        SearchMethod.MUSUBI,
        query,
        this::search,
        (context, soFar) -> TreeSearch.run(query, SearchMethod.MUSUBI, federation, context, soFar));
  }

  public RunningSearch watch(String line, Query query) {
    return new WatchedSearch(
        this,
        List.of("ask", line),
        query,
        alone -> ask(line, alone),
        (context, soFar) -> LineSearch.run(line, query, federation, context));
  }

  /** Hands each path to {@code paths} on a worker thread, or only counts if that is null. */
  public CompletableFuture<PathSummary> paths(
      PathQuery query, @Nullable Consumer<GraphPath> paths) {
    return run(
        List.of(query, paths == null),
        query.query(),
        context -> PathSearch.run(query, federation, context, paths));
  }

  public CompletableFuture<Suggestions> suggest(String typed, Query query) {
    return run(List.of("suggest", typed), query, context -> browser(query, context).suggest(typed));
  }

  public CompletableFuture<Optional<Entity>> entity(String iri, Query query) {
    return run(List.of("entity", iri), query, context -> browser(query, context).entity(iri));
  }

  public CompletableFuture<Reconciliation> reconcile(List<NameQuery> names, Query query) {
    return run(
        names, query, context -> new Reconciler(query, federation, context).reconcile(names));
  }

  /** For each IRI, a key that it shares with exactly its twins by {@code owl:sameAs}. */
  public CompletableFuture<Map<String, String>> identities(Collection<String> iris, Query query) {
    return run(
        iris,
        query,
        context -> new SameAsClosure(context, federation.thresholds()).identities(iris));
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
    return workers.run(
        List.of(task, query),
        query.timeout(),
        budget -> work.apply(federation.context(query, budget)));
  }
}
