package dev.musubi.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.model.Node;
import dev.musubi.model.SearchResult;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines without grammar, which may be a question or a list of names. */
class BareKeywordsTest {
  private static final String DATA =
      """
      :ida rdfs:label 'Ida Brandt' .
      :p1 rdfs:label 'Inception' ; :producer :ida ; :budget 90 .
      :p2 rdfs:label 'Arrival' ; :producer :ida ; :budget 70 .
      :p3 rdfs:label 'Walks with Geese' ; :producer :ida ; :budget 20 .
      :p4 rdfs:label 'The Budget Office' ; :producer :otto .
      :otto rdfs:label 'Otto Kern' .
      :wick rdfs:label 'Wick' .
      :r1 :about :wick ; :rainfall 812 . :r2 :about :tarn ; :rainfall 640 .
      :club rdfs:label 'Circle of 40' ; :seat :wick ; :founder :ida .
      :c1 a :Circle ; rdfs:label 'North' ; :radius 40 . :c2 a :Circle ; rdfs:label 'South' ; :radius 9 .
      """;

  @TempDir static Path folder;
  @AutoClose private static Musubi musubi;

  @BeforeAll
  static void open() {
    musubi = Musubi.open(Fixtures.localSetup(folder, DATA));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Arrival budget    | 70
          Arrival, budget   | 70
          Arrival, producer | Ida Brandt
          """)
  void aNameAndOneOfItsPredicatesGetTheValue(String line, String cells) {
    assertThat(AskedCells.of(musubi.ask(line))).containsExactly(cells);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ida Brandt inception         | Inception
          Ida Brandt, inception        | Inception
          ida brandt arrival           | Arrival
          Ida Brandt, walks with geese | Walks with Geese
          Circle of 40, arrival        | Arrival
          40 circle                    | Circle of 40
          """)
  void aTitleOfOrdinaryWordsIsAName(String line, String title) {
    SearchResult response = musubi.ask(line);
    assertThat(response.result()).isNull();
    assertThat(response.answers().get(0).nodes()).map(Node::label).contains(title);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Wick, rainfall
          Wick, RAINFALL
          Circle of 40, Wick, rainfall
          """)
  void aWordOfAListMayBeAPredicateOfANeighbour(String line) {
    assertThat(musubi.ask(line).answers().get(0).caption().sentences())
        .anyMatch(sentence -> sentence.text().contains("812"));
  }
}
