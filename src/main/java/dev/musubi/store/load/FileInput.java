package dev.musubi.store.load;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Progress;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.TripleSink;
import dev.musubi.rdf.read.RdfFile;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.rdf.read.ReadReport;
import dev.musubi.store.Store;
import dev.musubi.store.file.MappedFiles;
import dev.musubi.table.TableImport;
import dev.musubi.table.TableSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Files as the input of a build: RDF, tables, GeoNames dumps and other stores.
 *
 * @param scope what {@link TableImport} puts into the IRIs of tables
 * @param task what to call the work when reporting progress
 */
public record FileInput(
    List<Part> files, TableSettings table, String scope, String task, Progress progress)
    implements StoreBuilder.Input {

  /**
   * One file, and how to read it.
   *
   * @param name what it is called where it came from
   * @param url where it was downloaded from, if it was
   */
  public record Part(Path file, String name, ReadOptions options, @Nullable URI url) {
    public Part(Path file, String name, ReadOptions options) {
      this(file, name, options, null);
    }

    /** A message about the file, with its URL in the place of a copy that the user never named. */
    private String named(String message) {
      return url == null ? message : message.replace(file.toString(), url.toString());
    }
  }

  @Override
  public StoreBuilder.Outcome readInto(TripleSink sink) {
    try (TableImport tables = new TableImport(table, scope)) {
      List<SourceInfo.Table> reports = new ArrayList<>();
      long skipped = readFiles(sink, tables, reports);
      reports.addAll(tables.writeTo(sink, progress));
      return new StoreBuilder.Outcome(skipped, reports);
    }
  }

  /**
   * Returns how many bad lines were skipped, and adds the reports that stores have on their tables.
   */
  private long readFiles(TripleSink sink, TableImport tables, List<SourceInfo.Table> reports) {
    long total = files.stream().mapToLong(part -> part.file().toFile().length()).sum();
    long done = 0;
    long skipped = 0;
    for (int number = 0; number < files.size(); number++) {
      Part part = files.get(number);
      long before = done;
      try {
        if (Store.isStore(part.file())) {
          Store store = Store.open(part.file());
          skipped += copy(store, number, UnaryOperator.identity(), sink);
          reports.addAll(store.tables());
        } else {
          skipped +=
              read(
                  number,
                  sink,
                  tables,
                  read -> progress.advanced(task, before + read, total, Progress.BYTES));
        }
      } catch (BadInputException e) {
        throw part.url() == null ? e : forget(part, e);
      }
      done += part.file().toFile().length();
      progress.advanced(task, done, total, Progress.BYTES);
    }
    return skipped;
  }

  private long read(int number, TripleSink sink, TableImport tables, LongConsumer bytesRead) {
    Part part = files.get(number);
    ReadReport report =
        RdfFile.read(
            part.file(),
            number,
            part.options(),
            sink,
            document -> {
              document.nameAfter(part.name());
              tables.visit(document);
            },
            bytesRead);
    report.problems().forEach(problem -> progress.note(part.named(problem)));
    if (report.skipped() > 0) {
      progress.note(
          part.named(
              "%s: skipped %d bad line%s"
                  .formatted(part.file(), report.skipped(), report.skipped() == 1 ? "" : "s")));
    }
    return report.skipped();
  }

  /** A download that cannot be read may have been cut short, so it is not kept. */
  private static BadInputException forget(Part download, BadInputException fault) {
    MappedFiles.discard(download.file());
    return new BadInputException(
        download.named(String.valueOf(fault.getMessage())) + "; the next run downloads it again",
        fault);
  }

  /**
   * Copies a store, with its blank nodes renamed so that they stay its own.
   *
   * @return how many bad lines it was built without
   */
  public static long copy(Store store, int number, UnaryOperator<Term> spelling, TripleSink sink) {
    UnaryOperator<Term> own =
        term ->
            term instanceof Term.Blank blank
                ? new Term.Blank("s" + number + blank.label())
                : spelling.apply(term);
    store
        .triples()
        .forEach(
            (s, p, o) ->
                sink.triple(
                    own.apply(s),
                    own.apply(p),
                    o instanceof Term.Triple inner ? inner.map(own) : own.apply(o)));
    store.prefixes().forEach(sink::prefix);
    return store.skippedLines();
  }
}
