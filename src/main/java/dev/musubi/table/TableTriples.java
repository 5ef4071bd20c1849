package dev.musubi.table;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.TripleSink;
import dev.musubi.rdf.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Writes the triples of one table whose columns all have their meanings, and reports on it. */
final class TableTriples {
  /** So many values of a table are remembered with what they stand for, since most come again. */
  private static final int VALUES_REMEMBERED = 200_000;

  private static final int LONGEST_REMEMBERED = 60;

  private static final Term.Iri TYPE = new Term.Iri(Vocabulary.TYPE);
  private static final Term.Iri LABEL = new Term.Iri(Vocabulary.LABEL);

  /** A column that is being written, and the values that did not fit it. */
  private static final class Written {
    final TableColumn column;
    final Term.Iri predicate;
    final Map<String, List<? extends Term>> remembered = new HashMap<>();
    final boolean repeats;
    long misfits;
    String firstMisfit = "";

    Written(TableColumn column, Term.Iri predicate) {
      this.column = column;
      this.predicate = predicate;
      this.repeats = column.sample.variety() < 0.2;
    }
  }

  private final TableModel table;
  private final TripleSink sink;
  private final List<Written> columns = new ArrayList<>();

  /** The two columns of a table that only joins rows, and none for any other table. */
  private final List<TableColumn> ends;

  TableTriples(TableModel table, List<TableModel> all, TripleSink sink) {
    this.table = table;
    this.sink = sink;
    this.ends = ends(table, all);
    Set<String> slugs =
        table.columns.stream()
            .map(column -> column.header.slug())
            .collect(toCollection(HashSet::new));
    for (TableColumn column : table.columns) {
      // Questions treat predicates of the same name as one, so an edge must not have the name of a
      // key column.
      String shorter = Header.of(label(column)).slug();
      String slug =
          (column.meaning() instanceof CellMeaning.Rows || isSerialKey(column))
                  && slugs.add(shorter)
              ? shorter
              : column.header.slug();
      columns.add(
          new Written(
              column,
              new Term.Iri(
                  column.meaning() instanceof CellMeaning.Degrees degrees
                      ? degrees.predicate()
                      : table.iris.predicate(slug))));
    }
  }

  /**
   * An edge starts from the table that the joining table's name mentions first, or else its first
   * column.
   */
  private static List<TableColumn> ends(TableModel table, List<TableModel> all) {
    List<TableColumn> others =
        table.columns.stream()
            .filter(
                column ->
                    !(column.meaning() instanceof CellMeaning.Ignored)
                        && !(column.equals(table.key) && column.header.is(TableWords.ID)))
            .toList();
    boolean isPointedTo =
        all.stream()
            .flatMap(other -> other.columns.stream())
            .anyMatch(
                column ->
                    column.meaning() instanceof CellMeaning.Rows rows
                        && rows.table().equals(table));
    if (Boolean.FALSE.equals(table.settings.edges())
        || isPointedTo
        || others.size() != 2
        || !others.stream().allMatch(column -> column.meaning() instanceof CellMeaning.Rows)) {
      return List.of();
    }
    return mention(table, others.get(1)) < mention(table, others.get(0))
        ? List.of(others.get(1), others.get(0))
        : others;
  }

  /**
   * Where a table's name mentions the table that a column points to, or a number beyond its end.
   */
  private static int mention(TableModel table, TableColumn column) {
    List<String> kind = ((CellMeaning.Rows) column.meaning()).table().kind;
    int at = kind.isEmpty() ? -1 : table.kind.indexOf(kind.get(kind.size() - 1));
    return at < 0 ? Integer.MAX_VALUE : at;
  }

  SourceInfo.Table write(Runnable afterRow) {
    if (ends.isEmpty()) {
      writeEntities(afterRow);
    } else {
      writeEdges(afterRow);
    }
    return report();
  }

