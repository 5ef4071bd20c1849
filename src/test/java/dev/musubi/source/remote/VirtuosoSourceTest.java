package dev.musubi.source.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Programs;
import dev.musubi.engine.Engine;
import dev.musubi.model.SearchResult;
import dev.musubi.model.SourceInfo;
import dev.musubi.model.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The virtuoso dialect, against a real Virtuoso whose row cap Musubi is not told. */
class VirtuosoSourceTest extends EndpointContract {
  private static final String CROWD =
      IntStream.range(0, 150)
              .mapToObj(i -> ":a%d rdfs:label 'Paris Hotel %d' .\n".formatted(i, i))
              .collect(Collectors.joining())
          + ":z rdfs:label 'Paris'@en . :y rdfs:label 'Café Rouge' . :x rdfs:label 'Notre Dame' .";

  private static Virtuoso virtuoso;

  @BeforeAll
  static void start(@TempDir Path home) throws IOException {
    Programs.require("virtuoso-t");
    virtuoso = new Virtuoso(home, 100);
  }

  @AfterAll
  static void stop() {
    if (virtuoso != null) {
      virtuoso.close();
    }
  }

  @Override
  protected String serve(String turtle) {
    return virtuoso.load(turtle) + ", dialect: virtuoso";
  }

  @Override
  protected Engine open(String turtle) {
    return open(turtle, "timeout: 30s");
  }

  @Override
  boolean cutsAtAHundredRows() {
    return true;
  }

  @Test
  void aCapIsReportedAndDoesNotLoseTheObviousEntity() {
    try (Engine engine = open(CROWD)) {
      SearchResult result = Fixtures.search(engine, "paris");
      assertThat(result.answers().get(0).matches().get(0).iri()).isEqualTo(Fixtures.EX + "z");
      assertThat(result.complete()).isFalse();
      assertThat(result.warnings()).extracting(Warning::code).containsExactly("source-capped");
    }
  }

  @Test
  void checkingFindsTheCapAndTheFolding() {
    try (Engine engine = open(CROWD)) {
      assertThat(findings(engine))
          .contains("true 100 rows; setting maxRows to that saves requests")
          .anyMatch(finding -> finding.startsWith("true dialect virtuoso finds"))
          .anyMatch(finding -> finding.startsWith("true yes: \"cafe rouge\""));
    }
  }

  @Test
  void checkingNoticesAWrongDialect() {
    try (Engine engine =
        Fixtures.open(
            folder,
            "sources: [{name: data, %s, dialect: jena-text}]"
                .formatted(virtuoso.load(":x rdfs:label 'Notre Dame' .")))) {
      assertThat(findings(engine))
          .anyMatch(finding -> finding.startsWith("false dialect jena-text"));
    }
  }

  private static List<String> findings(Engine engine) {
    SourceInfo.Check check = engine.describeSources(true).get(0).check();
    return check.findings().stream()
        .map(finding -> finding.passed() + " " + finding.message())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"dba, false, true", "dba, true, true", "wrong, false, false"})
  void itsProtectedEndpointTakesDigestAuthentication(
      String password, boolean digestOnly, boolean isLetIn) {
    String source =
        serve(":x rdfs:label 'Notre Dame' ; :in :y .").replace("/sparql'", "/sparql-auth'");
    Path config =
        Fixtures.write(
            folder.resolve("protected.yaml"),
            "sources: [{name: data, %s, auth: {userEnv: USER, passwordEnv: PASSWORD, digest: %s}}]"
                .formatted(source, digestOnly));
    try (Engine engine =
        Fixtures.open(config, folder, Map.of("USER", "dba", "PASSWORD", password))) {
      SearchResult result = Fixtures.search(engine, "notre dame");
      assertThat(result.answers()).hasSize(isLetIn ? 1 : 0);
      assertThat(result.warnings())
          .hasSize(isLetIn ? 0 : 1)
          .allMatch(warning -> warning.message().contains("status 401"));
    }
  }
}
