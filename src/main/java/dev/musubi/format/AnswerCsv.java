package dev.musubi.format;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Node;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.rdf.ValueKind;
import dev.musubi.text.CsvField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table for a spreadsheet: the rows of a question's result, or else the edges of the answers. A
 * declined question gives nothing, since a table cannot say that its rows are guesses.
 */
final class AnswerCsv {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\t\r\n]]");

  private AnswerCsv() {}

  static String of(SearchResult found) {
    Result result = found.result();
    return result != null ? rows(result) : found.declined() != null ? "" : edges(found.answers());
  }

  private static String rows(Result result) {
    return line(result.columns().stream().map(Result.Column::label))
        + result.rows().stream()
            .map(row -> line(row.stream().map(cell -> cell == null ? "" : cell.text())))
            .collect(joining());
  }

  private static String edges(List<Answer> answers) {
    StringBuilder out =
        new StringBuilder(line(Stream.of("answer", "subject", "predicate", "object", "source")));
    int rank = 0;
    for (Answer answer : answers) {
      String number = String.valueOf(++rank);
      Map<String, String> labels = new HashMap<>();
      answer.nodes().forEach(node -> labels.put(node.iri(), node.label()));
      for (Edge edge : answer.edges()) {
        String subject = labels.getOrDefault(edge.subject(), edge.subject());
        String object = labels.getOrDefault(edge.object(), edge.object());
        out.append(line(Stream.of(number, subject, edge.label(), object, edge.source())));
      }
      if (answer.edges().isEmpty()) {
        Node node = answer.nodes().get(0);
        out.append(line(Stream.of(number, node.label(), "", "", String.join(" ", node.sources()))));
      }
    }
    return out.toString();
  }

  /** A lone empty field is quoted, since readers skip a blank line. */
  private static String line(Stream<String> texts) {
    String line = texts.map(AnswerCsv::field).collect(joining(","));
    return (line.isEmpty() ? "\"\"" : line) + "\r\n";
  }

  /** The table often goes to a terminal, so only tabs and line ends are kept of the controls. */
  private static String field(String text) {
    String inert = CONTROL.matcher(text).replaceAll("\uFFFD");
    return ValueKind.isNumber(inert) ? CsvField.exact(inert) : CsvField.guarded(inert);
  }
}
