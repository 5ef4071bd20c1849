package dev.musubi.search.describe;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Node;
import dev.musubi.search.describe.Sentences.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several answers of one shape, and what they have in common.
 *
 * @param open for each answer, the node in which it differs from the others; none if the answers
 *     differ only in their literals
 */
record ShapeGroup(List<Answer> answers, List<Node> open) {

  /** Groups some answers. Of parallel edges, each then leads with one that all of them have. */
  static ShapeGroup of(List<Answer> answers, ShapeQuery queries) {
    Set<String> shared = iris(answers.get(0));
    answers.forEach(answer -> shared.retainAll(iris(answer)));
    List<Node> own =
        answers.stream()
            .flatMap(
                answer ->
                    answer.nodes().stream().filter(node -> !shared.contains(node.iri())).limit(1))
            .toList();
    ShapeGroup given = new ShapeGroup(answers, own.size() == answers.size() ? own : List.of());
    Set<List<String>> common = new LinkedHashSet<>(given.outlines(0));
    IntStream.range(1, answers.size()).forEach(i -> common.retainAll(given.outlines(i)));
    List<List<String>> preferred = List.copyOf(common);
    return new ShapeGroup(
        IntStream.range(0, answers.size())
            .mapToObj(i -> given.leadingWith(preferred, i, queries))
            .toList(),
        given.open);
  }

  private static Set<String> iris(Answer answer) {
    return answer.nodes().stream().map(Node::iri).collect(Collectors.toCollection(HashSet::new));
  }

  private @Nullable Node openIn(int answer) {
    return open.isEmpty() ? null : open.get(answer);
  }

  /** The ends and the label of an edge, with the answer's own node left open. */
  private List<String> outline(Edge edge, int answer) {
    Node own = openIn(answer);
    UnaryOperator<String> end = iri -> own != null && own.iri().equals(iri) ? "" : iri;
    return List.of(end.apply(edge.subject()), edge.label(), end.apply(edge.object()));
  }

  private List<List<String>> outlines(int answer) {
    return answers.get(answer).edges().stream()
        .flatMap(ShapeGroup::withParallel)
        .map(edge -> outline(edge, answer))
        .toList();
  }

  private static Stream<Edge> withParallel(Edge edge) {
    return Stream.concat(
        Stream.of(edge), Objects.requireNonNullElse(edge.also(), List.<Edge>of()).stream());
  }

  private Answer leadingWith(List<List<String>> preferred, int index, ShapeQuery queries) {
    Answer answer = answers.get(index);
    List<Edge> edges = new ArrayList<>();
    for (Edge drawn : answer.edges()) {
      Edge lead =
          withParallel(drawn)
              .filter(edge -> preferred.contains(outline(edge, index)))
              .min(Comparator.comparingInt(edge -> preferred.indexOf(outline(edge, index))))
              .orElse(drawn);
      edges.add(
          lead.equals(drawn)
              ? drawn
              : withAlso(
                  lead,
                  withParallel(drawn)
                      .filter(edge -> !edge.equals(lead))
                      .map(edge -> withAlso(edge, null))
                      .toList()));
    }
    return edges.equals(answer.edges())
        ? answer
        : new Answer(
            answer.score(),
            answer.matches(),
            answer.nodes(),
            List.copyOf(edges),
            queries.write(answer.matches(), answer.nodes(), edges),
            answer.relevance(),
            answer.reading(),
            answer.focus(),
            answer.shape(),
            answer.facts());
  }

  static Edge withAlso(Edge edge, @Nullable List<Edge> also) {
    return new Edge(
        edge.subject(),
        edge.predicate(),
        edge.object(),
        edge.source(),
        edge.label(),
        also,
        edge.written(),
        edge.qualifiers());
  }

  /** The names of the open nodes. */
  List<Words> members() {
    return open.stream().map(Words::of).distinct().toList();
  }

  /** What every answer says, and then the literals in which they differ. */
  List<Statement> statements() {
    Map<Statement, Set<Integer>> holders = new LinkedHashMap<>();
    Map<Statement, List<Statement>> instances = new HashMap<>();
    for (int i = 0; i < answers.size(); i++) {
      for (Statement one : Statement.in(answers.get(i))) {
        Statement general = one.leavingOpen(openIn(i));
        holders.computeIfAbsent(general, key -> new HashSet<>()).add(i);
        instances.computeIfAbsent(general, key -> new ArrayList<>()).add(one);
      }
    }
    List<Statement> shared = new ArrayList<>();
    List<Statement> differing = new ArrayList<>();
    holders.forEach(
        (general, own) -> {
          List<Statement> all = Objects.requireNonNull(instances.get(general));
          if (own.size() == answers.size()) {
            List<String> qualifiers = all.get(0).qualifiers();
            shared.add(
                new Statement(
                    general.subject(),
                    general.label(),
                    general.object(),
                    all.stream().allMatch(one -> one.qualifiers().equals(qualifiers))
                        ? qualifiers
                        : List.of(),
                    all.stream().flatMap(one -> one.sources().stream()).distinct().toList()));
          } else if (general.isOfValue()
              && answers.stream()
                  .flatMap(answer -> answer.matches().stream())
                  .anyMatch(match -> general.label().equals(match.termLabel()))) {
            differing.addAll(all);
          }
        });
    shared.addAll(differing);
    return shared;
  }
}
