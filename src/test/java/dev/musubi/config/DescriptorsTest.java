package dev.musubi.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.cli.Cli;
import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescriptorsTest {
  @TempDir Path folder;

  private static SourceSettings source(String data) {
    return AdHoc.federation(List.of(data), Map.of()).sources().get(0);
  }

  @Test
  void aWellKnownEndpointsUrlPicksUpItsDescriptor() {
    EndpointSettings wikidata =
        (EndpointSettings) source("https://query.wikidata.org/bigdata/namespace/wdq/sparql");
    assertThat(wikidata.dialect().name()).isEqualTo("wikidata");
    assertThat(wikidata.connection().concurrency()).isEqualTo(1);
    assertThat(wikidata.connection().url()).hasPath("/bigdata/namespace/wdq/sparql");
    assertThat(((EndpointSettings) source("http://dbpedia.org/sparql")).graphs())
        .containsExactly("http://dbpedia.org");
    assertThat(((EndpointSettings) source("https://example.org/sparql")).dialect().name())
        .isEqualTo("generic");
  }

  @Test
  void anEndpointWithAnyUrlCanBeNamedAndAFailedDownloadSaysHow() throws IOException {
    assertThat(source("sparql:http://127.0.0.1:1/kb")).isInstanceOf(EndpointSettings.class);
    try (Stub stub = new Stub()) {
      for (int status : new int[] {200, 400}) {
        stub.always(
            exchange -> Stub.send(exchange, status, "text/html", "<html>Query form</html>"));
        assertThat(Cli.run(folder, "search", "ann", "--data", stub.url("/kb")).err())
            .contains("sparql:" + stub.url("/kb"));
      }
    }
  }

  @Test
  void keysBesideAnIncludeReplaceTheDescriptorsOwn() {
    Fixtures.write(
        folder.resolve("theirs.yaml"),
        "{name: kb, endpoint: 'http://127.0.0.1:1/', dialect: virtuoso, modelling: {types: ['http://example.org/isA']}}");
    Settings settings =
        FederationFile.read(
            Fixtures.write(
                folder.resolve("f.yaml"), "sources: [{include: theirs.yaml, dialect: blazegraph}]"),
            Map.of());
    assertThat(((EndpointSettings) settings.sources().get(0)).dialect().name())
        .isEqualTo("blazegraph");
    assertThat(settings.modelling().types()).contains("http://example.org/isA");
  }

  @Test
  void wikidatasNextServiceIsSearchedWithoutTheWikisApi() {
    EndpointSettings next = (EndpointSettings) source("https://query-next.wikidata.org/sparql");
    assertThat(next.dialect().name()).isEqualTo("qlever");
    assertThat(next.dialect().pattern()).doesNotContain("mwapi");
    assertThat(next.namespaces()).contains("http://www.wikidata.org/entity/Q");
  }
}
