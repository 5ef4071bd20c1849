package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static java.util.stream.Collectors.joining;

import dev.musubi.Musubi;
import dev.musubi.store.Store;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Indexing a million rows of CSV and of JSON Lines, against the same triples as N-Triples. */
final class TableBenchmark {
  private static final int ROWS = 1_000_000;
  private static final List<String> HEADERS =
      List.of("id", "name", "town", "born", "height", "member", "tags", "parent_id");

  private TableBenchmark() {}

  static void run(Bench bench) throws IOException {
    Path csv = bench.work().resolve("people.csv");
    Path json = bench.work().resolve("people.jsonl");
    Random random = new Random(1);
    try (Writer lines = Files.newBufferedWriter(csv);
        Writer objects = Files.newBufferedWriter(json)) {
      lines.write(String.join(",", HEADERS) + "\n");
      for (int id = 1; id <= ROWS; id++) {
        List<String> cells = row(id, random);
        lines.write(String.join(",", cells) + "\n");
        objects.write(
            IntStream.range(0, cells.size())
                .mapToObj(i -> '"' + HEADERS.get(i) + "\":\"" + cells.get(i) + '"')
                .collect(joining(",", "{", "}\n")));
      }
    }
    Path store = bench.work().resolve("people.kfrost");
    double fromCsv = index(bench, csv, store);
    Path triples = bench.work().resolve("people.nt");
    try (Writer out = Files.newBufferedWriter(triples)) {
      Musubi.export(store, out);
    }
    double fromJson = index(bench, json, store);
    double fromTriples = index(bench, triples, store);
    report(
        "N-Triples, under -Xmx512m",
        "%,d triples in %.1f s",
        Store.open(store).triples().size(),
        fromTriples);
    report("CSV", "%.1f s, %.2f of that", fromCsv, fromCsv / fromTriples);
    report("JSON Lines", "%.1f s, %.2f of that", fromJson, fromJson / fromTriples);
    Files.delete(triples);
  }

  private static List<String> row(int id, Random random) {
    return List.of(
        String.valueOf(id),
        word(random.nextInt(5_000)) + " " + word(random.nextInt(200_000)),
        word(random.nextInt(1 + random.nextInt(20_000))),
        LocalDate.ofEpochDay(random.nextInt(20_000)).toString(),
        "1." + (50 + random.nextInt(50)),
        random.nextBoolean() ? "yes" : "no",
        word(random.nextInt(40)) + "; " + word(40 + random.nextInt(40)),
        String.valueOf(1 + random.nextInt(id)));
  }

  /** A word that can be spoken, and that differs for each number. */
  private static String word(int number) {
    StringBuilder word = new StringBuilder();
    for (int rest = number + 60; rest > 0; rest /= 60) {
      word.append("bdfgklmnprst".charAt(rest % 60 / 5)).append("aeiou".charAt(rest % 5));
    }
    return StringUtils.capitalize(word.toString());
  }

  private static double index(Bench bench, Path file, Path store) {
    return bench.time(bench.musubi("-Xmx512m", "index", file, "-o", store));
  }
}
