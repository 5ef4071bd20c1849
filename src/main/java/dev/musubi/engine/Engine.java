package dev.musubi.engine;

import dev.musubi.config.AdHoc;
import dev.musubi.config.EndpointSettings;
import dev.musubi.config.FederationFile;
import dev.musubi.config.LocalSettings;
import dev.musubi.config.Settings;
import dev.musubi.config.SourceSettings;
import dev.musubi.coordinator.Coordinator;
import dev.musubi.coordinator.FanOut;
import dev.musubi.coordinator.schedule.Capacity;
import dev.musubi.coordinator.schedule.Workers;
import dev.musubi.model.FoundLink;
import dev.musubi.model.Overview;
import dev.musubi.model.Setup;
import dev.musubi.model.SourceInfo;
import dev.musubi.question.Questions;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.search.Federation;
import dev.musubi.search.connect.MarkPool;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.source.NodeNumbering;
import dev.musubi.source.Source;
import dev.musubi.source.local.JoinedStores;
import dev.musubi.source.remote.EndpointSource;
import dev.musubi.store.view.StoreView;
import dev.musubi.text.lexicon.Language;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A federation's settings, stores, endpoints and threads. Each is opened when first needed. */
public final class Engine implements AutoCloseable {
  private final Setup setup;
  private final @Nullable Path config;
  private final Settings settings;
  private final LocalStores stores;
  private final StoreQueries storeQueries;
  private final Once<Workers> workers = new Once<>(this::startWorkers);
  private final Once<Coordinator> coordinator = new Once<>(this::openSources);
  private final AtomicBoolean readsDictionary = new AtomicBoolean();
  private final AtomicBoolean closed = new AtomicBoolean();
  private @Nullable CompletableFuture<Overview> overview;

  private Engine(Setup setup, @Nullable Path config, Settings settings, boolean isLinked) {
    this.setup = setup;
    this.config = config;
    this.settings = settings;
    stores =
        new LocalStores(
            settings,
            new ReadOptions(false, setup.base(), setup.contexts()),
            isLinked ? this::cachedLinks : null,
            setup.progress());
    storeQueries = new StoreQueries(setup, settings, stores, workers::get);
  }

  /** Reads the settings and, unless the setup is lazy, indexes and joins whatever has changed. */
  public static Engine open(Setup setup) {
    Path config =
        setup.config() == null && setup.data().isEmpty()
            ? Sample.unpack(setup.environment()).resolve(Sample.CONFIG)
            : setup.config();
    Settings settings =
        config == null
            ? AdHoc.federation(setup.data(), setup.environment())
            : FederationFile.read(config, setup.environment());
    Engine engine =
        new Engine(
            setup,
            config,
            settings,
            (setup.link() || settings.link()) && settings.sources().size() > 1);
    try {
      if (!setup.lazy()) {
        engine.coordinator();
      }
      return engine;
    } catch (RuntimeException | Error e) {
      engine.close();
      throw e;
    }
  }

  /** Links are found by an engine that has none yet. */
  private <T> T withFinder(Function<LinkFinder, T> work) {
    requireOpen();
    try (Engine unlinked = new Engine(setup.withRefusing(false), config, settings, false)) {
      return work.apply(new LinkFinder(unlinked, setup.progress()));
    }
  }

  private Path cachedLinks(String purpose) {
    return withFinder(finder -> finder.cached(purpose));
  }

