package dev.musubi.sparql;

import dev.musubi.model.BusyException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Stops one query before it exhausts the heap.
 *
 * <p>Looking at the heap on a timer is enough for rows, which pile up slowly. A computed value can
 * double at every step, so there are two more checks, both on the query's own thread:
 *
 * <ul>
 *   <li>No value may grow past a fixed length.
 *   <li>Whenever the values computed add up to that length again, the heap is looked at.
 * </ul>
 *
 * <p>ARQ catches exceptions at several points, and goes on as if an expression had no value. So a
 * failed check first reports to the run, which ends whatever becomes of the exception.
 */
final class MemoryGuard {
  /** Arithmetic on longer numbers takes too long, and cannot be interrupted. */
  private static final int MOST_DIGITS = 100_000;

  private static final int HEAP_BYTES_PER_CHARACTER = 128;

  /** Well below the longest string that Java can hold, even once it is escaped. */
  private static final int LONGEST_ON_ANY_HEAP = 1 << 27;

  private static final double DIGITS_PER_BIT = Math.log10(2);
  private static final String MORE_HEAP = "give Java more, as in JAVA_OPTS=-Xmx4g";

  private final int longest;
  private final int mostDigits;
  private final BooleanSupplier heapIsNearlyFull;
  private final Consumer<BusyException> endRun;
  private long sinceHeapCheck;

  /** A guard that allows values of up to {@code longest} characters. */
  MemoryGuard(int longest, BooleanSupplier heapIsNearlyFull, Consumer<BusyException> endRun) {
    this.longest = longest;
    this.heapIsNearlyFull = heapIsNearlyFull;
    this.endRun = endRun;
    mostDigits = Math.min(longest, MOST_DIGITS);
  }

  /** The longest value to allow. It leaves room for the copies that building and writing make. */
  static int longestValue(long heapBytes) {
    return (int) Math.min(LONGEST_ON_ANY_HEAP, heapBytes / HEAP_BYTES_PER_CHARACTER);
  }

  /** The characters of a value, or the digits of a number. Those of a fixed size count as 0. */
  static long size(NodeValue value) {
    if (value.isInteger()) {
      return (long) Math.ceil(value.getInteger().bitLength() * DIGITS_PER_BIT);
    }
    if (value.isDecimal()) {
      BigDecimal decimal = value.getDecimal();
      long scale = decimal.scale();
      return Math.max(scale, decimal.precision() - Math.min(0, scale));
    }
    if (value.isNumber() || value.isBoolean()) {
      return 0;
    }
    if (value.isString()) {
      return value.getString().length();
    }
    return size(value.asNode());
  }

  private static long size(Node node) {
    if (node.isTripleTerm()) {
      return size(node.getTriple().getSubject())
          + size(node.getTriple().getPredicate())
          + size(node.getTriple().getObject());
    }
    if (node.isLiteral()) {
      return node.getLiteralLexicalForm().length();
    }
    return node.isURI() ? node.getURI().length() : 0;
  }

  /** Stops the query if a text of this length would be too long. */
  void requireLength(long characters) {
    if (characters > longest) {
      throw stop("a value", longest, "characters; join or replace less text, or " + MORE_HEAP);
    }
  }

  /** Stops the query if a number with this many digits would be too long. */
  void requireDigits(double digits) {
    if (digits > mostDigits) {
      throw stop("a number", mostDigits, "digits; compute with xsd:double instead");
    }
  }

  /**
   * Checks and counts a function's result. One that is no larger than an argument always passes, so
   * that a long literal in the data can still be used.
   */
  NodeValue check(NodeValue result, List<NodeValue> arguments) {
    long size = size(result);
    if (size > mostDigits && arguments.stream().allMatch(argument -> size(argument) < size)) {
      if (result.isNumber()) {
        requireDigits((double) size);
      }
      requireLength(size);
    }
    count(size);
    return result;
  }

  /** Counts characters that the query may go on holding, and now and then looks at the heap. */
  void count(long characters) {
    sinceHeapCheck += characters;
    if (sinceHeapCheck >= longest) {
      sinceHeapCheck = 0;
      if (!checkHeap()) {
        throw new QueryCancelledException();
      }
    }
  }

  /** Says whether the heap has room, and ends the run if not. Any thread may call this. */
  boolean checkHeap() {
    boolean full = heapIsNearlyFull.getAsBoolean();
    if (full) {
      reportFullHeap();
    }
    return !full;
  }

  void reportFullHeap() {
    endRun.accept(
        new BusyException(
            "the heap is too full for what this query sorts, groups or computes; ask for less, or "
                + MORE_HEAP));
  }

  private QueryCancelledException stop(String what, int limit, String unitAndMend) {
    endRun.accept(
        new BusyException(
            String.format(
                Locale.ROOT, "the query computes %s of over %,d %s", what, limit, unitAndMend)));
    return new QueryCancelledException();
  }
}
