package dev.musubi.engine;

import dev.musubi.config.Settings;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Progress;
import dev.musubi.pathindex.PathFollower;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.source.local.CacheFolder;
import dev.musubi.source.local.JoinedStores;
import dev.musubi.source.local.NamedStore;
import dev.musubi.source.local.StoreCache;
import dev.musubi.store.Store;
import dev.musubi.store.file.Sections;
import java.util.List;

/** The stores of a federation's local sources, indexed first if anything has changed. */
public final class LocalStores {
  private final Settings settings;
  private final Progress progress;
  private final StoreCache cache;
  private final List<NamedStore> stores;
  private final String purpose;

  public LocalStores(Settings settings, Progress progress) {
    this(settings, ReadOptions.DEFAULT, progress);
  }

  public LocalStores(Settings settings, ReadOptions options, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    cache = new StoreCache(new CacheFolder(settings.cache()), progress);
    stores = settings.localSources().stream().map(source -> cache.open(source, options)).toList();
    purpose =
        settings.localSources().stream().map(source -> source.name() + source.files()).toList()
            + " "
            + options.base();
  }

  /** A store for each source. */
  public List<NamedStore> each() {
    return stores;
  }

  /** One store with the triples of all. For several sources it is built once, and cached. */
  public Store union() {
    return cache.union(stores, settings.spellings(), purpose);
  }

  /** What follows paths through one graph of the union. Only one is made at a time. */
  public synchronized PathFollower follower(PathGraph graph) {
    return new PathFollower(union(), graph, settings.spellings(), settings.cache(), progress);
  }

  Sections join(JoinedStores.Recipe recipe) {
    return cache.join(recipe, purpose);
  }
}
