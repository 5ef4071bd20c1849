package dev.musubi.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.musubi.Musubi;
import dev.musubi.format.Terminal;
import dev.musubi.model.Answer;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Shows a person the best answer so far on one line, while a slow search goes on. */
final class SoFar {
  private static final long POLL_MILLIS = 50;
  private static final String ERASE = "\r\u001b[K";

  /** A line that wrapped could not be erased, so it is cut to fit a narrow terminal. */
  private static final int MOST_COLUMNS = 79;

  private SoFar() {}

  static SearchResult search(Musubi musubi, Query query, Console console) {
    return console.interactive() ? follow(musubi.watch(query), console) : musubi.search(query);
  }

  static SearchResult ask(Musubi musubi, String line, Query options, Console console) {
    return console.interactive()
        ? follow(musubi.watch(line, options), console)
        : musubi.ask(line, options);
  }

  private static SearchResult follow(RunningSearch search, Console console) {
    String shown = "";
    try {
      while (true) {
        try {
          return search.result().get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          String line =
              search.snapshot().map(RunningSearch.Snapshot::answers).map(SoFar::line).orElse("");
          if (!line.equals(shown)) {
            shown = line;
            print(line, console);
          }
        }
      }
    } catch (InterruptedException e) {
      search.result().cancel(false);
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw ExceptionUtils.asRuntimeException(requireNonNullElse(e.getCause(), e));
    } finally {
      if (!shown.isEmpty()) {
        print("", console);
      }
    }
  }

  private static void print(String line, Console console) {
    console.err().print(ERASE + line);
    console.err().flush();
  }

  private static String line(List<Answer> answers) {
    if (answers.isEmpty()) {
      return "";
    }
    Answer best = answers.get(0);
    Set<String> named = best.matches().stream().map(Match::iri).collect(toSet());
    List<Node> between = best.nodes().stream().filter(node -> !named.contains(node.iri())).toList();
    String line =
        (between.isEmpty() ? best.nodes() : between)
            .stream()
                .map(Node::label)
                .collect(joining(", ", between.isEmpty() ? "So far: " : "So far: through ", ""));
    return fitted(Terminal.safe(line));
  }

  /** Letters beyond the alphabets of Europe are taken to be two columns wide. */
  private static String fitted(String line) {
    int columns = 0;
    for (int at = 0; at < line.length(); at = line.offsetByCodePoints(at, 1)) {
      columns += line.charAt(at) < 0x1100 ? 1 : 2;
      if (columns >= MOST_COLUMNS) {
        return line.substring(0, at) + "…";
      }
    }
    return line;
  }
}
