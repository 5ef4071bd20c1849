package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.musubi.model.BadInputException;
import dev.musubi.rdf.read.Lines;
import dev.musubi.rdf.read.TableDocument;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the records in plain JSON, and holds only one in memory at a time. They are the objects on
 * each line, in the outermost array, or in the arrays that the outermost object holds.
 */
final class JsonTableReader {
  private static final int DEEPEST = 64;

  /**
   * So many objects in one object are records under their keys, and need not be held any longer.
   */
  private static final int SURELY_KEYED = 1_000;

  /** The leniencies are for what JavaScript and Python write, and for JSON with comments. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxStringLength(Sheet.LONGEST_ROW)
                  .build())
          .build();

  private final TableDocument document;
  private final TableSettings settings;
  private final JsonRows rows;

  /** Roughly how many characters the record that is being read has. */
  private long held;

  JsonTableReader(TableDocument document, TableSettings settings, RowFile file) {
    this.document = document;
    this.settings = settings;
    this.rows = new JsonRows(document, file);
  }

  List<Sheet> read() throws IOException {
    if (document.format() == TableDocument.Format.JSON_LINES) {
      readLines();
      return rows.sheets();
    }
    try (JsonParser json = JSON.createParser(document.text())) {
      for (JsonToken start = json.nextToken(); start != null; start = json.nextToken()) {
        if (start == JsonToken.START_OBJECT) {
          readOuterObject(json, document.name());
        } else if (start == JsonToken.START_ARRAY) {
          json.nextToken();
          readElements(json, document.name());
        } else {
          throw new JsonParseException(json, "expected an object or an array");
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new BadInputException(
          document.location()
              + (at == null ? "" : ":" + at.getLineNr() + ":" + at.getColumnNr())
              + ": "
              + fault(e),
          e);
    }
    return rows.sheets();
  }

  private static String fault(JsonProcessingException e) {
    return "bad JSON: "
        + e.getOriginalMessage()
            .replaceAll("(?s)(?: \\((?:start marker|for \\w+ starting)|, from `|: enable `).*", "")
            .replaceAll("\\p{Cntrl}", " ");
  }

  private void readLines() throws IOException {
    for (Lines lines = new Lines(document.bytes()); lines.next(); ) {
      if (!lines.isUtf8()) {
        document.badRow(lines.number(), "the text is not UTF-8, as JSON must be");
        continue;
      }
      try (JsonParser json =
          JSON.createParser(
              new String(lines.buffer(), lines.start(), lines.end() - lines.start(), UTF_8))) {
        if (json.nextToken() != null) {
          Object value = record(json);
          if (json.nextToken() != null) {
            throw new JsonParseException(json, "more follows the first value");
          }
          addLine(value, lines.number());
        }
      } catch (JsonProcessingException e) {
        document.badRow(lines.number(), fault(e));
      }
    }
  }

  private void addLine(Object value, long line) {
    if (value instanceof JsonRows.Fields fields) {
      rows.add(document.name(), fields, line);
    } else if (value instanceof List<?> items
        && items.stream().allMatch(JsonRows.Fields.class::isInstance)) {
      items.forEach(item -> addLine(item, line));
    } else {
      document.badRow(line, "the line holds no object");
    }
  }

  /** Reads an array from its first element on. Arrays within it are rows, under a header. */
  private void readElements(JsonParser json, String table) throws IOException {
    Grid grid = null;
    for (JsonToken next = json.currentToken();
        next != JsonToken.END_ARRAY;
        next = json.nextToken()) {
      long line = json.currentTokenLocation().getLineNr();
      Object element = record(json);
      if (element instanceof JsonRows.Fields fields) {
        rows.add(table, fields, line);
      } else if (element instanceof List<?> cells) {
        grid =
            grid != null
                ? grid
                : new Grid(rows.newSheet(table), settings.forTable(table), document);
        grid.add(line, cells.stream().map(JsonRows::flat).toList());
      } else if (!element.equals("")) {
        rows.add(table, new JsonRows.Fields(Map.of("name", element)), line);
      }
    }
    if (grid != null) {
      grid.finish();
    }
  }

  /**
   * Reads an object that may hold tables. What it holds beside them is a record itself, or records
   * under their keys, or else only says something about the file.
   */
  private void readOuterObject(JsonParser json, String table) throws IOException {
    long line = json.currentTokenLocation().getLineNr();
    int rowsBefore = rows.count();
    Map<String, Object> rest = new LinkedHashMap<>();
    boolean isKeyed = false;
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      boolean isWrapper = Header.of(key).is(TableWords.WRAPPER);
      JsonToken start = json.nextToken();
      if (start == JsonToken.START_OBJECT && isWrapper && !isKeyed) {
        readOuterObject(json, table);
      } else if (start != JsonToken.START_ARRAY) {
        rest.put(key, record(json));
      } else if (json.nextToken().isStructStart()) {
        readElements(json, isWrapper ? table : key);
      } else {
        rest.put(key, elements(json));
      }
      isKeyed |= rest.size() == SURELY_KEYED && areRecords(rest);
      if (isKeyed) {
        addKeyed(table, rest, json.currentTokenLocation().getLineNr());
      } else if (rest.size() > Sheet.MOST_COLUMNS) {
        throw new JsonParseException(
            json,
            "an object has over " + Sheet.MOST_COLUMNS + " keys; make it an array of objects");
      }
    }
    JsonRows.Fields own = new JsonRows.Fields(rest);
    if (rest.size() > 1 && areRecords(rest)) {
      addKeyed(table, rest, line);
    } else if (rows.count() == rowsBefore || own.has(TableWords.NAME)) {
      rows.add(table, own, line);
    } else if (!rest.isEmpty()) {
      rows.note(
          "beside the records, these are passed over: "
              + Cells.quoted(String.join(", ", rest.keySet())));
    }
  }

  /** Whether some values are all objects, and the first two have a key in common. */
  private static boolean areRecords(Map<String, Object> values) {
    List<Set<String>> keys =
        values.values().stream()
            .filter(JsonRows.Fields.class::isInstance)
            .map(value -> ((JsonRows.Fields) value).values().keySet())
            .toList();
    return keys.size() == values.size() && !Collections.disjoint(keys.get(0), keys.get(1));
  }

  private void addKeyed(String table, Map<String, Object> records, long line) {
    records.forEach(
        (key, value) -> {
          Map<String, Object> all =
              new LinkedHashMap<>(
                  value instanceof JsonRows.Fields fields
                      ? fields.values()
                      : Map.of("value", value));
          all.putIfAbsent(all.containsKey("key") ? "outer key" : "key", key);
          rows.add(table, new JsonRows.Fields(all), line);
        });
    records.clear();
  }

  private Object record(JsonParser json) throws IOException {
    held = 0;
    return value(json);
  }

  /** The value that starts at the current token: text, a list or fields. Null is the empty text. */
  private Object value(JsonParser json) throws IOException {
    JsonToken start = json.currentToken();
    held += 1 + json.getTextLength();
    if (held > Sheet.LONGEST_ROW) {
      throw new JsonParseException(
          json,
          "one record is longer than "
              + (Sheet.LONGEST_ROW >> 20)
              + " million characters; split it");
    }
    if (start == JsonToken.START_ARRAY) {
      json.nextToken();
      return elements(json);
    }
    if (start != JsonToken.START_OBJECT) {
      return start == JsonToken.VALUE_NULL ? "" : Cells.trimmed(json.getText());
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      held += key.length();
      // A key that is given twice keeps both values.
      fields.merge(key, value(json), (first, second) -> List.of(first, second));
    }
    return new JsonRows.Fields(fields);
  }

  private List<Object> elements(JsonParser json) throws IOException {
    List<Object> elements = new ArrayList<>();
    for (JsonToken next = json.currentToken();
        next != JsonToken.END_ARRAY;
        next = json.nextToken()) {
      elements.add(value(json));
    }
    return elements;
  }
}
