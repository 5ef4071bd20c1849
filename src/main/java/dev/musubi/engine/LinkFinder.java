package dev.musubi.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.config.EndpointSettings;
import dev.musubi.config.LocalSettings;
import dev.musubi.config.Settings;
import dev.musubi.config.SourceSettings;
import dev.musubi.link.EndpointExtract;
import dev.musubi.link.find.Linker;
import dev.musubi.model.BadInputException;
import dev.musubi.model.FoundLink;
import dev.musubi.model.Progress;
import dev.musubi.model.Query;
import dev.musubi.model.Warning;
import dev.musubi.rdf.FileFaults;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Shortfall;
import dev.musubi.source.local.CacheFolder;
import dev.musubi.source.local.IndexedSource;
import dev.musubi.source.local.LinkNotes;
import dev.musubi.source.local.NamedStore;
import dev.musubi.source.local.StoreCache;
import dev.musubi.store.file.AtomicFile;
import dev.musubi.store.view.StoreView;
import dev.musubi.table.Mapping;
import dev.musubi.table.MappingWriter;
import dev.musubi.table.TableImport;
import dev.musubi.text.Closest;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the links between the sources of an engine, and keeps them in SSSOM files. */
final class LinkFinder {
  /** Counts the changes in what is found, so that cached links are found again. */
  private static final int VERSION = 1;

  private static final int NAMES_IN_A_BATCH = 40;
  private static final Duration TIME_FOR_A_BATCH = Duration.ofMinutes(2);

  private final Engine engine;
  private final Settings settings;
  private final Progress progress;
  private final StoreCache cache;

  LinkFinder(Engine engine, Progress progress) {
    this.engine = engine;
    this.settings = engine.settings();
    this.progress = progress;
    cache = new StoreCache(new CacheFolder(settings.cache()), progress);
  }

