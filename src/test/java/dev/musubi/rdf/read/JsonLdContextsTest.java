package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.cli.Cli;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLdContextsTest extends FileTestCase {
  private static final String REMOTE = "https://c.example/v1?form=ld";
  private static final String LABELS =
      "{\"@context\": {\"title\": \"http://www.w3.org/2000/01/rdf-schema#label\"}}";
  private static final String OTHER = "{\"@context\": {\"title\": \"x:other\"}}";

  private Path document(String context, String members) {
    return write("a.jsonld", "{\"@context\": %s, %s}".formatted(context, members));
  }

  private Path usingRemote() {
    return document('"' + REMOTE + '"', "\"@id\": \"x:s\", \"title\": \"Heron\"");
  }

  private static ReadOptions mapping(String address, Path file) {
    return new ReadOptions(false, null, Map.of(address, file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"http://schema.org\"",
        "\"https://schema.org/\"",
        "\"http://www.schema.org/\"",
        "\"https://Schema.org\"",
        "\"https://schema.org/docs/jsonldcontext.json\"",
        "\"http://schema.org/docs/jsonldcontext.jsonld\"",
        "[\"https://schema.org\", {\"x2\": \"x:2\"}]",
        "{\"@version\": 1.1, \"@import\": \"https://schema.org/\"}"
      })
  void schemaOrgIsBuiltIn(String context) {
    String members =
        """
        "id": "x:s", "type": "Book", "name": "Emma", "sameAs": "x:t", "dct:extent": "long"
        """;
    assertThat(triples(document(context, members)))
        .containsExactlyInAnyOrder(
            "<x:s> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://schema.org/Book>",
            "<x:s> <http://schema.org/name> \"Emma\"",
            "<x:s> <http://schema.org/sameAs> <x:t>",
            "<x:s> <http://purl.org/dc/terms/extent> \"long\"");
  }

  @Test
  void textWhereAnIriIsExpectedIsKept() {
    String members =
        """
        "id": "x:s", "license": "CC BY 4.0", "url": ["", "/here", "https://b.example/a b"]
        """;
    assertThat(triples(document("[\"https://schema.org\", {\"@base\": \"x://a/\"}]", members)))
        .containsExactlyInAnyOrder(
            "<x:s> <http://schema.org/license> \"CC BY 4.0\"",
            "<x:s> <http://schema.org/url> \"\"",
            "<x:s> <http://schema.org/url> <x://a/here>",
            "<x:s> <http://schema.org/url> <https://b.example/a b>");
  }

  @Test
  void aDirectionStaysWithItsLanguage() {
    String members =
        """
        "@id": "x:s", "x:p": [{"@value": "a", "@language": "ar-eg", "@direction": "rtl"},
                              {"@value": "b", "@direction": "rtl"}]
        """;
    assertThat(triples(document("{}", members)))
        .containsExactlyInAnyOrder("<x:s> <x:p> \"a\"@ar-EG--rtl", "<x:s> <x:p> \"b\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://schema.org.example/", "https://schema.org/Person", REMOTE})
  void anyOtherIsRefusedWithTheWayToMapIt(String address) {
    assertRefusal(document('"' + address + '"', "\"a\": 1"))
        .contains("--context " + address + "=FILE", "\"contexts\"");
  }

  @Test
  void aMappedContextMayUseOthersAndOutranksTheBuiltInOne() {
    Path outer = write("outer", "{\"@context\": [\"https://schema.org\", \"inner\"]}");
    Path inner = write("inner", OTHER.getBytes(UTF_16));
    Path file = document("\"http://c.example/a/\"", "\"id\": \"x:s\", \"title\": \"T\"");
    ReadOptions both =
        new ReadOptions(
            false, null, Map.of("https://c.example/a", outer, "http://c.example/a/inner", inner));
    assertThat(Reading.of(file, both).triples()).containsExactly("<x:s> <x:other> \"T\"");

    file = document("\"https://schema.org/\"", "\"@id\": \"x:s\", \"title\": \"T\"");
    assertThat(Reading.of(file, mapping("https://schema.org", inner)).triples())
        .containsExactly("<x:s> <x:other> \"T\"");
  }

  @Test
  void aRelativeReferenceIsMappedAsWritten() {
    Path file = document("\"terms.json\"", "\"@id\": \"x:s\", \"title\": \"T\"");
    assertThat(Reading.of(file, mapping("terms.json", write("c", OTHER))).triples())
        .containsExactly("<x:s> <x:other> \"T\"");
  }

  @Test
  void aFaultInAContextFileNamesThatFile() {
    assertRefusal(usingRemote(), mapping(REMOTE, write("c.json", "{\"@context\":\n{,}}")))
        .contains("c.json:2:", "bad JSON");
    assertRefusal(usingRemote(), mapping(REMOTE, write("c.json", "{\"title\": \"x:p\"}")))
        .contains("c.json", "the key \"@context\"");
    Path loop = write("c.json", "{\"@context\": \"" + REMOTE + "\"}");
    assertRefusal(usingRemote(), mapping(REMOTE, loop)).contains("bad JSON-LD");
  }

  @Test
  void aChangedContextOrMappingRebuildsTheStore() {
    Path data = usingRemote();
    Path context = write("c.json", LABELS);
    assertThat(search("--data", data, REMOTE + "=" + context)).contains("★ Heron");
    write("c.json", OTHER);
    assertThat(search("--data", data, REMOTE + "=" + context)).contains("(other: Heron)");
    assertThat(search("--data", data, REMOTE + "=" + write("d.json", LABELS))).contains("★ Heron");
    assertThat(Cli.run(folder, "search", "heron", "--data", data).exit()).isEqualTo(2);
  }

  @Test
  void aSourceHasItsOwnMappingAndTheFlagOutranksIt() {
    usingRemote();
    write("c.json", LABELS);
    Path config =
        write(
            "federation.yaml",
            "sources:\n- name: a\n  files: a.jsonld\n  contexts:\n    " + REMOTE + ": c.json");
    assertThat(Cli.run(folder, "search", "heron").out()).contains("★ Heron");
    assertThat(search("--config", config, REMOTE + "=" + write("d.json", OTHER)))
        .contains("(other: Heron)");
  }

  @Test
  void indexTakesTheFlag() {
    Path store = folder.resolve("a.kfrost");
    String mapping = REMOTE + "=" + write("c.json", OTHER);
    Cli.run(folder, "index", usingRemote(), "-o", store, "--context", mapping);
    assertThat(Cli.run(folder, "export", store).out()).isEqualTo("<x:s> <x:other> \"Heron\" .\n");
    assertThat(Cli.run(folder, "index", usingRemote(), "-o", store, "--context", "c.json").err())
        .contains("URL=FILE");
  }

  private String search(String flag, Path file, String mapping) {
    return Cli.run(folder, "search", "heron", flag, file, "--context", mapping).out();
  }

  @Test
  void schemaOrgHasItsLinksAndPrefixes() {
    assertThat(
            triples(
                document(
                    "\"https://schema.org\"",
                    "\"id\": \"x:s\", \"season\": \"x:a\", \"target\": \"x:b\", \"bibo:pages\": \"7\"")))
        .containsExactlyInAnyOrder(
            "<x:s> <http://schema.org/season> <x:a>",
            "<x:s> <http://schema.org/target> <x:b>",
            "<x:s> <http://purl.org/ontology/bibo/pages> \"7\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"https://w3id.org/ro/crate/1.2/context\"",
        "[\"https://w3id.org/ro/crate/1.0/context\", \"https://w3id.org/ro/terms/workflow-run/context\"]"
      })
  void roCrateIsBuiltIn(String context) {
    assertThat(
            triples(
                document(
                    context,
                    "\"@id\": \"x:s\", \"@type\": \"File\", \"license\": \"CC0\", \"conformsTo\": {\"@id\": \"x:t\"}")))
        .containsExactlyInAnyOrder(
            "<x:s> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://schema.org/MediaObject>",
            "<x:s> <http://schema.org/license> \"CC0\"",
            "<x:s> <http://purl.org/dc/terms/conformsTo> <x:t>");
  }
}
