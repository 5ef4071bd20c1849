package dev.musubi.table;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.read.TableDocument;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.ArrayUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;

/**
 * Reads the worksheets of an {@code .xlsx} file with fastexcel. A formula gives its saved result.
 */
final class WorkbookReader {
  /** Worksheets unpack to 5 to 20 times their size. */
  private static final int LARGEST_RATIO = 200;

  private static final long ALWAYS_ALLOWED = 64 << 20;

  /** The shared strings and the styles are held in memory, at about twice their size as XML. */
  private static final int HEAP_SHARE = 5;

  private static final Pattern UNNAMED =
      Pattern.compile("(?i)(?:sheet|tabelle|feuil|hoja|foglio|blad|planilha|シート)\\s*\\d*");

  private final TableDocument document;
  private final TableSettings settings;
  private final RowFile file;

  WorkbookReader(TableDocument document, TableSettings settings, RowFile file) {
    this.document = document;
    this.settings = settings;
    this.file = file;
  }

  List<Sheet> read() throws IOException {
    // A workbook's parts are not read in the order in which they are packed.
    Path copy = Files.createTempFile("musubi", ".xlsx");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        document.bytes().transferTo(out);
      }
      checkParts(copy);
      return sheets(copy);
    } catch (BadInputException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException(Objects.requireNonNullElse(e.getMessage(), e.toString()), e);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** Unpacks every part once, since the sizes that an archive states may be false. */
  private void checkParts(Path workbook) throws IOException {
    long allowed = Math.max(ALWAYS_ALLOWED, LARGEST_RATIO * Files.size(workbook));
    long mostHeld = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    long held = 0;
    try (ZipFile zip = ZipFile.builder().setPath(workbook).get()) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        boolean isHeld = part.getName().matches("(?i).*(sharedStrings|styles|workbook)[^/]*");
        int sinceTag = 0;
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            held += isHeld ? count : 0;
            sinceTag =
                part.getName().endsWith(".xml")
                        && ArrayUtils.lastIndexOf(buffer, (byte) '<', count - 1) < 0
                    ? sinceTag + count
                    : 0;
            if (total > allowed) {
              throw refusal("the workbook unpacks to over " + LARGEST_RATIO + " times its size");
            } else if (held > mostHeld) {
              throw refusal(
                  "the workbook's texts are held in memory, and this heap takes %d MB of them; raise -Xmx"
                      .formatted(mostHeld >> 20));
            } else if (sinceTag > Sheet.LONGEST_ROW) {
              throw refusal(
                  "the workbook has a cell of over " + (Sheet.LONGEST_ROW >> 20) + " MiB");
            }
          }
          if (in.getChecksum().getValue() != part.getCrc()) {
            throw new IOException("wrong checksum for " + part.getName());
          }
        }
      }
    }
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(
        document.location() + ": " + cause + "; or else save its sheets as CSV");
  }

  private List<Sheet> sheets(Path copy) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(copy.toFile(), new ReadingOptions(true, true))) {
      WorkbookCells values = new WorkbookCells(workbook.isDate1904());
      for (var worksheet : workbook.getSheets().toList()) {
        String name = isUnnamed(worksheet.getName()) ? document.name() : worksheet.getName();
        Sheet sheet = new Sheet(name, document, file);
        Grid grid = new Grid(sheet, settings.forTable(name), document);
        try (Stream<Row> rows = worksheet.openStream()) {
          rows.forEach(row -> grid.add(row.getRowNum(), row.stream().map(values::text).toList()));
        }
        grid.finish();
        if (sheet.rows() > 0 || !sheet.headers().isEmpty()) {
          sheets.add(sheet);
        }
      }
    }
    return withoutNotes(sheets);
  }

  private static boolean isUnnamed(String worksheet) {
    return UNNAMED.matcher(worksheet).matches() || Header.of(worksheet).is(TableWords.FILLER);
  }

  /**
   * Passes over worksheets such as "Notes" and "Read me", if they have one column and others more.
   */
  private static List<Sheet> withoutNotes(List<Sheet> sheets) {
    List<Sheet> tables = sheets.stream().filter(sheet -> !isNotes(sheet)).toList();
    if (tables.isEmpty()) {
      return sheets;
    }
    for (Sheet sheet : sheets) {
      if (isNotes(sheet)) {
        tables
            .get(0)
            .notes()
            .add("the worksheet %s is passed over as notes".formatted(Cells.quoted(sheet.name())));
      }
    }
    return tables;
  }

  private static boolean isNotes(Sheet sheet) {
    return sheet.rows() == 0
        || (sheet.headers().size() == 1 && Header.of(sheet.name()).is(TableWords.PROSE));
  }
}
