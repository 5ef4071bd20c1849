package dev.musubi.search.describe;

import dev.musubi.model.EntitySummary;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source.Fact;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Says of entities what tells them from their namesakes: their classes, and something near. */
public record EntitySummaries(Query query, UnionGraph graph, SearchContext context) {
  /** A summary of each entity, in order. */
  public List<EntitySummary> of(int[] nodes) {
    int[] batch = Arrays.stream(nodes).distinct().toArray();
    List<Fact> facts =
        new ArrayList<>(
            context
                .ask(
                    context.remote(),
                    (s, scope) -> s.facts(batch, Set.copyOf(context.modelling().types()), scope))
                .items());
    facts.addAll(BorneOut.nodeFacts(batch, context));
    Map<Integer, List<Fact>> links =
        facts.stream()
            .filter(fact -> fact.literal() == null)
            .collect(Collectors.groupingBy(Fact::subject));
    IntSet named = new IntOpenHashSet(batch);
    for (int node : batch) {
      classes(links.getOrDefault(node, List.of())).forEach(named::add);
      near(node, links.getOrDefault(node, List.of())).ifPresent(named::add);
    }
    Labels names = new Labels(named, IntSet.of(), List.of(), query.languages(), context);
    return Arrays.stream(nodes)
        .mapToObj(node -> summary(node, links.getOrDefault(node, List.of()), names))
        .toList();
  }

  private EntitySummary summary(int node, List<Fact> facts, Labels names) {
    Node named = names.node(node);
    return new EntitySummary(
        named.iri(),
        named.label(),
        classes(facts).stream()
            .map(names::node)
            .map(type -> new EntitySummary.Type(type.iri(), type.label()))
            .toList(),
        near(node, facts).map(other -> names.node(other).label()).orElse(null),
        named.sources(),
        graph.countedDegree(node));
  }

  private List<Integer> classes(List<Fact> facts) {
    List<String> types = context.modelling().types();
    return facts.stream()
        .filter(f -> types.contains(f.predicate()))
        .map(Fact::object)
        .distinct()
        .limit(5)
        .toList();
  }

  /**
   * Among the things that a node points to and that have more edges than it, the one with the
   * fewest: its county, not its country.
   */
  private Optional<Integer> near(int node, List<Fact> facts) {
    return facts.stream()
        .filter(
            f ->
                graph.filter().rule().admits(f.predicate())
                    && !context.modelling().isIdentity(f.predicate()))
        .map(Fact::object)
        .filter(other -> graph.degree(other) > graph.degree(node))
        .min(Comparator.comparingInt(graph::degree));
  }
}
