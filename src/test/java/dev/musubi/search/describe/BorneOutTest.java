package dev.musubi.search.describe;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BorneOutTest {
  @Test
  void whereFewThingsHaveAClassOneCountsOnlyIfTheDataEchoesIt(@TempDir Path folder) {
    String data =
        ":quartet a :Island ; rdfs:label 'Zed Quartet' . :Zed_Island a :Island ; rdfs:label 'Zed Island' ."
            + IntStream.range(0, 21_000)
                .mapToObj(i -> ":n%d :next :n%d .".formatted(i, i + 1))
                .collect(joining());
    try (Musubi musubi = Musubi.open(Fixtures.localSetup(folder, data))) {
      assertThat(musubi.suggest("Zed", musubi.query()).suggestions())
          .extracting(one -> one.label() + ": " + one.description())
          .containsExactlyInAnyOrder("Zed Quartet: ", "Zed Island: Island");
      assertThat(musubi.overview().classes()).isEmpty();
    }
  }
}
