package dev.musubi.eval;

import static dev.musubi.eval.TabSeparatedFile.unquoted;

import dev.musubi.eval.TabSeparatedFile.Row;
import dev.musubi.model.BadInputException;
import dev.musubi.search.read.Line;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads questions with their right results: a kind, a question and a JSON array in each row. */
final class JudgedResultFile {
  private static final int COLUMNS = 3;
  private static final String UNANSWERABLE = "null";

  private JudgedResultFile() {}

  /** Whether most rows end as those of such a file do. */
  static boolean isOne(TabSeparatedFile table) {
    return 2 * table.rows().stream().filter(JudgedResultFile::hasCells).count()
        > table.rows().size();
  }

  private static boolean hasCells(Row row) {
    String cells = unquoted(row.cell(2));
    return cells.startsWith("[") || cells.equals(UNANSWERABLE);
  }

  static List<JudgedResult> read(TabSeparatedFile table) {
    List<JudgedResult> all = new ArrayList<>();
    table.forEachRow(
        row -> {
          boolean isHeading =
              row.equals(table.rows().get(0)) && unquoted(row.cell(0)).equalsIgnoreCase("kind");
          if (!isHeading) {
            all.add(question(row));
          }
        });
    return List.copyOf(all);
  }

  private static JudgedResult question(Row row) {
    if (row.cells().size() != COLUMNS || unquoted(row.cell(0)).isEmpty()) {
      throw new BadInputException(
          "a row needs a kind, a question and the right cells as JSON, with tabs between them");
    }
    // A spreadsheet that quotes the cells has quoted the question too, if it had to.
    boolean isQuoted = row.cell(0).startsWith("\"") || row.cell(1).contains(",");
    String line = isQuoted ? unquoted(row.cell(1)) : row.cell(1);
    var unused = Line.of(line); // what ask would refuse is refused here, where its line is known
    return new JudgedResult(
        "line " + row.line(), unquoted(row.cell(0)), line, cells(unquoted(row.cell(2))));
  }

  private static @Nullable List<String> cells(String json) {
    try {
      return json.equals(UNANSWERABLE)
          ? null
          : new JsonArray(json)
              .stream().filter(cell -> cell != null).map(Object::toString).toList();
    } catch (DecodeException e) {
      throw new BadInputException(
          "the right cells must be a JSON array, such as [\"York\", 12], or null", e);
    }
  }
}
