package dev.musubi.eval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.musubi.format.Json;
import dev.musubi.rdf.FileFaults;
import dev.musubi.store.file.AtomicFile;
import dev.musubi.text.CsvField;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Saves a report as JSON, as a CSV file for each table, and as one HTML page. */
public record ReportFiles(Path folder) {
  private static final List<String> OPTIONAL_TABLES =
      List.of("results", "sources", "distances", "methods", "timings");

  /** Fails now if the folder cannot be made, rather than after a long run. */
  public ReportFiles {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileFaults.cannot("make the folder", folder, e);
    }
  }

  public Path page() {
    return folder.resolve("report.html");
  }

  public void write(EvaluationReport report) {
    try {
      for (String name : OPTIONAL_TABLES) {
        Files.deleteIfExists(
            folder.resolve(name + ".csv")); // an earlier run's would pass for this one's
      }
      save(folder.resolve("report.json"), Json.pretty(report));
      for (Tables.Table table : Tables.all(report)) {
        save(folder.resolve(table.name() + ".csv"), csv(table.rows()));
      }
      save(page(), ReportPage.of(report));
    } catch (IOException e) {
      throw FileFaults.cannot("write to", folder, e);
    }
  }

  /** The byte-order mark tells a spreadsheet that this is UTF-8. */
  private static String csv(List<List<String>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(CsvField::guarded).collect(joining(",")))
        .collect(joining("\r\n", "\uFEFF", "\r\n"));
  }

  private static void save(Path file, String text) throws IOException {
    AtomicFile.write(
        file, channel -> Channels.newOutputStream(channel).write(text.getBytes(UTF_8)));
  }
}
