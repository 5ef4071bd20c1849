package dev.musubi.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.model.Query;
import dev.musubi.search.match.Taxonomy;
import dev.musubi.source.Budget;
import dev.musubi.source.SearchContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaxonomyTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "4, 4", "100, 10"})
  void aClimbStopsOnceEnoughClassesHaveBeenRead(int most, int steps, @TempDir Path folder) {
    String chain =
        IntStream.range(0, 10)
            .mapToObj(i -> ":c%d rdfs:subClassOf :c%d .\n".formatted(i, i + 1))
            .collect(joining());
    try (Engine engine = Fixtures.local(folder, chain)) {
      SearchContext context = engine.federation().context(Query.of(), Budget.unlimited());
      int[] lowest = {context.numbering().number(Fixtures.EX + "c0")};
      List<String> found = new ArrayList<>();

      Taxonomy.aboveClasses(lowest, most, context)
          .forEachSubclass((subclass, above) -> found.add(context.numbering().key(above)));

      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.rangeClosed(1, steps).mapToObj(i -> Fixtures.EX + "c" + i).toList());
    }
  }
}
