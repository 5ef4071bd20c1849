package dev.musubi.table;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.Term;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Finds the columns that point to rows, of another table or of their own.
 *
 * <p>The cells must be among that table's keys or names. For words and codes this is proof enough.
 * Small numbers are among the keys of any table, so there the header must agree too.
 */
final class ForeignKeys {
  /** The part of a column's values that must be found, if nothing else speaks for it. */
  private static final double NEARLY_ALL = 0.9;

  /** The same where the header names the table. Exports often lack some of the rows pointed to. */
  private static final double MOST = 0.5;

  /** So many digits, as of an ISBN or a bar code, are among a table's keys only by design. */
  private static final Pattern LONG_CODE = Pattern.compile("\\d{9,}");

  /** A column whose cells tell the rows of its table apart. */
  private record Target(TableModel table, TableColumn column, LongSet hashes) {
    boolean isKey() {
      return column.equals(table.key);
    }

    double shareOf(TableColumn other) {
      return other.shareOfItems(item -> hashes.contains(RowIris.hash(item)));
    }
  }

  private record Candidate(Target target, int agreement, double found) {}

  private final List<TableModel> tables;
  private final List<Target> targets = new ArrayList<>();
  private final Set<TableModel> connected = new HashSet<>();
  private final Map<TableColumn, Function<String, List<Term.Iri>>> finders = new HashMap<>();

  private ForeignKeys(List<TableModel> tables) {
    this.tables = tables;
  }

  /** Gives each such column of some tables its meaning. */
  static void find(List<TableModel> tables) {
    ForeignKeys keys = new ForeignKeys(tables);
    tables.forEach(keys::addTargets);
    for (TableModel table : tables) {
      table.columns.forEach(column -> keys.decide(table, column));
    }
    for (TableModel table : tables) {
      table.columns.forEach(column -> keys.decideByElimination(table, column));
    }
  }

  private void addTargets(TableModel table) {
    for (TableColumn column : table.columns) {
      if (column.equals(table.key)) {
        targets.add(new Target(table, column, table.rows().keys()));
      } else if (column.isUnique()
          && (table.name.equals(List.of(column)) || isNamedElsewhere(table, column))) {
        targets.add(new Target(table, column, RowIris.hashes(table.sheet, column, repeat -> {})));
      }
    }
  }

  /** Whether a column is a second key: it names its own table, and another table has it too. */
  private boolean isNamedElsewhere(TableModel table, TableColumn column) {
    List<String> stem = KeyChoice.stem(column.header);
    return (column.header.endsIn(TableWords.CODE) || table.affinity(stem) > 0)
        && tables.stream()
            .noneMatch(other -> other.affinity(stem) > Math.max(1, table.affinity(stem)))
        && tables.stream()
            .anyMatch(
                other -> !other.equals(table) && other.column(column.header.written()).isPresent());
  }

  private void decide(TableModel table, TableColumn column) {
    Sheet nested = table.sheet.nestedIn(column.index);
    String given = column.settings.references();
    if (column.settings.type() != null) {
      return;
    }
    if (nested != null) {
      TableModel inner =
          tables.stream().filter(other -> other.sheet.equals(nested)).findFirst().orElseThrow();
      column.meaning = new CellMeaning.Rows(inner, inner.rows().byColumn(nested.identityColumn()));
    } else if (given != null) {
      link(table, column, named(given, column.settings.location()));
    } else if (!column.equals(table.key) && !table.name.contains(column)) {
      targets.stream()
          .filter(target -> !target.column().equals(column))
          .map(target -> candidate(table, column, target))
          .flatMap(Optional::stream)
          .max(
              Comparator.comparingInt(Candidate::agreement)
                  .thenComparingDouble(Candidate::found)
                  .thenComparing(one -> one.target().isKey()))
          .ifPresent(best -> link(table, column, best.target()));
    }
  }

  private Optional<Candidate> candidate(TableModel table, TableColumn column, Target target) {
    int agreement = agreement(table, column, target);
    boolean isNumbers = isNumbers(column);
    boolean mayBeChance = isNumbers && !column.sample.all(LONG_CODE.asMatchPredicate());
    if (agreement == 0 && (mayBeChance || column.items().size() < 2)) {
      return Optional.empty();
    }
    double found = target.shareOf(column);
    // A second column that agrees with the name in each row is a copy of it, and points nowhere.
    boolean isCopy =
        target.table().equals(table) && agreement == 0 && column.sample.variety() > NEARLY_ALL;
    return found >= (agreement > 1 ? MOST : NEARLY_ALL) && !isCopy
        ? Optional.of(new Candidate(target, agreement, found))
        : Optional.empty();
  }

