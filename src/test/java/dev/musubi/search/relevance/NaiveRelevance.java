package dev.musubi.search.relevance;

import static java.util.stream.Collectors.toSet;

import dev.musubi.model.Query;
import dev.musubi.model.SameAs;
import dev.musubi.search.NaiveSearch;
import dev.musubi.search.RandomFederation.Triple;
import dev.musubi.search.connect.CostList;
import dev.musubi.search.read.Interpretation;
import dev.musubi.search.read.Mention;
import dev.musubi.source.SearchContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The costs of all answers of some readings, by brute force. */
public final class NaiveRelevance {
  private final Query query;
  private final SearchContext context;
  private final NaiveConnections connections;
  private final Map<String, String> twins = new HashMap<>();
  private final Map<Set<String>, Integer> answers = new HashMap<>();

  /**
   * An oracle that has no answers yet.
   *
   * @param sameAs the {@code owl:sameAs} triples of the sources that are searched
   */
  public NaiveRelevance(
      NaiveSearch triples, List<Triple> sameAs, Query query, SearchContext context) {
    this.query = query;
    this.context = context;
    connections = new NaiveConnections(triples, query);
    sameAs.forEach(link -> NaiveSearch.unite(twins, link.subject(), link.object()));
  }

  /** Adds the answers of a reading. */
  public void add(Interpretation reading) {
    assign(reading.mentions(), List.of(), List.of(), reading.cost());
  }

  /** The costs of the answers that a search should give, in their order. */
  public List<Integer> topCosts() {
    int best = answers.values().stream().min(Integer::compare).orElse(0);
    return answers.values().stream()
        .sorted()
        .filter(cost -> cost <= best + CheapestAnswers.WINDOW && cost < CostList.FAR)
        .limit(query.limit())
        .toList();
  }

  /** What an answer of a search costs by brute force, or null if there is no such answer. */
  public Integer costOf(CostedTree tree) {
    return answers.get(things(iris(tree.nodes())));
  }

  private void assign(List<Mention> left, List<String> chosen, List<String> names, int cost) {
    if (left.isEmpty()) {
      connections
          .trees(chosen.stream().distinct().toList())
          .forEach((nodes, edges) -> answers.merge(things(nodes), cost + edges, Math::min));
      return;
    }
    Mention mention = left.get(0);
    for (int rank = 0; rank < mention.size(); rank++) {
      String node = context.numbering().key(mention.candidate(rank).node());
      String thing = NaiveSearch.root(twins, node);
      if (!mention.isName || !names.contains(thing)) {
        assign(
            left.subList(1, left.size()),
            Stream.concat(chosen.stream(), Stream.of(node)).toList(),
            Stream.concat(names.stream(), Stream.of(thing).filter(t -> mention.isName)).toList(),
            cost + mention.cost(rank));
      }
    }
  }

  private List<String> iris(List<Integer> nodes) {
    return nodes.stream().map(context.numbering()::key).toList();
  }

  private Set<String> things(Collection<String> nodes) {
    return nodes.stream()
        .map(node -> query.sameAs() == SameAs.FOLD ? NaiveSearch.root(twins, node) : node)
        .collect(toSet());
  }
}
