package dev.musubi.mcp;

import static dev.musubi.mcp.FactText.fact;
import static dev.musubi.mcp.FactText.find;
import static dev.musubi.mcp.FactText.literal;
import static dev.musubi.mcp.FactText.node;
import static dev.musubi.mcp.FactText.sources;
import static dev.musubi.mcp.FactText.term;
import static dev.musubi.mcp.ToolReply.text;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.musubi.format.ResultText;
import dev.musubi.format.Terminal;
import dev.musubi.model.Answer;
import dev.musubi.model.Declined;
import dev.musubi.model.GraphPath;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Reading;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Results, answers and paths as a model reads them. */
final class AnswerReplies {
  private static final int MOST_GUESSES = 3;
  private static final int LONGEST_SENTENCES = 1_500;

  private AnswerReplies() {}

  static String of(SearchResult found, int limit) {
    ToolReply reply = new ToolReply().warn(found.warnings());
    if (found.result() != null) {
      addResult(found, found.result(), limit, reply);
    } else if (found.declined() != null) {
      addRefusal(found, found.declined(), limit, reply);
    } else {
      if (found.answers().isEmpty() || found.hint() != null) {
        reply.add(
            (found.answers().isEmpty() ? "No answers. " : "")
                + text(Objects.toString(found.hint(), "")));
      }
      trees("Answer", found).stream().limit(limit).forEach(reply::add);
      if (found.answers().size() > limit) {
        reply.incomplete("these are the first " + limit + " of more answers, so raise limit");
      }
    }
    return reply.toString();
  }

  private static void addResult(SearchResult found, Result result, int limit, ToolReply reply) {
    if (found.hint() != null) {
      reply.add(text(found.hint()));
    }
    reply.add("Read as: " + sentences(result.meaning()));
    reply.add("Result: " + text(ResultText.figure(result, found.complete())));
    if (result.kind() == Result.Kind.LIST && !result.rows().isEmpty()) {
      addRows(result, found.complete(), reply);
    }
    // A reply that has no room for all of the evidence still holds the whole result.
    String heading = "\nThe evidence below is for single matches, and may not cover all.";
    for (String tree : trees("Evidence", found).stream().limit(limit).toList()) {
      if (heading.length() + tree.length() + 1 >= reply.room()) {
        break;
      }
      reply.add(heading.isEmpty() ? tree : heading + "\n" + tree);
      heading = "";
    }
  }

  private static void addRows(Result result, boolean isComplete, ToolReply reply) {
    reply.add(
        result.columns().stream()
            .map(column -> text(column.label()) + (column.asked() ? "" : " (context)"))
            .collect(joining(" | ", "\n", "")));
    int shown = 0;
    for (List<Result.@Nullable Cell> row : result.rows()) {
      String line = row.stream().map(AnswerReplies::cell).collect(joining(" | "));
      if (line.length() >= reply.room()) {
        break;
      }
      reply.add(line);
      shown++;
    }
    if (shown < result.total()) {
      reply.incomplete(
          String.format(
              Locale.ROOT,
              "these are the first %,d of %s, %s",
              shown,
              ResultText.figure(result, isComplete),
              shown < result.rows().size()
                  ? "and no more fit, so narrow the question or use sparql"
                  : "so raise rows for more"));
    }
  }

  private static String cell(Result.@Nullable Cell cell) {
    if (cell == null) {
      return "-";
    }
    return cell.iri() != null ? term(cell.text(), cell.iri()) : literal(cell.text());
  }

  private static void addRefusal(
      SearchResult found, Declined declined, int limit, ToolReply reply) {
    reply
        .declined()
        .add("No result. " + sentences(Objects.toString(found.hint(), declined.message())));
    declined.tryInstead().forEach(line -> reply.add("Try: " + text(line)));
    reply.add("For the local sources, you can also read schema and write the query for sparql.");
    if (!found.answers().isEmpty()) {
      reply.add("\n" + ResultText.caveat(declined));
      trees("Guess", found).stream().limit(Math.min(limit, MOST_GUESSES)).forEach(reply::add);
    }
  }

  /** The lines of each answer, under a numbered heading. */
  private static List<String> trees(String heading, SearchResult result) {
    List<Reading> readings = Objects.requireNonNullElse(result.readings(), List.of());
    List<String> trees = new ArrayList<>();
    for (Answer answer : result.answers()) {
      List<String> lines = new ArrayList<>();
      Answer.Facts facts = result.result() == null ? answer.facts() : null;
      List<Node> nodes =
          Stream.concat(
                  answer.nodes().stream(), facts == null ? Stream.of() : facts.nodes().stream())
              .toList();
      lines.add(
          "\n"
              + heading
              + " "
              + (trees.size() + 1)
              + (answer.focus() == null ? "" : ": " + node(answer.focus(), nodes)));
      Integer reading = answer.reading();
      if (reading != null && !readings.get(reading).unused().isEmpty()) {
        lines.add("Words not used: " + text(String.join(", ", readings.get(reading).unused())));
      }
      answer.matches().forEach(match -> lines.addAll(match(match, answer)));
      (facts == null ? answer.edges() : facts.edges())
          .forEach(edge -> lines.add(fact(edge, nodes)));
      if (facts != null) {
        facts
            .values()
            .forEach(value -> lines.add(node(nodes.get(0).iri(), nodes) + " | " + fact(value)));
      }
      trees.add(String.join("\n", lines));
    }
    return trees;
  }

  /** What a match adds to the edges: a literal, a class, or an entity that is on no edge. */
  private static List<String> match(Match match, Answer answer) {
    Node node = find(match.iri(), answer.nodes());
    String subject = term(node.label(), node.iri());
    String sources = sources(node.sources());
    if (match.term() != null && match.value() != null) {
      return match.values().stream()
          .map(value -> subject + " | " + matchedTerm(match) + " | " + literal(value) + sources)
          .toList();
    }
    if (match.term() != null && match.in() == Target.CLASSES) {
      return List.of(subject + " | is a | " + matchedTerm(match) + sources);
    }
    return match.term() == null && answer.edges().isEmpty()
        ? List.of(subject + sources)
        : List.of();
  }

  static String of(List<GraphPath> paths, PathSummary summary) {
    ToolReply reply = new ToolReply().warn(summary.warnings());
    if (paths.isEmpty()) {
      reply.add("No paths. " + text(Objects.toString(summary.hint(), "")));
    }
    int number = 0;
    for (GraphPath path : paths) {
      reply.add(
          "\nPath "
              + ++number
              + path.edges().stream()
                  .map(edge -> "\n" + fact(edge, path.nodes()))
                  .collect(joining()));
    }
    return reply.toString();
  }

  private static String matchedTerm(Match match) {
    return term(requireNonNull(match.termLabel()), requireNonNull(match.term()));
  }

  /** Musubi's own sentences, which may be longer than a label. */
  private static String sentences(String text) {
    return StringUtils.abbreviate(Terminal.safe(text), LONGEST_SENTENCES);
  }
}
