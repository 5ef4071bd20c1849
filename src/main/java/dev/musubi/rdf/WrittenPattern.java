package dev.musubi.rdf;

import java.util.List;
import java.util.Optional;

/**
 * One way in which a predicate that is read through other nodes is written: a SPARQL pattern from
 * after its subject, in the parts before and after its object.
 */
public record WrittenPattern(String before, String after) {
  public String between(String subject, String object) {
    return subject + " " + before + " " + object + after + " .";
  }

  /**
   * A filter that keeps the node in between from passing for the object, if the pattern begins with
   * some predicate. Where that is repeated beyond it, only a blank node is taken to lie between.
   */
  public Optional<String> excludingNodeAfter(String predicate, String object) {
    String opening = Syntax.iri(predicate) + " [ ";
    if (!before.startsWith(opening)) {
      return Optional.empty();
    }
    String rest = before.substring(opening.length());
    String goesOn =
        "EXISTS { " + object + " " + rest + " []" + after.substring(" ]".length()) + " }";
    return Optional.of(
        rest.contains(Syntax.iri(predicate))
            ? "FILTER (!(isBlank(" + object + ") && " + goesOn + "))"
            : "FILTER NOT " + goesOn);
  }

  /** A pattern that matches where any of some does. */
  public static String anyOf(List<String> patterns) {
    List<String> distinct = patterns.stream().distinct().toList();
    return distinct.size() == 1
        ? distinct.get(0)
        : "{ " + String.join(" } UNION { ", distinct) + " }";
  }
}
