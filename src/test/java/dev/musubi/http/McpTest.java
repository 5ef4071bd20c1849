package dev.musubi.http;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Programs;
import dev.musubi.Towns;
import dev.musubi.model.Setup;
import dev.musubi.source.remote.Stub;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The protocol's own JavaScript client, and messages that it would never send. */
class McpTest {
  private static final String PING = "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"ping\"}";

  @TempDir private Path folder;

  @Test
  void aClientCallsEveryToolOverHttpWithTheToken() throws IOException {
    Setup setup =
        Fixtures.setup(Path.of("federation.yaml"), folder, Map.of("MUSUBI_TOKEN", "secret"));
    try (Server server = Server.start(setup, "127.0.0.1", 0, line -> {})) {
      assertThat(Programs.node("mcp-client.js", server.url() + "/mcp", "secret"))
          .contains("8 tools");
      assertThat(new Client(server.url()).post("/mcp", Replies.JSON, PING).statusCode())
          .isEqualTo(401);
    }
  }

  @Test
  void aClientCallsEveryToolOnStandardInputAndOutput() throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertThat(
            Programs.node(
                "mcp-client.js",
                folder,
                java,
                "-cp",
                System.getProperty("java.class.path"),
                "dev.musubi.cli.Main",
                "mcp"))
        .contains("8 tools");
  }

  @Test
  void theRouteRefusesForeignPagesAndMalformedMessages() {
    try (Server server = Server.start(Fixtures.sampleSetup(folder), "127.0.0.1", 0, line -> {})) {
      Client client = new Client(server.url());
      assertThat(client.send("POST", "/mcp", PING, "Origin", server.url()).statusCode())
          .isEqualTo(200);
      assertThat(client.send("POST", "/mcp", PING, "Origin", "http://localhost:3333").statusCode())
          .isEqualTo(403);
      assertThat(
              client.send("POST", "/mcp", PING, "MCP-Protocol-Version", "1999-01-01").statusCode())
          .isEqualTo(400);
      assertThat(client.get("/mcp").statusCode()).isEqualTo(405);
      for (String body : List.of("", "{", "[]", "null", "{}")) {
        HttpResponse<String> reply = client.post("/mcp", Replies.JSON, body);
        assertThat(reply.statusCode()).as(body).isEqualTo(400);
        assertThat(reply.body()).contains("JSON-RPC");
      }
    }
  }

  private static String call(Server server, JsonObject call) {
    String request =
        JsonObject.of("jsonrpc", "2.0", "id", 1, "method", "tools/call", "params", call).encode();
    return new JsonObject(new Client(server.url()).post("/mcp", Replies.JSON, request).body())
        .getJsonObject("result")
        .getJsonArray("content")
        .getJsonObject(0)
        .getString("text");
  }

  private static String call(Server server, String tool, Map<String, Object> arguments) {
    return call(server, JsonObject.of("name", tool, "arguments", new JsonObject(arguments)));
  }

  private Server serve(String data) {
    return Server.start(Fixtures.localSetup(folder, data), "127.0.0.1", 0, line -> {});
  }

  @Test
  void askPutsTheResultOrRefusalFirstAndCallsOnlyAWholeListComplete() {
    try (Server server = serve(Towns.TURTLE)) {
      assertThat(call(server, "ask", Map.of("q", Towns.LIST)))
          .startsWith("Incomplete: these are the first 50 of 52 rows, so raise rows");
      assertThat(call(server, "ask", Map.of("q", Towns.LIST, "rows", 52)))
          .startsWith("Complete.\nRead as: ")
          .containsSubsequence(
              "Result: 52 rows", "Ton52 <http://example.org/t52> | \"2600\"", "Evidence 1");
      assertThat(call(server, "ask", Map.of("q", Towns.COUNT))).contains("\nResult: 52\n");
      assertThat(call(server, "ask", Map.of("q", Towns.DECLINED)))
          .startsWith("Declined.\nNo result. ")
          .containsSubsequence("Try: ", "only guesses", "Guess 1")
          .doesNotContain("Answer", "Guess 4");
    }
  }

  @Test
  void askCountsTheRowsThatFit() {
    try (Server server = serve(Towns.towns(900))) {
      String reply = call(server, "ask", Map.of("q", Towns.LIST, "rows", 900));
      long shown = reply.lines().filter(line -> line.matches("Ton\\d+ \\S+ \\| \"\\d+\"")).count();
      assertThat(reply)
          .startsWith("Incomplete: these are the first " + shown + " of 900 rows, and no more fit")
          .hasSizeBetween(5_000, 12_000);
    }
  }

  @Test
  void schemaGivesTheClassesLargestFirstWithTheirPredicates() {
    try (Server server = serve(Towns.TURTLE + ":t1 a :Port . :ann :likes :t1, :kent .")) {
      assertThat(call(server, "schema", Map.of()))
          .startsWith("Complete.")
          .containsSubsequence(
              "Town <http://example.org/Town>: 52 instances",
              "county <http://example.org/county> | <http://example.org/County> | one | 52\n",
              "population <http://example.org/population> | number",
              "no class: 1 node",
              "County <http://example.org/County>: 1 instance",
              "motto <http://example.org/motto> | text | many | 2\n")
          .containsPattern("likes .* \\| many \\| 2");
      for (String name : List.of("county", ":County", "<" + Fixtures.EX + "County>")) {
        assertThat(call(server, "schema", Map.of("class", name)))
            .contains("motto")
            .doesNotContain("population");
      }
      assertThat(call(server, "schema", Map.of("limit", 1)))
          .startsWith("Incomplete: these are the largest 1 of 4 classes");
      assertThat(call(server, "schema", Map.of("class", "Twon"))).contains("did you mean \"Town\"");
    }
  }

  @Test
  void aWideClassLeavesRoomForOthersAndCanBeSeenWhole() {
    String wide = IntStream.range(100, 200).mapToObj(":a :p%d 1 ."::formatted).collect(joining());
    try (Server server = serve(wide + ":a a :Wide . :b a :Wide . :c a :Narrow ; :q 'x' .")) {
      assertThat(call(server, "schema", Map.of()))
          .startsWith("Incomplete: rarer predicates are left out")
          .containsSubsequence("Wide", "more predicates", "Narrow", "example.org/q>");
      assertThat(call(server, "schema", Map.of("class", "Wide")))
          .startsWith("Complete.")
          .contains("p199");
    }
  }

  @Test
  void aLongResultIsCutAtTheStatedSizeAndSaysSo() {
    String data =
        IntStream.range(0, 200)
            .mapToObj(i -> ":a :p%d '%s' .".formatted(i, "x\\n".repeat(500)))
            .collect(joining());
    try (Server server =
        Server.start(Fixtures.localSetup(folder, data), "127.0.0.1", 0, line -> {})) {
      for (JsonObject call :
          List.of(
              JsonObject.of("name", "entity", "arguments", JsonObject.of("iri", Fixtures.EX + "a")),
              JsonObject.of(
                  "name",
                  "sparql",
                  "arguments",
                  JsonObject.of("query", "SELECT * {?s ?p ?o}", "limit", 200)))) {
        assertThat(call(server, call))
            .startsWith("Incomplete: the reply was cut")
            .hasSizeBetween(5_000, 12_000)
            .doesNotContain("\nx");
      }
    }
  }

  @Test
  void anOldClientGetsItsVersionAndABatchItsReplies() {
    try (Server server = serve(Towns.TURTLE)) {
      Client client = new Client(server.url());
      assertThat(
              client
                  .post(
                      "/mcp",
                      Replies.JSON,
                      """
          {"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"protocolVersion": "2024-11-05",
           "capabilities": {}, "clientInfo": {"name": "old", "version": "1"}}}
          """)
                  .body())
          .contains("\"protocolVersion\":\"2024-11-05\"");
      assertThat(
              client.send("POST", "/mcp", PING, "MCP-Protocol-Version", "2024-11-05").statusCode())
          .isEqualTo(200);

      String notice = "{\"jsonrpc\": \"2.0\", \"method\": \"notifications/initialized\"}";
      JsonArray replies =
          new JsonArray(
              client.post("/mcp", Replies.JSON, "[%s, %s, 5]".formatted(PING, notice)).body());
      assertThat(replies).hasSize(2);
      assertThat(replies.getJsonObject(0).fieldNames()).contains("result");
      assertThat(replies.getJsonObject(1).fieldNames()).contains("error");
      assertThat(client.post("/mcp", Replies.JSON, "[" + notice + "]").statusCode()).isEqualTo(202);
    }
  }

  @Test
  void aClientCancelsItsOwnRequestAndNoOther() throws IOException {
    try (Stub stub = new Stub();
        Server server =
            Server.start(
                Fixtures.setup(
                    folder,
                    "sources: [{name: web, endpoint: '%s', timeout: 60s}]"
                        .formatted(stub.url("/"))),
                "127.0.0.1",
                0,
                line -> {})) {
      stub.always(Stub::trickle);
      Client client = new Client(server.url());
      String ask =
          "{\"jsonrpc\": \"2.0\", \"id\": 7, \"method\": \"tools/call\", \"params\": {\"name\": \"ask\", \"arguments\": {\"q\": \"Ann\"}}}";
      String cancel =
          "{\"jsonrpc\": \"2.0\", \"method\": \"notifications/cancelled\", \"params\": {\"requestId\": 7}}";
      CompletableFuture<HttpResponse<String>> reply =
          CompletableFuture.supplyAsync(
              () -> client.send("POST", "/mcp", ask, "Mcp-Session-Id", "one"));
      while (stub.requests().isEmpty()) {
        Stub.sleep(10);
      }
      client.send("POST", "/mcp", cancel, "Mcp-Session-Id", "other");
      client.post("/mcp", Replies.JSON, PING);
      assertThat(reply).isNotDone();
      client.send("POST", "/mcp", cancel, "Mcp-Session-Id", "one");
      assertThat(reply.join().statusCode()).isEqualTo(202);
    }
  }

  @Test
  void whatIsCutOrUnknownIsNotCalledComplete() {
    try (Server server = serve(Towns.TURTLE)) {
      assertThat(call(server, "entity", Map.of("iri", "Kent")))
          .startsWith("Incomplete")
          .containsSubsequence("motto", "It is the object of:", "| county", "first 10 of 52");
      assertThat(call(server, "suggest", Map.of("q", "Ton", "limit", 5)))
          .startsWith("Incomplete: these are the first 5 of 52")
          .hasLineCount(6);
      assertThat(call(server, "search", Map.of("q", List.of("Town"), "limit", 2)))
          .startsWith("Incomplete: these are the first 2 of more")
          .doesNotContain("Answer 3");
      assertThat(call(server, "sparql", Map.of("query", "SELECT * { ?x a :Twon ; :populaton ?n }")))
          .startsWith("Incomplete")
          .contains(
              "did you mean <http://example.org/Town>",
              "did you mean <http://example.org/population>");
    }
  }
}
