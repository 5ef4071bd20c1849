package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.musubi.rdf.read.TableDocument.Format;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Recognises tables, but never in what is evidently RDF. */
final class TableSigns {
  /** A workbook is a zip archive, in which an entry's name follows a header of 30 bytes. */
  private static final Pattern WORKBOOK =
      Pattern.compile(
          "(?s)(?=PK\3\4.{26}(?:\\[Content_Types]|_rels/|docProps/|xl/)).*?PK\3\4.{26}xl/(?:workbook|worksheets/|_rels/workbook)");

  private static final Pattern RDF_LINE =
      Pattern.compile("(?im)^[ \\t]*+(?:[<\\[({]|_:|@?(?:prefix|base)\\s)");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final int TELLING_ROWS = 8;

  /** JSON-LD needs no context if its keys are IRIs. */
  private static final Pattern IRI_KEY =
      Pattern.compile("^[\\s\\[]*+\\{\\s*+\"https?://[^\"]*+\"\\s*+:");

  private static final Pattern RECORDS = Pattern.compile("\\[\\s*+\\{");

  /** JSON that describes the files beside it, or a program. */
  private static final Pattern MANIFEST =
      Pattern.compile("(?i)(?:(?:data)?package(?:-lock)?|.*metadata|manifest|.*schema)\\.json");

  private TableSigns() {}

  static boolean isWorkbook(byte[] head, Origin origin) {
    String start = new String(head, ISO_8859_1);
    return WORKBOOK.matcher(start).lookingAt()
        || (start.startsWith("PK\3\4") && origin.extension().matches("xls[xm]"));
  }

  /**
   * The format of a text that is a table.
   *
   * @param named whether the user named it, so that weak signs count, which prose and settings can
   *     also show
   */
  static Optional<Format> of(Document document, boolean named) {
    String head = document.head();
    Origin origin = document.origin();
    if (document.syntax().isEvidentIn(head)) {
      return Optional.empty();
    }
    if (document.syntax() == FileFormat.JSON_LD
        && !origin.namedAsRdf()
        && !IRI_KEY.matcher(head).find()) {
      boolean isLines = JsonText.isOneValueALine(head, origin);
      boolean hasRecords =
          origin.namedAsJson()
              && (isLines || RECORDS.matcher(head).find())
              && !MANIFEST.matcher(origin.fileName()).matches();
      return Optional.of(isLines ? Format.JSON_LINES : Format.JSON)
          .filter(format -> named || hasRecords);
    }
    boolean isDelimited =
        document.syntax() == FileFormat.TURTLE_FAMILY
            && (origin.extension().matches("csv|tsv|tab|psv")
                || (named && !origin.namedAsRdf() && dividesAlike(head)));
    return Optional.of(Format.DELIMITED).filter(format -> isDelimited);
  }

  /** Whether this is JSON-LD that only says how to read the CSV beside it. */
  static boolean describesTables(Document document) {
    return MANIFEST.matcher(document.origin().fileName()).matches()
        && document.head().contains("www.w3.org/ns/csvw");
  }

  /** Whether no line starts like RDF, and most of the first rows have the same number of cells. */
  private static boolean dividesAlike(String head) {
    if (RDF_LINE.matcher(head).find()) {
      return false;
    }
    List<String> rows =
        QUOTED
            .matcher(head)
            .replaceAll("_")
            .lines()
            .filter(row -> !row.isBlank() && !row.startsWith("#"))
            .limit(TELLING_ROWS)
            .toList();
    return ",;\t|"
        .chars()
        .anyMatch(
            delimiter ->
                rows.stream()
                    .map(row -> StringUtils.countMatches(row, (char) delimiter))
                    .filter(count -> count > 0)
                    .collect(groupingBy(count -> count, counting()))
                    .values()
                    .stream()
                    .anyMatch(alike -> alike > 1 && 3 * alike >= 2L * rows.size()));
  }
}
