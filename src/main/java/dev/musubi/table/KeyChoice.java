package dev.musubi.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the column that identifies the rows of a table. */
final class KeyChoice {
  /** A column that is called the key is one even if this part of its cells repeat. */
  private static final double MOST_REPEATS = 0.5;

  private static final Pattern GLUED_ID = Pattern.compile("(\\p{L}+)id");

  private static final Pattern SERIAL = Pattern.compile("[\\p{L}#-]{0,6}\\d+");

  private KeyChoice() {}

  /** The key of one of some tables, whose name must have been chosen. */
  static @Nullable TableColumn of(TableModel table, List<TableModel> all) {
    String given = table.settings.key();
    if (given != null) {
      return given.isEmpty() ? null : table.require(given, table.settings.location());
    }
    TableColumn best = null;
    int bestRank = 0;
    for (TableColumn column : table.columns) {
      int rank = isUsable(column, table) ? rank(column, table, all) : 0;
      if (rank > bestRank) {
        best = column;
        bestRank = rank;
      }
    }
    return best;
  }

  private static boolean isUsable(TableColumn column, TableModel table) {
    return column.settings.references() == null
        && column.settings.type() != TableSettings.ColumnType.IGNORE
        && table.sheet.nestedIn(column.index) == null
        && column.sample.filled() >= table.sheet.rows() * 0.5
        && column.sample.variety() >= MOST_REPEATS
        && column.sample.all(cell -> !cell.contains(Cells.ITEM_SEPARATOR));
  }

  /** How sure it is that a column is the key, where 0 means that it is not. */
  private static int rank(TableColumn column, TableModel table, List<TableModel> all) {
    Header header = column.header;
    boolean isPerfect = isPerfect(column, table);
    if (header.is(TableWords.ID)) {
      return column.sample.all(TableIris::isIri) ? 9 : 8;
    }
    if (isId(header, all) || header.endsIn(TableWords.CODE)) {
      List<String> stem = stem(header);
      int affinity = table.affinity(stem);
      if (all.stream()
          .anyMatch(other -> !other.equals(table) && hasBetterClaim(other, table, column))) {
        return 0;
      }
      if (isId(header, all) && affinity > 0 && (isPerfect || affinity > 1)) {
        return 5 + Math.min(affinity, 2);
      }
      if (isPerfect && (affinity > 0 || stem.isEmpty())) {
        return 4;
      }
      if (isPerfect && column.equals(table.columns.get(0)) && !TableWords.COUNT.hasAny(stem)) {
        return 3;
      }
    }
    if (isPerfect
        && column.sample.all(TableIris::isIri)
        && !TableWords.WEB_PAGE.hasAny(header.words())
        && column.equals(table.columns.get(0))) {
      return 5;
    }
    if (isSerial(column, table)) {
      return 2;
    }
    return isPerfect && table.name.equals(List.of(column)) ? 1 : 0;
  }

  /**
   * Whether a column numbers the rows under the table's own noun, as "Invoice" does in a table of
   * invoices. Its numbers are then no quantity.
   */
  static boolean isSerial(TableColumn column, TableModel table) {
    List<String> words = column.header.words();
    return column.equals(table.columns.get(0))
        && isPerfect(column, table)
        && table.affinity(words) > 1
        && !column.header.endsIn(TableWords.UNIT)
        && column.sample.all(SERIAL.asMatchPredicate());
  }

  /** Whether every row has a cell in a column, and no two have the same. */
  private static boolean isPerfect(TableColumn column, TableModel table) {
    return column.isUnique() && column.sample.filled() == table.sheet.rows();
  }

  /** Whether a column is rather the key of another table, and here points to that. */
  private static boolean hasBetterClaim(TableModel other, TableModel table, TableColumn column) {
    List<String> stem = stem(column.header);
    int theirs = other.affinity(stem);
    int ours = table.affinity(stem);
    Optional<TableColumn> same =
        other.column(column.header.written()).filter(TableColumn::isUnique);
    if (theirs != ours) {
      return theirs > ours && (theirs > 1 || same.isPresent());
    }
    return !stem.isEmpty()
        && same.isPresent()
        && same.get().sample.distinct() > column.sample.distinct();
  }

  /** Whether a header ends in "id", even without a space if a table's name stands before it. */
  static boolean isId(Header header, List<TableModel> all) {
    return header.endsIn(TableWords.ID)
        || (header.words().size() > 1 && header.words().get(0).equals("id"))
        || (GLUED_ID.matcher(header.phrase()).matches()
            && all.stream().anyMatch(table -> table.affinity(stem(header)) > 0));
  }

  /** What a header is the id of. */
  static List<String> stem(Header header) {
    Matcher glued = GLUED_ID.matcher(header.phrase());
    if (glued.matches() && !header.is(TableWords.ID)) {
      return List.of(TableWords.singular(glued.group(1)));
    }
    List<String> stem = header.stem();
    return stem.size() > 1 && stem.get(0).equals("id") ? stem.subList(1, stem.size()) : stem;
  }
}
