package dev.musubi.source.remote;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Term;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Has an endpoint join many solutions into each row of its reply, as lines of text. Engines spend
 * most of a large reply's time on writing rows, so this is several times faster, and a cap on rows
 * takes effect later.
 *
 * <p>Lines are spread over rows by their hash, since Virtuoso takes time quadratic in the length of
 * a row. Each row comes with the number of its lines, so text that was cut or that holds a
 * separator is noticed, and the query is then sent unpacked.
 */
final class RowPacking {
  /** A packed reply may have this many times as many solutions as an unpacked one. */
  private static final int GAIN = 5;

  private final int maxRows;

  /** How many hexadecimal digits of the hash choose a line's row. With none, nothing is packed. */
  private final AtomicInteger digits;

  RowPacking(int maxRows) {
    this.maxRows = maxRows;
    digits = new AtomicInteger(maxRows > 256 ? 2 : maxRows > 16 ? 1 : 0);
  }

  /** The most solutions that one request for a packable query can return. */
  int mostSolutions() {
    return digits.get() == 0 ? maxRows : GAIN * maxRows;
  }

  /**
   * The solutions of a query, packed if both it and the endpoint allow that.
   *
   * @param send sends the text of a query
   */
  CompletableFuture<Reply<Row>> select(
      Select select, Function<String, CompletableFuture<Reply<Row>>> send) {
    int used = select.form().isPackable() ? digits.get() : 0;
    if (used == 0) {
      return send.apply(select.text(maxRows));
    }
    return send.apply(text(select, used))
        .thenComposeAsync(
            packed -> {
              if (packed.fell(Kind.CAPPED) && !packed.items().isEmpty()) {
                digits.compareAndSet(
                    used, used - 1); // the server's cap is below the number of rows
                return select(select, send);
              }
              List<Row> rows = packed.fell(Kind.REJECTED) ? null : unpack(select, packed.items());
              if (rows == null) {
                return unpacked(select, packed, send);
              }
              boolean isCut = packed.isWhole() && rows.size() >= GAIN * maxRows;
              return completedFuture(
                  new Reply<>(rows, isCut ? Select.cutAt(rows.size()) : packed.shortfall()));
            });
  }

  private CompletableFuture<Reply<Row>> unpacked(
      Select select, Reply<Row> packed, Function<String, CompletableFuture<Reply<Row>>> send) {
    return send.apply(select.text(maxRows))
        .thenApply(
            reply -> {
              if (packed.fell(Kind.REJECTED) && !reply.items().isEmpty()) {
                digits.set(0); // it was the packing that the server refused
              }
              return reply;
            });
  }

  private String text(Select select, int used) {
    String line =
        Arrays.stream(select.variables().split(" ", -1))
            .map(variable -> "STR(" + variable + ")")
            .collect(joining(", \"\\t\", "));
    return Select.marked(
        "?c ?h",
        "SELECT (COUNT(*) AS ?c) (GROUP_CONCAT(?line; SEPARATOR=\"\\n\") AS ?h) WHERE { { SELECT (CONCAT("
            + line
            + ") AS ?line) WHERE { { "
            + select.solutions(GAIN * maxRows)
            + " } } } BIND(SUBSTR(MD5(?line), 1, "
            + used
            + ") AS ?row) } GROUP BY ?row",
        maxRows);
  }

  /** The solutions in some rows, or null if the rows do not hold what they should. */
  private static @Nullable List<Row> unpack(Select select, List<Row> packed) {
    List<String> columns = List.of(select.variables().split(" ", -1));
    Map<String, String> predicates = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (Row row : packed) {
      // Some engines give one empty group where there are no solutions.
      String[] lines =
          row.hit() == null || row.hit().isEmpty() ? new String[0] : row.hit().split("\n", -1);
      if (lines.length != Math.max(0, row.count())) {
        return null;
      }
      for (String line : lines) {
        String[] cells = line.split("\t", -1);
        if (cells.length != columns.size()) {
          return null;
        }
        String predicate = cell(cells, columns.indexOf("?p"));
        String object = cell(cells, columns.indexOf("?o"));
        rows.add(
            new Row(
                Row.number(cell(cells, columns.indexOf("?k"))),
                cell(cells, columns.indexOf("?s")),
                predicate == null ? null : predicates.computeIfAbsent(predicate, first -> first),
                object == null ? null : new Term.Iri(object),
                Row.number(cell(cells, columns.indexOf("?c"))),
                Row.number(cell(cells, columns.indexOf("?t")))));
      }
    }
    return rows;
  }

  private static @Nullable String cell(String[] cells, int column) {
    return column < 0 || cells[column].isEmpty() ? null : cells[column];
  }
}
