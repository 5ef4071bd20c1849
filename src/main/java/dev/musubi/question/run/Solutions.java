package dev.musubi.question.run;

import static java.util.Objects.requireNonNull;

import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Variable;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.search.connect.WeightedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that the variables of a query graph have in its solutions, and the triples between
 * them.
 *
 * <p>This is Yannakakis's semijoin method ("Algorithms for Acyclic Database Schemes"). A walk out
 * from the most selective variable fetches each edge, and on its way back drops the values that
 * nothing beyond supports. A second walk drops those that nothing before supports. What is left is
 * in some solution, and its size is the sum of the edges' triples, however many solutions they
 * make.
 */
final class Solutions {
  final QueryGraph graph;
  final Things things;
  final PairFetcher fetcher;

  /** The variables at which an entity with twins is in a solution, or was avoided. */
  final BitSet twinned = new BitSet();

  /** The units of the literals that were held against a number. */
  final Set<String> unitsCompared = new HashSet<>();

  private final BitSet among;
  private final RemoteJoin remote;
  private final WeightedGraph nodes;
  private final IntSet[] values;
  private final @Nullable Pairs[] pairs;

  /** Solves the part of a graph that some of its variables make. */
  Solutions(
      QueryGraph graph,
      BitSet among,
      PairFetcher fetcher,
      WeightedGraph nodes,
      Predicate<String> isLocal) {
    this.graph = graph;
    this.among = among;
    this.fetcher = fetcher;
    this.nodes = nodes;
    things = fetcher.things;
    remote = new RemoteJoin(graph, among, isLocal, fetcher);
    values = new IntSet[graph.variables().size()];
    Arrays.setAll(values, i -> new IntLinkedOpenHashSet(0));
    pairs = new Pairs[graph.edges().size()];
    int root =
        among.stream()
            .filter(variable -> !graph.variables().get(variable).isLiteral())
            .boxed()
            .min(Comparator.comparingLong(this::breadth))
            .orElseThrow();
    start(root);
    walkOut(root, -1);
    narrowFrom(root, -1);
    among.stream()
        .filter(variable -> values[variable].intStream().anyMatch(things::hasTwins))
        .forEach(twinned::set);
  }

  IntSet valuesOf(int variable) {
    return values[variable];
  }

  /** The triples of an edge. There are none if the run ended before it, for want of values. */
  Pairs pairsOf(int edge) {
    QueryGraph.Edge own = graph.edges().get(edge);
    return pairs[edge] == null ? new Pairs(own.subject(), own.steps()) : pairs[edge];
  }

  /** The value that an end of a triple is. */
  int valueOf(int end) {
    return end < 0 ? end : things.of(end);
  }

  /** Keeps only the solutions in which a variable's value passes a test. */
  void retain(int variable, IntPredicate test) {
    values[variable].removeIf((int value) -> !test.test(value));
    narrowFrom(variable, -1);
  }

  /** A guess at how many values a run would start with from a variable. */
  private long breadth(int index) {
    Variable variable = graph.variables().get(index);
    if (variable.isNamed()) {
      return Arrays.stream(fetcher.numbers(variable.entities())).mapToLong(nodes::degree).sum();
    }
    long far = Integer.MAX_VALUE;
    if (textEdge(index) >= 0) {
      return far;
    }
    if (!variable.classes().isEmpty()) {
      return 2 * far;
    }
    int edge = requiredEdge(index, true);
    return edge < 0 ? Long.MAX_VALUE : 3 * far + triplesOf(edge);
  }

  /**
   * How many triples an edge has. That is known only if all sources are local, and else all edges
   * count alike.
   */
  private long triplesOf(int edge) {
    return fetcher.context.remote().isEmpty()
        ? graph.edges().get(edge).steps().stream()
            .mapToLong(step -> fetcher.context.resident().count(step.predicate()))
            .sum()
        : 0;
  }

  private void start(int root) {
    Variable variable = graph.variables().get(root);
    int text = textEdge(root);
    IntList found;
    boolean isClassified = false;
    if (variable.isNamed()) {
      found = IntList.of(fetcher.numbers(variable.entities()));
    } else if (text >= 0) {
      QueryGraph.Edge edge = graph.edges().get(text);
      found = fetcher.holders(requireNonNull(texts(edge.object())), edge.steps());
    } else {
      found = remote.send(root, -1, new int[0]);
      isClassified = found == null || remote.hasClassified(root);
      if (found == null && variable.classes().isEmpty()) {
        int edge =
            IntStream.of(requiredEdge(root, true), requiredEdge(root, false))
                .filter(i -> i >= 0)
                .boxed()
                .min(
                    Comparator.comparingLong(this::triplesOf)
                        .thenComparing(Comparator.reverseOrder()))
                .orElse(-1);
        found = new IntArrayList();
        for (int i : edge >= 0 ? new int[] {edge} : graph.edgesAt(root)) {
          found.addAll(fetcher.starts(graph.edges().get(i).stepsFrom(root)));
        }
      } else if (found == null) {
        found = fetcher.instances(variable.classes());
      }
    }
    admit(root, found, isClassified);
  }

