package dev.musubi.source.local;

import dev.musubi.config.Locations;
import dev.musubi.config.Network;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Progress;
import dev.musubi.rdf.FileFaults;
import dev.musubi.rdf.read.FileSurvey;
import dev.musubi.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the data files in the folders of one source, at any depth and in order of name. */
final class DataFolders {
  private static final int MOST_WARNINGS = 10;

  private final Progress progress;

  /** The real paths of what has been met or is left out. A link to one of them is not followed. */
  private final Set<Path> seen = new HashSet<>();

  private final List<Path> leftOut;
  private final List<URI> files = new ArrayList<>();
  private final List<Path> tables = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Whether tables are taken even from a folder that holds RDF. */
  private final boolean wantsTables;

  /** A finder that never takes the files and folders in {@code leftOut}. */
  DataFolders(List<Path> leftOut, boolean wantsTables, Progress progress) {
    this.wantsTables = wantsTables;
    this.leftOut = leftOut;
    this.progress = progress;
  }

  /**
   * The data files of a folder, or else the location itself.
   *
   * @throws BadInputException if it is a folder without any
   */
  List<URI> expand(URI location) {
    if (Network.isHttp(location) || !Files.isDirectory(Path.of(location))) {
      return List.of(location);
    }
    Path folder = Path.of(location);
    seen.clear();
    files.clear();
    tables.clear();
    warnings.clear();
    leftOut.stream().filter(Files::exists).forEach(path -> seen.add(real(path)));
    // A link to a folder above this one is a cycle too, and would bring in all that lies beside it.
    for (Path above = real(folder); above != null; above = above.getParent()) {
      seen.add(above);
    }
    walk(folder);
    if (files.isEmpty() || wantsTables) {
      tables.forEach(table -> files.add(table.toUri()));
    } else {
      tables.forEach(table -> warnings.add(FileSurvey.strayTable(table.toString())));
    }
    if (files.isEmpty()) {
      throw new BadInputException(
          "the folder %s holds no data file that can be read; %s"
              .formatted(
                  folder,
                  warnings.isEmpty()
                      ? "put RDF files, tables or GeoNames dumps in it"
                      : warnings.get(0)));
    }
    warnings.stream().limit(MOST_WARNINGS).forEach(why -> progress.note("Passing over " + why));
    if (warnings.size() > MOST_WARNINGS) {
      progress.note(
          "Passing over %d more such files in %s"
              .formatted(warnings.size() - MOST_WARNINGS, folder));
    }
    return List.copyOf(files);
  }

  private void walk(Path folder) {
    for (Path entry : entries(folder)) {
      String name = String.valueOf(entry.getFileName());
      if (name.startsWith(".") || name.equals("__MACOSX") || name.endsWith(Locations.PATH_INDEX)) {
        continue;
      }
      if (!Files.exists(entry)) {
        warnings.add(entry + ": it is a link that leads nowhere");
      } else if (Files.isDirectory(entry) && seen.add(real(entry))) {
        walk(entry);
      } else if (Files.isRegularFile(entry) && !seen.contains(real(entry))) {
        consider(entry);
      }
    }
  }

  private void consider(Path file) {
    if (Files.isReadable(file) && Store.isStore(file)) {
      // It was most likely built from the files beside it, and would bring back their old triples.
      warnings.add(file + ": a store is read only when it is named itself");
      return;
    }
    FileSurvey survey = FileSurvey.of(file);
    warnings.addAll(survey.faults());
    if (survey.content() != FileSurvey.Content.OTHER) {
      seen.add(real(file));
    }
    if (survey.content() == FileSurvey.Content.RDF) {
      files.add(file.toUri());
    } else if (survey.content() == FileSurvey.Content.TABLES) {
      tables.add(file);
    }
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw FileFaults.cannot("list", folder, e);
    } catch (UncheckedIOException e) {
      throw FileFaults.cannot("list", folder, Objects.requireNonNull(e.getCause()));
    }
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw FileFaults.cannot("read", path, e);
    }
  }
}
