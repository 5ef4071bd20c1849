package dev.musubi.engine;

import dev.musubi.model.PathGraph;
import dev.musubi.pathindex.PathFollower;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Gets a {@link PathFollower} ready for each graph that is asked about. Indexing takes seconds, so
 * it is done one graph at a time and apart from the searches, whose cores it would hold.
 */
final class Followers {
  private final LocalStores stores;
  private final Map<PathGraph, CompletableFuture<PathFollower>> ready =
      new EnumMap<>(PathGraph.class);

  Followers(LocalStores stores) {
    this.stores = stores;
  }

  /** A failure, such as a full disk, is tried again by the next request. */
  synchronized CompletableFuture<PathFollower> of(PathGraph graph) {
    CompletableFuture<PathFollower> known = ready.get(graph);
    if (known == null || known.isCompletedExceptionally()) {
      known = CompletableFuture.supplyAsync(() -> stores.follower(graph), Followers::onOwnThread);
      ready.put(graph, known);
    }
    return known;
  }

  private static void onOwnThread(Runnable work) {
    Thread thread = new Thread(work, "musubi-path-index");
    thread.setDaemon(true);
    thread.start();
  }
}
