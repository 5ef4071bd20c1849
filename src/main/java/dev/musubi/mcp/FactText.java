package dev.musubi.mcp;

import static dev.musubi.mcp.ToolReply.text;

import dev.musubi.format.Json;
import dev.musubi.format.Terminal;
import dev.musubi.model.Edge;
import dev.musubi.model.Entity;
import dev.musubi.model.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How every tool writes a fact: on one line, with its IRIs and its source. */
final class FactText {
  private FactText() {}

  static String fact(Edge edge, List<Node> nodes) {
    return node(edge.subject(), nodes)
        + " | "
        + term(edge.label(), edge.predicate())
        + " | "
        + node(edge.object(), nodes)
        + qualifiers(edge.qualifiers())
        + sources(List.of(edge.source()));
  }

  static String fact(Entity.Fact fact) {
    String object =
        fact.object() != null
            ? term(fact.value(), fact.object())
            : literal(fact.value()) + (fact.language() == null ? "" : "@" + text(fact.language()));
    return term(fact.label(), fact.predicate())
        + " | "
        + object
        + qualifiers(fact.qualifiers())
        + sources(List.of(fact.source()));
  }

  private static String qualifiers(@Nullable List<String> all) {
    return all == null ? "" : " (" + text(String.join("; ", all)) + ")";
  }

  static Node find(String iri, List<Node> nodes) {
    return nodes.stream().filter(node -> node.iri().equals(iri)).findFirst().orElseThrow();
  }

  static String node(String iri, List<Node> nodes) {
    return term(find(iri, nodes).label(), iri);
  }

  static String term(String label, String iri) {
    return text(label) + " <" + Terminal.safe(iri) + ">";
  }

  static String literal(String value) {
    return Json.compact(text(value));
  }

  static String sources(List<String> names) {
    return " [" + text(String.join(", ", names)) + "]";
  }
}
