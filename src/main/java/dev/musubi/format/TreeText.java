package dev.musubi.format;

import static dev.musubi.format.Terminal.safe;
import static java.util.stream.Collectors.joining;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.GraphPath;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.rdf.PrefixTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Draws answers as small trees, and paths as lines. A star marks each match. */
public final class TreeText {
  private final Answer answer;
  private final List<Edge> undrawn;
  private final PrefixTable prefixes;
  private final Palette palette;
  private final StringBuilder out;

  private TreeText(Answer answer, PrefixTable prefixes, Palette palette, StringBuilder out) {
    this.prefixes = prefixes;
    this.answer = answer;
    this.palette = palette;
    this.out = out;
    undrawn = new ArrayList<>(answer.edges());
  }

  static String of(SearchResult result, PrefixTable prefixes, Palette palette) {
    if (result.answers().isEmpty()) {
      return "No answers. " + safe(Objects.requireNonNullElse(result.hint(), "")) + "\n";
    }
    return result.readings() == null && result.answers().get(0).relevance() == null
        ? of(result.answers(), prefixes, palette)
        : RelevanceText.of(result, prefixes, palette);
  }

  /** One tree from one of its nodes, whose line is already indented. */
  static String of(Answer answer, String root, PrefixTable prefixes, Palette palette) {
    StringBuilder out = new StringBuilder();
    new TreeText(answer, prefixes, palette, out).draw(root, "   ");
    return out.toString();
  }

  static String of(List<Answer> answers, PrefixTable prefixes, Palette palette) {
    StringBuilder out = new StringBuilder();
    int rank = 0;
    for (Answer answer : answers) {
      out.append(rank == 0 ? "" : "\n");
      out.append(
              palette.strong(String.format(Locale.ROOT, "%d. score %.3f", ++rank, answer.score())))
          .append("\n   ");
      new TreeText(answer, prefixes, palette, out).draw(answer.matches().get(0).iri(), "   ");
    }
    return out.toString();
  }

  /** A path on one line. */
  public static String of(GraphPath path, Palette palette) {
    StringBuilder out = new StringBuilder(safe(path.nodes().get(0).label()));
    for (int i = 0; i < path.edges().size(); i++) {
      out.append(' ')
          .append(arrow(path.edges().get(i), path.nodes().get(i).iri(), palette))
          .append(' ');
      out.append(safe(path.nodes().get(i + 1).label()));
    }
    return out.append('\n').toString();
  }

  private void draw(String iri, String indent) {
    out.append(describe(iri)).append('\n');
    List<Edge> children =
        undrawn.stream()
            .filter(edge -> edge.subject().equals(iri) || edge.object().equals(iri))
            .toList();
    undrawn.removeAll(children);
    for (int i = 0; i < children.size(); i++) {
      Edge edge = children.get(i);
      boolean last = i == children.size() - 1;
      out.append(indent).append(last ? "└" : "├").append(arrow(edge, iri, palette)).append(' ');
      draw(
          edge.subject().equals(iri) ? edge.object() : edge.subject(),
          indent + (last ? "   " : "│  "));
    }
  }

  /** The edge as met from one of its ends. The arrow points at its object. */
  private static String arrow(Edge edge, String from, Palette palette) {
    String others =
        Objects.requireNonNullElse(edge.also(), List.<Edge>of()).stream()
            .map(
                other ->
                    other.subject().equals(edge.subject()) ? other.label() : other.label() + " of")
            .filter(label -> !label.equals(edge.label()))
            .distinct()
            .collect(joining(", "));
    String name =
        palette.relation(edge.label() + (others.isEmpty() ? "" : " (also " + others + ")"))
            + " "
            + palette.faint("[" + edge.source() + "]");
    return edge.subject().equals(from) ? "─ " + name + " →" : "← " + name + " ─";
  }

  private String describe(String iri) {
    Node node = answer.nodes().stream().filter(n -> n.iri().equals(iri)).findFirst().orElseThrow();
    List<Match> matches =
        answer.matches().stream()
            .filter(match -> match.iri().equals(iri))
            .filter(
                match ->
                    answer.relevance() == null
                        || match.in() != Target.RELATIONS
                        || match.value() != null)
            .toList();
    String written = "  " + palette.faint(prefixes.abbreviate(iri));
    if (matches.isEmpty()) {
      return iri.equals(answer.focus())
          ? palette.strong(node.label()) + written
          : safe(node.label());
    }
    return palette.match("★ " + node.label())
        + written
        + safe(matches.stream().map(match -> reason(match, node)).distinct().collect(joining()));
  }

  /** Why a node matched, where its label does not show it. */
  private static String reason(Match match, Node node) {
    if (match.term() == null) {
      return match.label().equals(node.label()) ? "" : "  (also called " + match.label() + ")";
    }
    String term = Objects.requireNonNullElse(match.termLabel(), match.term());
    return switch (match.in()) {
      case CLASSES -> "  (class: " + term + ")";
      default -> match.value() == null ? "" : "  (" + term + ": " + match.value() + ")";
    };
  }
}