  /**
   * The links between two sources, or with none named, between every two.
   *
   * @param file the SSSOM file to write, if any. What a person has decided in it stays.
   */
  List<FoundLink> find(List<String> names, @Nullable Path file) {
    List<SourceSettings> sources = chosen(names);
    boolean exists = file != null && Files.isRegularFile(file) && file.toFile().length() > 0;
    List<Mapping> decisions =
        file != null && exists
            ? TableImport.mappingsIn(file).stream().filter(mapping -> !mapping.isGuess()).toList()
            : List.of();
    Linker.Decided decided = decided(decisions);
    List<FoundLink> links = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      for (SourceSettings other : sources.subList(i + 1, sources.size())) {
        if (sources.get(i) instanceof LocalSettings || other instanceof LocalSettings) {
          links.addAll(between(sources.get(i), other, decided));
        }
      }
    }
    if (file != null) {
      write(Stream.concat(decisions.stream(), links.stream().map(Mapping::of)).toList(), file);
    }
    return List.copyOf(links);
  }

  /**
   * A file of the certain links between all sources. They are found again when a local source
   * changes.
   */
  Path cached(String purpose) {
    List<String> sources =
        Stream.concat(
                engine.stores().views().stream().map(store -> store.view().fingerprint()),
                settings.sources().stream()
                    .filter(EndpointSettings.class::isInstance)
                    .map(source -> address((EndpointSettings) source)))
            .toList();
    return cache
        .cache()
        .get(
            "links of " + purpose,
            VERSION + " " + sources + " " + settings.spellings(),
            ".sssom.tsv",
            entry ->
                write(
                    find(List.of(), null).stream()
                        .filter(FoundLink::certain)
                        .map(Mapping::of)
                        .toList(),
                    entry),
            entry -> entry);
  }

  private List<SourceSettings> chosen(List<String> names) {
    List<String> known = settings.sources().stream().map(SourceSettings::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "there is no source \"" + name + "\"; " + Closest.mend(name, known));
      }
    }
    List<SourceSettings> sources =
        names.isEmpty()
            ? settings.sources()
            : names.stream()
                .distinct()
                .map(name -> settings.sources().get(known.indexOf(name)))
                .toList();
    if (sources.size() < 2) {
      throw new BadInputException(
          "linking needs two different sources; give --data for each, or name two of the federation's");
    }
    if (sources.stream().noneMatch(LocalSettings.class::isInstance)) {
      throw new BadInputException(
          "two endpoints cannot be linked, since neither can list its names; make one a local source");
    }
    return sources;
  }

  private Linker.Decided decided(List<Mapping> decisions) {
    List<List<String>> stated = new ArrayList<>();
    List<List<String>> rejected = new ArrayList<>();
    List<String> identities =
        settings.modelling().identities().stream()
            .filter(iri -> !iri.equals(Vocabulary.FOUND_LINK))
            .toList();
    for (IndexedSource source : engine.stores().each()) {
      LinkNotes notes = new LinkNotes(source.store().triples());
      stated.addAll(notes.joinedBy(identities));
      rejected.addAll(notes.rejected());
    }
    decisions.forEach(
        one -> (one.isIdentity() ? stated : rejected).add(List.of(one.subject(), one.object())));
    return new Linker.Decided(stated, rejected);
  }

  private List<FoundLink> between(
      SourceSettings one, SourceSettings other, Linker.Decided decided) {
    String task = "Linking " + one.name() + " and " + other.name();
    Optional<StoreView> subjects = view(one, other);
    Optional<StoreView> objects = view(other, one);
    return subjects.isEmpty() || objects.isEmpty()
        ? List.of()
        : new Linker(
                subjects.get(),
                objects.get(),
                settings.modelling(),
                settings.spellings(),
                task,
                progress)
            .find(decided);
  }

  /**
   * A local source's view, or that of the part of an endpoint which has the names of a local one.
   */
  private Optional<StoreView> view(SourceSettings source, SourceSettings other) {
    if (!(source instanceof EndpointSettings endpoint)) {
      // A file of mappings has no entities of its own.
      return engine.stores().views().stream()
          .filter(
              store ->
                  store.name().equals(source.name())
                      && store.view().store().triples().rank(Vocabulary.MAPPING_COMMENT) < 0)
          .map(NamedStore::view)
          .findFirst();
    }
    List<String> names =
        view(other, source).stream()
            .flatMap(local -> Linker.namesIn(local, settings.modelling()).stream())
            .filter(name -> name.length() <= Query.MAX_KEYWORD_LENGTH)
            .toList();
    List<Path> batches = new ArrayList<>();
    for (int start = 0; start < names.size(); start += NAMES_IN_A_BATCH) {
      List<String> batch = names.subList(start, Math.min(names.size(), start + NAMES_IN_A_BATCH));
      // Each batch is kept, so that a run which is interrupted goes on where it stopped.
      batches.add(
          cache
              .cache()
              .get(
                  "extract of " + address(endpoint) + batch,
                  "",
                  ".nt",
                  entry -> writeText(entry, out -> out.write(fetch(endpoint, batch))),
                  entry -> entry));
      progress.advanced(
          "Looking up names in " + endpoint.name(),
          start + (long) batch.size(),
          names.size(),
          "names");
    }
    return batches.isEmpty()
        ? Optional.empty()
        : Optional.of(
            cache.view(
                cache.combine(batches, "extract of " + address(endpoint) + " for " + other.name()),
                settings.modelling()));
  }

  private static String address(EndpointSettings endpoint) {
    return List.of(
            endpoint.connection().publicUrl(),
            endpoint.graphs(),
            endpoint.labels(),
            endpoint.languages())
        .toString();
  }

  /** A batch that is too much for the endpoint is halved. */
  private String fetch(EndpointSettings endpoint, List<String> names) {
    Query query = Query.of().withSources(List.of(endpoint.name())).withTimeout(TIME_FOR_A_BATCH);
    EndpointExtract.Batch batch =
        Engine.await(engine.coordinator().extract(List.copyOf(names), query));
    if (batch.warnings().isEmpty()) {
      return batch.triples();
    }
    Warning warning = batch.warnings().get(0);
    boolean isTooMuch =
        isAny(warning, Shortfall.Kind.CAPPED, Shortfall.Kind.PARTIAL, Shortfall.Kind.REJECTED);
    if (names.size() > 1 && (isTooMuch || isAny(warning, Shortfall.Kind.TIMEOUT))) {
      return fetch(endpoint, names.subList(0, names.size() / 2))
          + fetch(endpoint, names.subList(names.size() / 2, names.size()));
    }
    if (!isTooMuch) {
      throw new BadInputException(
          "linking stopped, since " + warning.message() + "; run it again to go on from there");
    }
    // With only some of its namesakes in view, a wrong one could look certain.
    progress.note(
        "\"%s\" is left without a link, since %s".formatted(names.get(0), warning.message()));
    return "";
  }

  private static boolean isAny(Warning warning, Shortfall.Kind... kinds) {
    return Arrays.stream(kinds).anyMatch(kind -> kind.code().equals(warning.code()));
  }

  private static void write(List<Mapping> mappings, Path file) {
    try {
      writeText(file.toAbsolutePath(), out -> MappingWriter.write(mappings, out));
    } catch (IOException e) {
      throw FileFaults.cannot("write", file, e);
    }
  }

  private static void writeText(Path file, IOConsumer<Writer> content) throws IOException {
    AtomicFile.write(
        file,
        channel -> {
          Writer out =
              new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
          content.accept(out);
          out.flush();
        });
  }
}
