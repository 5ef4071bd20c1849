package dev.musubi.table;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about tables, in place of what would be worked out. Null leaves it to the cells.
 *
 * @param location where this is written, for messages
 * @param headerLine the line that holds the header, or 0 if there is none
 * @param missing the texts that stand for an empty cell
 * @param className what a row is, such as "painting"
 * @param key the header of the column that identifies a row, or empty for none
 * @param name the headers of the columns that together name a row
 * @param edges whether a table that only joins two others becomes edges
 * @param columns by header
 * @param tables the same settings for single tables, by name; they outrank these
 */
public record TableSettings(
    String location,
    @Nullable Character delimiter,
    @Nullable Charset encoding,
    @Nullable Integer headerLine,
    @Nullable List<String> missing,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dates,
    @Nullable String className,
    @Nullable String key,
    @Nullable List<String> name,
    @Nullable Boolean edges,
    Map<String, ColumnSettings> columns,
    Map<String, TableSettings> tables) {

  /** Leaves everything to the cells. */
  public static final TableSettings NONE =
      new TableSettings(
          "", null, null, null, null, null, null, null, null, null, null, Map.of(), Map.of());

  /** What parts a number's fraction from its whole. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** How to read 03/04/2020. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
  }

  /** What the cells of a column are. */
  public enum ColumnType {
    TEXT,
    NUMBER,
    DATE,
    BOOLEAN,
    NAMES,
    IRI,
    LATITUDE,
    LONGITUDE,
    IGNORE
  }

  /**
   * What a user says about one column.
   *
   * @param list what parts the items of a cell, or empty if a cell is one value
   * @param references the table whose rows it points to, perhaps with a dot and a column of it
   * @param label what to call the predicate
   */
  public record ColumnSettings(
      String location,
      @Nullable ColumnType type,
      @Nullable String list,
      @Nullable String references,
      @Nullable String label,
      @Nullable DecimalMark decimal,
      @Nullable DateOrder dates) {
    static final ColumnSettings NONE = new ColumnSettings("", null, null, null, null, null, null);
  }

  /** The settings that hold for one table. */
  TableSettings forTable(String table) {
    return tables.entrySet().stream()
        .filter(entry -> Header.isSame(entry.getKey(), table))
        .findFirst()
        .map(entry -> entry.getValue().over(this))
        .orElse(this);
  }

  private TableSettings over(TableSettings general) {
    Map<String, ColumnSettings> all = new LinkedHashMap<>(columns);
    general.columns.forEach(all::putIfAbsent);
    return new TableSettings(
        location,
        either(delimiter, general.delimiter),
        either(encoding, general.encoding),
        either(headerLine, general.headerLine),
        either(missing, general.missing),
        either(decimal, general.decimal),
        either(dates, general.dates),
        either(className, general.className),
        either(key, general.key),
        either(name, general.name),
        either(edges, general.edges),
        all,
        Map.of());
  }

  ColumnSettings forColumn(String header) {
    return columns.entrySet().stream()
        .filter(entry -> Header.isSame(entry.getKey(), header))
        .findFirst()
        .map(Map.Entry::getValue)
        .orElse(ColumnSettings.NONE);
  }

  static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
    return first != null ? first : second;
  }
}
