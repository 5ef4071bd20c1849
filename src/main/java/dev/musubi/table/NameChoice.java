package dev.musubi.table;

import java.util.List;
import java.util.stream.Stream;

/** Chooses the columns that say what the rows of a table are called. */
final class NameChoice {
  /** A column that is not called the name must tell nearly all rows apart. */
  private static final double LEAST_VARIETY = 0.9;

  private static final int BY_HEADER = 4;

  private NameChoice() {}

  static List<TableColumn> of(TableModel table, List<TableModel> all) {
    List<String> given = table.settings.name();
    if (given != null) {
      return given.stream()
          .map(header -> table.require(header, table.settings.location()))
          .toList();
    }
    List<TableColumn> usable =
        table.columns.stream()
            .filter(
                column ->
                    column.settings.type() == null
                        || column.settings.type() == TableSettings.ColumnType.TEXT)
            .filter(
                column ->
                    column.settings.references() == null
                        && table.sheet.nestedIn(column.index) == null)
            .toList();
    TableColumn best = null;
    int bestRank = 0;
    for (TableColumn column : usable) {
      int rank = rank(column, table, all);
      if (rank > bestRank) {
        best = column;
        bestRank = rank;
      }
    }
    List<TableColumn> parts =
        Stream.of(TableWords.GIVEN_NAME, TableWords.FAMILY_NAME)
            .flatMap(
                part ->
                    usable.stream().filter(column -> isPart(column.header, part, table)).limit(1))
            .toList();
    if (parts.size() == 2 && (bestRank < BY_HEADER || parts.contains(best))) {
      return parts;
    }
    // Beside a given name, "name" is the family name, and the other way round.
    if (parts.size() == 1
        && !parts.get(0).header.is(TableWords.ONLY_IN_PAIRS)
        && best != null
        && best.header.is(TableWords.NAME)
        && !parts.contains(best)
        && best.sample.share(cell -> cell.contains(" ")) < 0.3) {
      return isPart(parts.get(0).header, TableWords.GIVEN_NAME, table)
          ? List.of(parts.get(0), best)
          : List.of(best, parts.get(0));
    }
    return best == null ? List.of() : List.of(best);
  }

  /** Whether a header is such as "first name" or "customer first name". */
  private static boolean isPart(Header header, TableWords part, TableModel table) {
    List<String> words = header.words();
    return header.is(part)
        || (words.size() > 1
            && table.affinity(words.subList(0, 1)) > 0
            && part.has(String.join(" ", words.subList(1, words.size()))));
  }

  /** How sure it is that a column holds the names, where 0 means that it does not. */
  private static int rank(TableColumn column, TableModel table, List<TableModel> all) {
    Header header = column.header;
    List<String> stem = stem(header);
    boolean isCalledName = header.endsIn(TableWords.NAME) || header.lastWord().endsWith("name");
    boolean isVaried = column.sample.variety() >= LEAST_VARIETY;
    if (column.sample.filled() < table.sheet.rows() * 0.5
        || column.sample.share(NumberText::isNumber) > 0.5) {
      return 0;
    }
    if (header.is(TableWords.NAME)) {
      // These headers are less sure: a "title" may be "Dr", and a "label" a record company.
      boolean isPlain = header.phrase().startsWith("n");
      return isPlain
          ? 9
          : column.sample.variety() > 0.5
                  && table.columns.stream()
                      .noneMatch(other -> other.header.is(TableWords.FAMILY_NAME))
              ? 6
              : 0;
    }
    int affinity = table.affinity(stem);
    if (all.stream().anyMatch(other -> other.affinity(stem) > Math.max(1, affinity))) {
      return 0;
    }
    if (isCalledName && (affinity > 0 || stem.stream().allMatch(TableWords.FULL::has))) {
      return affinity > 1 ? 8 : affinity == 0 ? 7 : 5;
    }
    if (header.endsIn(TableWords.ID) || header.endsIn(TableWords.CODE) || !column.holdsWords()) {
      return 0;
    }
    if (affinity > 1 && column.sample.variety() > 0.5) {
      return BY_HEADER;
    }
    boolean isAboutOthers =
        TableWords.PLACE.hasAny(header.words())
            || header.endsIn(TableWords.PROSE)
            || header.lastWord().equals("by");
    if (!isVaried
        || isAboutOthers
        || ColumnTypes.isBoolean(column)
        || column.sample.share(cell -> cell.length() > 2) < 0.5) {
      return 0;
    }
    // With nothing else to go by, names stand first, or just after the ids.
    return table.columns.stream()
            .takeWhile(other -> !other.equals(column))
            .allMatch(other -> !other.holdsWords())
        ? 1
        : 0;
  }

  /** What a header is the name of: "b" for {@code bname}. */
  private static List<String> stem(Header header) {
    List<String> words = header.words();
    if (words.size() == 1 && words.get(0).matches(".+name")) {
      return List.of(words.get(0).substring(0, words.get(0).length() - "name".length()));
    }
    return header.stem();
  }
}
