package dev.musubi.format;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Answers as RDF: their edges as they are written, the values that matched, and a label for each
 * node.
 */
final class AnswerRdf {
  private record Triple(String subject, String predicate, Term object) {}

  private AnswerRdf() {}

  /** One graph, with a comment before each answer's triples. */
  static String turtle(SearchResult result) {
    StringBuilder out = new StringBuilder();
    for (Warning warning : result.warnings()) {
      out.append(warning.hidesAnswers() ? "# Incomplete: " : "# Warning: ")
          .append(Terminal.safe(warning.message()))
          .append('\n');
    }
    int rank = 0;
    for (Answer answer : result.answers()) {
      out.append("# ").append(Format.answerWord(result)).append(' ').append(++rank).append('\n');
      for (Triple triple : triples(answer)) {
        out.append(Syntax.of(term(triple.subject())))
            .append(' ')
            .append(Syntax.iri(triple.predicate()));
        out.append(' ').append(Syntax.of(triple.object())).append(" .\n");
      }
      out.append('\n');
    }
    return out.toString();
  }

  /** The same graph, in expanded form, which needs no context. */
  static String jsonLd(SearchResult result) {
    Set<Triple> triples = new LinkedHashSet<>();
    result.answers().forEach(answer -> triples.addAll(triples(answer)));
    List<Map<String, Object>> graph = new ArrayList<>();
    for (Triple triple : triples) {
      Object object =
          triple.object() instanceof Term.Literal literal
              ? literal.text()
              : Map.of("@id", id(triple.object()));
      graph.add(Json.object("@id", id(term(triple.subject())), triple.predicate(), object));
    }
    return Json.pretty(Map.of("@graph", graph));
  }

  private static List<Triple> triples(Answer answer) {
    List<Triple> triples = new ArrayList<>();
    for (Edge edge : answer.edges()) {
      if (edge.written() == null) {
        triples.add(new Triple(edge.subject(), edge.predicate(), term(edge.object())));
      } else {
        edge.written()
            .forEach(
                one -> triples.add(new Triple(one.subject(), one.predicate(), term(one.object()))));
      }
    }
    for (Match match : answer.matches()) {
      if (match.term() != null) {
        for (String value : match.values()) {
          triples.add(new Triple(match.iri(), match.term(), Term.Literal.plain(value)));
        }
      }
    }
    for (Node node : answer.nodes()) {
      triples.add(new Triple(node.iri(), Vocabulary.LABEL, Term.Literal.plain(node.label())));
    }
    return triples;
  }

  private static Term term(String node) {
    return node.startsWith("_:") ? new Term.Blank(node.substring(2)) : new Term.Iri(node);
  }

  private static String id(Term node) {
    return node instanceof Term.Iri iri ? iri.value() : Syntax.of(node);
  }
}
