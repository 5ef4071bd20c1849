package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.text.StringEscapeUtils;

/** Writes workbooks as spreadsheet programs do, with shared strings and number formats. */
public final class Workbooks {
  private static final String MAIN =
      " xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /** A number in one of the formats that every workbook here has. */
  public record Formatted(double number, int style) {
    public static final int DATE = 1;
    public static final int DATE_AND_TIME = 2;
    public static final int PERCENT = 3;
    public static final int FIVE_DIGITS = 4;
    public static final int DAYS = 5;
  }

  private Workbooks() {}

  /** The parts of a workbook, by name. A cell is text, a number, a boolean or {@link Formatted}. */
  public static Map<String, String> parts(Map<String, List<List<Object>>> sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        """
        <Types><Override PartName="/xl/workbook.xml" ContentType="%ssheet.main+xml"/>\
        <Override PartName="/xl/sharedStrings.xml" ContentType="%<ssharedStrings+xml"/>\
        <Override PartName="/xl/styles.xml" ContentType="%<sstyles+xml"/></Types>"""
            .formatted(TYPES));
    StringBuilder list = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    List<String> strings = new ArrayList<>();
    int number = 0;
    for (var sheet : new TreeMap<>(sheets).entrySet()) {
      number++;
      list.append(
          "<sheet name=\"%s\" sheetId=\"%d\" r:id=\"r%<d\"/>".formatted(sheet.getKey(), number));
      relations.append(
          "<Relationship Id=\"r%d\" Target=\"worksheets/sheet%<d.xml\" Type=\"%s/worksheet\"/>"
              .formatted(number, RELATIONS));
      parts.put("xl/worksheets/sheet" + number + ".xml", worksheet(sheet.getValue(), strings));
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook%s xmlns:r=\"%s\"><workbookPr/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, RELATIONS, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/sharedStrings.xml",
        strings.stream()
            .map(text -> "<si><t>" + StringEscapeUtils.escapeXml10(text) + "</t></si>")
            .collect(joining("", "<sst" + MAIN + ">", "</sst>")));
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet%s><numFmts><numFmt numFmtId="164" formatCode="[$-409]yyyy\\-mm\\-dd hh:mm"/>\
        <numFmt numFmtId="165" formatCode="00000"/><numFmt numFmtId="166" formatCode="0 &quot;days&quot;"/></numFmts>\
        <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="9"/><xf numFmtId="165"/>\
        <xf numFmtId="166"/></cellXfs></styleSheet>"""
            .formatted(MAIN));
    return parts;
  }

  private static String worksheet(List<List<Object>> rows, List<String> strings) {
    StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
    for (int row = 1; row <= rows.size(); row++) {
      xml.append("<row r=\"").append(row).append("\">");
      char column = 'A';
      for (Object cell : rows.get(row - 1)) {
        String start = "<c r=\"" + column++ + row + "\"";
        if (cell instanceof Formatted formatted) {
          xml.append(
              start + " s=\"" + formatted.style() + "\"><v>" + formatted.number() + "</v></c>");
        } else if (cell instanceof Boolean truth) {
          xml.append(start + " t=\"b\"><v>" + (truth ? 1 : 0) + "</v></c>");
        } else if (cell instanceof Number) {
          xml.append(start + "><v>" + cell + "</v></c>");
        } else if (!cell.equals("")) {
          xml.append(start + " t=\"s\"><v>" + strings.size() + "</v></c>");
          strings.add((String) cell);
        }
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  public static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