  private void writeEntities(Runnable afterRow) {
    Term.Iri type = new Term.Iri(table.iris.type());
    if (table.sheet.rows() > 0) {
      describeClass(type, table.className());
    }
    for (Written written : columns) {
      CellMeaning meaning = written.column.meaning();
      if (!(meaning instanceof CellMeaning.Ignored
          || meaning instanceof CellMeaning.Degrees
          || meaning instanceof CellMeaning.Points)) {
        sink.triple(written.predicate, LABEL, Term.Literal.plain(label(written.column)));
      }
      if (meaning instanceof CellMeaning.NameNodes names && !names.kind().isEmpty()) {
        describeClass(names.type(), names.kind());
      }
    }
    table
        .rows()
        .forEach(
            (row, line, cells) -> {
              sink.triple(row, TYPE, type);
              writeName(row, cells);
              for (Written written : columns) {
                if (!(written.column.meaning() instanceof CellMeaning.Ignored)) {
                  values(written.column, cells)
                      .forEach(value -> writeValue(row, written, value, line));
                }
              }
              afterRow.run();
            });
  }

  /** The header in words. A column of {@code author_id}s leads to authors, and so is "author". */
  private String label(TableColumn column) {
    String label = column.header.label();
    if (column.settings.label() != null) {
      return column.settings.label();
    }
    if (isSerialKey(column)) {
      return label + " id";
    }
    if (column.meaning() instanceof CellMeaning.Numbers numbers
        && !label.contains(numbers.unit().toLowerCase(Locale.ROOT) + ")")
        && !numbers.unit().isEmpty()) {
      return label + " (" + numbers.unit() + ")";
    }
    if (column.meaning() instanceof CellMeaning.Rows rows) {
      List<String> stem = KeyChoice.stem(column.header);
      if (stem.isEmpty()
          || (rows.table().affinity(stem) > 0
              && !rows.table().kind.containsAll(stem)
              && stem.size() == 1)) {
        return rows.table().className();
      }
      return stem.size() == column.header.words().size() ? label : String.join(" ", stem);
    }
    return label;
  }

  private boolean isSerialKey(TableColumn column) {
    return column.equals(table.key) && KeyChoice.isSerial(column, table);
  }

  private void writeName(Term.Iri row, String[] cells) {
    if (table.name.size() == 1) {
      values(table.name.get(0), cells)
          .forEach(name -> sink.triple(row, LABEL, Term.Literal.plain(name)));
      return;
    }
    String name =
        table.name.stream().flatMap(column -> values(column, cells).stream()).collect(joining(" "));
    if (!name.isEmpty()) {
      sink.triple(row, LABEL, Term.Literal.plain(name));
    }
  }

  private static List<String> values(TableColumn column, String[] cells) {
    String cell = column.cell(cells);
    if (cell.isEmpty()) {
      return List.of();
    }
    List<String> items = column.split.items(cell);
    return items.size() == 1 ? items : items.stream().filter(column.isMissing.negate()).toList();
  }

  private void writeValue(Term.Iri row, Written written, String value, long line) {
    CellMeaning meaning = written.column.meaning();
    List<? extends Term> objects = read(written, value, line);
    if (objects.isEmpty()) {
      Term predicate =
          meaning instanceof CellMeaning.Degrees
              ? new Term.Iri(table.iris.predicate(written.column.header.slug()))
              : written.predicate;
      sink.triple(row, predicate, Term.Literal.plain(value));
    } else if (meaning instanceof CellMeaning.Points) {
      for (int axis = 0; axis < objects.size(); axis++) {
        sink.triple(
            row, new Term.Iri(CellMeaning.Points.AXES.get(axis).predicate()), objects.get(axis));
      }
    } else {
      objects.forEach(object -> sink.triple(row, written.predicate, object));
    }
  }

  private void describeName(Term node, String name, CellMeaning.NameNodes names) {
    sink.triple(node, LABEL, Term.Literal.plain(name));
    if (!names.kind().isEmpty()) {
      sink.triple(node, TYPE, names.type());
    }
  }

  private void describeClass(Term.Iri type, String label) {
    sink.triple(type, TYPE, new Term.Iri(Vocabulary.RDFS + "Class"));
    sink.triple(type, LABEL, Term.Literal.plain(label));
  }

