package dev.musubi.table;

import dev.musubi.rdf.ValueKind;
import dev.musubi.rdf.read.TableDocument;
import dev.musubi.text.Folding;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rows of a file or a worksheet as they were saved, and puts those that are data into a
 * sheet. It finds the header under any titles, and passes over empty rows, a row of units, the
 * header where it is repeated, and a total at the end.
 */
final class Grid {
  /** How many rows are looked at to find the header. */
  private static final int WINDOW = 60;

  private static final Pattern RULE = Pattern.compile("[-=_:+ ]{3,}");
  private static final Pattern COMMENT = Pattern.compile("(?s)#(?:\\s.*|\\w+:.*)");
  private static final Pattern UNIT = Pattern.compile("[(\\[].{1,20}[)\\]]|[^\\d ]{1,6}[23]?");

  /** A row without the empty cells at its end. It had {@code width} cells with those. */
  private record SavedRow(long line, List<String> cells, int width) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    List<String> filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
  }

  private final Sheet sheet;
  private final @Nullable Integer headerLine;
  private final TableDocument document;
  private final List<SavedRow> window = new ArrayList<>();
  private boolean started;
  private List<String> header = List.of();

  /** How many cells a row of delimited text has, once that is known. */
  private int width;

  /** The last row, which waits because it may turn out to be a total. */
  private @Nullable SavedRow last;

  private long shortRows;

  Grid(Sheet sheet, TableSettings settings, TableDocument document) {
    this.sheet = sheet;
    this.headerLine = settings.headerLine();
    this.document = document;
  }

  void add(long line, List<String> saved) {
    List<String> cells = new ArrayList<>(saved);
    cells.replaceAll(Cells::trimmed);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    if (cells.isEmpty() || isRule(cells)) {
      return;
    }
    SavedRow row = new SavedRow(line, cells, saved.size());
    if (!started
        && window.isEmpty()
        && headerLine == null
        && cells.size() == 1
        && COMMENT.matcher(cells.get(0)).matches()) {
      if (sheet.comments().isEmpty()) {
        passOver(row, "a comment, like those after it");
      }
      sheet.comments().add(cells.get(0));
    } else if (started) {
      take(row);
    } else if (headerLine == null || line >= headerLine) {
      window.add(row);
      if (window.size() == WINDOW) {
        start();
      }
    }
  }

  private static boolean isRule(List<String> cells) {
    return cells.stream()
        .allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches() || cell.startsWith("```"));
  }

  void finish() {
    if (!started) {
      start();
    }
    if (last != null && isTotal(last)) {
      passOver(last, "a total");
    } else if (last != null) {
      sheet.add(last.line(), last.cells());
    }
    if (shortRows > 1) {
      sheet.notes().add("%d rows in all have too few cells".formatted(shortRows));
    }
    sheet.flush();
  }

  private void start() {
    started = true;
    if (window.isEmpty()) {
      return;
    }
    int top = headerLine == null ? firstFullRow() : 0;
    window.subList(0, top).forEach(title -> passOver(title, "a title"));
    SavedRow first = window.get(top);
    List<SavedRow> body = window.subList(top + 1, window.size());
    width = first.width();
    if (headerLine == null ? isData(first, body) : headerLine == 0) {
      if (headerLine == null) {
        sheet
            .notes()
            .add(
                "line %d looks like data, so the columns are numbered; if it is the header, set header: %<d"
                    .formatted(first.line()));
      }
      body = window.subList(top, window.size());
    } else {
      header = first.cells();
      boolean hasSecondRow = headerLine == null && body.size() > 2 && readSecondRow(first, body);
      body = body.subList(hasSecondRow ? 1 : 0, body.size());
    }
    // A header may leave out its last cells, or the first if that is above the names of the rows.
    if (!body.isEmpty()
        && body.stream().allMatch(row -> row.width() > first.width())
        && body.size() > 1) {
      width = body.stream().mapToInt(SavedRow::width).min().orElseThrow();
    }
    if (sheet.headers().isEmpty()) {
      header.forEach(sheet::addColumn);
    }
    body.forEach(this::take);
    window.clear();
  }

  /** The first row that fills about as many cells as the rows below it do. */
  private int firstFullRow() {
    int[] counts = window.stream().mapToInt(row -> row.filled().size()).sorted().toArray();
    int usual = counts[counts.length * 3 / 4];
    int top = 0;
    while (top + 1 < window.size() && isTitle(window.get(top), window.get(top + 1), usual)) {
      top++;
    }
    return top;
  }

  private static boolean isTitle(SavedRow row, SavedRow next, int usual) {
    int filled = row.filled().size();
    if (filled >= usual) {
      return row.cell(0).startsWith("# ") && row.width() != next.width();
    }
    // A header may have gaps. Its first cell is often empty.
    return (filled == 1 ? usual > 2 || !row.cell(0).isEmpty() : 2 * filled <= usual)
        || row.cell(0).startsWith("#")
        || row.filled().stream().anyMatch(cell -> cell.endsWith(":"));
  }

  /** Whether a row has numbers or dates just where those below it do. Years can head columns. */
  private static boolean isData(SavedRow row, List<SavedRow> below) {
    List<String> values = row.cells().stream().filter(Cells::isValue).toList();
    boolean isSeries =
        values.size() > 1
            && (values.stream().allMatch(ValueKind::isYear)
                || values.stream().allMatch(DateText::isDate))
            && below.stream()
                .anyMatch(
                    other ->
                        other.cells().stream()
                            .anyMatch(
                                cell -> NumberText.isNumber(cell) && !ValueKind.isYear(cell)));
    List<Integer> columns = valueColumns(below);
    return !isSeries
        && !columns.isEmpty()
        && !values.isEmpty()
        && columns.stream()
            .map(row::cell)
            .allMatch(cell -> Cells.isMissing(cell) || Cells.isValue(cell));
  }

  /** The columns in which some rows have nothing but numbers and dates. */
  private static List<Integer> valueColumns(List<SavedRow> rows) {
    int columns = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    return IntStream.range(0, Math.min(columns, Sheet.MOST_COLUMNS))
        .filter(
            column -> {
              List<String> cells =
                  rows.stream()
                      .map(row -> row.cell(column))
                      .filter(cell -> !Cells.isMissing(cell))
                      .toList();
              return !cells.isEmpty() && cells.stream().allMatch(Cells::isValue);
            })
        .boxed()
        .toList();
  }

  /** Takes the row under the header if it holds the rest of the header, or units. */
  private boolean readSecondRow(SavedRow first, List<SavedRow> body) {
    SavedRow second = body.get(0);
    List<Integer> columns = valueColumns(body.subList(1, body.size()));
    if (second.cells().equals(header)
        || second.cells().stream().anyMatch(Cells::isValue)
        || columns.stream().map(second::cell).allMatch(Cells::isMissing)) {
      return false;
    }
    boolean hasGroups = first.filled().stream().distinct().count() < second.cells().size();
    if (hasGroups && columns.stream().map(second::cell).noneMatch(Cells::isMissing)) {
      String group = "";
      for (int i = 0; i < Math.max(second.cells().size(), header.size()); i++) {
        group = first.cell(i).isEmpty() ? group : first.cell(i);
        sheet.addColumn((group + " " + second.cell(i)).strip());
      }
      sheet
          .notes()
          .add("lines %d and %d are read as one header".formatted(first.line(), second.line()));
      return true;
    }
    boolean isUnits =
        IntStream.range(0, second.cells().size())
            .filter(i -> !Cells.isMissing(second.cell(i)))
            .allMatch(i -> columns.contains(i) && UNIT.matcher(second.cell(i)).matches());
    if (isUnits) {
      passOver(second, "a row of units");
    }
    return isUnits;
  }

  private void take(SavedRow row) {
    if (row.cells().equals(header) || (!sheet.hasTypedNumbers() && !fits(row))) {
      return;
    }
    while (sheet.headers().size() < row.cells().size()) {
      sheet.addColumn("");
    }
    if (last != null) {
      sheet.add(last.line(), last.cells());
    }
    last = row;
  }

  /** Whether the cells of a line of delimited text can be given to the columns. */
  private boolean fits(SavedRow row) {
    if (row.cells().size() > width) {
      document.badRow(
          row.line(),
          "the row has %d cells where the table has %d; put quotes around a cell that holds the delimiter"
              .formatted(row.cells().size(), width));
      return false;
    }
    if (row.width() == 1 && header.size() > 2) {
      document.badRow(row.line(), "the row has 1 cell where the table has " + width);
      return false;
    }
    if (row.width() < header.size() && shortRows++ == 0) {
      sheet
          .notes()
          .add(
              "line %d has %d cells where the table has %d, so its last are taken to be empty"
                  .formatted(row.line(), row.width(), header.size()));
    }
    return true;
  }

  private boolean isTotal(SavedRow row) {
    List<String> filled = row.filled();
    return sheet.rows() > 1
        && filled.size() > 1
        && TableWords.TOTAL.has(Folding.fold(filled.get(0)))
        && filled.stream()
            .skip(1)
            .allMatch(cell -> Cells.isMissing(cell) || NumberText.isNumber(cell));
  }

  private void passOver(SavedRow row, String what) {
    sheet
        .notes()
        .add(
            "line %d is passed over as %s: %s"
                .formatted(row.line(), what, Cells.quoted(String.join(" ", row.filled()))));
  }
}
