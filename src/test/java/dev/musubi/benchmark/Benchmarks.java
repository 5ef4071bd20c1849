package dev.musubi.benchmark;

import dev.musubi.text.Closest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** What benchmarks/run runs. Each benchmark measures its peers in the same run. */
public final class Benchmarks {
  @FunctionalInterface
  private interface Benchmark {
    void run(Bench bench) throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("store", StoreBenchmark::run);
    all.put("techniques", TechniqueBenchmark::run);
    all.put("build", BuildBenchmark::run);
    all.put("tables", TableBenchmark::run);
    all.put("link", LinkBenchmark::run);
    all.put("search", SearchBenchmark::run);
    all.put("ask", AskBenchmark::run);
    all.put("names", FirstNamesBenchmark::run);
    all.put("release", ReleaseBenchmark::run);
    all.put("tenfold", SearchBenchmark::tenfold);
    all.put("scale", ScaleBenchmark::run);
    all.put("baseline", BaselineBenchmark::run);
    all.put("paths", PathBenchmark::run);
    all.put("skip", SkipBenchmark::run);
    all.put("http", HttpBenchmark::searches);
    all.put("suggest", HttpBenchmark::suggestions);
    all.put("reconcile", ReconciliationBenchmark::run);
    all.put("endpoints", EndpointBenchmark::run);
    all.put("load", LoadBenchmark::run);
    all.put("follow", FollowBenchmark::run);
    all.put("validate", ValidateBenchmark::run);
    all.put("validate-scale", ValidateBenchmark::scale);
    all.put("explain", ExplanationBenchmark::run);
    all.put("repair", RepairBenchmark::run);
    if (arguments.length < 2) {
      System.err.println("usage: benchmarks/run FEDERATION.yaml QUERIES " + all.keySet());
      System.exit(2);
    }
    List<String> names =
        arguments.length == 2
            ? List.copyOf(all.keySet())
            : List.of(arguments).subList(2, arguments.length);
    for (String name : names) {
      if (!all.containsKey(name)) {
        System.err.println(
            "no benchmark is called " + name + "; " + Closest.mend(name, all.keySet()));
        System.exit(2);
      }
    }
    // A folder that is named is kept, which saves indexing the data again.
    String kept = System.getenv("MUSUBI_BENCHMARK_FOLDER");
    Path work =
        kept == null
            ? Files.createTempDirectory("musubi-benchmarks")
            : Files.createDirectories(Path.of(kept));
    try {
      for (String name : names) {
        System.out.println(name);
        all.get(name).run(new Bench(Path.of(arguments[0]), Path.of(arguments[1]), work));
      }
    } finally {
      if (kept == null) {
        PathUtils.deleteDirectory(work);
      }
    }
  }
}
