package dev.musubi.question.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Musubi;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.question.run.RandomData.Layout;
import dev.musubi.source.remote.Fuseki;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every result of an English question is what Jena gives for the SPARQL that comes with it. */
class AskPropertyTest {
  @AutoClose private static final Fuseki FUSEKI = Fuseki.start(2);

  private static final List<String> LINES =
      List.of(
          "how many singers are there",
          "how many persons have a salary above NUMBER",
          "which singers have a salary below NUMBER",
          "which persons have a birth date after 1980",
          "which persons have the colour green",
          "what is the salary of PERSON",
          "what is the birth place of PERSON",
          "who knows PERSON",
          "does PERSON know SINGER",
          "which persons have the employer COMPANY",
          "how many singers have the birth place TOWN",
          "what is the average salary of the singers",
          "what is the total salary of the persons with the employer COMPANY",
          "which singer has the highest salary",
          "the 3 persons with the lowest salary",
          "what is the employer of the singer with the highest salary",
          "what are the salary and the birth date of the singers");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aResultAgreesWithItsSparql(int seed) {
    Random random = new Random(seed);
    Layout layout = List.of(Layout.FILES, Layout.ONE_ENDPOINT, Layout.MIXED).get(seed % 3);
    RandomData data = new RandomData(random, 32, seed % 2 * 3, 0);
    JenaOracle jena = new JenaOracle(data.union());
    int filled = 0;
    try (Musubi musubi = Musubi.open(data.setup(layout, folder, FUSEKI))) {
      for (String template : LINES) {
        int first = 4 * random.nextInt(data.size / 4);
        String line =
            template
                .replace("NUMBER", data.pick(List.of("2", "5", "7")))
                .replace("PERSON", RandomData.name(first))
                .replace("SINGER", RandomData.name(first + 1))
                .replace("COMPANY", RandomData.name(first + 2))
                .replace("TOWN", RandomData.name(first + 3));
        SearchResult response = musubi.ask(line);
        Result result = response.result();
        assertThat(response.warnings()).as(line).isEmpty();
        if (result != null) {
          List<List<String>> rows =
              result.rows().stream()
                  .map(row -> row.stream().map(cell -> cell(cell, jena)).toList())
                  .toList();
          jena.check(result.sparql(), rows, result.kind() != Result.Kind.LIST, line);
          assertThat(result.total()).as(line).isEqualTo(rows.size());
          filled += JenaOracle.saySomething(rows) ? 1 : 0;
        }
      }
    }
    assertThat(filled).isGreaterThan(LINES.size() / 4);
  }

  private static String cell(Result.Cell cell, JenaOracle jena) {
    if (cell == null) {
      return JenaOracle.EMPTY_CELL;
    }
    return cell.iri() == null ? cell.value() : jena.entity(cell.iri());
  }
}
