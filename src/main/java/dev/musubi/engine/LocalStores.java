package dev.musubi.engine;

import static java.util.stream.Collectors.toSet;

import dev.musubi.config.EndpointSettings;
import dev.musubi.config.LocalSettings;
import dev.musubi.config.Settings;
import dev.musubi.config.SourceSettings;
import dev.musubi.model.Progress;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.local.CacheFolder;
import dev.musubi.source.local.IndexedSource;
import dev.musubi.source.local.JoinedStores;
import dev.musubi.source.local.NamedStore;
import dev.musubi.source.local.StoreCache;
import dev.musubi.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stores of a federation's local sources. Each form of them is built when first needed. */
public final class LocalStores {
  private final Settings settings;
  private final Progress progress;
  private final StoreCache cache;
  private final String purpose;
  private final @Nullable Function<String, Path> foundLinks;
  private final Once<List<IndexedSource>> stores;
  private final Once<List<NamedStore>> views = new Once<>(this::openViews);
  private final Once<JoinedStores> joined = new Once<>(this::join);
  private final Once<Store> merged = new Once<>(this::merge);
  private final Once<PrefixTable> prefixes = new Once<>(this::gatherPrefixes);

  public LocalStores(Settings settings, Progress progress) {
    this(settings, ReadOptions.DEFAULT, null, progress);
  }

  /**
   * Stores that are not opened yet.
   *
   * @param foundLinks gives an SSSOM file for a purpose, if links are to be found
   */
  LocalStores(
      Settings settings,
      ReadOptions options,
      @Nullable Function<String, Path> foundLinks,
      Progress progress) {
    this.foundLinks = foundLinks;
    this.settings = settings;
    this.progress = progress;
    cache = new StoreCache(new CacheFolder(settings.cache()), progress);
    stores = new Once<>(() -> open(options));
    purpose =
        settings.localSources().stream().map(LocalSettings::listed).toList() + " " + options.base();
  }

  private List<IndexedSource> open(ReadOptions options) {
    List<IndexedSource> opened = new ArrayList<>();
    Set<String> tables = new HashSet<>();
    for (LocalSettings source : settings.localSources()) {
      IndexedSource next = cache.open(source, options, tables);
      next.store().tables().forEach(table -> tables.add(table.iri()));
      opened.add(next);
    }
    if (foundLinks != null) {
      opened.add(
          new IndexedSource(
              freeName("links"),
              cache.combine(List.of(foundLinks.apply(purpose)), "store of links of " + purpose),
              1));
    }
    return List.copyOf(opened);
  }

  public CacheFolder cacheFolder() {
    return cache.cache();
  }

  private String freeName(String name) {
    return settings.sources().stream().anyMatch(source -> source.name().equals(name))
        ? freeName(name + "+")
        : name;
  }

  /**
   * A store for each source, indexed first if its files have changed, and then any of found links.
   */
  public List<IndexedSource> each() {
    return stores.get();
  }

  /** The same stores as a search reads them, and then any of the twins that they only imply. */
  public List<NamedStore> views() {
    return views.get();
  }

  private List<NamedStore> openViews() {
    List<NamedStore> all = new ArrayList<>();
    each()
        .forEach(
            source ->
                all.add(
                    new NamedStore(
                        source.name(), cache.view(source.store(), settings.modelling()))));
    cache
        .impliedTwins(
            each().stream().map(IndexedSource::store).toList(),
            settings.modelling(),
            settings.spellings(),
            joinPurpose())
        .ifPresent(
            twins ->
                all.add(
                    new NamedStore(
                        freeName("same IRIs"), cache.view(twins, settings.modelling()))));
    return List.copyOf(all);
  }

  private String joinPurpose() {
    return foundLinks == null ? purpose : purpose + " linked";
  }

  /** The union of the stores, as a search walks it. */
  JoinedStores joined() {
    return joined.get();
  }

  /** The same union as one store, for SPARQL, ShEx and the path index. It is cached. */
  public Store merged() {
    return merged.get();
  }

  /** The built-in prefixes, and those of each store in the order of the sources. */
  public PrefixTable prefixes() {
    return prefixes.get();
  }

  private PrefixTable gatherPrefixes() {
    return PrefixTable.of(
        each().stream().flatMap(named -> named.store().prefixes().stream()).toList());
  }

  private JoinedStores join() {
    Set<String> ignored =
        Stream.of(
                settings.ignoredPredicates(),
                settings.modelling().of(Modelling.Role.CLASSIFIERS),
                settings.modelling().of(Modelling.Role.TYPES))
            .flatMap(List::stream)
            .map(settings.spellings()::canonical)
            .collect(toSet());
    JoinedStores.Recipe recipe =
        new JoinedStores.Recipe(views(), settings.spellings(), EdgeRule.allBut(ignored));
    return new JoinedStores(recipe, cache.join(recipe, joinPurpose()));
  }

  private Store merge() {
    List<String> endpoints =
        settings.sources().stream()
            .filter(EndpointSettings.class::isInstance)
            .map(SourceSettings::name)
            .toList();
    if (!endpoints.isEmpty()) {
      progress.note(
          "Reading the local sources only, and leaving out " + String.join(", ", endpoints) + ".");
    }
    return each().size() == 1
        ? each().get(0).store()
        : cache.merge(joined(), each().size(), joinPurpose());
  }
}
