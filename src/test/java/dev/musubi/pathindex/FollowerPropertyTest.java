package dev.musubi.pathindex;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.model.Continuations;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Progress;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Budget;
import dev.musubi.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random graphs full of cycles, against a naive walk. */
class FollowerPropertyTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyGraphAgreesWithANaiveWalk(int seed) {
    Random random = new Random(seed);
    int nodes = 2 + random.nextInt(12);
    Supplier<String> node = () -> Fixtures.EX + "n" + random.nextInt(nodes);
    Supplier<String> type = () -> Fixtures.EX + "c" + random.nextInt(5);
    Supplier<String> predicate = () -> Fixtures.EX + "p" + random.nextInt(3);
    Set<List<String>> facts =
        Stream.generate(() -> List.of(node.get(), predicate.get(), node.get()))
            .limit(1 + random.nextInt(3 * nodes))
            .collect(Collectors.toSet());
    Set<List<String>> instances = pairs(type, node, random.nextInt(nodes));
    Set<List<String>> subclasses = pairs(type, type, random.nextInt(8));
    Set<List<String>> subproperties = pairs(predicate, predicate, random.nextInt(5));
    String turtle =
        facts.stream()
                .map(fact -> "<%s> <%s> <%s> .\n".formatted(fact.toArray()))
                .collect(joining())
            + turtle(instances, "a")
            + turtle(subclasses, "rdfs:subClassOf")
            + turtle(subproperties, "rdfs:subPropertyOf");
    Store store = Fixtures.store(folder, turtle);

    Function<String, List<String>> typesOf =
        member -> {
          List<String> types =
              instances.stream()
                  .filter(pair -> pair.get(1).equals(member))
                  .map(pair -> pair.get(0))
                  .toList();
          return types.isEmpty() ? List.of(Vocabulary.RDFS + "Resource") : types;
        };
    Set<List<String>> schema = new HashSet<>();
    for (List<String> fact : facts) {
      typesOf
          .apply(fact.get(0))
          .forEach(
              from ->
                  typesOf
                      .apply(fact.get(2))
                      .forEach(to -> schema.add(List.of(from, fact.get(1), to))));
    }
    subclasses.addAll(instances);
    List<Set<List<String>>> arcs = List.of(facts, schema, subclasses, subproperties);
    for (PathGraph graph : PathGraph.values()) {
      PathFollower follower =
          new PathFollower(store, graph, Spellings.BUILT_IN, folder, Progress.SILENT);
      for (int round = 0; round < 40; round++) {
        check(follower, graph, arcs.get(List.of(PathGraph.values()).indexOf(graph)), random);
      }
    }
  }

  /** Mostly along real arcs, so that long paths get somewhere. */
  private static void check(
      PathFollower follower, PathGraph graph, Set<List<String>> arcs, Random random) {
    List<List<String>> all = arcs.stream().sorted(Comparator.comparing(List::toString)).toList();
    if (all.isEmpty()) {
      return;
    }
    List<String> path = new ArrayList<>(all.get(random.nextInt(all.size())));
    for (int more = random.nextInt(12); more > 0; more--) {
      List<List<String>> onward =
          all.stream()
              .filter(
                  arc -> arc.get(0).equals(path.get(path.size() - 1)) || random.nextInt(60) == 0)
              .toList();
      if (!onward.isEmpty()) {
        path.addAll(onward.get(random.nextInt(onward.size())).subList(1, all.get(0).size()));
      }
    }
    boolean predicateFirst = graph.isLabelled() && random.nextBoolean();
    List<String> steps =
        new ArrayList<>(path.subList(predicateFirst ? 1 : 0, path.size() - random.nextInt(2)));
    for (int wild = random.nextInt(6); wild > 0; wild--) {
      int place = random.nextInt(steps.size());
      steps.set(place, predicateFirst && place == 0 ? steps.get(0) : "*");
    }

    Continuations found =
        follower.follow(
            new PathFollower.Request(PathExpression.parse(steps), 1_000, List.of()),
            Budget.unlimited());
    NaiveWalk naive = new NaiveWalk(all);
    assertThat(counts(found.next()))
        .as("%s in %s", steps, graph)
        .isEqualTo(naive.next(steps, predicateFirst));
    if (found.deadEnd() != null) {
      int taken = found.deadEnd().step() - 1;
      assertThat(counts(found.deadEnd().possible()))
          .isEqualTo(naive.next(steps.subList(0, taken), predicateFirst))
          .doesNotContainKey(steps.get(taken));
    }
  }

  private static Map<String, Long> counts(List<Continuations.Next> next) {
    return next.stream()
        .collect(Collectors.toMap(Continuations.Next::term, Continuations.Next::count));
  }

  private static Set<List<String>> pairs(
      Supplier<String> parent, Supplier<String> child, int count) {
    return Stream.generate(() -> List.of(parent.get(), child.get()))
        .limit(count)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static String turtle(Set<List<String>> pairs, String predicate) {
    return pairs.stream()
        .map(pair -> "<%s> %s <%s> .\n".formatted(pair.get(1), predicate, pair.get(0)))
        .collect(joining());
  }
}
