package dev.musubi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.source.remote.Fuseki;
import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoFarTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyATerminalIsShownTheBestAnswerSoFarAndThatLineIsErased(boolean isTerminal)
      throws IOException {
    try (Fuseki fuseki = Fuseki.start(1);
        Stub stub = new Stub()) {
      String real =
          fuseki.load(
              0,
              ":ann rdfs:label 'Ann' ; :knows :cy . :bob rdfs:label 'Bob' . :cy :knows :dan . :film rdfs:label 'Up\\u001b[2J' ; :stars :ann, :bob .");
      stub.always(
          exchange -> {
            Stub.sleep(300);
            Stub.forwardTo(real).handle(exchange);
          });
      Path config =
          Fixtures.write(
              folder.resolve("far.yaml"),
              "sources: [{name: far, endpoint: '%s', concurrency: 1}]"
                  .formatted(stub.url("/sparql")));

      Cli run =
          Cli.fed(folder, new byte[0], isTerminal, Map.of(), "ask", "Ann, Bob", "--config", config);

      assertThat(run.out()).contains("Through Up").doesNotContain("So far");
      assertThat(run.err())
          .doesNotContain("\u001b[2J")
          .matches(isTerminal ? "(?s).*So far: through Up.*\r\u001b\\[K" : "");
    }
  }
}
