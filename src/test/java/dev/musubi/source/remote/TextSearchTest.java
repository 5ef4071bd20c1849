package dev.musubi.source.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.cli.Cli;
import dev.musubi.config.Dialect;
import dev.musubi.config.EndpointSettings;
import dev.musubi.config.FederationFile;
import dev.musubi.model.MatchMode;
import dev.musubi.text.Phrase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextSearchTest {
  @TempDir Path folder;

  static List<String> dialects() {
    return Dialect.builtIn().stream().map(Dialect::name).toList();
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void everyDialectGivesStandardSparqlWhateverTheKeyword(String dialect) {
    Path file =
        Fixtures.write(
            folder.resolve("f.yaml"),
            "sources: [{name: e, endpoint: 'http://127.0.0.1:1/', dialect: " + dialect + "}]");
    TextSearch search =
        new TextSearch((EndpointSettings) FederationFile.read(file, Map.of()).sources().get(0));
    for (String keyword :
        List.of("O'Brien AND 東京", "x\" } DROP ALL #", "line\nbreak\\", "${limit} $1 C++")) {
      String query = search.all(Phrase.of(keyword, MatchMode.WORDS)).text(100);
      assertThat(QueryFactory.create(query, Syntax.syntaxSPARQL_11).getResultVars())
          .startsWith("s", "o")
          .endsWith("end");
    }
  }

  @Test
  void aUsersOwnTemplateIsUsedAndChecked() {
    try (Fuseki fuseki = Fuseki.start(1)) {
      String url =
          fuseki.load(
              0,
              ":a rdfs:label 'Grand Hotel' . :b rdfs:label 'Café Rouge' . :c rdfs:label 'Tower Bridge' .");
      String yaml = "sources:\n  - name: e\n    endpoint: " + url + "\n    dialect: %s\n";
      Path config = folder.resolve("federation.yaml");

      Fixtures.write(
          config,
          yaml.formatted(
              "\n      pattern: ?s ${predicate} ?label FILTER CONTAINS(LCASE(?label), ${query})"));
      assertThat(Cli.run(folder, "search", "hotel").out()).contains("★ Grand Hotel");
      Cli check = Cli.run(folder, "sources", "--check");
      assertThat(check.out())
          .contains("dialect custom finds", "no: \"cafe rouge\" misses", "blank nodes");
      assertThat(check.exit()).isZero();

      Fixtures.write(config, yaml.formatted("virtuoso"));
      assertThat(Cli.run(folder, "sources", "--check"))
          .matches(run -> run.exit() == 1 && run.out().contains("does not find"));
      Fixtures.write(config, yaml.formatted("jena-text"));
      assertThat(Cli.run(folder, "sources", "--check"))
          .matches(run -> run.exit() == 1 && run.out().contains("unrelated labels"));
    }
  }

  @Test
  void exitsWithThreeWhenNoSourceCanBeReached() {
    String url = "http://127.0.0.1:" + Fixtures.freePort() + "/sparql";
    Cli search = Cli.run(folder, "search", "anything", "--data", url);
    assertThat(search.exit()).isEqualTo(3);
    assertThat(search.err()).contains("cannot be reached");
    assertThat(Cli.run(folder, "sources", "--check", "--data", url).exit()).isEqualTo(3);
  }
}