  /** Gives a variable those of some nodes or literals that pass its own tests. */
  private void admit(int index, IntCollection ends, boolean isClassified) {
    Variable variable = graph.variables().get(index);
    IntSet own = values[index];
    boolean isCompared =
        variable.conditions().stream().anyMatch(Condition.Comparison.class::isInstance);
    things.load(ends);
    boolean isPassed = !variable.isNamed() && !graph.head().variables().contains(index);
    if (isPassed && nodes.unweighted().filter().limitsDegree()) {
      nodes.loadDegrees(IntArrayList.toList(ends.intStream().filter(end -> end >= 0)));
    }
    for (int end : ends) {
      fetcher.context.budget().tick();
      if (end < 0) {
        Term.Literal literal = things.literal(end);
        if (isCompared && Derived.isValue(literal)) {
          unitsCompared.add(Derived.unit(literal));
        }
        if (!own.contains(end)
            && variable.conditions().stream().allMatch(test -> test.admits(literal))) {
          own.add(end);
        }
      } else if (things.anyTwin(end, nodes::isAvoided)) {
        twinned.set(index, twinned.get(index) || things.hasTwins(end));
      } else if (!isPassed || nodes.isPassable(end)) {
        own.add(things.of(end));
      }
    }
    if (!variable.classes().isEmpty() && !isClassified) {
      own.retainAll(valuesAt(fetcher.havingClass(things.withTwins(own), variable.classes())));
    }
  }

  private void walkOut(int variable, int from) {
    int[] edges = onward(variable, from);
    if (edges.length > 0
        && !values[variable].isEmpty()
        && Arrays.stream(edges).allMatch(i -> remote.pairsOf(i) == null)) {
      var unused = remote.send(variable, from, things.withTwins(values[variable]));
    }
    for (int i = 0; i < edges.length && !values[variable].isEmpty(); i++) {
      int edge = edges[i];
      int other = graph.edges().get(edge).otherEnd(variable);
      Pairs found = fetch(edge, variable, other);
      pairs[edge] = found;
      admit(other, found.far, remote.hasClassified(other));
      walkOut(other, edge);
      found.retain(other, end -> values[other].contains(valueOf(end)));
      if (!graph.isOptional(other)) {
        values[variable].retainAll(valuesAt(found.near));
      }
    }
  }

  private Pairs fetch(int edge, int from, int to) {
    Pairs found = remote.pairsOf(edge);
    if (found != null) {
      found.retain(from, end -> values[from].contains(valueOf(end)));
      return found;
    }
    found = new Pairs(from, graph.edges().get(edge).stepsFrom(from));
    Variable far = graph.variables().get(to);
    if (far.isNamed()) {
      int[] ends = fetcher.namedWithTwins(far);
      fetcher.connect(things.withTwins(values[from]), ends, found);
    } else {
      fetcher.follow(things.withTwins(values[from]), far.isLiteral(), found);
    }
    return found;
  }

  private void narrowFrom(int variable, int from) {
    for (int edge : onward(variable, from)) {
      int other = graph.edges().get(edge).otherEnd(variable);
      Pairs own = pairsOf(edge);
      own.retain(variable, end -> values[variable].contains(valueOf(end)));
      values[other].retainAll(valuesAt(own.endsAt(other)));
      narrowFrom(other, edge);
    }
  }

  private IntSet valuesAt(IntList ends) {
    IntSet found = new IntLinkedOpenHashSet();
    ends.forEach((int end) -> found.add(valueOf(end)));
    return found;
  }

  /** The edges at a variable other than one, those that drop the most values first. */
  private int[] onward(int variable, int from) {
    return Arrays.stream(graph.edgesAt(variable))
        .filter(edge -> edge != from && among.get(graph.edges().get(edge).otherEnd(variable)))
        .boxed()
        .sorted(
            Comparator.comparingInt(
                edge -> {
                  int other = graph.edges().get(edge).otherEnd(variable);
                  return graph.isOptional(other)
                      ? 2
                      : graph.variables().get(other).narrows() ? 0 : 1;
                }))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** An edge from a variable to a literal with given texts, or -1. */
  private int textEdge(int variable) {
    return Arrays.stream(onward(variable, -1))
        .filter(edge -> texts(graph.edges().get(edge).object()) != null)
        .findFirst()
        .orElse(-1);
  }

  private Condition.@Nullable OneOf texts(int variable) {
    for (Condition condition : graph.variables().get(variable).conditions()) {
      if (condition instanceof Condition.OneOf texts) {
        return texts;
      }
    }
    return null;
  }

  /**
   * The rarest edge that every value of a variable must have, as its subject or as its object, or
   * -1.
   */
  private int requiredEdge(int variable, boolean asSubject) {
    return Arrays.stream(onward(variable, -1))
        .filter(edge -> (graph.edges().get(edge).subject() == variable) == asSubject)
        .filter(edge -> !graph.isOptional(graph.edges().get(edge).otherEnd(variable)))
        .boxed()
        .min(Comparator.comparingLong(this::triplesOf))
        .orElse(-1);
  }
}
