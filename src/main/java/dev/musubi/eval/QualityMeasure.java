package dev.musubi.eval;

import dev.musubi.eval.EvaluationReport.Quality;
import dev.musubi.model.Answer;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds answers against judgements. Entities joined by {@code owl:sameAs} count as one.
 *
 * @param identities for each IRI, a key that it shares with its twins
 */
record QualityMeasure(Map<String, String> identities) {
  /** Every IRI whose identity is needed. */
  static Set<String> iris(Probe probe, List<Answer> answers) {
    Set<String> iris = new HashSet<>();
    if (probe instanceof JudgedLine line) {
      iris.addAll(line.named());
      iris.addAll(line.right());
    } else {
      ((JudgedQuery) probe).relevant().forEach(iris::addAll);
    }
    for (Answer answer : answers) {
      answer.nodes().forEach(node -> iris.add(node.iri()));
      if (answer.focus() != null) {
        iris.add(answer.focus());
      }
    }
    return iris;
  }

  Quality of(Probe probe, List<Answer> answers) {
    return probe instanceof JudgedLine line
        ? ofLine(line, answers)
        : ofKeywords((JudgedQuery) probe, answers);
  }

  /**
   * An answer to a question is a hit when its focus is right. An answer to names is one when it
   * holds all that are named, and nothing else that is not right.
   */
  private Quality ofLine(JudgedLine line, List<Answer> answers) {
    Set<String> named = keys(line.named().stream());
    Set<String> right = keys(line.right().stream());
    for (int rank = 1; rank <= answers.size(); rank++) {
      Answer answer = answers.get(rank - 1);
      Set<String> nodes = keys(answer.nodes().stream().map(Node::iri));
      boolean hit =
          line.isNames()
              ? nodes.containsAll(named)
                  && nodes.stream().allMatch(node -> named.contains(node) || right.contains(node))
              : answer.focus() != null && right.contains(key(answer.focus()));
      if (hit) {
        return new Quality(1.0 / rank, rank == 1 ? 1 : 0, null);
      }
    }
    return new Quality(0, 0, null);
  }

  /** An answer is a hit when its matches, or all its nodes, are one of the relevant sets. */
  private Quality ofKeywords(JudgedQuery probe, List<Answer> answers) {
    Set<Set<String>> relevant =
        probe.relevant().stream().map(iris -> keys(iris.stream())).collect(Collectors.toSet());
    Set<Set<String>> found = new HashSet<>();
    double reciprocalRank = 0;
    for (int rank = answers.size(); rank >= 1; rank--) {
      Answer answer = answers.get(rank - 1);
      for (Set<String> entities :
          List.of(
              keys(answer.matches().stream().map(Match::iri)),
              keys(answer.nodes().stream().map(Node::iri)))) {
        if (relevant.contains(entities)) {
          found.add(entities);
          reciprocalRank = 1.0 / rank;
        }
      }
    }
    return new Quality(
        reciprocalRank, reciprocalRank == 1 ? 1 : 0, (double) found.size() / relevant.size());
  }

  static Quality mean(List<Quality> all) {
    OptionalDouble recall =
        all.stream()
            .map(Quality::recallAtK)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .average();
    return new Quality(
        all.stream().mapToDouble(Quality::mrr).average().orElse(0),
        all.stream().mapToDouble(Quality::precisionAt1).average().orElse(0),
        recall.isPresent() ? recall.getAsDouble() : null);
  }

  private Set<String> keys(Stream<String> iris) {
    return iris.map(this::key).collect(Collectors.toSet());
  }

  private String key(String iri) {
    return identities.getOrDefault(iri, iri);
  }
}
