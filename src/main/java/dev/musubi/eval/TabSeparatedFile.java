package dev.musubi.eval;

import dev.musubi.config.TextFile;
import dev.musubi.model.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The rows of a tab-separated file whose first column is an id.
 *
 * @param preamble the comments and the header that stand before the first row, as they are written
 */
record TabSeparatedFile(Path file, List<String> preamble, List<Row> rows) {
  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]|\"\")*+\"");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("(?s)#.*|.*(\"\"|\\||://).*");

  /**
   * One row.
   *
   * @param cells without those that are empty at its end, which editors drop and spreadsheets add
   */
  record Row(int line, List<String> cells) {
    /** Empty beyond the last cell. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  static TabSeparatedFile read(Path file) {
    List<String> lines = TextFile.read(file).lines().toList();
    List<String> preamble = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = cells(lines.get(i));
      if (cells.isEmpty()) {
        continue;
      }
      String first = cells.get(0);
      if (rows.isEmpty() && (first.startsWith("#") || unquoted(first).equalsIgnoreCase("id"))) {
        preamble.add(lines.get(i));
      } else if (!first.startsWith("#")) {
        rows.add(new Row(i + 1, cells));
      }
    }
    return new TabSeparatedFile(file, preamble, rows);
  }

  /** Hands over each row, and adds the file and the line to what the reader refuses. */
  void forEachRow(Consumer<Row> reader) {
    for (Row row : rows) {
      try {
        reader.accept(row);
      } catch (BadInputException e) {
        throw new BadInputException(file + ":" + row.line() + ": " + e.getMessage(), e);
      }
    }
  }

  /** A cell without a spreadsheet's quoting, if it has any. */
  static String unquoted(String cell) {
    return QUOTED.matcher(cell).matches()
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }

  /**
   * Undoes a spreadsheet's quoting of a cell that holds quotes, IRIs or several keywords. Quotes
   * around one plain keyword ask for an exact match, and stay.
   */
  private static String plain(String cell) {
    return QUOTED.matcher(cell).matches()
            && NEEDS_QUOTES.matcher(cell.substring(1, cell.length() - 1)).matches()
        ? unquoted(cell)
        : cell;
  }

  private static List<String> cells(String line) {
    List<String> cells =
        Arrays.stream(line.split("\t", -1))
            .map(String::strip)
            .map(TabSeparatedFile::plain)
            .toList();
    int size = cells.size();
    while (size > 0 && unquoted(cells.get(size - 1)).isEmpty()) {
      size--;
    }
    return cells.subList(0, size);
  }
}
