package dev.musubi.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.cli.Cli;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.read.RdfFile;
import dev.musubi.rdf.read.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A store written by any release opens, whole, in every later one. */
class FormatVersionsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/dev/musubi/store");
  private static final Path VERSION_1 = FIXTURES.resolve("version-1.kfrost");

  @Test
  void versionOneHasEveryTripleAndItsSettings() {
    List<List<Term>> written = new ArrayList<>();
    RdfFile.read(
        FIXTURES.resolve("version-1.ttl"),
        0,
        ReadOptions.DEFAULT,
        (terms, s, p, o) ->
            written.add(
                List.of(
                    Term.decode(terms, 0, s), Term.decode(terms, s, p), Term.decode(terms, p, o))),
        table -> {},
        bytes -> {});
    Store store = Store.open(VERSION_1);
    assertThat(StoreTest.all(store.triples())).containsExactlyInAnyOrderElementsOf(written);
    assertThat(store.naming().nameFromIri()).isTrue();
  }

  @Test
  void versionOneIsReadByTheRulesAndMatchedLoosely(@TempDir Path folder) {
    assertThat(Cli.run(folder, "ask", "the NordicLighthouse", "--data", VERSION_1).out())
        .contains("1. Nordic Lighthouse (tower)");
  }

  @ParameterizedTest
  @CsvSource({
    "'\"nordic lighthouse\"', labels",
    "FYRTARN, labels",
    "灯台, labels",
    "bright, values",
    "building, classes",
    "kept by, relations",
    "ighthou, iris"
  })
  void versionOneCanBeSearched(String keyword, String in, @TempDir Path folder) {
    Cli run =
        Cli.run(
            folder,
            "search",
            keyword,
            "<http://example.org/Bare_Rock>",
            "--in",
            in,
            "--data",
            VERSION_1);
    assertThat(run.out())
        .contains("★ Nordic Lighthouse (tower)", "─ kept by [version-1] → Keeper", "★ Bare Rock");
  }
}
