package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.format.Format;
import dev.musubi.format.Json;
import dev.musubi.format.Terminal;
import dev.musubi.model.BadInputException;
import dev.musubi.model.BusyException;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Answers the lines of standard input one by one, from data that is opened once. */
record LineLoop(Musubi musubi, Query options, AnswerFormat format, Console console) {
  /** Returns the worst exit code of any line. At a prompt, a slip is no failure. */
  int run() throws IOException {
    if (console.interactive()) {
      console.note("Type a name, a few names or a question. Ctrl-D ends.");
    }
    BufferedReader in = console.reader();
    int exit = ExitCode.DONE;
    int number = 0;
    for (String line; (line = next(in)) != null; ) {
      number++;
      if (!line.isBlank()) {
        exit = Math.max(exit, answer(line.strip(), number));
      }
    }
    if (console.interactive()) {
      console.note("");
      return ExitCode.DONE;
    }
    return exit;
  }

  private @Nullable String next(BufferedReader in) throws IOException {
    if (console.interactive()) {
      console.print("> ");
    }
    return in.readLine();
  }

  private int answer(String line, int number) {
    boolean asJson = format.chosen() == Format.JSON;
    boolean asText = format.chosen() == Format.TEXT;
    if (asText && !console.interactive()) {
      console.print("> " + Terminal.safe(line) + "\n");
    }
    try {
      if (line.contains("\uFFFD") || line.contains("\0")) {
        throw new BadInputException("the text is not UTF-8; save it as UTF-8");
      }
      SearchResult result = SoFar.ask(musubi, line, options, console);
      if (!asJson) {
        return format.print(result, musubi.prefixes(), console);
      }
      console.print(Json.compact(result) + "\n");
      console.warn(result.warnings());
      return ExitCode.of(result.stats());
    } catch (BadInputException | BusyException | CancellationException e) {
      console.fail((console.interactive() ? "" : "line " + number + ": ") + e.getMessage());
      if (asJson) {
        console.print(Json.compact(Json.object("line", number, "error", e.getMessage())) + "\n");
      }
      return ExitCode.BAD_INPUT;
    } finally {
      console.print(asText ? "\n" : format.chosen() == Format.CSV ? "\r\n" : "");
    }
  }
}
