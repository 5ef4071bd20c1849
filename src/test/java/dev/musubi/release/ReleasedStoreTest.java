package dev.musubi.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.cli.Cli;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The store that each release wrote from its own sample still opens whole, and can be searched.
 * {@link ReleaseRecorder} says how to record a later one.
 */
class ReleasedStoreTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.musubi.release.Release#all")
  void exportsTheTriplesThatTheReleaseExported(Release release) throws IOException {
    assertThat(Cli.run(folder, "export", release.file(Release.STORE)).out().lines())
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(release.lines(Release.EXPORT));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1.0, ridley scott, labels",
    "0.1.0, person, classes",
    "0.1.0, birth place, relations",
    "0.1.0, 1937, values",
    "0.1.0, idley_Sco, iris",
    "0.1.0-3124732, ridley scott, labels",
    "0.1.0-3124732, person, classes",
    "0.1.0-3124732, birth place, relations",
    "0.1.0-3124732, 1937, values",
    "0.1.0-3124732, idley_Sco, iris"
  })
  void findsADirectorThroughEachIndex(String version, String keyword, String in) {
    Cli run =
        Cli.run(
            folder,
            "search",
            keyword,
            "<http://dbpedia.org/resource/Alien_(film)>",
            "--in",
            in,
            "--max-distance",
            1,
            "--data",
            Release.of(version).file(Release.STORE),
            "--format",
            "json");
    assertThat(new JsonObject(run.out()).getJsonArray("answers"))
        .map(answer -> ((JsonObject) answer).getJsonArray("matches").getJsonObject(0))
        .map(match -> match.getString("iri"))
        .contains("http://dbpedia.org/resource/Ridley_Scott");
  }
}
