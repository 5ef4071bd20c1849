package dev.musubi.search.relevance;

import static java.util.stream.Collectors.toSet;

import dev.musubi.model.Query;
import dev.musubi.search.NaiveSearch;
import dev.musubi.search.RandomFederation.Triple;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Every tree that connects some nodes, and its cost, from the raw triples and with no bound. */
final class NaiveConnections {
  private final NaiveSearch graph;
  private final Query query;
  private final Map<String, List<List<String>>> pathsFrom = new HashMap<>();
  private final Map<Triple, Integer> costs = new HashMap<>();

  NaiveConnections(NaiveSearch graph, Query query) {
    this.graph = graph;
    this.query = query;
  }

  /** Each tree's nodes, and the least cost of a tree with just those. */
  Map<Set<String>, Integer> trees(List<String> terminals) {
    Map<Set<String>, Integer> trees = new HashMap<>();
    if (terminals.size() == 1) {
      trees.put(Set.copyOf(terminals), 0);
    } else if (terminals.size() == 2) {
      paths(terminals.get(0), terminals.get(1))
          .forEach(path -> trees.merge(Set.copyOf(path), cost(path), Math::min));
    } else {
      addSteinerTree(terminals, trees);
      addStars(terminals, trees);
    }
    return trees;
  }

  private void addSteinerTree(List<String> terminals, Map<Set<String>, Integer> trees) {
    Comparator<List<String>> order =
        Comparator.<List<String>>comparingInt(this::cost).thenComparing(graph.pathOrder);
    List<List<String>> routes = new ArrayList<>();
    for (String a : terminals) {
      terminals.stream()
          .filter(b -> a.compareTo(b) < 0)
          .forEach(b -> paths(a, b).stream().min(order).ifPresent(routes::add));
    }
    if (routes.size() == terminals.size() * (terminals.size() - 1) / 2) {
      List<List<String>> tree = NaiveSearch.steinerTree(terminals, routes, order);
      trees.put(
          tree.stream().flatMap(List::stream).collect(toSet()),
          tree.stream().mapToInt(this::cost).sum());
    }
  }

  private void addStars(List<String> terminals, Map<Set<String>, Integer> trees) {
    for (String centre :
        query.maxDistance() < 2 ? Set.<String>of() : neighbours(terminals.get(0))) {
      if (graph.degree(centre) <= query.maxDegree()
          && terminals.stream().allMatch(terminal -> neighbours(terminal).contains(centre))) {
        trees.merge(
            Stream.concat(terminals.stream(), Stream.of(centre)).collect(toSet()),
            terminals.stream().mapToInt(terminal -> cost(List.of(terminal, centre))).sum(),
            Math::min);
      }
    }
  }

  private List<List<String>> paths(String from, String to) {
    return pathsFrom.computeIfAbsent(from, start -> extensions(List.of(start)).toList()).stream()
        .filter(path -> path.get(path.size() - 1).equals(to))
        .toList();
  }

  private Stream<List<String>> extensions(List<String> path) {
    String end = path.get(path.size() - 1);
    if (path.size() > query.maxDistance()
        || (path.size() > 1 && graph.degree(end) > query.maxDegree())) {
      return Stream.of(path);
    }
    return Stream.concat(
        Stream.of(path),
        neighbours(end).stream()
            .filter(next -> !path.contains(next))
            .flatMap(next -> extensions(Stream.concat(path.stream(), Stream.of(next)).toList())));
  }

  private Set<String> neighbours(String node) {
    return graph.edgesAt(node).stream()
        .map(edge -> NaiveSearch.other(edge, node))
        .filter(other -> !query.avoid().contains(other))
        .collect(toSet());
  }

  private int cost(List<String> path) {
    int cost = 0;
    for (int i = 1; i < path.size(); i++) {
      String from = path.get(i - 1);
      String to = path.get(i);
      cost +=
          graph.edgesAt(from).stream()
              .filter(edge -> NaiveSearch.other(edge, from).equals(to))
              .mapToInt(edge -> costs.computeIfAbsent(edge, e -> half(e, from) + half(e, to)))
              .min()
              .orElseThrow();
    }
    return cost;
  }

  /** The formula is written out a second time, so that a slip in the first shows. */
  private int half(Triple edge, String end) {
    List<Triple> inSource =
        graph.edgesAt(end).stream().filter(other -> other.source().equals(edge.source())).toList();
    long fan =
        inSource.stream()
            .filter(
                other ->
                    other.predicate().equals(edge.predicate())
                        && other.subject().equals(end) == edge.subject().equals(end))
            .count();
    double crowding = 0.4 * Math.log(1 + (fan - 1) / 6.0);
    if (edge.predicate().equals("http://www.w3.org/2002/07/owl#sameAs")) {
      return 2 + (int) Math.round(16 * crowding);
    }
    double fame = Math.log(inSource.size() / 64.0);
    return (int) Math.round(16 * (1.7 + crowding + (fame < 0 ? -0.25 : 0.2) * fame));
  }
}
