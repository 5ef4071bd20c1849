package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.read.Lines;
import dev.musubi.rdf.read.TableDocument;
import dev.musubi.table.DelimitedText.TextRecord;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a CSV or TSV file, and works out its delimiter and its encoding. */
final class DelimitedReader {
  private static final String DELIMITERS = "\t;,|";
  private static final int TELLING_RECORDS = 100;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Excel's way to name the delimiter, on a line before all others. */
  private static final Pattern DECLARATION =
      Pattern.compile("\"?sep=([^\"\\r\\n])\"?[,;]*+(?:\\R|$)");

  /**
   * How a delimiter parts the first records.
   *
   * @param width the commonest number of cells
   * @param share the part of the records that have so many
   */
  private record Parting(char delimiter, int width, double share) {}

  private final TableDocument document;
  private final TableSettings settings;
  private final Sheet sheet;
  private final Lines lines;
  private boolean isUtf8 = true;

  DelimitedReader(TableDocument document, TableSettings settings, RowFile file) {
    this.document = document;
    this.settings = settings.forTable(document.name());
    this.sheet = new Sheet(document.name(), document, file);
    this.lines = new Lines(document.bytes());
  }

  Sheet read() throws IOException {
    if (StringUtils.countMatches(document.head(), '\0') > document.head().length() / 20) {
      throw new BadInputException(
          document.location()
              + ": this is no text, so it is no CSV; save the table as CSV in UTF-8");
    }
    Matcher declaration = DECLARATION.matcher(document.head());
    boolean isDeclared = declaration.lookingAt();
    Character given =
        TableSettings.either(
            settings.delimiter(), isDeclared ? (Character) declaration.group(1).charAt(0) : null);
    Parting parting = given != null ? parting(given) : bestParting();
    if (parting.delimiter() == ';') {
      sheet.noteSemicolons();
    }
    Grid grid = new Grid(sheet, settings, document);
    DelimitedText text = new DelimitedText(this::nextLine, parting.delimiter(), parting.width());
    for (TextRecord next = text.next(); next != null; next = text.next()) {
      if (next.fault() != null) {
        document.badRow(next.line(), next.fault());
      } else if (!isDeclared || next.line() > 1) {
        grid.add(next.line(), next.cells());
      }
    }
    grid.finish();
    return sheet;
  }

  /** A line that is not UTF-8 is in the encoding that the user named, or else that of Windows. */
  private @Nullable String nextLine() throws IOException {
    if (!lines.next()) {
      return null;
    }
    int length = lines.end() - lines.start();
    String line = new String(lines.buffer(), lines.start(), length, UTF_8);
    Charset named = settings.encoding();
    if (line.indexOf('\uFFFD') < 0 || lines.isUtf8()) {
      return line.equals("\u001A") ? "" : line; // the mark with which DOS ends a file
    }
    if (isUtf8 && named == null) {
      sheet
          .notes()
          .add(
              "line %d is not UTF-8, so such lines are read as Windows-1252; for another, set encoding"
                  .formatted(lines.number()));
    }
    isUtf8 = false;
    return new String(lines.buffer(), lines.start(), length, named == null ? WINDOWS_1252 : named);
  }

  /**
   * The delimiter that parts the most records alike. A list of one column has none, and gets a tab.
   */
  private Parting bestParting() throws IOException {
    Parting best = new Parting('\t', 1, 0);
    for (int i = 0; i < DELIMITERS.length(); i++) {
      Parting next = parting(DELIMITERS.charAt(i));
      boolean isBetter =
          next.share() > best.share()
              || (next.share() == best.share()
                  && next.width() > best.width()
                  && best.delimiter() == ',');
      if (next.width() > 1 && isBetter) {
        best = next;
      }
    }
    return best;
  }

  private Parting parting(char delimiter) throws IOException {
    Iterator<String> head =
        document.head().lines().filter(line -> !line.startsWith("#")).iterator();
    DelimitedText text = new DelimitedText(() -> head.hasNext() ? head.next() : null, delimiter, 0);
    List<Integer> widths = new ArrayList<>();
    for (TextRecord next = text.next();
        next != null && widths.size() < TELLING_RECORDS;
        next = text.next()) {
      if (!next.text().isBlank()) {
        widths.add(next.fault() == null ? next.cells().size() : 1);
      }
    }
    Parting best = new Parting(delimiter, 1, 0);
    for (int width : new LinkedHashSet<>(widths)) {
      // The titles above a header do not count against it, but they are few.
      List<Integer> table = widths.subList(widths.indexOf(width), widths.size());
      int alike = Collections.frequency(table, width);
      double share = alike / (table.size() + 0.5 * (widths.size() - table.size()));
      boolean isTable = widths.indexOf(width) == 0 || (alike > 1 && alike > 0.8 * table.size());
      if (width > 1 && isTable && share > best.share()) {
        best = new Parting(delimiter, width, share);
      }
    }
    return best;
  }
}
