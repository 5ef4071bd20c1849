package dev.musubi.benchmark;

import dev.musubi.eval.Evaluation;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The time of a search through the library, beside that of the jar that MUSUBI_RELEASED_JAR names.
 * Each jar has a class loader of its own, and they take turns on every query.
 */
final class ReleaseBenchmark {
  private static final int WARM_UP_ROUNDS = 40;
  private static final int ROUNDS = 21;

  private ReleaseBenchmark() {}

  static void run(Bench bench) throws Exception {
    String released = System.getenv("MUSUBI_RELEASED_JAR");
    if (released == null) {
      Bench.report("skipped", "%s", "set MUSUBI_RELEASED_JAR to the musubi.jar of a release");
      return;
    }
    List<List<String>> queries = bench.keywords();
    double[][][] millis = new double[2][queries.size()][ROUNDS];
    try (Library before = new Library(Path.of(released), bench, "released");
        Library now = new Library(Bench.HOME.resolve("target/musubi.jar"), bench, "current")) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        for (int i = 0; i < queries.size(); i++) {
          for (int turn = 0; turn < 2; turn++) {
            int which = Math.floorMod(round + turn, 2);
            millis[which][i][Math.max(0, round)] = (which == 0 ? before : now).time(queries.get(i));
          }
        }
      }
    }
    for (int percent : new int[] {50, 95}) {
      double before = overQueries(millis[0], percent);
      double now = overQueries(millis[1], percent);
      Bench.report(
          "percentile " + percent + ": released; now",
          "%.2f ms; %.2f ms, %.2f of that",
          before,
          now,
          now / before);
    }
  }

  private static double overQueries(double[][] millis, int percent) {
    return Evaluation.percentile(
        Arrays.stream(millis).mapToDouble(runs -> Evaluation.percentile(runs, 50)).toArray(),
        percent);
  }

  /** An open federation of one jar, called by reflection. */
  private static final class Library implements AutoCloseable {
    private final AutoCloseable musubi;
    private final Method query;
    private final Method search;

    Library(Path jar, Bench bench, String name) throws Exception {
      ClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
      Class<?> type = loader.loadClass("dev.musubi.Musubi");
      Path config =
          Files.writeString(
              bench.work().resolve(name + ".yaml"),
              "sources: [{include: '%s'}]\ncache: %s-cache"
                  .formatted(bench.config().toAbsolutePath(), name));
      // Vert.x finds its parts through this loader.
      ClassLoader usual = Thread.currentThread().getContextClassLoader();
      Thread.currentThread().setContextClassLoader(loader);
      try {
        musubi = (AutoCloseable) type.getMethod("open", Path.class).invoke(null, config);
      } finally {
        Thread.currentThread().setContextClassLoader(usual);
      }
      query = type.getMethod("query", String[].class);
      search = type.getMethod("search", query.getReturnType());
    }

    double time(List<String> keywords) throws ReflectiveOperationException {
      Object asked = query.invoke(musubi, (Object) keywords.toArray(String[]::new));
      long start = System.nanoTime();
      search.invoke(musubi, asked);
      return (System.nanoTime() - start) / 1e6;
    }

    @Override
    public void close() throws Exception {
      musubi.close();
    }
  }
}
