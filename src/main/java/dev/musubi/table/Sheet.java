package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.read.TableDocument;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One table as its file has it: headers, and rows of text that are kept on disk. */
final class Sheet {
  static final int MOST_COLUMNS = 4_096;

  /** How many characters one row may have. */
  static final int LONGEST_ROW = 4 << 20;

  private static final int BLOCK_BYTES = 1 << 15;

  /**
   * Takes rows in turn. The array has a cell for each header, and is used again for the next row.
   */
  @FunctionalInterface
  interface RowVisitor {
    void visit(long line, String[] cells);
  }

  private final RowFile file;
  private final TableDocument document;
  private final List<String> headers = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final List<RowFile.Block> blocks = new ArrayList<>();
  private final Map<Integer, Sheet> nested = new HashMap<>();
  private FastByteArrayOutputStream unwritten = new FastByteArrayOutputStream(0);
  private String name;
  private int rows;
  private int identityColumn = -1;
  private boolean usesSemicolons;

  Sheet(String name, TableDocument document, RowFile file) {
    this.name = name;
    this.document = document;
    this.file = file;
  }

  String name() {
    return name;
  }

  void rename(String newName) {
    name = newName;
  }

  /** What messages call its file. */
  String location() {
    return document.location();
  }

  /** Whether its format has numbers of its own, which are written here with a decimal point. */
  boolean hasTypedNumbers() {
    return document.format() != TableDocument.Format.DELIMITED;
  }

  boolean usesSemicolons() {
    return usesSemicolons;
  }

  void noteSemicolons() {
    usesSemicolons = true;
  }

  /** The headers. That of a column without one is empty. */
  List<String> headers() {
    return headers;
  }

  int rows() {
    return rows;
  }

  /** What its reader passed over or had to assume. */
  List<String> notes() {
    return notes;
  }

  /** The lines above the header that begin with a hash. */
  List<String> comments() {
    return comments;
  }

  /** Adds a column, which is empty in the rows so far, and returns its index. */
  int addColumn(String header) {
    if (headers.size() == MOST_COLUMNS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: the table %s has over %,d columns; split it, or turn its columns into rows",
              location(),
              Cells.quoted(name),
              MOST_COLUMNS));
    }
    headers.add(header);
    return headers.size() - 1;
  }

  /** Says that a column holds the identities of JSON objects that became rows of another sheet. */
  void nest(int column, Sheet inner) {
    nested.put(column, inner);
  }

  @Nullable Sheet nestedIn(int column) {
    return nested.get(column);
  }

  /**
   * The column by which outer objects point to this sheet's rows, or -1. It is not part of the
   * data.
   */
  int identityColumn() {
    return identityColumn;
  }

  void addIdentityColumn() {
    if (identityColumn < 0) {
      identityColumn = addColumn("");
    }
  }

  /** Adds a row: its line, how many cells it has, and each cell's length and bytes. */
  void add(long line, List<String> cells) {
    writeNumber(line);
    writeNumber(cells.size());
    for (String cell : cells) {
      byte[] bytes = cell.getBytes(UTF_8);
      writeNumber(bytes.length);
      unwritten.write(bytes, 0, bytes.length);
    }
    rows = Math.incrementExact(rows);
    if (unwritten.length >= BLOCK_BYTES) {
      flush();
    }
  }

  void flush() {
    if (unwritten.length > 0) {
      blocks.add(file.append(unwritten.array, unwritten.length));
      unwritten = new FastByteArrayOutputStream(0);
    }
  }

  void forEachRow(RowVisitor visitor) {
    read(column -> true, visitor);
  }

  /** Visits one column, which spares decoding the others. */
  void forEachCell(int column, Consumer<String> visitor) {
    read(other -> other == column, (line, cells) -> visitor.accept(cells[column]));
  }

  private void read(IntPredicate isWanted, RowVisitor visitor) {
    flush();
    String[] cells = new String[headers.size()];
    for (RowFile.Block block : blocks) {
      for (ByteBuffer bytes = file.read(block); bytes.hasRemaining(); ) {
        long line = readNumber(bytes);
        int count = (int) readNumber(bytes);
        for (int i = 0; i < count; i++) {
          int length = (int) readNumber(bytes);
          cells[i] =
              length == 0 || !isWanted.test(i)
                  ? ""
                  : new String(
                      bytes.array(), bytes.arrayOffset() + bytes.position(), length, UTF_8);
          bytes.position(bytes.position() + length);
        }
        Arrays.fill(cells, count, cells.length, "");
        visitor.visit(line, cells);
      }
    }
  }

  /** Seven bits to a byte, the lowest first. */
  private void writeNumber(long number) {
    long rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      unwritten.write((int) (rest & 0x7F) | 0x80);
    }
    unwritten.write((int) rest);
  }

  private static long readNumber(ByteBuffer bytes) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      number |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
