package dev.musubi.table;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.read.TableDocument;
import dev.musubi.text.Folding;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns JSON objects into rows. An inner object with an id or a name, and any object in an array,
 * becomes a row of another sheet, which is named after its key. The fields of other inner objects
 * become columns of the outer row: "address city".
 */
final class JsonRows {
  private static final int MOST_SHEETS = 1_000;

  /** An object. Each value is text, a list of values, or another object. */
  record Fields(Map<String, Object> values) {
    boolean has(TableWords kind) {
      return values.entrySet().stream()
          .anyMatch(
              field ->
                  field.getValue() instanceof String && kind.has(Folding.fold(field.getKey())));
    }
  }

  /** A sheet that is being filled, with its columns by header and its inner objects by hash. */
  private record Filling(Sheet sheet, Map<String, Integer> columns, LongSet identities) {
    int column(String header) {
      return columns.computeIfAbsent(header, sheet::addColumn);
    }
  }

  private final TableDocument document;
  private final RowFile file;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<String, Filling> fillings = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private long unshared;

  JsonRows(TableDocument document, RowFile file) {
    this.document = document;
    this.file = file;
  }

  Sheet newSheet(String name) {
    if (sheets.size() == MOST_SHEETS) {
      throw new BadInputException(
          "%s: its objects make over %d tables, so their keys are likely data; make those values"
              .formatted(document.location(), MOST_SHEETS));
    }
    Sheet sheet = new Sheet(name, document, file);
    sheets.add(sheet);
    return sheet;
  }

  List<Sheet> sheets() {
    sheets.forEach(Sheet::flush);
    sheets.stream().findFirst().ifPresent(first -> first.notes().addAll(notes));
    return sheets;
  }

  int count() {
    return sheets.stream().mapToInt(Sheet::rows).sum();
  }

  void note(String note) {
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  void add(String table, Fields object, long line) {
    if (!object.values().isEmpty()) {
      Filling filling = filling(table);
      filling.sheet().add(line, cells(filling, object, line));
    }
  }

  private Filling filling(String table) {
    return fillings.computeIfAbsent(
        table, name -> new Filling(newSheet(name), new HashMap<>(), new LongOpenHashSet()));
  }

  private List<String> cells(Filling filling, Fields object, long line) {
    List<String> cells = new ArrayList<>();
    fill(filling, "", object, cells, line);
    return cells;
  }

  private void fill(Filling filling, String prefix, Fields object, List<String> cells, long line) {
    // GeoJSON gives a point as its longitude and its latitude.
    if ("Point".equals(object.values().get("type"))
        && object.values().get("coordinates") instanceof List<?> point
        && point.size() > 1) {
      set(cells, filling.column("longitude"), flat(point.get(0)));
      set(cells, filling.column("latitude"), flat(point.get(1)));
      return;
    }
    object
        .values()
        .forEach(
            (key, value) -> {
              String header = prefix.isEmpty() ? key : prefix + key;
              if (value instanceof String text) {
                set(cells, filling.column(header), text);
                return;
              }
              boolean isWrapper = value instanceof Fields && TableWords.WRAPPER.has(key);
              if (value instanceof Fields inner && (isWrapper || !isEntity(inner))) {
                fill(filling, isWrapper ? prefix : header + " ", inner, cells, line);
                return;
              }
              int column = filling.column(header);
              List<String> items = new ArrayList<>();
              for (Object item : value instanceof List<?> list ? list : List.of(value)) {
                if (item instanceof Fields inner) {
                  filling.sheet().nest(column, filling(key).sheet());
                  items.add(addInner(filling(key), inner, line));
                } else {
                  items.add(flat(item));
                }
              }
              set(cells, column, String.join(Cells.ITEM_SEPARATOR, items));
            });
  }

  private static boolean isEntity(Fields object) {
    return object.has(TableWords.ID) || object.has(TableWords.NAME);
  }

  /**
   * Adds an inner object, and returns its identity. Equal objects with an id or a name are one
   * thing, such as the author of two books. Other equal objects, such as two lines of orders, are
   * not.
   */
  private String addInner(Filling filling, Fields object, long line) {
    long identity = isEntity(object) ? hash(object) : unshared++;
    String cell = "#" + Long.toHexString(identity);
    if (!isEntity(object) || filling.identities().add(identity)) {
      filling.sheet().addIdentityColumn();
      List<String> cells = cells(filling, object, line);
      set(cells, filling.sheet().identityColumn(), cell);
      filling.sheet().add(line, cells);
    }
    return cell;
  }

  /** The same for any order of an object's fields. */
  private static long hash(Object value) {
    if (value instanceof Fields object) {
      return object.values().entrySet().stream()
          .mapToLong(field -> Cells.hash(field.getKey() + " " + hash(field.getValue())))
          .sum();
    }
    return Cells.hash(
        value instanceof List<?> items
            ? items.stream().map(JsonRows::hash).toList().toString()
            : value.toString());
  }

  /** Any value as one text. */
  static String flat(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(JsonRows::flat).collect(joining(", ", "(", ")"));
    }
    return value instanceof Fields object
        ? object.values().entrySet().stream()
            .map(field -> field.getKey() + ": " + flat(field.getValue()))
            .collect(joining(", ", "(", ")"))
        : value.toString();
  }

  private static void set(List<String> cells, int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    String before = cells.get(column);
    cells.set(column, before.isEmpty() ? text : before + Cells.ITEM_SEPARATOR + text);
  }
}
