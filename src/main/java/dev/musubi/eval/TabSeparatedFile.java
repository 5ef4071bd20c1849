package dev.musubi.eval;

import dev.musubi.config.TextFile;
import dev.musubi.model.BadInputException;
import dev.musubi.rdf.FileFaults;
import dev.musubi.table.DelimitedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * The rows of a tab-separated file whose first column is an id.
 *
 * @param preamble the comments and the header that stand before the first row, as they are written
 */
record TabSeparatedFile(Path file, List<String> preamble, List<Row> rows) {
  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]|\"\")*+\"");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("(?s)#.*|.*(\"\"|\\||://|\n).*");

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
    List<String> preamble = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (DelimitedText.TextRecord next : records(file)) {
      List<String> cells = cells(next);
      if (cells.isEmpty()) {
        continue;
      }
      String first = cells.get(0);
      if (rows.isEmpty() && (first.startsWith("#") || unquoted(first).equalsIgnoreCase("id"))) {
        preamble.add(next.text());
      } else if (!first.startsWith("#")) {
        rows.add(new Row((int) next.line(), cells));
      }
    }
    return new TabSeparatedFile(file, preamble, rows);
  }

  private static List<DelimitedText.TextRecord> records(Path file) {
    Iterator<String> lines = TextFile.read(file).lines().iterator();
    DelimitedText text = new DelimitedText(() -> lines.hasNext() ? lines.next() : null, '\t', 0);
    List<DelimitedText.TextRecord> records = new ArrayList<>();
    try {
      for (var next = text.next(); next != null; next = text.next()) {
        if (next.cells().stream().anyMatch(cell -> cell.contains("\n") && cell.contains("\t"))) {
          throw new BadInputException(
              file
                  + ":"
                  + next.line()
                  + ": a quote runs on into the next row; close it at the end of its cell");
        }
        records.add(next);
      }
    } catch (IOException e) {
      throw FileFaults.cannot("read", file, e);
    }
    return records;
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
   * Undoes a spreadsheet's quoting of a cell that holds quotes, IRIs, several keywords or a line
   * break. Quotes around one plain keyword ask for an exact match, and stay.
   */
  private static String plain(String cell) {
    return QUOTED.matcher(cell).matches()
            && NEEDS_QUOTES.matcher(cell.substring(1, cell.length() - 1)).matches()
        ? unquoted(cell)
        : cell;
  }

  /** The cells of a record, each on one line and with the quotes that it is written in. */
  private static List<String> cells(DelimitedText.TextRecord row) {
    List<String> cells = new ArrayList<>();
    String rest = row.text();
    for (String cell : row.cells()) {
      String quoted = '"' + cell.replace("\"", "\"\"") + '"';
      boolean isQuoted = StringUtils.stripStart(rest, " ").startsWith(quoted);
      rest = rest.substring(rest.indexOf('\t', isQuoted ? quoted.length() : 0) + 1);
      cells.add(plain((isQuoted ? quoted : cell.strip())).replaceAll("\\s*\\n\\s*", " "));
    }
    int size = cells.size();
    while (size > 0 && unquoted(cells.get(size - 1)).isEmpty()) {
      size--;
    }
    return cells.subList(0, size);
  }
}
