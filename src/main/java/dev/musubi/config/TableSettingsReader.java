package dev.musubi.config;

import dev.musubi.model.BadInputException;
import dev.musubi.table.TableSettings;
import dev.musubi.table.TableSettings.ColumnSettings;
import dev.musubi.table.TableSettings.ColumnType;
import dev.musubi.table.TableSettings.DateOrder;
import dev.musubi.table.TableSettings.DecimalMark;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what stands under {@code table:} in a source. */
final class TableSettingsReader {
  private static final List<String> OF_ONE =
      List.of(
          "columns",
          "class",
          "key",
          "name",
          "edges",
          "header",
          "delimiter",
          "encoding",
          "missing",
          "decimal",
          "dates");
  private static final List<String> OF_ALL =
      Stream.concat(OF_ONE.stream(), Stream.of("tables")).toList();
  private static final List<String> OF_COLUMN =
      List.of("type", "list", "references", "label", "decimal", "dates");
  private static final String NONE = "none";

  private TableSettingsReader() {}

  static TableSettings read(Yaml table) {
    return read(table, OF_ALL);
  }

  private static TableSettings read(Yaml table, List<String> keys) {
    Yaml.Fields fields = table.fields(keys);
    return new TableSettings(
        table.location(),
        optional(fields, "delimiter", TableSettingsReader::delimiter),
        optional(fields, "encoding", TableSettingsReader::encoding),
        optional(
            fields,
            "header",
            (key, text) -> text.equals(NONE) ? 0 : Values.integer(key, text, 1, 1_000_000)),
        fields.get("missing").map(Yaml::texts).orElse(null),
        optional(fields, "decimal", (key, text) -> Values.choice(key, text, DecimalMark.class)),
        optional(fields, "dates", TableSettingsReader::dates),
        optional(fields, "class", (key, text) -> text),
        optional(fields, "key", (key, text) -> text.equals(NONE) ? "" : text),
        fields
            .get("name")
            .map(Yaml::texts)
            .map(headers -> headers.equals(List.of(NONE)) ? List.<String>of() : headers)
            .orElse(null),
        optional(fields, "edges", Values::flag),
        each(fields, "columns", TableSettingsReader::column),
        each(fields, "tables", one -> read(one, OF_ONE)));
  }

  private static ColumnSettings column(Yaml column) {
    BiFunction<String, String, ColumnType> type =
        (key, text) -> Values.choice("a column's type", text, ColumnType.class);
    if (!column.isMapping()) {
      return new ColumnSettings(column.location(), column.as(type), null, null, null, null, null);
    }
    Yaml.Fields fields = column.fields(OF_COLUMN);
    if (column.has("type") && column.has("references")) {
      throw column.error("give a column either a type or references");
    }
    return new ColumnSettings(
        column.location(),
        optional(fields, "type", type),
        optional(fields, "list", (key, text) -> text.equals(NONE) ? "" : separator(key, text)),
        optional(fields, "references", (key, text) -> text),
        optional(fields, "label", (key, text) -> text),
        optional(fields, "decimal", (key, text) -> Values.choice(key, text, DecimalMark.class)),
        optional(fields, "dates", TableSettingsReader::dates));
  }

  private static <T> @Nullable T optional(
      Yaml.Fields fields, String key, BiFunction<String, String, T> reader) {
    return fields.get(key).map(value -> value.as(reader)).orElse(null);
  }

  private static <T> Map<String, T> each(Yaml.Fields fields, String key, Function<Yaml, T> reader) {
    Map<String, T> all = new LinkedHashMap<>();
    fields
        .get(key)
        .ifPresent(
            mapping ->
                mapping
                    .anyFields("a name")
                    .entries()
                    .forEach((name, value) -> all.put(name, reader.apply(value))));
    return all;
  }

  private static DateOrder dates(String key, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "day-first" -> DateOrder.DAY_FIRST;
      case "month-first" -> DateOrder.MONTH_FIRST;
      default ->
          throw new BadInputException(
              key + " must be day-first or month-first, not \"" + text + "\"");
    };
  }

  private static String separator(String key, String text) {
    return switch (text) {
      case "tab" -> "\t";
      case "space" -> " ";
      case "line" -> "\n";
      case "" -> throw new BadInputException(key + " is blank; write the word tab, space or line");
      default -> text;
    };
  }

  private static Character delimiter(String key, String text) {
    String delimiter = separator(key, text);
    if (!delimiter.matches("[^\"\\r\\n]") || delimiter.length() > 1) {
      throw new BadInputException(
          key + " must be one character other than a quote, or the word tab or space");
    }
    return delimiter.charAt(0);
  }

  private static Charset encoding(String key, String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          key + " cannot be \"" + text + "\"; give a name such as windows-1251 or Shift_JIS", e);
    }
  }
}
