package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The whole answer to a question, as a table.
 *
 * @param meaning what was looked up, in words
 * @param certainty how likely it is that the question meant that, from 0 to 1
 * @param total how many rows there are, also past the query's {@code rows}. If the search was not
 *     complete there are at least so many, and a count is a lower bound too.
 * @param rows a cell for each column, which is null where the data has no value
 * @param sparql a query that gives these rows on the union of the sources
 */
public record Result(
    Kind kind,
    String meaning,
    double certainty,
    long total,
    List<Column> columns,
    List<List<@Nullable Cell>> rows,
    String sparql) {

  /** What a result is. A number and a boolean have one row of one cell. */
  public enum Kind {
    LIST,
    NUMBER,
    BOOLEAN
  }

  /**
   * The heading of a column.
   *
   * @param asked false if it is only context, as the height is beside the highest mountain
   */
  public record Column(String label, boolean asked) {}

  /** An entity, which has an IRI and a label, or a literal, which has a value and a datatype. */
  public record Cell(
      @Nullable String iri,
      @Nullable String label,
      @Nullable String value,
      @Nullable String datatype) {

    /** The label or the value. */
    public String text() {
      return label != null ? label : value != null ? value : "";
    }
  }
}
