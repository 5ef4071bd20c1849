package dev.musubi.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.coordinator.Coordinator;
import dev.musubi.engine.Engine;
import dev.musubi.model.GraphPath;
import dev.musubi.model.PathQuery;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Query;
import dev.musubi.model.Warning;
import dev.musubi.search.RandomFederation.Triple;
import dev.musubi.source.remote.Fuseki;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.AllDirectedPaths;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.graph.MaskSubgraph;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Paths are exactly JGraphT's shortest paths. */
class PathPropertyTest {
  @AutoClose private static final Fuseki FUSEKI = Fuseki.start(RandomFederation.SOURCES);

  private record Step(String from, Triple triple) {}

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void listsAndCountsAllShortestPaths(int seed) {
    Random random = new Random(seed);
    RandomFederation data = new RandomFederation(random, 5 + random.nextInt(60));
    try (Engine engine = data.open(folder, FUSEKI, seed % 5 == 0 ? 0b110 : 0, 60)) {
      for (int i = 0; i < 6; i++) {
        PathQuery query =
            PathQuery.of(SearchPropertyTest.query(data, random, 2))
                .withDirected(random.nextBoolean())
                .withLimit(1_000_000);
        List<List<Step>> expected = expected(data, query);
        List<List<Step>> listed = new ArrayList<>();
        Coordinator tiny = RandomFederation.withRandomThresholds(engine, random, 0);
        PathSummary summary = Engine.await(tiny.paths(query, path -> listed.add(steps(path))));

        assertThat(summary.warnings()).noneMatch(Warning::hidesAnswers);
        assertThat(listed).as("query %d", i).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(listed.stream().map(List::size).toList()).isSorted();
        assertThat(Engine.await(engine.coordinator().paths(query, null)).counts())
            .isEqualTo(summary.counts());
        assertThat(summary.count()).isEqualTo(expected.size());
      }
    }
  }

  private static List<List<Step>> expected(RandomFederation data, PathQuery paths) {
    Query query = paths.query();
    NaiveSearch naive = new NaiveSearch(data, query);
    Graph<String, Step> whole = new DirectedPseudograph<>(null, null, false);
    data.nodes.forEach(whole::addVertex);
    for (String node : data.nodes) {
      naive.edgesAt(node).stream()
          .filter(triple -> !paths.directed() || triple.subject().equals(node))
          .forEach(
              triple ->
                  whole.addEdge(node, NaiveSearch.other(triple, node), new Step(node, triple)));
    }
    List<List<Step>> all = new ArrayList<>();
    for (String from : naive.candidates(query.keywords().get(0)).keySet()) {
      Graph<String, Step> graph =
          new MaskSubgraph<>(
              whole,
              query.avoid()::contains,
              step ->
                  !step.from().equals(from)
                      && naive.edgesAt(step.from()).size() > query.maxDegree());
      for (String to : naive.candidates(query.keywords().get(1)).keySet()) {
        var shortest = BFSShortestPath.findPathBetween(graph, from, to);
        if (!from.equals(to) && shortest != null && shortest.getLength() <= query.maxDistance()) {
          new AllDirectedPaths<>(graph)
              .getAllPaths(from, to, true, shortest.getLength())
              .forEach(path -> all.add(path.getEdgeList()));
        }
      }
    }
    return all;
  }

  private static List<Step> steps(GraphPath path) {
    return IntStream.range(0, path.edges().size())
        .mapToObj(
            i -> {
              var edge = path.edges().get(i);
              return new Step(
                  path.nodes().get(i).iri(),
                  new Triple(edge.subject(), edge.predicate(), edge.object(), edge.source()));
            })
        .toList();
  }
}
