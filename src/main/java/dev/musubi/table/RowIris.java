package dev.musubi.table;

import dev.musubi.rdf.Term;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMaps;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of a table its IRI, and finds the rows that have a key.
 *
 * <p>A row's IRI ends in its key. Rows that share a key stay apart by a hash of their cells before
 * it, so that the order of rows does not matter. A row without a key goes by its number. Memory
 * holds a hash of each key, and more only for those that repeat.
 */
final class RowIris {
  /** Takes rows in turn, each with its IRI. */
  @FunctionalInterface
  interface EntityVisitor {
    void visit(Term.Iri row, long line, String[] cells);
  }

  private final TableModel table;
  private final @Nullable TableColumn key;

  /** The hashes of the keys, and of those that repeat. */
  private final LongSet keys;

  private final LongSet repeated = new LongOpenHashSet();

  RowIris(TableModel table) {
    this.table = table;
    this.key = table.key;
    this.keys = key == null ? LongSet.of() : hashes(table.sheet, key, repeated::add);
  }

  /** The hashes of all cells of a column as keys. */
  static LongSet hashes(Sheet sheet, TableColumn column, LongConsumer repeats) {
    LongSet hashes = new LongOpenHashSet(column.sample.filled());
    sheet.forEachCell(
        column.index,
        cell -> {
          if (!column.isMissing.test(cell) && !hashes.add(hash(cell))) {
            repeats.accept(hash(cell));
          }
        });
    return hashes;
  }

  static long hash(String cell) {
    return Cells.hash(Cells.asKey(cell));
  }

  LongSet keys() {
    return keys;
  }

  /** How many keys belong to several rows. */
  int repeatedKeys() {
    return repeated.size();
  }

  void forEach(EntityVisitor visitor) {
    Long2IntOpenHashMap copies = new Long2IntOpenHashMap();
    int[] number = {0};
    table.sheet.forEachRow(
        (line, cells) -> {
          number[0]++;
          String cell = key == null ? "" : key.cell(cells);
          Term.Iri iri;
          if (cell.isEmpty()) {
            iri = table.iris.row((key == null ? "" : "row/") + number[0]);
          } else if (TableIris.isIri(cell) || !repeated.contains(hash(cell))) {
            iri = ofKey(cell);
          } else {
            long content = contentHash(cells);
            int copy = copies.addTo(content, 1);
            iri =
                table.iris.row(
                    Long.toHexString(content)
                        + (copy == 0 ? "" : "-" + copy)
                        + "/"
                        + TableIris.escaped(Cells.asKey(cell)));
          }
          visitor.visit(iri, line, cells);
        });
  }

  private Term.Iri ofKey(String cell) {
    return TableIris.isIri(cell)
        ? new Term.Iri(cell)
        : table.iris.row(TableIris.escaped(Cells.asKey(cell)));
  }

  /** The same for any order of the columns, and either decimal mark. */
  private long contentHash(String[] cells) {
    long sum = 0;
    for (TableColumn column : table.columns) {
      String cell = column.cell(cells);
      if (!cell.isEmpty()) {
        sum +=
            Cells.hash(column.header.slug() + " " + (Cells.isValue(cell) ? digitsOf(cell) : cell));
      }
    }
    return sum;
  }

  private static String digitsOf(String value) {
    return StringUtils.getDigits(Cells.asKey(value));
  }

  /** Finds rows by their key. */
  Function<String, List<Term.Iri>> byKey() {
    Long2ObjectMap<List<Term.Iri>> sharing =
        key == null || repeated.isEmpty()
            ? Long2ObjectMaps.emptyMap()
            : index(key.index, repeated::contains);
    return cell -> {
      long hash = hash(cell);
      if (!keys.contains(hash)) {
        return List.of();
      }
      return repeated.contains(hash) ? sharing.get(hash) : List.of(ofKey(cell));
    };
  }

  /** Finds rows by their cell in another column. This holds the IRIs of all rows in memory. */
  Function<String, List<Term.Iri>> byColumn(int column) {
    Long2ObjectMap<List<Term.Iri>> rows = index(column, hash -> true);
    return cell -> rows.getOrDefault(hash(cell), List.of());
  }

  private Long2ObjectMap<List<Term.Iri>> index(int column, LongPredicate wanted) {
    Long2ObjectMap<List<Term.Iri>> rows = new Long2ObjectOpenHashMap<>();
    forEach(
        (iri, line, cells) -> {
          long hash = hash(cells[column]);
          if (wanted.test(hash)) {
            rows.computeIfAbsent(hash, unused -> new ArrayList<>(1)).add(iri);
          }
        });
    return rows;
  }
}
