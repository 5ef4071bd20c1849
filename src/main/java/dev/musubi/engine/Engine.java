package dev.musubi.engine;

import dev.musubi.config.EndpointSettings;
import dev.musubi.config.LocalSettings;
import dev.musubi.config.Settings;
import dev.musubi.config.SourceSettings;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Continuations;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Progress;
import dev.musubi.model.SourceInfo;
import dev.musubi.pathindex.PathFollower;
import dev.musubi.search.Coordinator;
import dev.musubi.search.Federation;
import dev.musubi.search.schedule.Capacity;
import dev.musubi.search.schedule.Scheduler;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.NodeNumbering;
import dev.musubi.source.Source;
import dev.musubi.source.local.JoinedStores;
import dev.musubi.source.local.NamedStore;
import dev.musubi.source.remote.EndpointSource;
import dev.musubi.store.Triples;
import dev.musubi.store.file.Sections;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/** A federation that is ready to be searched, and the threads that it runs on. */
public final class Engine implements AutoCloseable {
  private final Settings settings;
  private final LocalStores stores;
  private final Followers followers;
  private final Vertx vertx;
  private final Scheduler scheduler;
  private final Federation federation;
  private final Coordinator coordinator;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Engine(
      Settings settings,
      LocalStores stores,
      JoinedStores.Recipe recipe,
      Sections joined,
      Vertx vertx) {
    this.settings = settings;
    this.vertx = vertx;
    this.stores = stores;
    followers = new Followers(stores);
    JoinedStores resident = new JoinedStores(recipe, joined);
    Iterator<Source> local = resident.sources().iterator();
    List<Source> sources = new ArrayList<>();
    for (SourceSettings source : settings.sources()) {
      sources.add(
          source instanceof EndpointSettings remote
              ? new EndpointSource(remote, vertx)
              : local.next());
    }
    federation =
        new Federation(
            List.copyOf(sources), resident, settings.spellings(), recipe.rule().predicates());
    scheduler = new Scheduler(Capacity.ofThisMachine());
    coordinator = new Coordinator(scheduler, federation);
  }

  /** Opens every source, after indexing and joining whatever has changed. */
  public static Engine open(Settings settings, Progress progress) {
    // Starting Vert.x takes about as long as opening the stores, so the two overlap.
    CompletableFuture<Vertx> vertx = CompletableFuture.supplyAsync(Threads::newVertx);
    try {
      Set<String> ignored =
          settings.ignoredPredicates().stream()
              .map(settings.spellings()::canonical)
              .collect(Collectors.toSet());
      LocalStores local = new LocalStores(settings, progress);
      JoinedStores.Recipe recipe =
          new JoinedStores.Recipe(local.each(), settings.spellings(), EdgeRule.allBut(ignored));
      return new Engine(settings, local, recipe, local.join(recipe), vertx.join());
    } catch (RuntimeException | Error e) {
      vertx.join().close();
      throw e;
    }
  }

  /** Waits for a result, and throws what the work threw. An interrupt cancels the work. */
  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      future.cancel(false);
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  public Settings settings() {
    return settings;
  }

  public List<NamedStore> stores() {
    return stores.each();
  }

  /** Follows a path through the local sources, once the graph has been indexed. */
  public CompletableFuture<Continuations> follow(
      PathGraph graph, PathFollower.Request request, Duration timeout) {
    if (stores().isEmpty()) {
      throw new BadInputException(
          "paths are followed in local sources, and there are only endpoints");
    }
    return followers
        .of(graph)
        .thenCompose(
            follower -> scheduler.run(timeout, request, turn -> follower.follow(request, turn)));
  }

  public Vertx vertx() {
    return vertx;
  }

  public Federation federation() {
    return federation;
  }

  public Scheduler scheduler() {
    return scheduler;
  }

  public Coordinator coordinator() {
    return coordinator;
  }

  /** Describes each source, and if asked, tries it. */
  public List<SourceInfo> describeSources(boolean check) {
    List<SourceInfo> infos = new ArrayList<>();
    Iterator<NamedStore> local = stores().iterator();
    for (int i = 0; i < settings.sources().size(); i++) {
      SourceSettings source = settings.sources().get(i);
      if (source instanceof EndpointSettings remote) {
        SourceInfo.Endpoint endpoint =
            new SourceInfo.Endpoint(remote.connection().publicUrl(), remote.dialect().name());
        SourceInfo.Check found = check ? check((EndpointSource) federation.sources().get(i)) : null;
        infos.add(new SourceInfo(source.name(), null, endpoint, found));
      } else {
        infos.add(describe((LocalSettings) source, local.next(), check));
      }
    }
    return List.copyOf(infos);
  }

  private SourceInfo.Check check(EndpointSource source) {
    return source.check(new NodeNumbering(federation.resident(), settings.spellings()));
  }

  private static SourceInfo describe(LocalSettings source, NamedStore named, boolean check) {
    Triples triples = named.triples();
    SourceInfo.Store store =
        new SourceInfo.Store(
            source.files().size(),
            triples.size(),
            triples.endNode() - triples.firstNode(),
            named.store().sections().size(),
            named.store().skippedLines());
    return new SourceInfo(
        source.name(), store, null, check ? StoreCheck.of(source, named.store()) : null);
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    CompletableFuture<Void> stopped = scheduler.stop();
    federation.sources().forEach(Source::close);
    var unused = stopped.thenRun(vertx::close);
  }
}
