package dev.musubi.search.describe;

import dev.musubi.rdf.Iris;
import dev.musubi.search.connect.Fan;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Languages;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Picks the edges that say most about one entity. They are shown with it, and not ranked.
 *
 * <p>A predicate tells more the more of the entity's edges it has: a director is known for films.
 * Of its edges, the one to the best known node is taken. That tells less the more others share it,
 * as all its towns share a country.
 */
final class TellingFacts {
  /** A larger fan is not read for the sake of one example. */
  private static final int LARGEST_FAN = 1_000;

  private static final int MOST_TWINS = 8;
  private static final double CROWDING = 0.25;

  static final Comparator<Fan> MOST_TELLING_FIRST =
      Comparator.comparingDouble((Fan fan) -> -weight(fan)).thenComparing(fan -> fan.predicate);

  private record Example(CostedTree.Step step, int self, int other, String name, double worth) {}

  private TellingFacts() {}

  /**
   * Up to so many edges at a node or at its twins, each to another neighbour and by another
   * predicate, and the {@code owl:sameAs} links that lead to those twins.
   */
  static List<CostedTree.Step> about(
      int node, int most, WeightedGraph graph, SearchContext context) {
    Map<Integer, CostedTree.Step> twins = twins(node, graph);
    List<Integer> selves = selves(node, graph);
    List<Fan> fans = tellingFans(node, most, graph);
    load(fans, graph);
    List<Example> examples = new ArrayList<>();
    for (Fan fan : fans) {
      Arrays.stream(graph.members(fan))
          .filter(member -> !graph.isAvoided(member) && graph.isPassable(member))
          .boxed()
          .max(
              Comparator.<Integer>comparingInt(graph::degree)
                  .thenComparing((a, b) -> graph.unweighted().numbering().compare(b, a)))
          .ifPresent(member -> examples.add(example(fan, member, graph)));
    }
    if (context.remote().isEmpty()) {
      dropCodes(examples, context); // an endpoint's labels would take another round trip
    }
    examples.sort(Comparator.comparingDouble(example -> -example.worth()));
    Set<Object> taken = new HashSet<>(selves);
    return examples.stream()
        .filter(
            example ->
                !taken.contains(example.other())
                    && taken.add(example.name())
                    && taken.add(example.other()))
        .limit(most)
        .flatMap(
            example ->
                Stream.concat(
                    Stream.ofNullable(twins.get(example.self())), Stream.of(example.step())))
        .distinct()
        .toList();
  }

  /**
   * Fetches what {@link #about} needs for each of some nodes, in the rounds that one would take.
   */
  static void load(Int2IntMap mostByNode, WeightedGraph graph) {
    graph.loadFans(mostByNode.keySet());
    graph.loadFans(
        new IntArrayList(
            mostByNode
                .keySet()
                .intStream()
                .boxed()
                .flatMap(node -> selves(node, graph).stream())
                .toList()));
    load(
        mostByNode.int2IntEntrySet().stream()
            .flatMap(one -> tellingFans(one.getIntKey(), one.getIntValue(), graph).stream())
            .toList(),
        graph);
  }

  private static void load(List<Fan> fans, WeightedGraph graph) {
    graph.loadMembers(fans);
    graph.loadDegrees(
        IntArrayList.toList(fans.stream().flatMapToInt(fan -> Arrays.stream(graph.members(fan)))));
  }

  private static List<Integer> selves(int node, WeightedGraph graph) {
    return Stream.concat(Stream.of(node), twins(node, graph).keySet().stream()).toList();
  }

  private static List<Fan> tellingFans(int node, int most, WeightedGraph graph) {
    List<Integer> selves = selves(node, graph);
    graph.loadFans(new IntArrayList(selves));
    return selves.stream()
        .flatMap(self -> graph.fans(self).stream())
        .filter(fan -> !fan.isSameAs() && fan.size <= LARGEST_FAN)
        .sorted(MOST_TELLING_FIRST)
        .limit(3L * most)
        .toList();
  }

  /** Drops the examples that could only be shown by a code, unless all are such. */
  private static void dropCodes(List<Example> examples, SearchContext context) {
    int[] coded =
        examples.stream()
            .mapToInt(Example::other)
            .distinct()
            .filter(
                other ->
                    context.numbering().key(other).startsWith("_:")
                        || Iris.isCode(Iris.name(context.numbering().key(other))))
            .toArray();
    IntSet nameless = new IntOpenHashSet(coded);
    context
        .ask(
            context.local(),
            (source, scope) -> source.shownLabels(coded, new Languages(List.of()), scope))
        .items()
        .stream()
        .filter(Source.Label::isShown)
        .forEach(label -> nameless.remove(label.node()));
    if (!examples.stream().allMatch(example -> nameless.contains(example.other()))) {
      examples.removeIf(example -> nameless.contains(example.other()));
    }
  }

  /** The nodes that are linked to one as the same thing, each with its link. */
  private static Map<Integer, CostedTree.Step> twins(int node, WeightedGraph graph) {
    Map<Integer, CostedTree.Step> twins = new LinkedHashMap<>();
    for (Fan fan : graph.fans(node)) {
      if (fan.isSameAs() && fan.size <= MOST_TWINS) {
        Arrays.stream(graph.members(fan))
            .filter(twin -> !graph.isAvoided(twin) && graph.isPassable(twin))
            .forEach(twin -> twins.putIfAbsent(twin, CostedTree.Step.of(fan, twin)));
      }
    }
    return twins;
  }

  /** An edge that leaves the entity weighs as much as a few that arrive at it. */
  private static double weight(Fan fan) {
    return fan.outgoing ? 1.5 + 0.25 * Math.log(fan.size) : 0.75 * Math.log(fan.size);
  }

  private static Example example(Fan fan, int member, WeightedGraph graph) {
    double farHalf = (double) (graph.cost(fan, member) - fan.half()) / EdgeCost.UNIT;
    double known = CROWDING * Math.log1p(Math.min(100, graph.degree(member)));
    return new Example(
        CostedTree.Step.of(fan, member),
        fan.node,
        member,
        Iris.words(fan.predicate),
        weight(fan) + known - CROWDING * farHalf);
  }
}
