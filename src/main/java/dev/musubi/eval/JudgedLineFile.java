package dev.musubi.eval;

import static dev.musubi.eval.TabSeparatedFile.unquoted;

import dev.musubi.eval.TabSeparatedFile.Row;
import dev.musubi.model.BadInputException;
import dev.musubi.rdf.Prefixes;
import dev.musubi.search.read.Line;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a question file: rows of id, text, the entities named and the right entities. */
final class JudgedLineFile {
  static final int COLUMNS = 4;
  private static final String LAYOUT =
      "an id, a question or names joined by |, the entities named and the right entities,"
          + " with tabs between them";

  private JudgedLineFile() {}

  /**
   * The lines in a file, of which there is at least one.
   *
   * @throws BadInputException with the file, the line and the mend
   */
  static List<JudgedLine> read(Path file) {
    Map<String, JudgedLine> lines = new LinkedHashMap<>();
    TabSeparatedFile.read(file)
        .forEachRow(
            row -> {
              JudgedLine line = line(row);
              if (lines.putIfAbsent(line.id(), line) != null) {
                throw new BadInputException(
                    "a question is already called \"" + line.id() + "\"; rename one");
              }
            });
    if (lines.isEmpty()) {
      throw new BadInputException(file + ":1: there are no questions; add at least one");
    }
    return List.copyOf(lines.values());
  }

  private static JudgedLine line(Row row) {
    if (row.cells().size() > COLUMNS) {
      throw new BadInputException(
          "this row has %d columns; a question has %d: %s, and spaces between entities"
              .formatted(row.cells().size(), COLUMNS, LAYOUT));
    }
    String id = unquoted(row.cell(0));
    String text = text(row);
    if (id.isEmpty() || text.isBlank()) {
      throw new BadInputException("a row needs " + LAYOUT);
    }
    if (Arrays.stream(text.split("\\|", -1)).anyMatch(String::isBlank)) {
      throw new BadInputException("a name is empty; remove a |");
    }
    JudgedLine line = new JudgedLine(id, text, iris(row.cell(2)), iris(row.cell(3)));
    // What ask would refuse is refused here, where its line is known.
    var unused = Line.of(line.line());
    return line;
  }

  /** Quotes around the text are a spreadsheet's if it holds a comma, or if the id has them too. */
  private static String text(Row row) {
    String cell = row.cell(1);
    boolean bySpreadsheet = row.cell(0).startsWith("\"") || cell.contains(",");
    return bySpreadsheet ? unquoted(cell) : cell;
  }

  private static Set<String> iris(String cell) {
    return entities(cell).stream().map(Prefixes::expand).collect(Collectors.toUnmodifiableSet());
  }

  /** The entities in a cell, as they are written. */
  static List<String> entities(String cell) {
    return Arrays.stream(unquoted(cell).split(" ", -1)).filter(iri -> !iri.isEmpty()).toList();
  }
}
