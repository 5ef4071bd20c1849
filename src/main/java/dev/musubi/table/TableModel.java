package dev.musubi.table;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.BadInputException;
import dev.musubi.text.Closest;
import dev.musubi.text.Folding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One sheet as a class of entities: its columns, and what has been decided about its rows so far.
 */
final class TableModel {
  private static final Pattern TWO_CAPITALS = Pattern.compile("[A-Z]{2}");

  /** R's word for a missing value, and also the code of Namibia and of North America. */
  private static final String NA = "NA";

  final Sheet sheet;
  final TableSettings settings;
  final TableIris iris;

  /** What a row is, in words: "order item" for {@code Order_Items}. */
  final List<String> kind;

  final List<TableColumn> columns = new ArrayList<>();

  @Nullable TableColumn key;

  /** The columns that together name a row. */
  List<TableColumn> name = List.of();

  private @Nullable RowIris rows;

  /**
   * Reads a sheet once, to sample its columns.
   *
   * @param sampleSize how many different cells to keep of each
   */
  TableModel(Sheet sheet, TableSettings settings, TableIris iris, int sampleSize) {
    this.sheet = sheet;
    this.settings = settings;
    this.iris = iris;
    this.kind = kindOf(sheet.name());
    sample(sampleSize);
  }

  private static List<String> kindOf(String name) {
    List<String> all = Header.of(name).words();
    List<String> words =
        new ArrayList<>(
            all.stream()
                .filter(word -> !TableWords.FILLER.has(word) && !StringUtils.isNumeric(word))
                .toList());
    if (words.isEmpty()) {
      return all;
    }
    words.replaceAll(TableWords::singular);
    return words;
  }

  String className() {
    String given = settings.className();
    if (given != null) {
      return given;
    }
    // Folding takes accents away, so a word that is not changed keeps its own spelling.
    Map<String, String> spellings = new HashMap<>();
    for (String word : StringUtils.split(Header.of(sheet.name()).label(), " -")) {
      spellings.put(Folding.fold(word), word);
    }
    return kind.isEmpty()
        ? "row"
        : kind.stream().map(word -> spellings.getOrDefault(word, word)).collect(joining(" "));
  }

  private void sample(int size) {
    List<String> given = settings.missing();
    Predicate<String> isMissing =
        given == null ? Cells::isMissing : cell -> cell.isEmpty() || given.contains(cell);
    int width = sheet.headers().size();
    List<ColumnSample> samples =
        Stream.generate(() -> new ColumnSample(size)).limit(width).toList();
    int[] nas = new int[width];
    sheet.forEachRow(
        (line, cells) -> {
          for (int i = 0; i < width; i++) {
            if (!isMissing.test(cells[i])) {
              samples.get(i).add(cells[i], 1);
            } else if (given == null && cells[i].equals(NA)) {
              nas[i]++;
            }
          }
        });
    // NA is a value if it stands only among other codes of two letters.
    boolean naIsCode =
        IntStream.range(0, width)
            .allMatch(
                i ->
                    nas[i] == 0
                        || samples.get(i).weightedShare(TWO_CAPITALS.asMatchPredicate()) > 0.9);
    Set<String> slugs = new HashSet<>();
    for (int i = 0; i < width; i++) {
      boolean keepsNa = naIsCode && nas[i] > 0;
      if (keepsNa) {
        samples.get(i).add(NA, nas[i]);
      }
      if (samples.get(i).filled() > 0 && i != sheet.identityColumn()) {
        Header header = distinctHeader(i, slugs);
        TableColumn column =
            new TableColumn(
                i,
                header,
                samples.get(i),
                settings.forColumn(header.written()),
                keepsNa ? isMissing.and(cell -> !cell.equals(NA)) : isMissing);
        if (keepsNa) {
          column.notes.add(
              "NA is read as a code, like its other cells; if it means no value, set missing: [NA]");
        }
        columns.add(column);
      }
    }
  }

  /** A column's header. One that is empty or taken gets a number. */
  private Header distinctHeader(int column, Set<String> slugs) {
    String written = sheet.headers().get(column);
    Header header = Header.of(written.isBlank() ? "column " + (columns.size() + 1) : written);
    String plain = StringUtils.left(header.written(), 190);
    for (int number = 2; !slugs.add(header.slug()); number++) {
      header = Header.of(plain + " " + number);
    }
    return header;
  }

  Optional<TableColumn> column(String header) {
    return columns.stream()
        .filter(column -> Header.isSame(column.header.written(), header))
        .findFirst();
  }

  /** The column that a setting names. */
  TableColumn require(String header, String location) {
    return column(header)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: the table \"%s\" has no column \"%s\" with anything in it; %s"
                        .formatted(
                            location,
                            sheet.name(),
                            header,
                            Closest.mend(
                                header,
                                columns.stream()
                                    .map(column -> column.header.written())
                                    .toList()))));
  }

  /** The IRIs of the rows. The key must have been chosen. */
  RowIris rows() {
    if (rows == null) {
      rows = new RowIris(this);
    }
    return rows;
  }

  /**
   * How well the stem of a header, such as "cust" of {@code cust_id}, stands for this table.
   *
   * @return 3 for its whole name, 2 for its last word, 1 for another word or a short form, else 0
   */
  int affinity(List<String> stem) {
    if (stem.isEmpty() || kind.isEmpty()) {
      return 0;
    }
    String glued = String.join("", stem);
    if (glued.equals(String.join("", kind))) {
      return 3;
    }
    if (glued.equals(kind.get(kind.size() - 1))) {
      return 2;
    }
    String initials = kind.stream().map(word -> word.substring(0, 1)).collect(joining());
    return kind.contains(stem.get(0)) || kind.get(0).startsWith(glued) || glued.equals(initials)
        ? 1
        : 0;
  }
}
