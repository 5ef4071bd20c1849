package dev.musubi.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import java.util.List;
import java.util.stream.IntStream;

final class AskedCells {
  private AskedCells() {}

  /** The asked cells, row by row. */
  static List<String> of(SearchResult response) {
    Result result = response.result();
    assertThat(result).as(response.hint()).isNotNull();
    return result.rows().stream()
        .flatMap(
            row ->
                IntStream.range(0, row.size())
                    .filter(column -> result.columns().get(column).asked())
                    .mapToObj(column -> row.get(column).text()))
        .toList();
  }
}
