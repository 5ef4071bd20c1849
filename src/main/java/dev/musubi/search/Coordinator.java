package dev.musubi.search;

import dev.musubi.model.Answer;
import dev.musubi.model.GraphPath;
import dev.musubi.model.PathQuery;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.search.browse.Browser;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.schedule.Scheduler;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Turn;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs each search on a thread of the {@link Scheduler}, from which its questions fan out to all
 * sources at once. It can be called from an event loop, and never blocks one. Cancelling a future
 * stops its search.
 */
public final class Coordinator {
  private final Scheduler scheduler;
  private final Federation federation;

  public Coordinator(Scheduler scheduler, Federation federation) {
    this.scheduler = scheduler;
    this.federation = federation;
  }

  public CompletableFuture<SearchResult> search(Query query) {
    return search(query, SearchMethod.MUSUBI);
  }

  public CompletableFuture<SearchResult> search(Query query, SearchMethod method) {
    return run(query, context -> TreeSearch.run(query, method, federation, context, null));
  }

  /**
   * A search that can be watched, from a worker thread.
   *
   * @param started is given the search's inquiry, whose costs can be read at any time
   * @param soFar is given the best answers whenever the search is about to wait
   */
  public CompletableFuture<SearchResult> search(
      Query query, Consumer<SearchContext> started, Consumer<List<Answer>> soFar) {
    return run(
        query,
        context -> {
          started.accept(context);
          return TreeSearch.run(query, SearchMethod.MUSUBI, federation, context, soFar);
        });
  }

  /** Looks at single entities, under a query's sources, languages and timeout. */
  public <T> CompletableFuture<T> browse(Query query, Function<Browser, T> work) {
    return run(
        query,
        context -> work.apply(new Browser(query, federation.filter(query, context), context)));
  }

  /** The entities that each of some names may mean, best first. */
  public CompletableFuture<List<List<Reconciler.Proposal>>> reconcile(
      List<Reconciler.Name> names, Query query) {
    return run(
        query,
        context ->
            names.stream().map(new Reconciler(query, federation, context)::proposals).toList());
  }

  /** For each IRI, a key that it shares with exactly its twins by {@code owl:sameAs}. */
  public CompletableFuture<Map<String, String>> identities(Collection<String> iris, Query query) {
    return run(query, context -> new SameAsClosure(context).identities(iris));
  }

  /** Hands each path to {@code paths} on a worker thread, or only counts if that is null. */
  public CompletableFuture<PathSummary> paths(
      PathQuery query, @Nullable Consumer<GraphPath> paths) {
    return run(query.query(), context -> PathSearch.run(query, federation, context, paths));
  }

  /** Hands each path to what {@code paths} gives for the search's turn. */
  public CompletableFuture<PathSummary> pathsInTurn(
      PathQuery query, Function<Turn, Consumer<GraphPath>> paths) {
    return run(
        query.query(),
        context -> PathSearch.run(query, federation, context, paths.apply(context.turn())));
  }

  private <T> CompletableFuture<T> run(Query query, Function<SearchContext, T> work) {
    List<?> likeness =
        List.of(
            work.getClass(),
            query.keywords(),
            query.maxDistance(),
            query.limit(),
            query.match(),
            query.in(),
            query.sources(),
            query.maxDegree());
    return scheduler.run(
        query.timeout(), likeness, turn -> work.apply(federation.inquire(query, turn)));
  }
}
