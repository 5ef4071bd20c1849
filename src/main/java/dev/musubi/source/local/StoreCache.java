package dev.musubi.source.local;

import dev.musubi.config.LocalSettings;
import dev.musubi.config.Network;
import dev.musubi.model.Progress;
import dev.musubi.rdf.FileFaults;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.store.Naming;
import dev.musubi.store.Store;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.SectionFile;
import dev.musubi.store.file.Sections;
import dev.musubi.store.load.FileInput;
import dev.musubi.store.load.StoreBuilder;
import dev.musubi.store.view.StoreView;
import dev.musubi.store.view.ViewBuilder;
import dev.musubi.table.TableImport;
import dev.musubi.table.TableSettings;
import dev.musubi.text.Variants;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/** Opens local sources, and indexes or joins them only when something has changed. */
public record StoreCache(CacheFolder cache, Progress progress) {
  private static final SectionFile JOIN_FORMAT = new SectionFile("KFJOIN\r\n", 8);

  /**
   * The store of a source: its one {@code .kfrost} file, or one built from its files.
   *
   * @param takenTables the IRIs of other sources' tables. If one of its own would be among them,
   *     they all get the source's name too, since row 1 of two tables called "people" is not one
   *     man.
   */
  public IndexedSource open(LocalSettings source, ReadOptions options, Set<String> takenTables) {
    ReadOptions own = options.withMoreContexts(source.contexts());
    List<FileInput.Part> parts =
        parts(source.files(), own, !source.table().equals(TableSettings.NONE), cache.folder());
    if (parts.size() == 1 && Store.isStore(parts.get(0).file())) {
      Store store = Store.open(parts.get(0).file());
      if (hasAny(store, takenTables)) {
        progress.note(
            source.name()
                + " was built from a table with the same name as another source's, so their rows with one key are one entity; if they are not, rename the table and index it again");
      }
      return new IndexedSource(source.name(), store, 1);
    }
    Store store = build(source, parts, own, "");
    return new IndexedSource(
        source.name(),
        hasAny(store, takenTables) ? build(source, parts, own, source.name()) : store,
        parts.size());
  }

  private static boolean hasAny(Store store, Set<String> tables) {
    return !tables.isEmpty()
        && store.tables().stream().anyMatch(table -> tables.contains(table.iri()));
  }

  private Store build(
      LocalSettings source, List<FileInput.Part> parts, ReadOptions options, String scope) {
    List<Path> files = parts.stream().map(FileInput.Part::file).toList();
    Naming naming = new Naming(source.labels(), source.nameFromIri());
    String purpose =
        source.listed()
            + " "
            + naming.labels()
            + " "
            + naming.nameFromIri()
            + " "
            + options.base()
            + scope;
    String state =
        List.of(
                Store.FORMAT.version(),
                TableImport.VERSION,
                files,
                files.stream().map(StoreCache::stamp).toList(),
                stamps(options.contexts()),
                source.table())
            .toString();
    return build(
        purpose,
        state,
        new FileInput(parts, source.table(), scope, "Reading " + source.name(), progress),
        naming);
  }

  /** The store of the identities that some stores imply without stating them, if there are any. */
  public Optional<Store> impliedTwins(
      List<Store> stores, Modelling modelling, Spellings spellings, String purpose) {
    ImpliedTwins twins = new ImpliedTwins(stores, modelling, spellings);
    if (!twins.mayExist()) {
      return Optional.empty();
    }
    String state =
        List.of(
                Store.FORMAT.version(),
                stores.stream().map(Store::fingerprint).toList(),
                modelling.identities(),
                spellings)
            .toString();
    return Optional.of(build("twins of " + purpose, state, twins, new Naming(List.of(), false)))
        .filter(store -> store.triples().size() > 0);
  }

  /** One store of some files of this cache, whose names tell their content. */
  public Store combine(List<Path> entries, String purpose) {
    List<FileInput.Part> parts =
        entries.stream().map(entry -> new FileInput.Part(entry, "", ReadOptions.DEFAULT)).toList();
    return build(
        purpose,
        Store.FORMAT.version() + " " + TableImport.VERSION + " " + entries,
        new FileInput(parts, TableSettings.NONE, "", "Reading", progress),
        new Naming(Vocabulary.LABELS, false));
  }

  /** A store as it is read under some vocabularies. */
  public StoreView view(Store store, Modelling modelling) {
    String purpose = cache.purposeOf(store.file()) + " " + modelling.isOff();
    return new StoreView(
        store,
        sections(
            "view of " + purpose,
            List.of(store.fingerprint(), Variants.fingerprint(), modelling).toString(),
            ".view",
            StoreView.FORMAT,
            scratch ->
                ViewBuilder.build(
                    store, modelling, scratch, StoreBuilder.defaultMemory(), progress::note)));
  }

