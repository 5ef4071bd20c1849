package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Programs;
import dev.musubi.config.Parameter;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OpenApiTest {
  @AutoClose private static Server server;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path folder) {
    server = Server.start(Fixtures.sampleSetup(folder), "127.0.0.1", 0, line -> {});
    client = new Client(server.url());
  }

  static List<String> paths() {
    return OpenApi.routes().stream()
        .filter(
            route -> route.methods().contains("GET") && !route.operation().equals("reconcileView"))
        .map(OpenApi.Route::path)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("paths")
  void eachRoutesExampleGivesWhatTheDocumentSaysAndNoMore(String path) {
    JsonObject document = client.json("/openapi.json");
    JsonObject get = document.getJsonObject("paths").getJsonObject(path).getJsonObject("get");
    StringBuilder url = new StringBuilder(path + "?");
    for (Object listed : get.getJsonArray("parameters", new JsonArray())) {
      Object example = ((JsonObject) listed).getValue("example", new JsonArray());
      for (Object value : example instanceof JsonArray several ? several : JsonArray.of(example)) {
        url.append(((JsonObject) listed).getString("name"))
            .append('=')
            .append(URLEncoder.encode(value.toString(), UTF_8))
            .append('&');
      }
    }
    HttpResponse<String> reply = client.get(url.toString());
    JsonObject content =
        get.getJsonObject("responses").getJsonObject("200").getJsonObject("content");
    String type = reply.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");

    assertThat(reply.statusCode()).isEqualTo(200);
    assertThat(content.fieldNames()).contains(type);
    JsonObject schema = content.getJsonObject(type).getJsonObject("schema");
    if (type.equals(Replies.JSON)) {
      assertFits(new JsonObject(reply.body()), schema);
    }
  }

  @Test
  void aClientThatIsGeneratedFromTheDocumentAsksAndSearches() throws IOException {
    String document = server.url() + "/openapi.json";
    Programs.node(
        "node_modules/openapi-typescript/bin/cli.js", document, "-o", "generated/api.d.ts");
    Programs.node(
        "node_modules/typescript/bin/tsc",
        "--noEmit",
        "--strict",
        "--allowJs",
        "--checkJs",
        "--skipLibCheck",
        "--module",
        "nodenext",
        "--types",
        "node",
        "openapi-client.js");
    assertThat(Programs.node("openapi-client.js", document))
        .contains("http://dbpedia.org/resource/Ridley_Scott");
  }

  @Test
  void thePagesScriptsPassTheLinterAndFitTheDocumentsTypes() throws IOException {
    Programs.node(
        "node_modules/openapi-typescript/bin/cli.js",
        server.url() + "/openapi.json",
        "-o",
        "generated/api.d.ts");
    assertThat(Programs.node("node_modules/typescript/bin/tsc", "--listFiles"))
        .contains("page/app.js");
    Path scripts = Path.of("src/main/resources/dev/musubi/http/page").toAbsolutePath();
    assertThat(
            Programs.node(
                "node_modules/oxlint/bin/oxlint",
                "-c",
                ".oxlintrc.json",
                "--deny-warnings",
                "-f",
                "json",
                scripts))
        .containsPattern("\"number_of_files\": [1-9]");
  }

  @Test
  void aClientThatAcceptsEveryListedTypeGetsJson() {
    String all = "application/json, text/event-stream, text/plain, text/turtle";
    assertThat(client.get("/api/ask?q=Alien", "Accept", all).body()).startsWith("{");
  }

  @Test
  void theDocumentHasEveryParameterOfASearch() {
    assertThat(OpenApi.routes())
        .filteredOn(route -> route.path().equals("/api/ask"))
        .singleElement()
        .satisfies(ask -> assertThat(ask.parameters()).containsAll(Parameter.keys()));
    assertThat(Parameter.keys())
        .filteredOn(key -> !OpenApi.routes().get(0).parameters().contains(key))
        .containsExactly("rows");
  }

  @Test
  void aRefusalIsWhatTheDocumentSays() {
    JsonObject refused = client.json("/api/ask?q=which+films+did+Nolan+not+direct");
    assertThat(refused.fieldNames()).contains("declined");
    assertFits(refused, JsonObject.of("$ref", "#/components/schemas/SearchResult"));
  }

  /** Holds a reply against a schema of the document, and allows no field that it does not list. */
  private static void assertFits(JsonObject reply, JsonObject schema) {
    String schemas =
        client.json("/openapi.json").getJsonObject("components").getJsonObject("schemas").encode();
    String closed =
        schemas.replace("\"properties\":", "\"additionalProperties\":false,\"properties\":");
    String whole =
        schema.put("$defs", new JsonObject(closed)).encode().replace("components/schemas", "$defs");
    Schemas.assertValid(reply, new JsonObject(whole));
  }

  @Test
  void suggestsExactLabelsFirstAndThenTheBestConnected() {
    assertThat(labels("ridl"))
        .containsExactly("Ridley Scott", "Daisy Ridley", "Ridley Scott filmography");
    assertThat(labels("scott+ridl")).startsWith("Ridley Scott");
    assertThat(labels("SCOT")).contains("Scotland", "Tony Scott");
    JsonArray london = client.json("/api/suggest?q=l&limit=100").getJsonArray("suggestions");
    assertThat(london.stream().map(one -> -((JsonObject) one).getInteger("degree")).toList())
        .hasSizeGreaterThan(5)
        .isSorted();
    assertThat(labels("united")).startsWith("United Kingdom");
    assertThat(labels("westminster").get(0)).contains("Westminster");
    assertThat(labels("%21")).isEmpty();
  }

  @Test
  void linksComeInGroupsAndPages() {
    JsonObject all =
        client
            .json("/api/links?iri=dbr:Michael_Caine&predicate=dbo:starring")
            .getJsonArray("groups")
            .getJsonObject(0);
    JsonObject page =
        client
            .json("/api/links?iri=dbr:Michael_Caine&predicate=dbo:starring&offset=6&limit=5")
            .getJsonArray("groups")
            .getJsonObject(0);
    assertThat(page.getInteger("count")).isEqualTo(all.getJsonArray("nodes").size()).isEqualTo(8);
    assertThat(page.getJsonArray("nodes").stream())
        .containsExactlyElementsOf(all.getJsonArray("nodes").stream().skip(6).toList());
    assertThat(client.json("/api/links?iri=dbr:York").getJsonObject("node").getJsonArray("sameAs"))
        .containsExactly("http://sws.geonames.org/2633352/");
    assertThat(client.get("/api/links?iri=dbr:York&offset=-1").statusCode()).isEqualTo(400);
  }

  @Test
  void anEntityHasFactsOrIsNotFound() {
    assertThat(client.json("/api/entity?iri=dbr:Ridley_Scott").getJsonArray("facts").encode())
        .contains("\"value\":\"South Shields\"");
    assertThat(client.get("/api/entity?iri=urn:nobody").statusCode()).isEqualTo(404);
  }

  @Test
  void compressesWhenAsked() {
    assertThat(
            client
                .get("/openapi.json", "Accept-Encoding", "gzip")
                .headers()
                .firstValue("Content-Encoding"))
        .hasValue("gzip");
  }

  private static List<String> labels(String typed) {
    return client.json("/api/suggest?q=" + typed).getJsonArray("suggestions").stream()
        .map(one -> ((JsonObject) one).getString("label"))
        .toList();
  }
}
