package dev.musubi.table;

import dev.musubi.table.TableSettings.ColumnSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A column that is not empty, and what has been decided about it so far. */
final class TableColumn {
  /** A text longer than this is rather a sentence than a name. */
  private static final int LONGEST_NAME = 100;

  final int index;
  final Header header;
  final ColumnSample sample;
  final ColumnSettings settings;

  /** Says which cells are empty. */
  final Predicate<String> isMissing;

  /** What was assumed or left undecided. */
  final List<String> notes = new ArrayList<>();

  ListSplit split = ListSplit.NONE;
  @Nullable CellMeaning meaning;

  TableColumn(
      int index,
      Header header,
      ColumnSample sample,
      ColumnSettings settings,
      Predicate<String> isMissing) {
    this.index = index;
    this.header = header;
    this.sample = sample;
    this.settings = settings;
    this.isMissing = isMissing;
  }

  CellMeaning meaning() {
    return Objects.requireNonNull(meaning);
  }

  /** This column's cell in a row, or the empty text if it is missing. */
  String cell(String[] row) {
    return isMissing.test(row[index]) ? "" : row[index];
  }

  /** The different values in the sampled cells, once lists are split. */
  List<String> items() {
    return split.equals(ListSplit.NONE)
        ? sample.texts()
        : sample.texts().stream()
            .flatMap(cell -> split.items(cell).stream())
            .filter(isMissing.negate())
            .distinct()
            .toList();
  }

  double shareOfItems(Predicate<String> test) {
    List<String> items = items();
    return items.isEmpty() ? 0 : (double) items.stream().filter(test).count() / items.size();
  }

  /** Whether no sampled cell occurs twice. */
  boolean isUnique() {
    return sample.variety() == 1;
  }

  /** Whether the cells are short and made of words, as names are. */
  boolean holdsWords() {
    return shareOfItems(TableColumn::isWords) >= 0.7;
  }

  private static boolean isWords(String text) {
    long letters = text.codePoints().filter(Character::isLetter).count();
    return text.length() <= LONGEST_NAME
        && letters > 2 * text.chars().filter(Character::isDigit).count()
        && !text.contains("@")
        && !text.contains("://")
        && !DateText.isDate(text);
  }
}
