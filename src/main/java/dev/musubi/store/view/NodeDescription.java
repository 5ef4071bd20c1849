package dev.musubi.store.view;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Modelling;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Describes a node that has no name by its class and by a few of its facts: "a checksum (MD5)". */
final class NodeDescription {
  private static final int MOST_FACTS = 2;
  private static final int LONGEST_FACT = 40;

  private NodeDescription() {}

  static Optional<String> of(NodeFacts node, TermNames names) {
    Optional<String> type =
        node.classes()
            .mapToObj(names::ofTerm)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .map(name -> name.toLowerCase(Locale.ROOT));
    String facts =
        node.without(Modelling.Role.CLASSIFIERS).stream()
            .flatMap(
                fact ->
                    names
                        .readable(fact.object())
                        .map(
                            text ->
                                names.ofTerm(node.predicate(fact))
                                    + ": "
                                    + StringUtils.abbreviate(text, "…", LONGEST_FACT))
                        .stream())
            .limit(MOST_FACTS)
            .collect(joining("; "));
    if (type.isEmpty() && facts.isEmpty()) {
      return Optional.empty();
    }
    String what =
        type.map(name -> ("aeiou".indexOf(name.charAt(0)) < 0 ? "a " : "an ") + name)
            .orElse("something");
    return Optional.of(facts.isEmpty() ? what : what + " (" + facts + ")");
  }
}
