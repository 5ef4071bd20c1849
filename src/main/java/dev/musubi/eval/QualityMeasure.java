package dev.musubi.eval;

import dev.musubi.eval.EvaluationReport.Quality;
import dev.musubi.model.Answer;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds answers against judgements. An answer is a hit when its matches, or all its nodes, are one
 * of the relevant sets; entities joined by {@code owl:sameAs} count as one.
 *
 * @param identities for each IRI, a key that it shares with its twins
 */
record QualityMeasure(Map<String, String> identities) {
  /** Every IRI whose identity is needed. */
  static Set<String> iris(JudgedQuery probe, List<Answer> answers) {
    return Stream.concat(
            probe.relevant().stream().flatMap(Set::stream),
            answers.stream().flatMap(answer -> answer.nodes().stream()).map(Node::iri))
        .collect(Collectors.toSet());
  }

  Quality of(JudgedQuery probe, List<Answer> answers) {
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
    return new Quality(
        all.stream().mapToDouble(Quality::mrr).average().orElse(0),
        all.stream().mapToDouble(Quality::precisionAt1).average().orElse(0),
        all.stream().mapToDouble(Quality::recallAtK).average().orElse(0));
  }

  private Set<String> keys(Stream<String> iris) {
    return iris.map(iri -> identities.getOrDefault(iri, iri)).collect(Collectors.toSet());
  }
}
