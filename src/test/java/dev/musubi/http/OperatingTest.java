package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.config.Authorization;
import dev.musubi.model.Progress;
import dev.musubi.model.Setup;
import dev.musubi.source.remote.Fuseki;
import dev.musubi.source.remote.Stub;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The service as its operator sees it, and its SPARQL endpoint. */
@Timeout(60)
class OperatingTest {
  private static final String LOCAL = "sources: [{name: file, files: data.ttl}]\n";

  @TempDir Path folder;
  @AutoClose private Server server;
  private Client client;
  private final List<String> log = new CopyOnWriteArrayList<>();

  private Setup setup(String yaml, Map<String, String> variables) {
    Fixtures.write(
        folder.resolve("data.ttl"), Fixtures.PREFIXES + ":ann :p :x . :x :p :bob . :x :q :y, :z .");
    return Fixtures.setup(
        Fixtures.write(folder.resolve("federation.yaml"), yaml), folder, variables);
  }

  private void start(String yaml, Map<String, String> variables) {
    server = Server.start(setup(yaml, variables), "127.0.0.1", 0, log::add);
    client = new Client(server.url());
  }

  @Test
  void aTokenGuardsAllThatHoldsData() {
    start(LOCAL, Map.of("MUSUBI_TOKEN", "s3cret"));
    for (OpenApi.Route route : OpenApi.routes()) {
      assertThat(client.send(route.methods().get(0), route.path(), "").statusCode())
          .as(route.path())
          .isEqualTo(List.of("/health", "/openapi.json").contains(route.path()) ? 200 : 401);
    }
    assertThat(client.get("/api/search?q=ann", "Authorization", "Bearer wrong").statusCode())
        .isEqualTo(401);
    assertThat(client.get("/api/search?q=ann", "Authorization", "bearer s3cret").statusCode())
        .isEqualTo(200);
    assertThat(String.join("\n", log)).doesNotContain("s3cret");
  }

  @Test
  void theWarmUpAsksNoEndpointAndLeavesNoTrace() throws IOException {
    Fixtures.write(
        folder.resolve("many.ttl"),
        Fixtures.PREFIXES
            + IntStream.range(0, 200_000)
                .mapToObj(
                    n ->
                        ":%s_%d :p :hub%d .\n"
                            .formatted(
                                "bcdmst".charAt(n % 6) + "" + "aeiou".charAt(n % 5), n, n % 997))
                .collect(joining()));
    try (Stub endpoint = new Stub()) {
      String yaml =
          "sources: [{name: file, files: many.ttl}, {name: far, endpoint: '%s'}]"
              .formatted(endpoint.url("/sparql"));
      Map<String, String> variables = Map.of("MUSUBI_TOKEN", "s3cret");
      start(yaml, variables);
      assertThat(log).isEmpty();
      assertThat(client.get("/metrics", "Authorization", "Bearer s3cret").body())
          .contains("jvm_")
          .doesNotContain("musubi_searches_total");

      // Sent to the open port, the same requests show in the log.
      try (Musubi musubi = Musubi.open(setup(yaml, variables))) {
        new WarmUp(musubi, Authorization.bearer("s3cret")).run(server.url());
      }
      assertThat(List.copyOf(log))
          .allMatch(line -> line.contains(" 200 "))
          .anyMatch(line -> line.contains("/api/search"));
      assertThat(endpoint.requests()).isEmpty();
    }
  }

  @Test
  void onlyListedOriginsMayRead() {
    start(LOCAL + "server: {cors: [https://app.example]}", Map.of());
    String allowed = "Access-Control-Allow-Origin";
    assertThat(client.get("/health", "Origin", "https://app.example").headers().firstValue(allowed))
        .hasValue("https://app.example");
    assertThat(
            client.get("/health", "Origin", "https://other.example").headers().firstValue(allowed))
        .isEmpty();
    assertThat(
            client.send("OPTIONS", "/api/search", "", "Origin", "https://app.example").statusCode())
        .isEqualTo(204);
  }

  @Test
  void eachRequestIsLoggedOnceAndCounted() {
    start(LOCAL, Map.of());
    client.get("/api/search?q=ann");
    while (log.isEmpty()) {
      Stub.sleep(10);
    }
    assertThat(log)
        .singleElement()
        .asString()
        .matches("\\S+ 127.0.0.1 GET /api/search 200 [\\d.]+ ms");
    assertThat(client.get("/metrics").body())
        .contains(
            "musubi_searches_total{complete=\"true\"} 1.0",
            "musubi_http_requests_seconds_count{operation=\"search\",status=\"200\"} 1");
  }

