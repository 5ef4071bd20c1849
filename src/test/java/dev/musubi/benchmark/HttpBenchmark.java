package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static dev.musubi.eval.Evaluation.percentile;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.musubi.http.Server;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Searches a second over HTTP on loopback, with one client and with two. */
final class HttpBenchmark {
  private static final int ROUNDS = 7;
  private static final int PASSES = 2;

  private HttpBenchmark() {}

  static void run(Bench bench) {
    try (Server server = Server.start(bench.setup(), "127.0.0.1", 0, line -> {})) {
      List<URI> searches =
          bench.keywords().stream()
              .map(HttpBenchmark::parameters)
              .map(query -> URI.create(server.url() + "/api/search?" + query))
              .toList();
      for (int round = 0; round < 40; round++) {
        throughput(searches, 1);
      }
      // Two cores that share a processor do not do twice the work of one, whatever the program.
      Runnable arithmetic = () -> Arrays.sort(new Random(1).ints(4_000_000).toArray());
      double[] machine = new double[ROUNDS];
      double[] one = new double[ROUNDS];
      double[] two = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        one[round] = throughput(searches, 1);
        two[round] = throughput(searches, 2);
        machine[round] = 2 * together(1, arithmetic) / together(2, arithmetic);
      }
      report(
          "one client; two",
          "%.0f; %.0f searches a second, %.2f times",
          percentile(one, 50),
          percentile(two, 50),
          percentile(two, 50) / percentile(one, 50));
      report("two threads that share nothing, over one", "%.2f times", percentile(machine, 50));
    }
  }

  static String parameters(List<String> keywords) {
    return keywords.stream()
        .map(keyword -> "q=" + URLEncoder.encode(keyword, UTF_8))
        .collect(joining("&"));
  }

  private static double throughput(List<URI> searches, int clients) {
    Runnable client =
        () ->
            Stream.generate(() -> searches)
                .limit(PASSES)
                .flatMap(List::stream)
                .forEach(HttpBenchmark::get);
    return 1e3 * clients * PASSES * searches.size() / together(clients, client);
  }

  /** The time until some threads have each done the same work. */
  private static double together(int threads, Runnable work) {
    return Bench.millis(
        () ->
            Stream.generate(
                    () -> CompletableFuture.runAsync(work, task -> new Thread(task).start()))
                .limit(threads)
                .toList()
                .forEach(CompletableFuture::join));
  }

  static void get(URI search) {
    try (InputStream body = search.toURL().openStream()) {
      body.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
