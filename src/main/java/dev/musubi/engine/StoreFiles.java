package dev.musubi.engine;

import dev.musubi.config.AdHoc;
import dev.musubi.config.Locations;
import dev.musubi.model.BadInputException;
import dev.musubi.model.IndexRequest;
import dev.musubi.model.Setup;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.source.local.CacheFolder;
import dev.musubi.source.local.StoreCache;
import dev.musubi.store.Naming;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.load.FileInput;
import dev.musubi.store.load.StoreBuilder;
import dev.musubi.table.TableSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Writes and reads {@code .kfrost} files outside any federation. */
public final class StoreFiles {
  private StoreFiles() {}

  /** Builds a store from the data of a setup. */
  public static SourceInfo.Store index(Setup setup, IndexRequest request) {
    Path output = request.store();
    if (setup.data().isEmpty()) {
      throw new BadInputException("name the files to index, with Setup.ofData");
    }
    if (Files.isRegularFile(output) && output.toFile().length() > 0 && !Store.isStore(output)) {
      throw new BadInputException(
          output + " exists and is no store, so it is not replaced; name another file");
    }
    Naming naming =
        new Naming(
            request.labelPredicates().isEmpty() ? Vocabulary.LABELS : request.labelPredicates(),
            request.nameFromIri());
    long memory = memory(request);
    StoreCache cache =
        new StoreCache(new CacheFolder(AdHoc.cacheFolder(setup.environment())), setup.progress());
    ReadOptions options = new ReadOptions(request.strict(), setup.base(), setup.contexts());
    List<URI> locations =
        setup.data().stream().flatMap(file -> Locations.of(file, Path.of("")).stream()).toList();
    List<FileInput.Part> parts = cache.parts(locations, options, false, output);
    StoreBuilder.build(
        new FileInput(parts, TableSettings.NONE, "", "Reading", setup.progress()),
        naming,
        memory,
        output);
    return describe(Store.open(output), parts.size());
  }

  private static long memory(IndexRequest request) {
    long bytes = Objects.requireNonNullElseGet(request.memory(), StoreBuilder::defaultMemory);
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes < 1 << 20 || bytes > heap / 2) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "memory must be from 1MB to half of Java's heap of %,d MB; JAVA_OPTS=-Xmx… sets that",
              heap >> 20));
    }
    return bytes;
  }

  /** Writes every triple of a store as N-Triples. */
  public static void export(Path store, Writer out) {
    Store.open(store)
        .triples()
        .forEach(
            (s, p, o) -> {
              try {
                out.write(Syntax.of(s) + " " + Syntax.of(p) + " " + Syntax.of(o) + " .\n");
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  static SourceInfo.Store describe(Store store, int files) {
    Triples triples = store.triples();
    return new SourceInfo.Store(
        files,
        triples.size(),
        triples.endNode() - triples.firstNode(),
        store.sections().size(),
        store.skippedLines());
  }
}
