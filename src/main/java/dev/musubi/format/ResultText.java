package dev.musubi.format;

import static dev.musubi.format.Terminal.safe;

import dev.musubi.model.Answer;
import dev.musubi.model.Declined;
import dev.musubi.model.Query;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.rdf.PrefixTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The response to a question in words: a result and its evidence, or a refusal and its guesses. */
public final class ResultText {
  private static final String INDENT = "   ";
  private static final int MOST_GUESSES = 2;

  /** In a table of several columns, one long text would push the others off the screen. */
  private static final int LONGEST_CELL = 60;

  private ResultText() {}

  /** A number, yes or no, or how many rows a list has. */
  public static String figure(Result result, boolean isComplete) {
    String bound = isComplete ? "" : "at least ";
    if (result.kind() == Result.Kind.LIST) {
      return bound + Terminal.count(result.total(), "row");
    }
    Result.Cell cell = result.rows().get(0).get(0);
    if (cell == null) {
      return "no value";
    }
    if (result.kind() == Result.Kind.BOOLEAN) {
      return cell.text().equals("true") ? "yes" : "no";
    }
    return bound + safe(cell.text());
  }

  /** What to say before a refusal's guesses. */
  public static String caveat(Declined declined) {
    return declined.reason().equals("negation")
        ? "These are only guesses. They leave out the negation, so they may be the opposite."
        : "These are only guesses, and may not answer the question.";
  }

  /** How to get the rows that a result was cut short of. */
  public static String howToGetAll(Result result) {
    return result.total() <= Query.MAX_ROWS
        ? "--rows " + result.total() + " gives all."
        : "--rows goes up to " + Query.MAX_ROWS + ", and --format sparql gives a query for all.";
  }

  static String of(SearchResult found, Result result, PrefixTable prefixes, Palette palette) {
    StringBuilder out = new StringBuilder();
    out.append(found.hint() == null ? "" : palette.warning(found.hint()) + "\n");
    out.append("Read as: ").append(safe(result.meaning())).append('\n');
    String figure = figure(result, found.complete());
    out.append(palette.strong(Character.toUpperCase(figure.charAt(0)) + figure.substring(1)));
    out.append('\n');
    if (result.kind() == Result.Kind.LIST && !result.rows().isEmpty()) {
      out.append('\n').append(table(result, palette));
      long more = result.total() - result.rows().size();
      if (more > 0) {
        out.append(INDENT)
            .append(String.format(Locale.ROOT, "and %,d more. ", more))
            .append(howToGetAll(result))
            .append('\n');
      }
    }
    return out.append(evidence(found.answers(), result, prefixes, palette)).toString();
  }

  static String of(SearchResult found, Declined declined, PrefixTable prefixes, Palette palette) {
    StringBuilder out = new StringBuilder();
    out.append(
            palette.warning(
                "No result. " + Objects.requireNonNullElse(found.hint(), declined.message())))
        .append('\n');
    if (!declined.tryInstead().isEmpty()) {
      out.append("\nTry:\n");
      declined.tryInstead().forEach(line -> out.append(INDENT).append(safe(line)).append('\n'));
    }
    List<Answer> answers = found.answers();
    if (!answers.isEmpty()) {
      out.append('\n').append(caveat(declined)).append('\n');
      out.append(
          answers.get(0).relevance() == null
              ? "\n" + TreeText.of(answers.stream().limit(MOST_GUESSES).toList(), prefixes, palette)
              : RelevanceText.guesses(found, MOST_GUESSES, prefixes, palette));
    }
    return out.toString();
  }

  private static String table(Result result, Palette palette) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(result.columns().stream().map(Result.Column::label).toList());
    for (List<Result.@Nullable Cell> row : result.rows()) {
      rows.add(row.stream().map(cell -> text(cell, row.size() > 1)).toList());
    }
    StringBuilder out = new StringBuilder();
    Terminal.table(rows)
        .lines()
        .forEachOrdered(
            line ->
                out.append(out.isEmpty() ? INDENT + palette.faint(line) : INDENT + line)
                    .append('\n'));
    return out.toString();
  }

  private static String text(Result.@Nullable Cell cell, boolean hasNeighbours) {
    String text = cell == null ? "-" : cell.text();
    return hasNeighbours && text.codePointCount(0, text.length()) > LONGEST_CELL
        ? text.substring(0, text.offsetByCodePoints(0, LONGEST_CELL - 1)) + "…"
        : text;
  }

  /** Trees that are ranked by score come from a search for the words, and so prove no row. */
  private static String evidence(
      List<Answer> answers, Result result, PrefixTable prefixes, Palette palette) {
    if (answers.isEmpty()) {
      return "";
    }
    if (answers.get(0).relevance() == null) {
      return "\nThe smallest trees for the same words:\n\n"
          + TreeText.of(answers, prefixes, palette);
    }
    String heading =
        switch (result.kind()) {
          case LIST -> result.total() == 1 ? "Evidence:" : "Evidence for the first row:";
          case BOOLEAN -> "Evidence:";
          case NUMBER -> "One of the matches behind it:";
        };
    return "\n"
        + palette.faint(heading)
        + "\n"
        + RelevanceText.facts(answers.get(0), prefixes, palette);
  }
}
