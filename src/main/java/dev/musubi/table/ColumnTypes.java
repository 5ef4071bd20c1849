package dev.musubi.table;

import static java.util.stream.Collectors.toSet;

import dev.musubi.rdf.ValueKind;
import dev.musubi.table.TableSettings.ColumnType;
import dev.musubi.table.TableSettings.DateOrder;
import dev.musubi.table.TableSettings.DecimalMark;
import dev.musubi.text.Folding;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Decides which columns of a table hold numbers, dates, booleans, coordinates or IRIs. Where a
 * column alone does not show how it writes numbers or dates, the other columns may.
 */
final class ColumnTypes {
  /** The part of a column's different values that must be of a type. */
  private static final double MOST = 0.66;

  private static final Pattern LEADING_ZERO = Pattern.compile("[+]?0\\d[\\d ]*+");

  private static final Pattern DAYS = Pattern.compile("[2-5]\\d{4}(?:\\.\\d+)?");

  private final TableModel table;
  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
  private final Map<TableColumn, DecimalMark> ownMarks = new HashMap<>();
  private final Map<TableColumn, DateOrder> ownOrders = new HashMap<>();

  private ColumnTypes(TableModel table) {
    this.table = table;
    for (TableColumn column : table.columns) {
      if (column.shareOfItems(NumberText::isNumber) >= MOST && !isCode(column)) {
        shownBy(column, DecimalMark.POINT, DecimalMark.COMMA, NumberText::parse)
            .ifPresent(mark -> ownMarks.put(column, mark));
      } else {
        shownBy(column, DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST, DateText::parse)
            .ifPresent(order -> ownOrders.put(column, order));
      }
    }
    marks.addAll(ownMarks.values());
    orders.addAll(ownOrders.values());
  }

  /** Gives its meaning to each column that has none and holds such values. */
  static void decide(TableModel table) {
    ColumnTypes types = new ColumnTypes(table);
    for (TableColumn column : table.columns) {
      ColumnType given = column.settings.type();
      if (column.meaning == null) {
        column.meaning = given != null ? types.given(column, given) : types.found(column);
      }
    }
  }

  /**
   * Chooses between two conventions, such as decimal point and comma. One wins if far more values
   * can be read only in it than only in the other.
   */
  private static <T> Optional<T> shownBy(
      TableColumn column, T one, T other, BiFunction<String, T, @Nullable Object> reader) {
    double onlyOne =
        column.shareOfItems(
            item -> reader.apply(item, one) != null && reader.apply(item, other) == null);
    double onlyOther =
        column.shareOfItems(
            item -> reader.apply(item, other) != null && reader.apply(item, one) == null);
    return onlyOne > 4 * onlyOther
        ? Optional.of(one)
        : onlyOther > 4 * onlyOne ? Optional.of(other) : Optional.empty();
  }

  /** Names are left for {@link NameGroups}. */
  private @Nullable CellMeaning given(TableColumn column, ColumnType type) {
    return switch (type) {
      case TEXT -> new CellMeaning.Texts();
      case IGNORE -> new CellMeaning.Ignored();
      case NUMBER -> numbers(column);
      case DATE -> dates(column);
      case BOOLEAN -> new CellMeaning.Booleans();
      case IRI -> new CellMeaning.Addresses(true);
      case LATITUDE, LONGITUDE ->
          new CellMeaning.Degrees(mark(column), type == ColumnType.LATITUDE);
      case NAMES -> null;
    };
  }

  private @Nullable CellMeaning found(TableColumn column) {
    Header header = column.header;
    if (table.name.contains(column) || isCode(column)) {
      return new CellMeaning.Texts();
    }
    if (column.shareOfItems(NumberText::isNumber) >= MOST
        && column.shareOfItems(DateText::isDate) == 0) {
      boolean isLatitude = header.is(TableWords.LATITUDE) || header.endsIn(TableWords.LATITUDE);
      if ((isLatitude || header.is(TableWords.LONGITUDE) || header.endsIn(TableWords.LONGITUDE))
          && hasOnePosition()) {
        CellMeaning degrees =
            new CellMeaning.Degrees(ownMarks.getOrDefault(column, DecimalMark.POINT), isLatitude);
        return fitting(column, degrees) >= MOST ? degrees : numbers(column);
      }
      if (mayBeDays(column)) {
        column.notes.add("its numbers may be a spreadsheet's dates; if so, set its type to date");
      }
      CellMeaning numbers = numbers(column);
      return fitting(column, numbers) >= MOST ? numbers : new CellMeaning.Texts();
    }
    if (column.shareOfItems(item -> DateText.isDate(item) || ValueKind.isYear(item)) >= MOST) {
      return dates(column);
    }
    if (column.shareOfItems(DateText::lacksCentury) >= MOST) {
      column.notes.add("its years have two digits, so it is kept as text; write them with four");
      return new CellMeaning.Texts();
    }
    if (isBoolean(column)) {
      return new CellMeaning.Booleans();
    }
    if (column.shareOfItems(TableIris::isIri) >= MOST) {
      return new CellMeaning.Addresses(
          !TableWords.WEB_PAGE.hasAny(header.words()) && !column.equals(table.key));
    }
    CellMeaning points = new CellMeaning.Points();
    boolean isPosition =
        TableWords.COORDINATES.hasAny(header.words())
            || column.sample.all(cell -> cell.startsWith("POINT"));
    return isPosition && fitting(column, points) >= MOST ? points : null;
  }

