package dev.musubi.cli;

import dev.musubi.config.Values;
import dev.musubi.format.Format;
import dev.musubi.format.ResultText;
import dev.musubi.model.Declined;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Option;

/** The choice of how answers are printed. */
final class AnswerFormat {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, json, csv, turtle, jsonld, dot or sparql. Default: text.")
  private String format = "text";

  Format chosen() {
    return Values.choice("format", format, Format.class);
  }

  /** Prints a result, and the notes that its format cannot hold, and returns the exit code. */
  int print(SearchResult result, Map<String, String> prefixes, Console console) {
    console.print(chosen().write(result, prefixes, console.palette()));
    console.warn(result.warnings());
    if (chosen() != Format.TEXT && chosen() != Format.JSON) {
      notes(result).forEach(console::note);
    }
    return ExitCode.of(result.stats());
  }

  private List<String> notes(SearchResult found) {
    List<String> notes = new ArrayList<>();
    Declined declined = found.declined();
    Result result = found.result();
    if (declined != null) {
      notes.add("No result. " + Objects.requireNonNullElse(found.hint(), declined.message()));
      declined.tryInstead().forEach(line -> notes.add("Try: " + line));
      if (!found.answers().isEmpty() && chosen() != Format.CSV) {
        notes.add("The output holds only guesses, which may not answer the question.");
      }
    } else if (found.hint() != null) {
      notes.add((found.answers().isEmpty() && result == null ? "No answers. " : "") + found.hint());
    }
    if (result != null && chosen() != Format.SPARQL) {
      String figure = ResultText.figure(result, found.complete());
      if (chosen() != Format.CSV) {
        notes.add(
            "Result: %s, for %s. The output holds only evidence; --format csv gives the result."
                .formatted(figure, result.meaning()));
      } else if (result.rows().size() < result.total()) {
        notes.add(
            String.format(
                Locale.ROOT,
                "Only the first %,d of %s. %s",
                result.rows().size(),
                figure,
                ResultText.howToGetAll(result)));
      } else if (!found.complete() && result.kind() != Result.Kind.BOOLEAN) {
        notes.add("Result: " + figure + ".");
      }
    }
    return notes;
  }
}
