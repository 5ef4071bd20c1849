package dev.musubi.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.config.ServerSettings;
import dev.musubi.eval.ProbeFile;
import dev.musubi.format.Format;
import dev.musubi.http.ReconciliationBodies;
import dev.musubi.mcp.McpService;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Setup;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** The fuzz targets that go through the product's own entries, as a user's input does. */
final class EntryTargets implements AutoCloseable {
  private static final Query QUICK = Query.of().withTimeout(Duration.ofSeconds(2));
  private static final int INTERNAL_ERROR = -32603;

  private static final String MODELLED =
      """
      @prefix : <http://example.org/> . @prefix r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
      @prefix o: <http://www.w3.org/2002/07/owl#> . @prefix s: <http://www.w3.org/2000/01/rdf-schema#> .
      @prefix x: <http://www.w3.org/2008/05/skos-xl#> . @prefix d: <http://dbpedia.org/ontology/> .
      :ann x:prefLabel _:n ; :knows :bob {| :since 1 |} ; :wrote _:a ; o:sameAs :di . _:n x:literalForm "Ann"@en .
      _:a r:first :bob ; r:rest _:b . _:b r:first (:cy :di) ; r:rest r:nil . :cy :says <<( :ann :knows :cy )>> .
      :bob s:subClassOf _:c . _:c o:onProperty :knows ; o:someValuesFrom [ o:unionOf (:ann _:c) ] .
      _:d r:subject :ann ; r:predicate :knows ; r:object :bob . :cy d:wikiPageRedirects :di .
      :di d:wikiPageRedirects :bob ; o:deprecated true . :bob :has [ a r:Seq ; r:_1 :ann ; r:_2 :cy ] .
      """;

  /** Sound inputs for each target, for a fuzzer to start from. */
  static final Map<String, List<String>> SEEDS =
      Map.of(
          "line",
          List.of(
              "Where was the director of \"Alien\" born?",
              "films with Sir Michael Caine and C. Nolan, <dbr:York> dbr:London",
              "エイリアンの監督は誰ですか",
              "how many of Ridley Scott's films are not from 1979; St. Ives II"),
          "data",
          List.of(
              MODELLED,
              """
              {"@context": "https://schema.org", "@id": "x:ann", "@type": "Person", "givenName": "Ann", "familyName": "Lee",
               "knows": {"@list": [{"@type": "Role", "knows": {"name": "Bob"}}, {"@id": "x:ann"}]}}
              """),
          "questions",
          List.of(
              "# id, question, the entities named, the answers\nq1\tWho directed Alien?\tdbr:Alien\tdbr:A dbr:B\n",
              "\"q1\"\t\"Ann, Bob\"\t\thttp://example.org/a\r\nq2\tAnn|Bob\tdbr:A\tdbr:B\r\n"),
          "reconcile",
          List.of(
              """
              {"q0": {"query": "Alien", "type": ["dbo:Film"], "limit": 2,
               "properties": [{"pid": "dbo:director", "v": [{"id": "dbr:Ridley_Scott", "name": "R"}, "Scott", 1979]}]}}
              """,
              """
              {"ids": ["dbr:York"], "properties": [{"id": "dbo:country", "settings": {"limit": 2, "content": "id"}}]}
              """),
          "mcp",
          List.of(
              toolCall("ask", "{\"q\": \"Nolan, Caine\", \"limit\": 2, \"lang\": [\"en\"]}"),
              toolCall("search", "{\"q\": [\"York\", \"Dench\"], \"maxDistance\": 2}"),
              toolCall("entity", "{\"iri\": \"dbr:York\"}"),
              "{\"jsonrpc\": \"2.0\", \"method\": \"notifications/cancelled\", \"params\": {\"requestId\": 1}}"));

  private final Musubi musubi;
  private final McpService mcp;

  EntryTargets(Path folder) {
    musubi = Musubi.open(Fixtures.sampleSetup(folder));
    mcp = new McpService(musubi, ServerSettings.of(Optional.empty(), Map.of()));
  }

  private static String toolCall(String tool, String arguments) {
    return "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"tools/call\", \"params\": {\"name\": \"%s\", \"arguments\": %s}}"
        .formatted(tool, arguments);
  }

  void run(String name, Path file, byte[] input) throws IOException {
    String text = new String(input, UTF_8);
    switch (name) {
      case "line" -> ask(musubi, text);
      case "data" -> askOfFile(file);
      case "questions" -> assertThat(ProbeFile.read(file)).isNotEmpty();
      case "reconcile" ->
          assertThat(new JsonObject(ReconciliationBodies.answer(musubi, text, QUICK))).isNotEmpty();
      default -> call(text);
    }
  }

  /** No answer comes with a reason, and every format can be written. */
  private static void ask(Musubi asked, String line) {
    SearchResult result = asked.ask(line, QUICK);
    assertThat(!result.answers().isEmpty() || result.hint() != null).isTrue();
    for (Format format : Format.values()) {
      assertThat(format.write(result)).doesNotContain("\u001B");
    }
    assertThat(asked.suggest(line, QUICK)).isNotNull();
  }

  private void askOfFile(Path file) throws IOException {
    Path cache = file.resolveSibling(file.getFileName() + ".cache");
    Setup setup =
        Setup.ofData(List.of(file.toString()))
            .withEnvironment(Map.of("MUSUBI_CACHE", cache.toString()));
    try (Musubi opened = Musubi.open(setup)) {
      for (String line : List.of("ann, bob", "who does ann know", "bob")) {
        ask(opened, line);
      }
    } finally {
      if (cache.toFile().exists()) {
        PathUtils.deleteDirectory(cache);
      }
    }
  }

  private void call(String message) {
    mcp.take(message, "").reply().join().stream()
        .flatMap(reply -> new JsonArray(reply.startsWith("[") ? reply : "[" + reply + "]").stream())
        .flatMap(reply -> Stream.ofNullable(((JsonObject) reply).getJsonObject("error")))
        .forEach(
            error ->
                assertThat(error.getInteger("code")).as("%s", error).isNotEqualTo(INTERNAL_ERROR));
  }

  @Override
  public void close() {

    musubi.close();
  }
}
