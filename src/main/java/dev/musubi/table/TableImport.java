package dev.musubi.table;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Progress;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.TripleSink;
import dev.musubi.rdf.read.RdfFile;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.rdf.read.TableDocument;
import dev.musubi.text.Closest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The tables of one source. They are all read before any becomes triples, since a column of one may
 * hold the keys of another.
 */
public final class TableImport implements TableDocument.Visitor, AutoCloseable {
  /** Counts the changes in what is made of a table, so that cached stores are built again. */
  public static final int VERSION = 2;

  /** How many cells are sampled in all, and the bounds for one column. */
  private static final int SAMPLED_CELLS = 200_000;

  private static final int LEAST_SAMPLE = 24;
  private static final int LARGEST_SAMPLE = 2_048;

  private final TableSettings settings;
  private final String scope;
  private final RowFile file = new RowFile();
  private final List<Sheet> sheets = new ArrayList<>();

  /**
   * Starts with no table.
   *
   * @param scope a name to put into every IRI, to keep them from those of another source, or empty
   */
  public TableImport(TableSettings settings, String scope) {
    this.settings = settings;
    this.scope = scope.isEmpty() ? "" : TableIris.escaped(scope) + ":";
  }

  @Override
  public void visit(TableDocument document) throws IOException {
    sheets.addAll(
        switch (document.format()) {
          case DELIMITED -> List.of(new DelimitedReader(document, settings, file).read());
          case WORKBOOK -> new WorkbookReader(document, settings, file).read();
          case JSON, JSON_LINES -> new JsonTableReader(document, settings, file).read();
        });
  }

  /**
   * Writes the triples of all tables, and says what was made of each.
   *
   * @throws BadInputException if the settings name a table or a column that is not there
   */
  public List<SourceInfo.Table> writeTo(TripleSink sink, Progress progress) {
    sheets.removeIf(sheet -> sheet.headers().isEmpty());
    int heldBack = 0;
    for (Sheet sheet : sheets.stream().filter(MappingSet::isIn).toList()) {
      heldBack += MappingSet.read(sheet).writeTo(sink, "m" + sheets.indexOf(sheet));
    }
    if (heldBack > 0) {
      progress.note(
          "Of the certain links, %d are used only as edges, since as identities they would imply links that were not found"
              .formatted(heldBack));
    }
    sheets.removeIf(MappingSet::isIn);
    List<TableModel> tables = decide();
    long total = sheets.stream().mapToLong(Sheet::rows).sum();
    long[] done = {0};
    Runnable afterRow =
        () -> {
          if (++done[0] % 10_000 == 0 || done[0] == total) {
            progress.advanced("Converting tables", done[0], total, "rows");
          }
        };
    List<SourceInfo.Table> reports = new ArrayList<>();
    for (TableModel table : tables) {
      SourceInfo.Table report = new TableTriples(table, tables, sink).write(afterRow);
      String location =
          table.sheet.location()
              + (tables.stream()
                          .filter(other -> other.sheet.location().equals(table.sheet.location()))
                          .count()
                      > 1
                  ? ", " + report.name()
                  : "");
      Stream.concat(
              report.notes().stream(),
              report.columns().stream()
                  .flatMap(
                      column ->
                          column.notes().stream()
                              .map(
                                  note -> "column " + Cells.quoted(column.header()) + ": " + note)))
          .limit(10)
          .forEach(note -> progress.note(location + ": " + note));
      reports.add(report);
    }
    return reports;
  }

  private List<TableModel> decide() {
    tellNamesApart();
    int columns = sheets.stream().mapToInt(sheet -> sheet.headers().size()).sum();
    int sampleSize =
        Math.max(LEAST_SAMPLE, Math.min(LARGEST_SAMPLE, SAMPLED_CELLS / Math.max(1, columns)));
    List<TableModel> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      TableIris iris = new TableIris(TableIris.NAMESPACE + scope + Header.of(sheet.name()).slug());
      tables.add(new TableModel(sheet, settings.forTable(sheet.name()), iris, sampleSize));
    }
    checkSettings(tables);
    for (TableModel table : tables) {
      table.name = NameChoice.of(table, tables);
      table.key = KeyChoice.of(table, tables);
      for (TableColumn column : table.columns) {
        if (column.settings.list() != null
            || (!table.name.contains(column) && !column.equals(table.key))) {
          column.split = ListSplit.of(column);
        }
      }
    }
    ForeignKeys.find(tables);
    tables.forEach(ColumnTypes::decide);
    NameGroups.decide(tables);
    return tables;
  }

  /**
   * The mappings in an SSSOM file.
   *
   * @throws BadInputException if it is no such file, or has a row that cannot be read
   */
  public static List<Mapping> mappingsIn(Path file) {
    try (TableImport tables = new TableImport(TableSettings.NONE, "")) {
      RdfFile.read(
          file, 0, new ReadOptions(true, null), (terms, s, p, o) -> {}, tables, consumed -> {});
      if (tables.sheets.size() != 1 || !MappingSet.isIn(tables.sheets.get(0))) {
        throw new BadInputException(
            file + " exists and is no SSSOM file, so it is not replaced; name another file");
      }
      return MappingSet.read(tables.sheets.get(0)).mappings();
    }
  }

  /** Numbers the second and later tables of one name, such as 2023/sales.csv and 2024/sales.csv. */
  private void tellNamesApart() {
    Set<String> taken = new HashSet<>();
    for (Sheet sheet : sheets) {
      String name = StringUtils.left(sheet.name(), 150);
      for (int number = 2; !taken.add(Header.of(sheet.name()).slug()); number++) {
        sheet.rename(name + " " + number);
      }
    }
  }

  private void checkSettings(List<TableModel> tables) {
    settings
        .tables()
        .forEach(
            (name, own) -> {
              TableModel table =
                  tables.stream()
                      .filter(one -> Header.isSame(one.sheet.name(), name))
                      .findFirst()
                      .orElseThrow(() -> noSuchTable(name, own.location(), sheets));
              own.columns().forEach((header, column) -> table.require(header, column.location()));
            });
    settings
        .columns()
        .forEach(
            (header, column) -> {
              if (!tables.isEmpty()
                  && tables.stream().allMatch(table -> table.column(header).isEmpty())) {
                tables.get(0).require(header, column.location());
              }
            });
  }

  static BadInputException noSuchTable(String name, String location, List<Sheet> sheets) {
    return new BadInputException(
        "%s: the source has no table \"%s\"; %s"
            .formatted(
                location, name, Closest.mend(name, sheets.stream().map(Sheet::name).toList())));
  }

  @Override
  public void close() {
    file.close();
  }
}
