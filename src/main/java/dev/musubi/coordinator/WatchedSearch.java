package dev.musubi.coordinator;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Answer;
import dev.musubi.model.Query;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A search that keeps its best answers so far where other threads can read them. */
final class WatchedSearch implements RunningSearch {
  /** How long endpoints may take before the local sources are searched alone as well. */
  private static final long PREVIEW_AFTER_MILLIS = 100;

  private final AtomicReference<List<Answer>> soFar = new AtomicReference<>(List.of());
  private final CompletableFuture<SearchResult> result;
  private volatile @Nullable SearchContext context;

  /**
   * Starts a search.
   *
   * @param again starts the same search under another query
   * @param work does the search, and may report its best answers so far
   */
  WatchedSearch(
      Coordinator coordinator,
      Object task,
      Query query,
      Function<Query, CompletableFuture<SearchResult>> again,
      BiFunction<SearchContext, Consumer<List<Answer>>, SearchResult> work) {
    result =
        coordinator.run(
            task,
            query,
            started -> {
              context = started;
              // A slow endpoint holds up even the matching, so meanwhile the local sources answer
              // alone.
              if (!started.local().isEmpty() && !started.remote().isEmpty()) {
                Query alone =
                    query.withSources(started.local().stream().map(Source::name).toList());
                coordinator
                    .workers()
                    .vertx()
                    .setTimer(PREVIEW_AFTER_MILLIS, timer -> preview(() -> again.apply(alone)));
              }
              return work.apply(started, this::offer);
            });
  }

  private void preview(Supplier<CompletableFuture<SearchResult>> start) {
    if (!result.isDone()) {
      CompletableFuture<SearchResult> preview = start.get();
      var unusedCancel = result.whenComplete((done, failure) -> preview.cancel(false));
      var unusedOffer =
          preview.thenAccept(
              found -> soFar.updateAndGet(known -> known.isEmpty() ? found.answers() : known));
    }
  }

  private void offer(List<Answer> answers) {
    if (!answers.isEmpty()) {
      soFar.set(answers);
    }
  }

  @Override
  public CompletableFuture<SearchResult> result() {
    return result;
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.ofNullable(context)
        .map(
            running ->
                new Snapshot(running.stats(), running.waitingFor(), requireNonNull(soFar.get())));
  }
}
