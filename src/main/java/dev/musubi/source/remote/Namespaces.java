package dev.musubi.source.remote;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Prefixes;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.source.NodeNumbering;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The IRIs that an endpoint may be asked about. Its triples count only where both ends are among
 * them: an edge that could be seen from one end alone would make distances depend on the direction
 * of the walk.
 */
final class Namespaces {
  private static final String BLANK = "_:";

  /** In every built-in spelling. None means that there is no limit. */
  private final List<String> prefixes;

  Namespaces(List<String> configured) {
    prefixes =
        configured.stream()
            .flatMap(prefix -> Spellings.BUILT_IN.variants(prefix).stream())
            .distinct()
            .toList();
  }

  boolean contains(String iri) {
    return prefixes.isEmpty()
        ? !iri.startsWith(BLANK)
        : prefixes.stream().anyMatch(iri::startsWith);
  }

  /** Whether a predicate may be named in a query: a well-known vocabulary is no secret. */
  boolean mayName(String predicate) {
    String canonical = Spellings.BUILT_IN.canonical(predicate);
    return contains(predicate) || Prefixes.KNOWN.values().stream().anyMatch(canonical::startsWith);
  }

  IntPredicate domain(NodeNumbering numbering) {
    return prefixes.stream()
        .map(numbering.spellings()::canonical)
        .distinct()
        .map(numbering::startingWith)
        .reduce(IntPredicate::or)
        .orElseGet(() -> numbering.startingWith(BLANK).negate());
  }

  /** What to add to a filter so that a variable is within them. */
  String test(String variable) {
    return prefixes.isEmpty()
        ? ""
        : prefixes.stream()
            .map(prefix -> "STRSTARTS(STR(" + variable + "), " + Syntax.string(prefix) + ")")
            .collect(joining(" || ", " && (", ")"));
  }
}
