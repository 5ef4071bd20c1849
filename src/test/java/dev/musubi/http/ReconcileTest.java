package dev.musubi.http;

import static dev.musubi.Fixtures.EX;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Shared;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReconcileTest {
  private static final String DATA =
      """
      :south rdfs:label 'Richmond' ; a :Borough ; :in :london ; :p :a, :b ; :motto '<script>' .
      :north rdfs:label 'Richmond' ; a :Town ; :in :yorkshire ; owl:sameAs :twin . :twin rdfs:label 'Richmond' .
      :castle rdfs:label 'Richmond Castle, North Yorkshire' .
      :yorkshire rdfs:label 'North Yorkshire' ; :in :england . :london :in :england .
      """;

  @AutoClose private static Server server;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path folder) {
    server = Server.start(Fixtures.localSetup(folder, DATA), "127.0.0.1", 0, line -> {});
    client = new Client(server.url());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "query": "Richmond"                                                                   | south  | false
          "query": "Richmond", "properties": [{"pid": "county", "v": "North Yorkshire"}]        | north  | true
          "query": "Richmond", "properties": [{"pid": "x", "v": [7, "zzz", "North Yorkshire"]}] | north  | true
          "query": "Richmond", "properties": [{"pid": "x", "v": {"id": "http://example.org/yorkshire"}}] | north | true
          "query": "Richmond", "type": "http://example.org/Town"                                | north  | true
          "query": "richmond castle", "limit": 1                                                | castle | false
          """)
  void theRestOfTheRowPicksTheEntity(String query, String first, boolean certain) {
    JsonObject best = results(query).get(0);
    assertThat(best.getString("id")).isEqualTo(EX + first);
    assertThat(best.getBoolean("match")).isEqualTo(certain);
  }

  @Test
  void twinsAreOneCandidateAndAnEmptyCellHasNone() {
    assertThat(results("\"query\": \"Richmond\""))
        .extracting(one -> one.getString("id"))
        .containsExactly(EX + "south", EX + "north", EX + "castle");
    assertThat(results("\"query\": \" \"")).isEmpty();
    assertThat(client.get("/reconcile?queries=%5B1%5D").statusCode()).isEqualTo(400);
    assertThat(client.get("/reconcile?queries=%7B%22a%22:1%7D").statusCode()).isEqualTo(400);
  }

  @Test
  void thePreviewKeepsTextAsText() {
    assertThat(client.get("/reconcile/preview?id=" + EX + "south").body())
        .contains("Richmond", "&lt;script&gt;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          manifest                    | /reconcile
          reconciliation-result-batch | /reconcile?queries=%7B%22q%22:%7B%22query%22:%22Richmond%22%7D%7D
          suggest-entities-response   | /reconcile/suggest/entity?prefix=rich&spell=always
          suggest-types-response      | /reconcile/suggest/type?prefix=tow
          """)
  void followsThePublishedSchemas(String name, String path) throws IOException {
    Path folder = Shared.path("suites/reconciliation");
    JsonObject type = new JsonObject(Files.readString(folder.resolve("type.json")));
    type.remove("$id");
    JsonObject schema =
        new JsonObject(Files.readString(folder.resolve(name + ".json")))
            .put("$defs", JsonObject.of("type", type));
    List.of("$id", "$schema").forEach(schema::remove);
    if (name.equals("manifest")) {
      schema
          .getJsonObject("properties")
          .remove("authentication"); // defined on another host, and not used
    }
    JsonObject reply = client.json(path);
    assertThat(reply.encode()).containsAnyOf(EX, "Musubi");
    Schemas.assertValid(
        reply, new JsonObject(schema.encode().replace("\"type.json\"", "\"#/$defs/type\"")));
  }

  private static List<JsonObject> results(String query) {
    String form = "queries=" + URLEncoder.encode("{\"q\": {" + query + "}}", UTF_8);
    JsonObject batch =
        new JsonObject(client.post("/reconcile", "application/x-www-form-urlencoded", form).body());
    return batch.getJsonObject("q").getJsonArray("result").stream()
        .map(JsonObject.class::cast)
        .toList();
  }
}
