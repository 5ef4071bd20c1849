package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;

import dev.musubi.config.LocalSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Linking the first two sources, against indexing them. Their stated links are left out. */
final class LinkBenchmark {
  private LinkBenchmark() {}

  static void run(Bench bench) {
    List<Object> link =
        new ArrayList<>(List.of("link", "-o", bench.work().resolve("found.sssom.tsv")));
    double indexing = 0;
    for (LocalSettings source : bench.localSources().subList(0, 2)) {
      Path store = bench.work().resolve(source.name() + "-unlinked.kfrost");
      List<Object> index = new ArrayList<>(List.of("index", "-o", store));
      source.files().stream()
          .map(Path::of)
          .filter(file -> !file.getFileName().toString().startsWith("links"))
          .forEach(index::add);
      indexing += bench.time(bench.musubi("-Xmx1g", index.toArray()));
      link.addAll(List.of("--data", store));
    }
    double linking = bench.time(bench.musubi("-Xmx1g", link.toArray()));
    report("indexing, under -Xmx1g", "%.1f s", indexing);
    report(
        "linking, with any views still to build",
        "%.1f s, %.2f of that",
        linking,
        linking / indexing);
  }
}