  @Test
  void aSlowSearchStreamsItsProgressAndOutlivesAReloadAndAStop() throws IOException {
    try (Stub stub = new Stub();
        Fuseki fuseki = Fuseki.start(1)) {
      String real = fuseki.load(0, ":ann :married :bob .");
      stub.always(
          exchange -> {
            Stub.sleep(400);
            Stub.forwardTo(real).handle(exchange);
          });
      start(
          "sources: [{name: file, files: data.ttl}, {name: web, endpoint: '%s'}]"
              .formatted(stub.url("/")),
          Map.of());
      CompletableFuture<String> events =
          CompletableFuture.supplyAsync(
              () -> client.get("/api/search?q=ann&q=bob", "Accept", "text/event-stream").body());
      while (stub.requests().isEmpty()) {
        Stub.sleep(10);
      }
      server.replace(setup(LOCAL, Map.of()));
      assertThat(client.json("/api/sources").getJsonArray("sources")).hasSize(1);
      server.close();

      assertThat(events.join())
          .containsSubsequence(
              "event: progress", "\"waitingFor\":[\"web\"]", "event: answers", "event: result");
      JsonObject result =
          new JsonObject(events.join().replaceFirst("(?s).*event: result\ndata: ", ""));
      assertThat(result.getBoolean("complete")).isTrue();
      assertThat(result.encode()).contains("married");
    }
  }

