package dev.musubi.search;

import dev.musubi.model.GraphPath;
import dev.musubi.model.PathQuery;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Query;
import dev.musubi.model.Warning;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.ReachabilityList;
import dev.musubi.search.connect.ShortestPathDag;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.describe.PathWriter;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All shortest paths between every match of one keyword and every match of another, shortest first:
 * the search of Hamamatsu and Kaneiwa, "Fast Memory-Saving Keyword Search for RDF Graphs".
 *
 * <p>The paper grows a reachability list from each start to the full length. Here one more list
 * grows back from all the ends together, and the two meet, so a start that leads nowhere costs
 * nothing.
 */
public final class PathSearch {

  private final Hypergraph hypergraph;
  private final UnionGraph graph;
  private final ReachabilityList fromStarts;
  private final ReachabilityList intoEnds;
  private final PathWriter writer;

  /** The starts that are within the current length of some end, in order. */
  private final IntSet live;

  /** For each start, the ends that shorter paths have reached. */
  private final Int2ObjectOpenHashMap<IntSet> reached = new Int2ObjectOpenHashMap<>();

  private PathSearch(List<KeywordMatches> groups, UnionGraph graph, PathWriter writer) {
    this.graph = graph;
    this.writer = writer;
    hypergraph = new Hypergraph(graph);
    fromStarts = hypergraph.listOf(NodeSet.of(groups.get(0).nodes()));
    intoEnds = hypergraph.listInto(NodeSet.of(groups.get(1).nodes()));
    live = new IntRBTreeSet(graph.numbering()::compare);
  }

  public static PathSummary run(
      PathQuery paths,
      Federation federation,
      SearchContext context,
      @Nullable Consumer<GraphPath> out) {
    Query query = paths.query();
    List<KeywordMatches> groups = new KeywordMatcher(context, query).withoutSplitting();
    Direction direction = paths.directed() ? Direction.FORWARD : Direction.BOTH;
    UnionGraph graph = federation.graph(query, context, direction);
    PathWriter writer = new PathWriter(paths, graph, context, out);
    context.untilExceeded(() -> new PathSearch(groups, graph, writer).run(query.maxDistance()));
    List<Long> counts = writer.finish();
    List<Warning> warnings = context.warnings();
    boolean none = counts.stream().allMatch(count -> count == 0);
    return new PathSummary(
        groups.stream().map(KeywordMatches::asUnderstood).toList(),
        counts,
        warnings.isEmpty(),
        warnings,
        none ? Hints.whyNothing(groups, query, warnings) : null,
        context.stats());
  }

  private void run(int maxDistance) {
    int batch = graph.thresholds().startBatch();
    for (int length = 0; length <= maxDistance && writer.wantsMore(); length++) {
      NodeSet starts;
      while ((starts = hypergraph.membersAt(intoEnds, fromStarts, length)) == null) {
        graph.remote().fetch();
      }
      starts.forEach(live::add);
      List<Integer> all = length == 0 ? List.of() : List.copyOf(live);
      for (int first = 0; first < all.size() && writer.wantsMore(); first += batch) {
        writer.write(dags(all.subList(first, Math.min(all.size(), first + batch)), length));
      }
    }
  }

  private List<ShortestPathDag> dags(List<Integer> starts, int length) {
    Int2ObjectOpenHashMap<ShortestPathDag> found = new Int2ObjectOpenHashMap<>();
    graph
        .remote()
        .fetchAll(
            starts,
            start -> {
              IntSet nearer = reached.computeIfAbsent(start.intValue(), s -> IntOpenHashSet.of(s));
              ShortestPathDag dag =
                  hypergraph.pathsToGroup(hypergraph.listOf(start), intoEnds, length, nearer);
              if (dag != null) {
                dag.level(length).forEach(nearer::add);
                found.put(start.intValue(), dag);
              }
              return dag != null;
            });
    return starts.stream()
        .map(start -> found.get(start.intValue()))
        .filter(dag -> !dag.level(0).isEmpty())
        .toList();
  }
}