  /** As {@link LinkFinder#find}. */
  public List<FoundLink> link(List<String> sources, @Nullable Path file) {
    return withFinder(finder -> finder.find(sources, file));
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

  /** The file that the settings were read from, unless they were made for some data. */
  public Optional<Path> config() {
    return Optional.ofNullable(config);
  }

  public Settings settings() {
    return settings;
  }

  public LocalStores stores() {
    return stores;
  }

  public StoreQueries storeQueries() {
    requireOpen();
    return storeQueries;
  }

  public Coordinator coordinator() {
    return coordinator.get();
  }

  /**
   * The coordinator, for reading lines. If the sources have yet to be opened, the dictionary is
   * read meanwhile.
   */
  public Coordinator coordinatorForLines() {
    if (!readsDictionary.getAndSet(true)) {
      var unused = CompletableFuture.runAsync(() -> Language.known().get(0).lexicon());
    }
    return coordinator();
  }

  /** The survey is made once, and goes on if a caller gives up. A failure is tried again. */
  public CompletableFuture<Overview> overview() {
    Coordinator opened = coordinatorForLines();
    synchronized (this) {
      if (overview == null || overview.isCompletedExceptionally()) {
        overview = opened.overview(settings.defaults());
      }
      return overview.copy();
    }
  }

  public Federation federation() {
    return coordinator().federation();
  }

  private Workers startWorkers() {
    requireOpen();
    return new Workers(
        Capacity.ofThisMachine(),
        setup.refusing() ? OptionalInt.of(settings.server().maxSearches()) : OptionalInt.empty());
  }

  private Coordinator openSources() {
    requireOpen();
    Workers threads = workers.get();
    if (setup.refusing() || settings.localSources().size() < settings.sources().size()) {
      // Starting Vert.x takes about as long as opening the stores, so the two overlap.
      var unused = CompletableFuture.runAsync(threads::vertx);
    }
    JoinedStores resident = stores.joined();
    Iterator<Source> local = resident.sources().iterator();
    List<Source> sources = new ArrayList<>();
    for (SourceSettings source : settings.sources()) {
      if (source instanceof EndpointSettings remote && remote.lacksContact()) {
        setup
            .progress()
            .note(
                remote.name()
                    + " asks who is sending requests, and may block those that do not say. Give your e-mail address with --contact, or with the setting contact.");
      }
      sources.add(
          source instanceof EndpointSettings remote
              ? new EndpointSource(remote, settings.modelling(), settings.cache(), threads.vertx())
              : local.next());
    }
    local.forEachRemaining(sources::add);
    Federation federation =
        new Federation(
            List.copyOf(sources),
            resident,
            settings.spellings(),
            resident.recipe().rule().predicates(),
            settings.modelling(),
            Thresholds.USUAL,
            new MarkPool(),
            new FanOut(threads));
    return new Coordinator(threads, federation, new Questions(federation, taught(sources)));
  }

  private Map<String, List<PathStep>> taught(List<Source> sources) {
    Map<String, List<PathStep>> taught = new LinkedHashMap<>();
    if (!settings.words().isEmpty()) {
      PrefixTable prefixes =
          PrefixTable.of(sources.stream().flatMap(source -> source.prefixes().stream()).toList());
      settings.words().forEach(word -> taught.put(word.phrase(), word.steps(prefixes)));
    }
    return taught;
  }

  /** Describes each source, and if asked, tries it. */
  public List<SourceInfo> describeSources(boolean check) {
    List<SourceInfo> infos = new ArrayList<>();
    int local = 0;
    for (int i = 0; i < settings.sources().size(); i++) {
      SourceSettings source = settings.sources().get(i);
      if (source instanceof EndpointSettings remote) {
        SourceInfo.Endpoint endpoint =
            new SourceInfo.Endpoint(remote.connection().publicUrl(), remote.dialect().name());
        SourceInfo.Check found =
            check ? check((EndpointSource) federation().sources().get(i)) : null;
        infos.add(new SourceInfo(source.name(), null, endpoint, found));
      } else if (source instanceof LocalSettings files) {
        int count = stores.each().get(local).files();
        StoreView view = stores.views().get(local++).view();
        List<SourceInfo.Table> tables = view.store().tables();
        infos.add(
            new SourceInfo(
                source.name(),
                StoreFiles.describe(view.store(), count),
                null,
                check ? StoreCheck.of(files, view) : null,
                ViewSummary.of(
                    view, stores.views().stream().map(one -> one.view().ontologies()).toList()),
                tables.isEmpty() ? null : tables));
      }
    }
    stores.each().stream()
        .skip(local)
        .forEach(
            links ->
                infos.add(
                    new SourceInfo(
                        links.name(),
                        StoreFiles.describe(links.store(), links.files()),
                        null,
                        null)));
    return List.copyOf(infos);
  }

  private SourceInfo.Check check(EndpointSource source) {
    return source.check(new NodeNumbering(federation().resident(), settings.spellings()));
  }

  private void requireOpen() {
    if (closed.get()) {
      throw new IllegalStateException("the federation is closed");
    }
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {

      workers.ifRequested(
          threads ->
              threads.close(
                  () ->
                      coordinator.ifRequested(
                          open -> open.federation().sources().forEach(Source::close))));
    }
  }
}