  private List<? extends Term> read(Written written, String value, long line) {
    List<? extends Term> objects = written.remembered.get(value);
    if (objects == null) {
      CellMeaning meaning = written.column.meaning();
      objects = meaning.read(value);
      if (meaning instanceof CellMeaning.NameNodes names) {
        describeName(objects.get(0), value, names);
      }
      if (written.repeats
          && value.length() <= LONGEST_REMEMBERED
          && written.remembered.size() < VALUES_REMEMBERED / columns.size()) {
        written.remembered.put(value, objects);
      }
    }
    if (objects.isEmpty() && written.misfits++ == 0) {
      written.firstMisfit = Cells.quoted(value) + " on line " + line;
    }
    return objects;
  }

  private void writeEdges(Runnable afterRow) {
    Written from = columns.get(table.columns.indexOf(ends.get(0)));
    Written to = columns.get(table.columns.indexOf(ends.get(1)));
    Term.Iri predicate = new Term.Iri(table.iris.predicate(Header.of(edgeLabel()).slug()));
    sink.triple(predicate, LABEL, Term.Literal.plain(edgeLabel()));
    table.sheet.forEachRow(
        (line, cells) -> {
          List<Term> objects = new ArrayList<>();
          for (String value : values(to.column, cells)) {
            List<? extends Term> rows = read(to, value, line);
            objects.addAll(rows.isEmpty() ? List.of(Term.Literal.plain(value)) : rows);
          }
          for (String value : values(from.column, cells)) {
            for (Term subject : read(from, value, line)) {
              objects.forEach(object -> sink.triple(subject, predicate, object));
            }
          }
          afterRow.run();
        });
  }

  /**
   * {@code film_actor} leads from a film to its "actor". A name such as "likes" says more itself.
   */
  private String edgeLabel() {
    if (table.settings.className() != null) {
      return table.className();
    }
    return mention(table, ends.get(0)) < Integer.MAX_VALUE
            && mention(table, ends.get(1)) < Integer.MAX_VALUE
        ? label(ends.get(1))
        : Header.of(table.sheet.name()).label();
  }

  private SourceInfo.Table report() {
    List<String> notes = new ArrayList<>(table.sheet.notes());
    int repeated = ends.isEmpty() ? table.rows().repeatedKeys() : 0;
    if (repeated > 0 && table.key != null) {
      notes.add(
          "%d of its keys %s on several rows, which %s"
              .formatted(
                  repeated,
                  repeated == 1 ? "is" : "are",
                  table.key.sample.all(TableIris::isIri)
                      ? "describe one entity together"
                      : "each stay an entity"));
    }
    return new SourceInfo.Table(
        table.sheet.name(),
        table.iris.type(),
        table.sheet.rows(),
        ends.isEmpty() ? table.className() : edgeLabel(),
        !ends.isEmpty(),
        columns.stream().map(this::report).toList(),
        notes);
  }

  private SourceInfo.Column report(Written written) {
    TableColumn column = written.column;
    List<String> parts = new ArrayList<>();
    if (column.equals(table.key)) {
      parts.add("the key");
    }
    if (table.name.contains(column)) {
      parts.add(table.name.size() == 1 ? "the name" : "part of the name");
    }
    parts.add(column.meaning().description());
    if (!column.split.equals(ListSplit.NONE)) {
      parts.add(column.split.description());
    }
    List<String> notes = new ArrayList<>(column.notes);
    if (written.misfits > 0) {
      boolean isLost = !ends.isEmpty() && column.equals(ends.get(0));
      notes.add(
          "%d of its values %s not fit, such as %s, and %s"
              .formatted(
                  written.misfits,
                  written.misfits == 1 ? "does" : "do",
                  written.firstMisfit,
                  isLost ? "no edge starts there" : "such a value is kept as text"));
    }
    return new SourceInfo.Column(
        column.header.written(), written.predicate.value(), String.join("; ", parts), notes);
  }
}
