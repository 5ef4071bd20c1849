package dev.musubi.pathindex;

import static java.util.Objects.requireNonNull;

import dev.musubi.config.Locations;
import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Progress;
import dev.musubi.rdf.FileFaults;
import dev.musubi.store.Store;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.SectionFile;
import dev.musubi.store.file.Sections;
import dev.musubi.store.load.StoreBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The suffix array of one graph of a store. It is a file that can always be made again. */
record PathIndex(PathGraph graph, Symbols symbols, SuffixArray suffixes) {
  private static final SectionFile FORMAT = new SectionFile("KFPATH\r\n", 1);
  private static final String ORIGIN = "origin";

  /** Opens the index beside a store or, if that folder is read-only, in a spare one. */
  static PathIndex open(Store store, PathGraph graph, Path spareFolder, Progress progress) {
    String name = store.file().getFileName() + "." + Values.nameOf(graph) + Locations.PATH_INDEX;
    Path beside = store.file().toAbsolutePath().resolveSibling(name);
    Path spare = spareFolder.resolve(store.fingerprint().replace('/', '-') + "-" + name);
    return read(beside, store, graph)
        .or(() -> read(spare, store, graph))
        .orElseGet(
            () -> {
              progress.note("Indexing the paths of the " + Values.nameOf(graph) + " graph, once.");
              return build(Files.isWritable(beside.getParent()) ? beside : spare, store, graph);
            });
  }

  private static Optional<PathIndex> read(Path file, Store store, PathGraph graph) {
    try {
      Sections sections = FORMAT.open(file);
      Cursor origin = sections.get(ORIGIN).cursor(0);
      if (!origin.readString().equals(origin(store, graph))) {
        return Optional.empty();
      }
      List<String> extra = new ArrayList<>();
      while (origin.hasMore()) {
        extra.add(origin.readString());
      }
      return Optional.of(
          new PathIndex(
              graph, new Symbols(store.triples().terms(), extra), new SuffixArray(sections)));
    } catch (IOException | BadInputException missingOrDamaged) {
      return Optional.empty();
    }
  }

  private static PathIndex build(Path file, Store store, PathGraph graph) {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    long memory = StoreBuilder.defaultMemory() / 2;
    try (Scratch scratch = new Scratch(folder)) {
      Files.createDirectories(folder);
      Symbols symbols = new Symbols(store.triples().terms(), List.of());
      Digraph arcs = new Digraph(graph, store.triples(), symbols, scratch, memory);
      Sections sections = new Sections();
      new SuffixSorter(PathExpressions.deepest(arcs), scratch, memory).write(sections);
      Output origin = scratch.newOutput();
      origin.writeString(origin(store, graph));
      symbols.extra().forEach(origin::writeString);
      sections.put(ORIGIN, origin.finish());
      FORMAT.write(sections, scratch, file);
      return new PathIndex(graph, symbols, new SuffixArray(sections));
    } catch (IOException e) {
      throw FileFaults.cannot("write", file, e);
    } catch (UncheckedIOException e) {
      throw FileFaults.cannot("write", file, requireNonNull(e.getCause()));
    }
  }

  private static String origin(Store store, PathGraph graph) {
    return FORMAT.version() + " " + Values.nameOf(graph) + " " + store.fingerprint();
  }
}
