package dev.musubi.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.rdf.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparqlCommandTest {
  private static final String ENDPOINT = "  - {name: far, endpoint: 'http://127.0.0.1:1/sparql'}\n";

  @TempDir Path folder;
  private Path pets;
  private Path schema;

  @BeforeEach
  void writeData() throws IOException {
    pets = Files.writeString(folder.resolve("pets.ttl"), "<http://x/tom> a <http://x/Cat> .");
    schema =
        Files.writeString(
            folder.resolve("schema.nt"),
            "<http://x/Cat> <" + Vocabulary.SUBCLASS_OF + "> <http://x/Pet> .");
  }

  @Test
  void infersAcrossSourcesOnlyWhenAsked() {
    String query = "SELECT ?pet { ?pet a <http://x/Pet> }";
    assertThat(Cli.run(folder, "sparql", query, "--data", pets, "--data", schema).out())
        .isEqualTo("pet\n");
    assertThat(Cli.run(folder, "sparql", query, "--data", pets, "--data", schema, "--rdfs").out())
        .isEqualTo("pet\n<http://x/tom>\n");
  }

  @Test
  void readsAQueryFileAsWindowsSavesIt() throws IOException {
    Path file =
        Files.writeString(folder.resolve("q.rq"), "# 猫\r\nSELECT *\r\n{ ?pet a <Cat> }", UTF_16);
    Cli run =
        Cli.run(
            folder, "sparql", "@" + file, "--data", pets, "--base", "http://x/", "--format", "csv");
    assertThat(run.out()).isEqualTo("pet\r\nhttp://x/tom\r\n");
  }

  @Test
  void namesTheFileAndPlaceOfASlip() throws IOException {
    Path file = Files.writeString(folder.resolve("q.rq"), "ASK\n{ ?s }");
    assertThat(Cli.run(folder, "sparql", "@" + file, "--data", file))
        .isEqualTo(new Cli(2, "", "musubi: " + file + ": line 2, column 6: unexpected \"}\"\n"));
    assertThat(Cli.run(folder, "sparql", "q.rq").err()).contains("write @q.rq");
  }

  @Test
  void saysWhatItLeavesOut() throws IOException {
    Files.writeString(
        folder.resolve("federation.yaml"),
        "sources:\n  - {name: pets, files: [pets.ttl]}\n" + ENDPOINT);
    Cli run = Cli.run(folder, "sparql", "ASK FROM <g> { ?s ?p ?o }");
    assertThat(run.out()).isEqualTo("true\n");
    assertThat(run.err()).contains("leaving out far", "Ignoring FROM");
  }

  @Test
  void needsALocalSource() throws IOException {
    Files.writeString(folder.resolve("federation.yaml"), "sources:\n" + ENDPOINT);
    Cli run = Cli.run(folder, "sparql", "ASK {}");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("only endpoints");
  }

  @Test
  void theExampleInTheHelpRunsOnTheSample() {
    String help = Cli.run(folder, "sparql", "--help").out();
    String query = help.substring(help.indexOf("'SELECT") + 1, help.lastIndexOf('\''));
    assertThat(Cli.run(folder, "sparql", query).out()).contains("Alien_(film)");
  }
}
