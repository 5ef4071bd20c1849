package dev.musubi.table;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * How the cells of a column list several values.
 *
 * @param separator what stands between them, or empty if a cell is one value
 * @param isBracketed whether a cell is written as a program would: ['red', 'green']
 */
record ListSplit(String separator, boolean isBracketed) {
  static final ListSplit NONE = new ListSplit("", false);

  private static final int LONGEST_ITEM = 60;
  private static final int MOST_WORDS = 5;
  private static final Pattern QUOTED_ITEM =
      Pattern.compile("'([^']*+)'|\"([^\"]*+)\"|([^,\\s'\"][^,]*+)");
  private static final Pattern BRACKETED =
      Pattern.compile("\\[(?:['\"][^{]*|[\\d., -]*,[\\d., -]*|)]");

  /** The semicolon that ends "&amp;amp;" parts nothing. */
  private static final Pattern SEMICOLON = Pattern.compile("(?<!&#?\\w{2,8});");

  /** The values in a cell. The items of a JSON array are always apart. */
  List<String> items(String cell) {
    if (cell.contains(Cells.ITEM_SEPARATOR)) {
      return List.of(StringUtils.split(cell, Cells.ITEM_SEPARATOR));
    }
    if (isBracketed && cell.startsWith("[") && cell.endsWith("]")) {
      return QUOTED_ITEM
          .matcher(cell.substring(1, cell.length() - 1))
          .results()
          .map(
              item ->
                  Cells.trimmed(
                      StringUtils.firstNonEmpty(item.group(1), item.group(2), item.group(3), " ")))
          .filter(item -> !item.isEmpty())
          .toList();
    }
    if (separator.isEmpty() || isBracketed || !cell.contains(separator)) {
      return List.of(cell);
    }
    return Arrays.stream(
            separator.equals(";") && cell.contains("&")
                ? SEMICOLON.split(cell)
                : StringUtils.splitByWholeSeparator(cell, separator))
        .map(Cells::trimmed)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  String description() {
    return isBracketed || separator.equals(Cells.ITEM_SEPARATOR)
        ? "in lists"
        : "listed with " + (separator.equals("\n") ? "line breaks" : '"' + separator + '"');
  }

  /** How a column's cells are split, if they are. */
  static ListSplit of(TableColumn column) {
    ColumnSample sample = column.sample;
    if (column.settings.list() != null) {
      return new ListSplit(column.settings.list(), false);
    }
    if (sample.share(cell -> cell.contains(Cells.ITEM_SEPARATOR)) > 0) {
      return new ListSplit(Cells.ITEM_SEPARATOR, false);
    }
    if (sample.share(BRACKETED.asMatchPredicate()) > 0.5) {
      return new ListSplit(",", true);
    }
    if (column.header.endsIn(TableWords.PROSE)
        || column.header.is(TableWords.COORDINATES)
        || sample.share(Cells::isValue) > 0.9) {
      return NONE;
    }
    return Stream.of("|", ";", "\n", ",")
        .map(separator -> new ListSplit(separator, false))
        .filter(split -> split.fits(column))
        .findFirst()
        .orElse(NONE);
  }

  private boolean fits(TableColumn column) {
    List<List<String>> lists =
        column.sample.texts().stream().map(this::items).filter(items -> items.size() > 1).toList();
    List<String> items = lists.stream().flatMap(List::stream).toList();
    long sentences =
        items.stream()
            .filter(
                item ->
                    item.length() > LONGEST_ITEM
                        || StringUtils.countMatches(item, ' ') >= MOST_WORDS)
            .count();
    if (lists.size() <= column.sample.texts().size() / 50 || sentences > items.size() / 5) {
      return false;
    }
    String word = column.header.lastWord();
    boolean isPlural = !TableWords.singular(word).equals(word) || word.equals("ids");
    if (separator.equals("|") || separator.equals(";")) {
      return true;
    }
    if (TableWords.PLACE.hasAny(column.header.words())) {
      return false;
    }
    // "Hepworth, Barbara" is one name, so under a plural there must be more than such pairs.
    boolean isPairs =
        lists.size() == column.sample.texts().size()
            && lists.stream().allMatch(list -> list.size() == 2);
    return (isPlural && !isPairs) || areInterchangeable(lists, isPlural);
  }

  /**
   * Whether the items that recur stand both first and later. Those of a list do, while in "Leeds,
   * England" each part keeps to its position.
   */
  private static boolean areInterchangeable(List<List<String>> lists, boolean isPlural) {
    Map<String, Long> counts =
        lists.stream().flatMap(List::stream).collect(groupingBy(item -> item, counting()));
    Set<String> first = lists.stream().map(list -> list.get(0)).collect(toSet());
    Set<String> later = lists.stream().flatMap(list -> list.stream().skip(1)).collect(toSet());
    long recurring = counts.values().stream().filter(count -> count > 1).count();
    long both = first.stream().filter(later::contains).count();
    return both >= (isPlural ? 1 : 2) && both >= 0.4 * recurring;
  }
}
