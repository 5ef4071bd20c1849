package dev.musubi.eval;

import dev.musubi.config.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;

/** A report as one HTML page that loads nothing and runs nothing. */
final class ReportPage {
  private static final int LONG_TABLE = 120;
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Musubi evaluation</title>
      <style>
      :root { color-scheme: light dark }
      body { font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
      h2 { font-size: 1.15rem; margin-top: 2rem }
      table { border-collapse: collapse; display: block; overflow-x: auto; font-variant-numeric: tabular-nums }
      th, td { padding: .2rem .7rem; border-bottom: 1px solid #8884; text-align: left }
      svg { width: 100%; max-width: 44rem; font-size: 12px } text { fill: currentColor }
      </style>
      <h1>Musubi evaluation</h1>
      """;

  private ReportPage() {}

  static String of(EvaluationReport report) {
    StringBuilder page = new StringBuilder(HEAD);
    if (!report.disagreements().isEmpty()) {
      page.append("<p><strong>The methods disagree in ")
          .append(report.disagreements().size())
          .append(" runs.</strong>\n");
    }
    for (Tables.Table table : Tables.all(report)) {
      page.append("<h2>")
          .append(escaped(table.title()))
          .append("</h2>\n")
          .append(plot(table.name(), report));
      boolean folded = table.rows().size() > LONG_TABLE;
      page.append(folded ? "<details><summary>Show the table</summary>" : "").append("<table>\n");
      for (int i = 0; i < table.rows().size(); i++) {
        String tag = i == 0 ? "<th>" : "<td>";
        page.append("<tr>");
        table.rows().get(i).forEach(cell -> page.append(tag).append(escaped(cell)));
        page.append('\n');
      }
      page.append("</table>").append(folded ? "</details>\n" : "\n");
    }
    return page.toString();
  }

  private static String plot(String table, EvaluationReport report) {
    Map<String, List<Double>> lines = new LinkedHashMap<>();
    if (table.equals("queries")) {
      lines.put(
          Values.nameOf(report.command()),
          report.queries().stream().map(EvaluationReport.Outcome::millis).sorted().toList());
      return new LinePlot("queries, fastest first", lines).svg();
    }
    if (table.equals("methods")) {
      Tables.meanMillis(report).forEach((method, means) -> lines.put(Values.nameOf(method), means));
      return new LinePlot("L", lines).svg();
    }
    return "";
  }

  private static String escaped(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }
}