  private static double fitting(TableColumn column, CellMeaning meaning) {
    return column.shareOfItems(item -> !meaning.read(item).isEmpty());
  }

  /** Whether the digits in a column are a code, of which every one counts. */
  private static boolean isCode(TableColumn column) {
    return (TableWords.NOT_A_NUMBER.hasAny(column.header.words())
            && column.shareOfItems(NumberText::isNumber) > 0)
        || (column.shareOfItems(LEADING_ZERO.asMatchPredicate()) > 0 && !column.holdsWords());
  }

  /**
   * Whether a column such as "joined" has only numbers that a spreadsheet would show as dates from
   * 1954 to 2064.
   */
  private static boolean mayBeDays(TableColumn column) {
    return column.header.words().stream().anyMatch(TableWords::tellsOfTime)
        && column.sample.all(DAYS.asMatchPredicate());
  }

  /** A row with two positions, such as a trip, is not at either. */
  private boolean hasOnePosition() {
    return Stream.of(TableWords.LATITUDE, TableWords.LONGITUDE)
        .allMatch(
            axis ->
                table.columns.stream().filter(column -> column.header.endsIn(axis)).count() == 1);
  }

  /** A lone letter may be a grade or a sex, so letters count only as a pair. */
  static boolean isBoolean(TableColumn column) {
    Set<String> words = column.items().stream().map(Folding::fold).collect(toSet());
    return words.stream().allMatch(word -> TableWords.YES.has(word) || TableWords.NO.has(word))
        && (words.stream().allMatch(word -> word.length() > 2)
            || (words.stream().anyMatch(TableWords.YES::has)
                && words.stream().anyMatch(TableWords.NO::has)));
  }

  private CellMeaning numbers(TableColumn column) {
    DecimalMark mark = mark(column);
    List<String> units =
        column.items().stream()
            .map(item -> NumberText.parse(item, mark))
            .filter(Objects::nonNull)
            .map(NumberText::unit)
            .filter(unit -> !unit.isEmpty())
            .toList();
    // Numbers in several units cannot be compared, so then only the bare ones fit.
    boolean isOneUnit =
        units.stream().distinct().count() == 1
            && (units.size() * 2 > column.items().size() || !StringUtils.isAlpha(units.get(0)));
    return new CellMeaning.Numbers(mark, isOneUnit ? units.get(0) : "");
  }

  private DecimalMark mark(TableColumn column) {
    DecimalMark known =
        TableSettings.either(
            column.settings.decimal(),
            TableSettings.either(table.settings.decimal(), ownMarks.get(column)));
    if (known != null) {
      return known;
    }
    Optional<String> doubtful =
        column.items().stream()
            .filter(item -> StringUtils.containsAny(item, ".,") && NumberText.isNumber(item))
            .findFirst();
    if (doubtful.isEmpty() || table.sheet.hasTypedNumbers()) {
      return DecimalMark.POINT;
    }
    if (marks.size() == 1) {
      return marks.iterator().next();
    }
    DecimalMark assumed = table.sheet.usesSemicolons() ? DecimalMark.COMMA : DecimalMark.POINT;
    if (assumed == DecimalMark.COMMA || doubtful.get().contains(",")) {
      column.notes.add(
          "%s is read with a decimal %s, though no cell shows which it is; if that is wrong, set decimal"
              .formatted(Cells.quoted(doubtful.get()), assumed.name().toLowerCase(Locale.ROOT)));
    }
    return assumed;
  }

  private CellMeaning dates(TableColumn column) {
    DateOrder known =
        TableSettings.either(
            column.settings.dates(),
            TableSettings.either(table.settings.dates(), ownOrders.get(column)));
    Optional<String> doubtful =
        column.items().stream()
            .filter(item -> DateText.isDate(item) && DateText.parse(item, null) == null)
            .findFirst();
    if (known != null || doubtful.isEmpty()) {
      return new CellMeaning.Dates(doubtful.isEmpty() ? null : known);
    }
    if (orders.size() == 1) {
      column.notes.add(
          "the order of day and month is taken from the other columns; if that is wrong, set dates");
      return new CellMeaning.Dates(orders.iterator().next());
    }
    column.notes.add(
        "it is kept as text, since the cells do not show whether %s has the day or the month first; set dates to day-first or month-first"
            .formatted(Cells.quoted(doubtful.get())));
    return new CellMeaning.Texts();
  }
}
