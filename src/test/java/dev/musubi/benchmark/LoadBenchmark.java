package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.benchmark.LoadRequest.Reply;
import dev.musubi.config.LocalSettings;
import dev.musubi.eval.Evaluation;
import dev.musubi.eval.Probe;
import dev.musubi.source.remote.Fuseki;
import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A server under -Xmx512m with 200 connections: most search, ask, reconcile or call a tool of MCP
 * without a pause, some ask ones that run to their deadline, and those that reconcile and a few
 * more include an endpoint, which is stopped in the middle. All obey Retry-After. It reads /proc,
 * and so needs Linux.
 */
final class LoadBenchmark {
  private static final int SECONDS =
      Integer.parseInt(System.getenv().getOrDefault("MUSUBI_LOAD_SECONDS", "300"));
  private static final int SAMPLES = 5;
  private static final int BATCH = 10;
  private static final Map<String, Integer> CLIENTS =
      new TreeMap<>(
          Map.of(
              "search",
              70,
              "ask",
              50,
              "list",
              10,
              "reconcile",
              20,
              "mcp",
              20,
              "expensive",
              25,
              "remote",
              5));
  private static final List<String> EXPENSIVE =
      List.of(
          "search?q=a&q=e&match=substring",
          "search?q=a&q=e&q=i&q=o&q=u&q=n&q=s&q=t&match=substring",
          "search?q=the&q=of&q=and&q=in&q=new&q=st&q=north&q=john",
          "search?q=name&q=label&q=feature&q=type&maxDistance=8",
          "search?q=hotel&q=farm&q=film&q=album&q=river&maxDistance=8&limit=100&maxDegree=50",
          "ask?q=John,Paul,George,Mary,Peter,James,Anna,David&maxDistance=8&limit=100");

  /** A reply, and the part of the run in which it was asked for. */
  private record Outcome(
      String client, int phase, int status, double millis, boolean complete, boolean wrong) {}

  private final Queue<Outcome> outcomes = new ConcurrentLinkedQueue<>();
  private final Map<LoadRequest, String> serial = new HashMap<>();
  private final String url;
  private volatile int phase;

  private LoadBenchmark(int port) {
    url = "http://127.0.0.1:" + port;
  }

  static void run(Bench bench) throws Exception {
    System.setProperty("http.maxConnections", "256");
    int port = Fixtures.freePort();
    try (Fuseki fuseki = Fuseki.start(1)) {
      String endpoint =
          fuseki.load(
              0, ":quux rdfs:label 'Quuxian'@en; :near <http://dbpedia.org/resource/London> .");
      Path config =
          Fixtures.write(
              bench.work().resolve("load.yaml"),
              "sources: [{include: '%s'}, {name: remote, endpoint: '%s', cacheFor: 0s}]"
                  .formatted(bench.config().toAbsolutePath(), endpoint));
      Process server =
          bench.musubi("-Xmx512m", "serve", "--config", config, "--port", port).start();
      try {
        new LoadBenchmark(port).measure(bench, fuseki, server);
      } finally {
        server.destroy();
      }
    }
  }

  private static Map<String, List<LoadRequest>> requests(Bench bench) throws IOException {
    List<String> sources = bench.localSources().stream().map(LocalSettings::name).toList();
    String local = "sources=" + String.join(",", sources);
    List<String> lines =
        AskBenchmark.read(bench).values().stream().flatMap(List::stream).map(Probe::line).toList();
    List<String> names = bench.keywords().stream().flatMap(List::stream).toList();
    return Map.of(
        "search",
        gets(
            bench.keywords().stream()
                .map(keywords -> KeptConnection.path("/api/search", keywords) + "&" + local)),
        "ask",
        gets(
            lines.stream()
                .map(line -> KeptConnection.path("/api/ask", List.of(line)) + "&" + local)),
        "list",
        gets(
            countsAndLists(bench).stream()
                .map(
                    line ->
                        KeptConnection.path("/api/ask", List.of(line)) + "&rows=10000&" + local)),
        "reconcile",
        IntStream.range(0, names.size() / BATCH)
            .mapToObj(i -> LoadRequest.reconcile(names.subList(i * BATCH, (i + 1) * BATCH)))
            .toList(),
        "mcp",
        lines.stream().map(line -> LoadRequest.askTool(line, sources)).toList(),
        "expensive",
        gets(EXPENSIVE.stream().map(query -> "/api/" + query + "&" + local + "&timeout=10s")),
        "remote",
        gets(Stream.of("/api/search?q=Quuxian&q=%22London%22&in=labels&maxDistance=1")));
  }

  /** Questions for the number of instances of each of the largest classes, and for all of them. */
  private static List<String> countsAndLists(Bench bench) {
    try (Musubi musubi = Musubi.open(bench.setup())) {
      return musubi.overview().classes().stream()
          .limit(5)
          .flatMap(
              type ->
                  Stream.of(
                      "how many " + type.label() + "s are there", "list all " + type.label() + "s"))
          .toList();
    }
  }

  private static List<LoadRequest> gets(Stream<String> paths) {
    return paths.map(LoadRequest::get).toList();
  }

