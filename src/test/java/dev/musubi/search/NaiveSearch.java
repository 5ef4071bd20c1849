package dev.musubi.search;

import dev.musubi.model.Query;
import dev.musubi.model.SameAs;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.RandomFederation.Triple;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The meaning of an answer, by brute force: every assignment, every path, no bound and no ints. */
public final class NaiveSearch {
  /** Every label here is shorter than 13, so qualities are whole multiples of one over this. */
  private static final long UNIT = 27_720;

  record Found(List<String> matches, Set<Triple> edges) {}

  private record Ranked(Found found, double share, long quality, BigInteger popularity) {}

  private static final Comparator<List<String>> BY_IRIS =
      (a, b) -> Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new));

  private final RandomFederation data;
  private final Query query;
  private final Map<String, List<Triple>> edgesAt = new HashMap<>();
  private final Map<String, Map<String, List<String>>> bestPaths = new HashMap<>();

  private final Map<List<String>, Optional<Set<Triple>>> trees = new HashMap<>();
  private final Map<String, String> twins = new HashMap<>();

  /** Shorter, then more central, then by IRIs. */
  public final Comparator<List<String>> pathOrder =
      Comparator.<List<String>>comparingInt(List::size)
          .thenComparingInt(path -> -path.stream().mapToInt(this::degree).sum())
          .thenComparing(BY_IRIS);

  NaiveSearch(RandomFederation data, Query query) {
    this.data = data;
    this.query = query;
    for (Triple triple : data.triples) {
      if (query.sameAs() == SameAs.FOLD
          && triple.predicate().equals(Vocabulary.SAME_AS)
          && uses(triple.source())) {
        unite(twins, triple.subject(), triple.object());
      }
      boolean admitted =
          query.allow().isEmpty()
              ? !triple.predicate().equals(Vocabulary.TYPE)
              : query.allow().contains(triple.predicate());
      if (admitted
          && !query.ignore().contains(triple.predicate())
          && uses(triple.source())
          && !triple.subject().equals(triple.object())) {
        edgesAt.computeIfAbsent(triple.subject(), node -> new ArrayList<>()).add(triple);
        edgesAt.computeIfAbsent(triple.object(), node -> new ArrayList<>()).add(triple);
      }
    }
  }

  List<Found> answers() {
    List<Ranked> all = new ArrayList<>();
    assign(query.keywords().stream().map(this::candidates).toList(), new ArrayList<>(), 0, all);
    all.sort(
        Comparator.comparingDouble(Ranked::share)
            .thenComparingLong(Ranked::quality)
            .thenComparing(Ranked::popularity)
            .reversed()
            .thenComparing(ranked -> ranked.found().matches().stream().sorted().toList(), BY_IRIS)
            .thenComparing(ranked -> ranked.found().matches(), BY_IRIS));
    Set<Set<String>> seen = new HashSet<>();
    return all.stream()
        .map(Ranked::found)
        .filter(found -> seen.add(identity(found)))
        .limit(query.limit())
        .toList();
  }

  /** Each node with a label that holds the word, and its best quality. */
  Map<String, Long> candidates(String word) {
    Map<String, Long> qualities = new TreeMap<>();
    for (RandomFederation.Label label : data.labels) {
      if (uses(label.source())
          && List.of(label.text().split(" ")).contains(word)
          && !query.avoid().contains(label.node())) {
        qualities.merge(label.node(), UNIT * word.length() / label.text().length(), Math::max);
      }
    }
    return qualities;
  }

  public List<Triple> edgesAt(String node) {
    return edgesAt.getOrDefault(node, List.of());
  }

  private void assign(
      List<Map<String, Long>> groups, List<String> chosen, long quality, List<Ranked> all) {
    if (chosen.size() < groups.size()) {
      groups
          .get(chosen.size())
          .forEach(
              (node, own) -> {
                chosen.add(node);
                assign(groups, chosen, quality + own, all);
                chosen.remove(chosen.size() - 1);
              });
      return;
    }
    List<String> terminals = List.copyOf(new TreeSet<>(chosen));
    Optional<Set<Triple>> known =
        trees.computeIfAbsent(
            terminals, t -> areWithinReach(t) ? Optional.of(tree(t)) : Optional.empty());
    if (known.isPresent()) {
      Set<Triple> tree = known.get();
      BigInteger popularity =
          terminals.stream()
              .map(t -> BigInteger.valueOf(1L + degree(t)))
              .reduce(BigInteger.ONE, BigInteger::multiply);
      all.add(
          new Ranked(
              new Found(List.copyOf(chosen), tree),
              terminals.size() / (2.0 * tree.size() + 1),
              quality,
              popularity));
    }
  }

  /** A chain of paths between terminals counts too, which matters only under a highest degree. */
  public boolean areWithinReach(List<String> terminals) {
    int size = terminals.size();
    int[][] apart = new int[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        List<String> path = pathsFrom(terminals.get(a)).get(terminals.get(b));
        apart[a][b] = path == null ? 99 : path.size() - 1;
      }
    }
    for (int via = 0; via < size; via++) {
      for (int[] row : apart) {
        for (int b = 0; b < size; b++) {
          row[b] = Math.min(row[b], row[via] + apart[via][b]);
        }
      }
    }
    return Arrays.stream(apart)
        .flatMapToInt(Arrays::stream)
        .allMatch(d -> d <= query.maxDistance());
  }

  /** The steps of the tree that Kou, Markowsky and Berman make of paths between terminals. */
  public static List<List<String>> steinerTree(
      List<String> terminals, List<List<String>> paths, Comparator<List<String>> order) {
    List<List<String>> steps = new ArrayList<>();
    for (List<String> path : kruskal(paths, order)) {
      for (int i = 1; i < path.size(); i++) {
        steps.add(path.subList(i - 1, i + 1).stream().sorted().toList());
      }
    }
    List<List<String>> tree = kruskal(steps, order);
    for (boolean pruned = true; pruned; ) {
      List<String> ends = tree.stream().flatMap(List::stream).toList();
      pruned =
          tree.removeIf(
              step ->
                  step.stream()
                      .anyMatch(
                          n -> !terminals.contains(n) && Collections.frequency(ends, n) == 1));
    }
    return tree;
  }

  private Set<Triple> tree(List<String> terminals) {
    List<List<String>> paths = new ArrayList<>();
    for (String a : terminals) {
      terminals.stream()
          .filter(b -> a.compareTo(b) < 0 && pathsFrom(a).containsKey(b))
          .forEach(b -> paths.add(pathsFrom(a).get(b)));
    }
    Set<Triple> triples = new HashSet<>();
    for (List<String> step : steinerTree(terminals, paths, pathOrder)) {
      triples.add(
          edgesAt(step.get(0)).stream()
              .filter(triple -> other(triple, step.get(0)).equals(step.get(1)))
              .min(
                  Comparator.comparing(Triple::predicate)
                      .thenComparing(Triple::source)
                      .thenComparing(Triple::subject))
              .orElseThrow());
    }
    return triples;
  }

  private static List<List<String>> kruskal(
      List<List<String>> paths, Comparator<List<String>> order) {
    Map<String, String> parent = new HashMap<>();
    List<List<String>> taken = new ArrayList<>();
    for (List<String> path : paths.stream().sorted(order).toList()) {
      if (unite(parent, path.get(0), path.get(path.size() - 1))) {
        taken.add(path);
      }
    }
    return taken;
  }

  /** The best of all shortest paths to each node within L. */
  private Map<String, List<String>> pathsFrom(String start) {
    return bestPaths.computeIfAbsent(
        start,
        unused -> {
          Map<String, List<String>> best = new HashMap<>(Map.of(start, List.of(start)));
          Set<List<String>> paths = Set.of(List.of(start));
          for (int length = 1; length <= query.maxDistance(); length++) {
            Set<List<String>> longer = new HashSet<>();
            for (List<String> path : paths) {
              String end = path.get(path.size() - 1);
              for (Triple edge :
                  length == 1 || degree(end) <= query.maxDegree()
                      ? edgesAt(end)
                      : List.<Triple>of()) {
                String next = other(edge, end);
                if (!best.containsKey(next) && !query.avoid().contains(next)) {
                  List<String> extended = new ArrayList<>(path);
                  extended.add(next);
                  longer.add(extended);
                }
              }
            }
            longer.stream()
                .sorted(pathOrder)
                .forEach(path -> best.putIfAbsent(path.get(path.size() - 1), path));
            paths = longer;
          }
          return best;
        });
  }

  private Set<String> identity(Found found) {
    return new HashSet<>(found.matches().stream().map(node -> root(twins, node)).toList());
  }

  public static boolean unite(Map<String, String> parent, String a, String b) {
    return !root(parent, a).equals(root(parent, b))
        && parent.put(root(parent, a), root(parent, b)) == null;
  }

  public static String root(Map<String, String> parent, String node) {
    return parent.containsKey(node) ? root(parent, parent.get(node)) : node;
  }

  private boolean uses(String source) {
    return query.sources().isEmpty() || query.sources().contains(source);
  }

  public int degree(String node) {
    return edgesAt(node).size();
  }

  public static String other(Triple edge, String end) {
    return edge.subject().equals(end) ? edge.object() : edge.subject();
  }
}
