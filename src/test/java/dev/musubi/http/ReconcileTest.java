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
import org.junit.jupiter.params.provider.ValueSource;

class ReconcileTest {
  private static final String DATA =
      """
      :south rdfs:label 'Richmond' ; a :Borough ; :in :london ; :p :a, :b ; :motto '<script>' .
      :north rdfs:label 'Richmond' ; a :Town ; :in :yorkshire ; owl:sameAs :twin . :twin rdfs:label 'Richmond' .
      :castle rdfs:label 'Richmond Castle, North Yorkshire' .
      :yorkshire rdfs:label 'North Yorkshire' ; :in :england . :london :in :england .
      :thing82 rdfs:label 'The Thing (1982 film)' ; a :Film ; :director :carpenter ; :released '1982-06-25' ; :stars :russell ; :budget 15000000 .
      :thing11 rdfs:label 'The Thing (2011 film)' ; a :Film ; :director :heijningen ; :released '2011-10-14' .
      :fog rdfs:label 'The Fog' ; :director :carpenter ; :stars :curtis .
      :carpenter rdfs:label 'John Carpenter' ; :knows :russell . :russell rdfs:label 'Kurt Russell' . :curtis rdfs:label 'Jamie Lee Curtis' .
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
          "query": "Thing", "properties": [{"pid": "director", "v": "John Carpenter"}]          | thing82 | true
          "query": "The Thign", "properties": [{"pid": "released", "v": 2011}]                  | thing11 | true
          "query": "The Thing", "properties": [{"pid": "released", "v": "2011-10-14T00:00Z"}]   | thing11 | true
          "query": "The Thing", "properties": [{"pid": "budget", "v": "15,000,000"}]            | thing82 | true
          "query": "The Thing", "properties": [{"pid": "director", "v": "Carpenter"}]           | thing82 | false
          "query": "The Fog", "properties": [{"pid": "note", "v": "seen twice"}]                | fog | false
          "query": "The Fog", "properties": [{"pid": "director", "v": "Jamie Lee Curtis"}]      | fog | false
          "query": "The Fog", "properties": [{"pid": "director", "v": "Kurt Russell"}]          | fog | false
          "query": "The Fog", "properties": [{"pid": "director", "v": "Rupert Wainwright"}]     | fog | false
          "query": "The Fog", "properties": [{"pid": "x", "v": "North Yorkshire"}]              | fog | false
          "query": "The Fog", "type": "http://example.org/Film"                                 | fog | false
          "query": "The Fgo"                                                                    | fog | false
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
    assertThat(client.json("/reconcile/flyout?id=" + EX + "south").getString("html"))
        .contains("Richmond", "&lt;script&gt;");
    assertThat(client.json("/reconcile/flyout?id=urn:%3Cimg%3E").getString("html"))
        .contains("&lt;img&gt;")
        .doesNotContain("<img");
  }

  @Test
  void offersPropertiesByNameAndByClass() {
    assertThat(names(client.json("/reconcile/suggest/property?prefix=ST"), "result"))
        .containsExactly("stars");
    assertThat(names(client.json("/reconcile/suggest/property?prefix=rdfs:l"), "result"))
        .containsExactly("label");
    assertThat(names(client.json("/reconcile/properties?type=" + EX + "Film"), "properties"))
        .startsWith("director", "released")
        .contains("budget")
        .doesNotContain("motto");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "{}",
        "{'ids': [1], 'properties': []}",
        "{'ids': [null], 'properties': []}",
        "{'ids': [], 'properties': [{}]}",
        "{'ids': [], 'properties': [{'id': 'a:b', 'settings': {'limit': -1}}]}"
      })
  void aMalformedExtensionIsRefused(String json) {
    assertThat(
            client
                .get("/reconcile?extend=" + URLEncoder.encode(json.replace('\'', '"'), UTF_8))
                .statusCode())
        .isEqualTo(400);
  }

  private static List<String> names(JsonObject reply, String field) {
    return reply.getJsonArray(field).stream()
        .map(one -> ((JsonObject) one).getString("name"))
        .toList();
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
          suggest-properties-response | /reconcile/suggest/property?prefix=dir
          data-extension-property-proposal | /reconcile/properties?type=http://example.org/Film
          data-extension-response     | /reconcile?extend=%7B%22ids%22:%5B%22http://example.org/fog%22%5D,%22properties%22:%5B%7B%22id%22:%22http://example.org/stars%22%7D%5D%7D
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