  /**
   * The union of the first {@code count} stores, written out as one.
   *
   * @param purpose the same for every version of one federation
   */
  public Store merge(JoinedStores joined, int count, String purpose) {
    List<Store> stores =
        joined.recipe().stores().stream().limit(count).map(NamedStore::store).toList();
    List<String> labels =
        stores.stream().flatMap(store -> store.naming().labels().stream()).distinct().toList();
    return build(
        "union of " + purpose,
        List.of(
                Store.FORMAT.version(),
                JOIN_FORMAT.version(),
                stores.stream().map(Store::fingerprint).toList(),
                joined.recipe().spellings())
            .toString(),
        joined.triples(count, progress),
        new Naming(labels, false));
  }

  private Store build(String purpose, String state, StoreBuilder.Input input, Naming naming) {
    return cache.get(
        purpose,
        state,
        ".kfrost",
        entry -> StoreBuilder.build(input, naming, StoreBuilder.defaultMemory(), entry),
        Store::open);
  }

  /**
   * The join that a recipe describes.
   *
   * @param purpose the same for every version of one federation
   */
  public Sections join(JoinedStores.Recipe recipe, String purpose) {
    List<String> stores =
        recipe.stores().stream().map(s -> s.name() + " " + s.view().fingerprint()).toList();
    List<String> rules =
        recipe.spellings().rules().stream().map(r -> r.prefix() + " " + r.canonical()).toList();
    return sections(
        purpose + " " + rules + " " + new TreeSet<>(recipe.rule().predicates()),
        stores.toString(),
        ".join",
        JOIN_FORMAT,
        recipe::join);
  }

  private Sections sections(
      String purpose,
      String state,
      String suffix,
      SectionFile format,
      Function<Scratch, Sections> maker) {
    return cache.get(
        purpose,
        format.version() + " " + state,
        suffix,
        entry -> {
          try (Scratch scratch = new Scratch(cache.folder())) {
            format.write(maker.apply(scratch), scratch, entry);
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        },
        entry -> open(format, entry));
  }

  /**
   * The files at some locations, each once. A folder stands for its data files.
   *
   * @param wantsTables whether tables count even in a folder that holds RDF
   * @param output what the caller writes to, which is no input even if it lies in such a folder
   */
  public List<FileInput.Part> parts(
      List<URI> locations, ReadOptions options, boolean wantsTables, Path output) {
    DataFolders folders = new DataFolders(List.of(cache.folder(), output), wantsTables, progress);
    return locations.stream()
        .flatMap(location -> folders.expand(location).stream())
        .distinct()
        .map(location -> part(location, options))
        .toList();
  }

  /** The file at a location, downloaded first if that is a URL not fetched before. */
  private FileInput.Part part(URI location, ReadOptions options) {
    String name = StringUtils.substringAfterLast(location.getPath(), '/');
    if (!Network.isHttp(location)) {
      return new FileInput.Part(Path.of(location), name, options);
    }
    Path file =
        cache.get(
            location.toString(),
            "",
            Download.suffix(location),
            entry -> new Download(location, progress).saveAs(entry),
            entry -> entry);
    String base = options.base() == null ? location.toString() : options.base();
    return new FileInput.Part(
        file, name, new ReadOptions(options.strict(), base, options.contexts()), location);
  }

  private static Sections open(SectionFile format, Path file) {
    try {
      return format.open(file);
    } catch (IOException e) {
      throw FileFaults.cannot("read", file, e);
    }
  }

  private static List<String> stamps(Map<String, Path> contexts) {
    return contexts.entrySet().stream()
        .map(
            mapping ->
                mapping.getKey()
                    + " "
                    + mapping.getValue().toAbsolutePath().normalize()
                    + " "
                    + stamp(mapping.getValue()))
        .toList();
  }

  /** Text that changes whenever the file does. */
  private static String stamp(Path file) {
    try {
      BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
      if (seen.isOther()) {
        return UUID.randomUUID().toString(); // a pipe is never the same twice
      }
      // Copying tools restore the time of modification, but cannot restore the time of change.
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      Object changed = unix ? Files.getAttribute(file, "unix:ctime") : "";
      return seen.size() + " " + seen.lastModifiedTime() + " " + changed;
    } catch (IOException e) {
      throw FileFaults.cannot("read", file, e);
    }
  }
}
