package dev.musubi.rdf.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.function.Consumer;

/** One unpacked file that holds tables, ready to be read once. */
public final class TableDocument {
  /** How the tables are written. */
  public enum Format {
    /** CSV or TSV. */
    DELIMITED,
    WORKBOOK,
    JSON,
    JSON_LINES
  }

  /** Reads a document, while its stream is open. */
  @FunctionalInterface
  public interface Visitor {
    void visit(TableDocument document) throws IOException;
  }

  private final Origin origin;
  private String name;
  private final Format format;
  private final InputStream bytes;
  private final String head;
  private final Consumer<MalformedText> badRows;

  TableDocument(Document document, Format format, Consumer<MalformedText> badRows) {
    this.origin = document.origin();
    this.name = Origin.stem(origin.fileName());
    this.format = format;
    this.bytes = document.bytes();
    this.head = document.head();
    this.badRows = badRows;
  }

  /** Names a downloaded file as its server does. The entry of an archive keeps its own name. */
  public void nameAfter(String fileName) {
    name = origin.inArchive() ? name : Origin.stem(fileName);
  }

  /** What messages call it. */
  public String location() {
    return origin.name();
  }

  /** The name of its file, without folders and extensions. */
  public String name() {
    return name;
  }

  public Format format() {
    return format;
  }

  /** Its bytes. Text has no byte-order mark, and UTF-16 has been turned into UTF-8. */
  public InputStream bytes() {
    return bytes;
  }

  /** The same as UTF-8 text, which refuses a bad byte with its line. */
  public Reader text() {
    return CheckedText.ofAnyLength(bytes);
  }

  /** The start of its text, for guessing by. */
  public String head() {
    return head;
  }

  /** Counts a row that is left out, or refuses the document when reading strictly. */
  public void badRow(long line, String fault) {
    badRows.accept(new MalformedText(fault, line, MalformedText.UNKNOWN));
  }
}