  @Test
  void pastCapacityItSaysWhenToRetryAndStaysHealthy() throws IOException {
    try (Stub stub = new Stub()) {
      CompletableFuture<Boolean> release = new CompletableFuture<>();
      stub.always(exchange -> exchange.sendResponseHeaders(release.join() ? 400 : 500, -1));
      start(
          "sources: [{name: file, files: data.ttl}, {name: web, endpoint: '%s'}]\nserver: {maxSearches: 1}"
              .formatted(stub.url("/")),
          Map.of());
      CompletableFuture<HttpResponse<String>> first =
          CompletableFuture.supplyAsync(() -> client.get("/api/search?q=ann&q=bob"));
      while (stub.requests().isEmpty()) {
        Stub.sleep(10);
      }
      HttpResponse<String> refused = client.get("/api/search?q=ann&sources=file");
      assertThat(refused.statusCode()).isEqualTo(503);
      assertThat(refused.headers().firstValue("Retry-After")).hasValue("1");
      assertThat(client.get("/health").statusCode()).isEqualTo(200);
      release.complete(true);
      assertThat(first.join().statusCode()).isEqualTo(200);
      assertThat(client.get("/api/search?q=ann&sources=file").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void aBatchThatRunsOutOfTimeIsRefusedAndNotLeftWithoutMatches() throws IOException {
    try (Stub stub = new Stub()) {
      stub.always(Stub::trickle);
      start(
          "sources: [{name: web, endpoint: '%s'}]\nsearch: {timeout: 100ms}"
              .formatted(stub.url("/")),
          Map.of());
      String batch = "{\"a\": {\"query\": \"ann\"}, \"b\": {\"query\": \"bob\"}}";
      HttpResponse<String> reply =
          client.get("/reconcile?queries=" + URLEncoder.encode(batch, UTF_8));
      assertThat(reply.statusCode()).isEqualTo(503);
      assertThat(reply.body()).contains("send fewer queries");
    }
  }

  @Test
  void sparqlFollowsTheProtocolAndAnnouncesItsCap() {
    start(LOCAL + "server: {sparqlMaxRows: 3}", Map.of());
    HttpResponse<String> cut = sparql("SELECT * { ?s ?p ?o }");
    assertThat(new JsonObject(cut.body()).getJsonObject("results").getJsonArray("bindings"))
        .hasSize(3);
    assertThat(cut.headers().firstValue("X-SPARQL-MaxRows")).hasValue("3");
    HttpResponse<String> whole =
        client.send(
            "POST",
            "/sparql",
            "SELECT * { ?s ?p ?o } LIMIT 3",
            "Content-Type",
            "application/sparql-query",
            "Accept",
            "text/csv");
    assertThat(whole.body()).hasLineCount(4);
    assertThat(whole.headers().map())
        .containsKey("musubi-max-rows")
        .doesNotContainKey("x-sparql-maxrows");
    assertThat(sparql("DESCRIBE <http://example.org/ann>").headers().firstValue("Content-Type"))
        .hasValue("text/turtle; charset=utf-8");
  }

  @Test
  void sparqlWritesNothingAndFetchesNothing() throws IOException {
    start(LOCAL, Map.of());
    try (Stub stub = new Stub()) {
      assertThat(sparql("SELECT * { SERVICE <" + stub.url("/") + "> { ?s ?p ?o } }").statusCode())
          .isEqualTo(400);
      assertThat(sparql("SELECT * FROM <" + stub.url("/data.ttl") + "> { ?s ?p ?o }").statusCode())
          .isEqualTo(200);
      assertThat(client.post("/sparql", "application/sparql-update", "DROP ALL").body())
          .contains("read-only");
      assertThat(sparql("DROP ALL").statusCode()).isEqualTo(400);
      assertThat(stub.requests()).isEmpty();
    }
  }

  @Test
  void sparqlStopsAtItsDeadline() {
    start(LOCAL + "server: {sparqlTimeout: 200ms}", Map.of());
    StringBuilder product = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      product.append("?s%d ?p%<d ?o%<d . ".formatted(i));
    }
    assertThat(sparql("SELECT (COUNT(*) AS ?n) { " + product + "}").body()).contains("timed out");
  }

  private HttpResponse<String> sparql(String query) {
    return client.get("/sparql?query=" + URLEncoder.encode(query, UTF_8));
  }

  private List<Path> cached(String suffix) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
  }

  @Test
  void aReloadNeedsNoSignalAndLeavesOneStoreOnDiskAndInMemory() throws IOException {
    Fixtures.write(folder.resolve("days/0.ttl"), Fixtures.PREFIXES + ":day0 :p :x .");
    start("sources: [{name: days, files: 'days/*.ttl'}]", Map.of());
    for (int day = 1; day <= 3; day++) {
      Fixtures.write(
          folder.resolve("days/" + day + ".ttl"), Fixtures.PREFIXES + ":day" + day + " :p :x .");
      assertThat(client.send("POST", "/reload", "").statusCode()).isEqualTo(200);
      assertThat(client.json("/api/search?q=day" + day).getJsonArray("answers")).hasSize(1);
    }
    // The class's timeout ends this if the old files stay.
    while (cached("").size() > 3) {
      Stub.sleep(100);
    }
    assertThat(cached(".kfrost")).hasSize(1);
    Path maps = Path.of("/proc/self/maps");
    while (Files.exists(maps)
        && Files.readAllLines(maps).stream()
            .anyMatch(line -> line.contains(folder.toString()) && line.endsWith("(deleted)"))) {
      Stub.sleep(100);
    }

    assertThat(client.send("POST", "/reload", "", "X-Forwarded-For", "192.0.2.1").statusCode())
        .isEqualTo(403);
    Fixtures.write(folder.resolve("federation.yaml"), "sources: 5");
    assertThat(client.send("POST", "/reload", "").statusCode()).isEqualTo(400);
    assertThat(client.json("/api/search?q=day3").getJsonArray("answers")).hasSize(1);
  }

  @Test
  void theFirstSparqlQueryDoesNotWaitForTheMergePastItsTimeout() {
    Fixtures.write(folder.resolve("more.ttl"), Fixtures.PREFIXES + ":cy :p :x .");
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    AtomicBoolean isUp = new AtomicBoolean();
    Progress holding =
        new Progress() {
          @Override
          public void advanced(String task, long done, long total, String unit) {
            if (isUp.get()) {
              release.join();
            }
          }

          @Override
          public void note(String message) {}
        };
    server =
        Server.start(
            setup(
                    "sources: [{name: a, files: data.ttl}, {name: b, files: more.ttl}]\nserver: {sparqlTimeout: 1s}",
                    Map.of())
                .withProgress(holding),
            "127.0.0.1",
            0,
            log::add);
    client = new Client(server.url());
    isUp.set(true);

    assertThat(sparql("ASK {}").body()).contains("being merged");
    release.complete(true);
    while (sparql("ASK {}").statusCode() != 200) {
      Stub.sleep(10);
    }
  }
}
