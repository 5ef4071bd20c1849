package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.source.remote.Stub;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class SearchRoutesTest {
  @AutoClose private static Server server;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path folder) {
    server = Server.start(Fixtures.sampleSetup(folder), "127.0.0.1", 0, line -> {});
    client = new Client(server.url());
  }

  @Test
  void isHealthy() {
    assertThat(client.get("/health").statusCode()).isEqualTo(200);
  }

  @Test
  void aGetAndAPostGiveTheSameAnswers() {
    JsonObject got =
        client.json(
            "/api/search?q=Alien&q=South+Shields&maxDistance=3&in=labels,values&sameAs=keep");
    String body =
        "{\"q\": [\"Alien\", \"South Shields\"], \"maxDistance\": 3, \"in\": [\"labels\", \"values\"], \"sameAs\": \"keep\"}";
    assertThat(got.fieldNames())
        .containsExactly("keywords", "answers", "complete", "warnings", "stats");
    assertThat(got.getJsonArray("answers")).hasSize(2);
    for (String type : new String[] {"application/json", "application/x-www-form-urlencoded"}) {
      assertThat(
              new JsonObject(client.post("/api/search", type, body).body()).getJsonArray("answers"))
          .isEqualTo(got.getJsonArray("answers"));
    }
  }

  @Test
  void asksOneLineByGetOrPost() {
    JsonObject got = client.json("/api/ask?q=who+directed+alien");
    assertThat(got.getJsonArray("answers").getJsonObject(0).getString("focus"))
        .endsWith("/Ridley_Scott");
    assertThat(got.getJsonArray("readings").getJsonObject(0).encode())
        .isEqualTo(
            """
        {"mentions":[{"text":"directed","in":"relations"},{"text":"alien","in":"labels"}],"unused":[]}""");
    assertThat(
            new JsonObject(
                    client
                        .post("/api/ask", "application/json", "{\"q\": \"who directed alien\"}")
                        .body())
                .getJsonArray("answers"))
        .isEqualTo(got.getJsonArray("answers"));
    assertThat(client.get("/api/ask?q=").statusCode()).isEqualTo(400);
  }

  @Test
  void aResultComesAsCsvWithItsTotalInAHeader() {
    HttpResponse<String> reply =
        client.get("/api/ask?q=which+films+did+Nolan+direct&rows=3", "Accept", "text/csv");
    assertThat(reply.headers().firstValue("Content-Type")).hasValue("text/csv; charset=utf-8");
    assertThat(reply.headers().firstValue("Musubi-Total")).hasValue("8");
    assertThat(reply.body()).startsWith("film\r\n").hasLineCount(4);
    assertThat(client.get("/api/ask?q=Alien&rows=0").statusCode()).isEqualTo(400);
  }

  @Test
  void aRefusalAsCsvIsEmptyWithItsReasonInAHeader() {
    HttpResponse<String> reply =
        client.get("/api/ask?q=which+films+did+Nolan+not+direct&format=csv");
    assertThat(reply.headers().firstValue("Musubi-Declined")).hasValue("negation");
    assertThat(reply.body()).isEmpty();
  }

  @Test
  void aSearchDoesNotOfferCsvToAnAcceptHeader() {
    assertThat(client.get("/api/search?q=Alien", "Accept", "text/csv").body()).startsWith("{");
    assertThat(client.get("/api/search?q=Alien&format=csv").body()).startsWith("answer,subject");
  }

  @Test
  void aSemicolonIsPartOfAKeyword() {
    assertThat(
            client
                .json("/api/search?q=Alien;")
                .getJsonArray("keywords")
                .getJsonObject(0)
                .getString("text"))
        .isEqualTo("Alien;");
  }

  @Test
  void negotiatesFormatAndLanguage() {
    HttpResponse<String> reply =
        client.get(
            "/api/search?q=Alien",
            "Accept",
            "application/json;q=0.5, text/turtle",
            "Accept-Language",
            "ja, en;q=0.5");
    assertThat(reply.headers().firstValue("Content-Type")).hasValue("text/turtle; charset=utf-8");
    assertThat(reply.body()).contains("エイリアン");
    assertThat(client.get("/api/search?q=Alien", "Accept-Language", ";;=").statusCode())
        .isEqualTo(200);
  }

  @Test
  void streamsAndCountsPaths() {
    JsonObject listed = client.json("/api/paths?from=Scott&to=London&limit=100000");
    assertThat(listed.getJsonArray("paths").size())
        .isGreaterThan(30)
        .isEqualTo(listed.getInteger("count"));
    assertThat(client.json("/api/paths?from=Scott&to=London&count").getInteger("count"))
        .isEqualTo(listed.getInteger("count"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET    | /api/search                    |              | 400 | q is missing
          GET    | /api/search?q=+                |              | 400 | empty
          GET    | /api/search?q=a&maxDistance=9  |              | 400 | from 1 to 8
          GET    | /api/search?q=a&limt=1         |              | 400 | did you mean "limit"?
          GET    | /api/search?q=a&sources=none   |              | 400 | no source is called
          GET    | /api/paths?from=a              |              | 400 | two keywords
          POST   | /api/search                    | {"q": [      | 400 | not valid JSON
          POST   | /api/search                    | ["a"]        | 400 | a JSON object
          POST   | /api/search                    | {"q": [{}]}  | 400 | a list of values
          GET    | /nothing                       |              | 404 | nothing is at
          DELETE | /api/search                    |              | 405 | does not take DELETE
          """)
  void errorsAreProblems(String method, String path, String body, int status, String detail) {
    HttpResponse<String> reply =
        client.send(method, path, body == null ? "" : body, "Content-Type", "application/json");
    assertThat(reply.statusCode()).isEqualTo(status);
    assertThat(reply.headers().firstValue("Content-Type")).hasValue("application/problem+json");
    assertThat(new JsonObject(reply.body()).getString("detail")).contains(detail);
  }

  @Test
  void aPortInUseIsBadInput(@TempDir Path folder) {
    assertThatThrownBy(
            () ->
                Server.start(
                    Fixtures.sampleSetup(folder),
                    "127.0.0.1",
                    URI.create(client.url()).getPort(),
                    line -> {}))
        .hasMessageContaining("cannot listen");
  }

  @Test
  void aClientThatHangsUpCancelsItsSearch(@TempDir Path folder) throws IOException {
    try (Stub stub = new Stub();
        Server server =
            Server.start(
                Fixtures.setup(
                    folder,
                    "sources: [{name: e, endpoint: '%s', timeout: 10m}]\nsearch: {timeout: 10m}"
                        .formatted(stub.url("/"))),
                "127.0.0.1",
                0,
                line -> {})) {
      stub.always(Stub::trickle);
      // Matching only labels needs no list of terms, which is fetched apart and outlives a search.
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
        socket
            .getOutputStream()
            .write(
                "GET /api/search?q=a&in=labels HTTP/1.1\r\nHost: localhost\r\n\r\n"
                    .getBytes(UTF_8));
        while (stub.open() == 0) {
          assertThat(Stub.sleep(10)).isTrue();
        }
        assertThat(new Client(server.url()).get("/health").statusCode()).isEqualTo(200);
      }
      while (stub.open() > 0) {
        assertThat(Stub.sleep(10)).isTrue();
      }
    }
  }
}