  private void measure(Bench bench, Fuseki fuseki, Process server) throws Exception {
    while (get("/health").status() != 200 && server.isAlive()) {
      pause(0.2);
    }
    Map<String, List<LoadRequest>> requests = requests(bench);
    for (int round = 0; round < 3; round++) {
      requests.entrySet().stream()
          .filter(kind -> !kind.getKey().equals("expensive"))
          .flatMap(kind -> kind.getValue().stream())
          .forEach(request -> serial.put(request, request.sendTo(url).answers()));
    }
    describeAtRest("before", bench, server);
    List<Thread> clients = new ArrayList<>();
    Path waits = bench.work().resolve("health.txt");
    Process probe =
        bench
            .process(
                Bench.JAVA,
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                HealthProbe.class.getName(),
                URI.create(url).getPort())
            .redirectOutput(waits.toFile())
            .start();
    pause(2);
    CLIENTS.forEach(
        (kind, count) ->
            IntStream.range(0, count)
                .forEach(
                    i ->
                        clients.add(
                            new Thread(() -> ask(kind, requests.get(kind), new Random(i))))));
    clients.forEach(Thread::start);
    for (int part = 0; part < SAMPLES; part++, phase = part) {
      Runnable lasting = () -> pause((double) SECONDS / SAMPLES);
      if (phase == SAMPLES / 2) {
        fuseki.whileStopped(lasting);
      } else {
        lasting.run();
      }
      describe("after part " + (phase + 1), server);
    }
    probe.getOutputStream().write(0);
    probe.getOutputStream().close();
    probe.waitFor();
    Files.readAllLines(waits).stream()
        .filter(line -> !line.isEmpty())
        .forEach(
            line ->
                outcomes.add(
                    new Outcome(
                        "health",
                        0,
                        Integer.parseInt(line.substring(0, 3)),
                        Double.parseDouble(line.substring(4)),
                        false,
                        false)));
    for (Thread client : clients) {
      client.join();
    }
    describeAtRest("afterwards", bench, server);
    summarise();
  }

  private void describeAtRest(String when, Bench bench, Process server) throws IOException {
    // The service answers GC.run with a concurrent cycle, which leaves much garbage behind.
    bench.time(
        bench
            .process(Path.of(Bench.JAVA).resolveSibling("jcmd"), server.pid(), "GC.class_histogram")
            .redirectOutput(bench.work().resolve("jcmd.log").toFile()));
    describe(when + ", at rest and collected", server);
  }

  private void ask(String client, List<LoadRequest> requests, Random random) {
    for (int now = phase; now < SAMPLES; now = phase) {
      LoadRequest request = requests.get(random.nextInt(requests.size()));
      long start = System.nanoTime();
      Reply reply = request.sendTo(url);
      double millis = (System.nanoTime() - start) / 1e6;
      boolean wrong =
          reply.isComplete()
              && serial.containsKey(request)
              && !serial.get(request).equals(reply.answers());
      outcomes.add(
          new Outcome(
              client,
              now,
              reply.status(),
              millis,
              reply.isComplete(),
              wrong || (reply.status() == 503 && reply.retryAfter() == null)));
      pause(reply.retryAfter() != null ? Integer.parseInt(reply.retryAfter()) : 0);
    }
  }

  private void summarise() {
    outcomes.stream()
        .collect(
            Collectors.groupingBy(
                o -> o.client() + ", status " + o.status(), TreeMap::new, Collectors.toList()))
        .forEach(
            (group, found) -> {
              double[] times = found.stream().mapToDouble(Outcome::millis).toArray();
              report(
                  group,
                  "%d, %d complete, %d wrong; ms: median %.1f, p99 %.1f, most %.1f; %d over 50",
                  found.size(),
                  found.stream().filter(Outcome::complete).count(),
                  found.stream().filter(Outcome::wrong).count(),
                  Evaluation.percentile(times, 50),
                  Evaluation.percentile(times, 99),
                  Evaluation.percentile(times, 100),
                  Arrays.stream(times).filter(time -> time > 50).count());
            });
    for (int part = 0; part < SAMPLES; part++) {
      int wanted = part;
      List<Outcome> remote =
          outcomes.stream()
              .filter(
                  o ->
                      List.of("remote", "reconcile").contains(o.client())
                          && o.phase() == wanted
                          && o.status() == 200)
              .toList();
      report(
          "with the endpoint, part " + (part + 1),
          "%d of %d complete",
          remote.stream().filter(Outcome::complete).count(),
          remote.size());
    }
  }

  private void describe(String when, Process server) throws IOException {
    double heap =
        get("/metrics")
            .answers()
            .lines()
            .filter(line -> line.startsWith("jvm_memory_used_bytes{area=\"heap\""))
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
            .sum();
    Path process = Path.of("/proc", String.valueOf(server.pid()));
    report(
        when,
        "heap in use %.0f MB, %d threads, %d open files",
        heap / 1e6,
        process.resolve("task").toFile().list().length,
        process.resolve("fd").toFile().list().length);
  }

  private Reply get(String path) {
    return LoadRequest.get(path).sendTo(url);
  }

  private static void pause(double seconds) {
    Stub.sleep((long) (1_000 * seconds));
  }
}