  private static boolean isNumbers(TableColumn column) {
    return column.shareOfItems(item -> item.length() == 1 || Cells.isValue(item)) > 0.5;
  }

  /** How clearly a header says that it points to a target, from 0 to 4. */
  private int agreement(TableModel table, TableColumn column, Target target) {
    Header header = column.header;
    List<String> stem = KeyChoice.stem(header);
    boolean isId = KeyChoice.isId(header, tables) || header.endsIn(TableWords.CODE);
    if (stem.isEmpty() || (TableWords.COUNT.hasAny(stem) && !header.endsIn(TableWords.ID))) {
      return 0;
    }
    List<String> keyStem = KeyChoice.stem(target.column().header);
    boolean endsAlike =
        isId
            && !keyStem.isEmpty()
            && keyStem.get(keyStem.size() - 1).equals(stem.get(stem.size() - 1));
    if (target.table().equals(table)) {
      boolean namesOwnKind =
          TableWords.OWN_KIND.hasAny(stem)
              || (isId && table.affinity(stem.subList(stem.size() - 1, stem.size())) > 1);
      return namesOwnKind || endsAlike ? 1 : 0;
    }
    int affinity = target.table().affinity(stem);
    // "Orders: 3" in a table of customers is a count.
    boolean isPlural =
        !isId
            && column.split.equals(ListSplit.NONE)
            && !TableWords.singular(header.lastWord()).equals(header.lastWord());
    if (isPlural && isNumbers(column)) {
      return 0;
    }
    if (header.slug().equals(target.column().header.slug())) {
      return affinity > 1 ? 4 : 3;
    }
    if (affinity > 1) {
      return affinity;
    }
    List<String> kind = target.table().kind;
    boolean hasItsName =
        !kind.isEmpty()
            && (isId
                ? stem.stream().anyMatch(kind::contains)
                : stem.get(stem.size() - 1).equals(kind.get(kind.size() - 1)));
    return hasItsName
            || endsAlike
            || (isId && affinity > 0)
            || stem.equals(kind.subList(0, Math.min(1, kind.size())))
        ? 1
        : 0;
  }

  /**
   * Decides a column of ids whose header names no table, such as {@code bride_id}. If just one
   * table holds them all and nothing else leads to or from it, that is what it is there for.
   */
  private void decideByElimination(TableModel table, TableColumn column) {
    if (column.meaning != null
        || column.settings.type() != null
        || column.equals(table.key)
        || !column.header.endsIn(TableWords.ID)
        || table.affinity(column.header.stem()) > 0) {
      return;
    }
    List<Target> holding =
        targets.stream()
            .filter(
                target ->
                    target.isKey() && !target.table().equals(table) && target.shareOf(column) == 1)
            .toList();
    List<Target> lonely =
        holding.stream().filter(target -> !connected.contains(target.table())).toList();
    if (lonely.size() == 1 && !connected.isEmpty()) {
      column.meaning = rowsOf(lonely.get(0));
      column.notes.add(
          "its header names no table, but only \"%s\" has these keys and no other use; if that is wrong, set its type"
              .formatted(lonely.get(0).table().sheet.name()));
    } else if (!holding.isEmpty()) {
      column.notes.add(
          "it may hold keys of %s, but its header does not say so; if it does, set references"
              .formatted(
                  holding.stream()
                      .limit(3)
                      .map(target -> Cells.quoted(target.table().sheet.name()))
                      .collect(joining(" or "))));
    }
  }

  private void link(TableModel table, TableColumn column, Target target) {
    column.meaning = rowsOf(target);
    connected.add(table);
    connected.add(target.table());
  }

  private CellMeaning rowsOf(Target target) {
    RowIris rows = target.table().rows();
    return new CellMeaning.Rows(
        target.table(),
        finders.computeIfAbsent(
            target.column(),
            column -> target.isKey() ? rows.byKey() : rows.byColumn(column.index)));
  }

  /** The target that a setting names, as "table" or "table.column". */
  private Target named(String reference, String location) {
    for (TableModel table : tables) {
      if (Header.isSame(table.sheet.name(), reference) && table.key != null) {
        return new Target(table, table.key, LongSet.of());
      }
      if (Header.isSame(table.sheet.name(), reference)) {
        throw new BadInputException(
            "%s: the table \"%s\" has no key; give it one, or write %<s.COLUMN"
                .formatted(location, reference));
      }
      int dot = reference.lastIndexOf('.');
      if (dot > 0 && Header.isSame(table.sheet.name(), reference.substring(0, dot))) {
        return new Target(
            table, table.require(reference.substring(dot + 1), location), LongSet.of());
      }
    }
    throw TableImport.noSuchTable(
        reference, location, tables.stream().map(table -> table.sheet).toList());
  }
}
