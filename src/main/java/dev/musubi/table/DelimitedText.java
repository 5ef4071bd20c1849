package dev.musubi.table;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The records of CSV or TSV text, read with Commons CSV.
 *
 * <p>A stray quote would make a parser take all that follows for one cell. So the parser is fed a
 * line at a time, and the lines of the record that it is in are kept. If the record turns out bad,
 * only its first line is blamed, and a new parser starts on the second.
 */
public final class DelimitedText {
  /** Gives the lines of a text in turn, without their ends, and then null. */
  @FunctionalInterface
  public interface LineSource {
    @Nullable String next() throws IOException;
  }

  /**
   * One record.
   *
   * @param line the line that it starts on, from 1
   * @param text its lines as they are written
   * @param fault why it is bad, if it is; its cells are then what lies between the delimiters
   */
  public record TextRecord(long line, List<String> cells, String text, @Nullable String fault) {}

  /** A quote that stays open for so many lines is taken to be a stray one. */
  private static final int MOST_LINES = 10_000;

  private final LineSource source;
  private final char delimiter;
  private final int width;
  private final CSVFormat format;
  private final Deque<String> unread = new ArrayDeque<>();
  private final List<String> taken = new ArrayList<>();
  private long takenLength;
  private long line = 1;
  private @Nullable Iterator<CSVRecord> parser;
  private @Nullable IOException sourceFailure;

  /**
   * Starts on a text.
   *
   * @param width how many cells a record of several lines must have, or 0 for any number
   */
  public DelimitedText(LineSource source, char delimiter, int width) {
    this.source = source;
    this.delimiter = delimiter;
    this.width = width;
    this.format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
  }

  /** The next record, or null at the end. */
  public @Nullable TextRecord next() throws IOException {
    taken.clear();
    takenLength = 0;
    try {
      if (parser == null) {
        parser = CSVParser.builder().setReader(new LineFeed()).setFormat(format).get().iterator();
      }
      if (!parser.hasNext()) {
        return null;
      }
      List<String> cells = Arrays.asList(parser.next().values());
      if (taken.size() == 1 || width == 0 || cells.size() == width) {
        TextRecord whole =
            new TextRecord(
                line, cells, taken.size() == 1 ? taken.get(0) : String.join("\n", taken), null);
        line += taken.size();
        return whole;
      }
    } catch (UncheckedIOException malformed) {
      if (sourceFailure != null) {
        throw sourceFailure;
      }
    }
    return firstLineAlone();
  }

  /**
   * Reads the first line of a bad record as if quotes meant nothing, and goes back to the second.
   */
  private TextRecord firstLineAlone() {
    parser = null;
    for (int i = taken.size() - 1; i > 0; i--) {
      unread.push(taken.get(i));
    }
    String text = taken.get(0);
    if (text.length() > Sheet.LONGEST_ROW) {
      return new TextRecord(
          line++,
          List.of(),
          "",
          "the row is longer than " + (Sheet.LONGEST_ROW >> 20) + " million characters");
    }
    List<String> cells = List.of(StringUtils.splitPreserveAllTokens(text, delimiter));
    boolean isPaired =
        cells.stream().allMatch(cell -> StringUtils.countMatches(cell, '"') % 2 == 0);
    return new TextRecord(
        line++,
        cells,
        text,
        isPaired
            ? null
            : "a quote is not closed at the end of its cell; close it, and double any quote within");
  }

  /** Never gives more than the rest of one line, so the parser cannot read ahead of its record. */
  private final class LineFeed extends Reader {
    private String current = "";
    private int position;

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (position == current.length()) {
        String next = unread.isEmpty() ? fromSource() : unread.pop();
        if (next == null) {
          return -1;
        }
        taken.add(next);
        takenLength += next.length();
        if (takenLength > Sheet.LONGEST_ROW || taken.size() > MOST_LINES) {
          throw new IOException("the record does not end");
        }
        current = next + "\n";
        position = 0;
      }
      int count = Math.min(length, current.length() - position);
      current.getChars(position, position + count, into, offset);
      position += count;
      return count;
    }

    private @Nullable String fromSource() throws IOException {
      try {
        return source.next();
      } catch (IOException e) {
        sourceFailure = e;
        throw e;
      }
    }

    @Override
    public void close() {}
  }
}
