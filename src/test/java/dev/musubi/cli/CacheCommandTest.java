package dev.musubi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.source.remote.Stub;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheCommandTest {
  @TempDir Path folder;

  private Cli run(Object... arguments) {
    return Cli.run(folder, arguments);
  }

  @Test
  void aPatternKeepsOneStoreAsFilesComeAndClearingSparesOtherFiles() {
    Fixtures.write(
        folder.resolve("federation.yaml"), "sources: [{name: days, files: 'days/*.ttl'}]");
    for (int day = 1; day <= 3; day++) {
      Fixtures.write(
          folder.resolve("days/" + day + ".ttl"), Fixtures.PREFIXES + ":day" + day + " :p :x .");
      assertThat(run("search", "day" + day).out()).contains("day" + day);
    }
    String listed = run("cache").out();
    assertThat(listed).containsOnlyOnce(".kfrost").contains("store", "view", "join", "3 files");

    Path cache =
        Path.of(
                new JsonObject(run("cache", "--format", "json").out())
                    .getJsonArray("entries")
                    .getJsonObject(0)
                    .getString("file"))
            .getParent();
    Path notes = Fixtures.write(cache.resolve("notes.kfrost"), "mine");
    assertThat(run("cache", "--clear").err()).contains("Deleted 3 files");
    assertThat(run("cache").out()).contains("empty");
    assertThat(notes).exists();
  }

  @Test
  void aFileIsNotDeletedWhileItIsMapped() {
    try (Musubi musubi = Musubi.open(Fixtures.localSetup(folder, ":ann :knows :bob ."))) {
      musubi.clearCache();
      assertThat(musubi.cache()).hasSize(3);
      assertThat(musubi.ask("Ann").answers()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dump.nt", "dump.nt.gz"})
  void halfADumpIsFetchedAgain(String name) throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    try (OutputStream out = name.endsWith("gz") ? new GZIPOutputStream(whole) : whole) {
      for (int i = 0; i < 101; i++) {
        out.write(
            "<http://example.org/n%03d> <http://example.org/p> <http://example.org/x> .\n"
                .formatted(i)
                .getBytes(UTF_8));
      }
    }
    try (Stub stub = new Stub()) {
      stub.always(
          exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange
                .getResponseBody()
                .write(
                    whole.toByteArray(), 0, whole.size() / (stub.requests().size() == 1 ? 2 : 1));
          });
      String url = stub.url("/" + name);
      assertThat(run("search", "n100", "--data", url).err())
          .contains(url)
          .doesNotContain(folder.toString());
      assertThat(run("search", "n100", "--data", url).out()).contains("n100");
    }
  }
}
