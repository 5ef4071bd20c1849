package dev.musubi.search.describe;

import dev.musubi.model.Edge;
import dev.musubi.model.GraphPath;
import dev.musubi.model.Node;
import dev.musubi.model.PathQuery;
import dev.musubi.model.Warning;
import dev.musubi.search.connect.ShortestPathDag;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lists or counts the paths in the graphs of shortest paths. Parallel edges make different paths.
 */
public final class PathWriter {

  private record Walk(IntList nodes, List<SourcedEdge> edges) {}

  private final PathQuery query;
  private final UnionGraph graph;
  private final SearchContext context;
  private final @Nullable Consumer<GraphPath> out;
  private final long[] counts;
  private final List<Walk> unnamed = new ArrayList<>();
  private long listed;
  private boolean cut;

  /** A writer that hands each path to {@code out}, or only counts if that is null. */
  public PathWriter(
      PathQuery query, UnionGraph graph, SearchContext context, @Nullable Consumer<GraphPath> out) {
    this.query = query;
    this.graph = graph;
    this.context = context;
    this.out = out;
    counts = new long[query.query().maxDistance()];
  }

  /** False once a path has been found beyond the limit. */
  public boolean wantsMore() {
    return !cut;
  }

  public void write(List<ShortestPathDag> dags) {
    if (dags.isEmpty()) {
      return;
    }
    IntSet nodes = new IntOpenHashSet();
    for (ShortestPathDag dag : dags) {
      for (int level = 0; level <= dag.length(); level++) {
        dag.level(level).forEach(nodes::add);
      }
    }
    EdgeLookup edges = new EdgeLookup(nodes, graph, context);
    for (int i = 0; i < dags.size() && !cut; i++) {
      ShortestPathDag dag = dags.get(i);
      Int2ObjectOpenHashMap<IntSet> next = steps(dag);
      if (out == null) {
        counts[dag.length() - 1] += count(dag, next, edges);
      } else {
        Walk start = new Walk(IntArrayList.of(dag.level(0).nodes()[0]), new ArrayList<>());
        list(start, dag.length(), next, edges);
      }
    }
    flush();
  }

  /** Hands over what is left, and returns how many paths there were of each length. */
  public List<Long> finish() {
    context.wrapUp(this::flush);
    if (cut) {
      context.warn(
          new Warning(
              "limit",
              null,
              "there are more paths than the "
                  + listed
                  + " listed; raise the limit, or count them"));
    }
    return List.copyOf(LongArrayList.wrap(counts));
  }

  /** The nodes that follow each node, in order. On shortest paths a node has only one level. */
  private Int2ObjectOpenHashMap<IntSet> steps(ShortestPathDag dag) {
    Int2ObjectOpenHashMap<IntSet> next = new Int2ObjectOpenHashMap<>();
    for (int level = 0; level < dag.length(); level++) {
      dag.forEachStep(
          level,
          (from, to) ->
              next.computeIfAbsent(from, n -> new IntRBTreeSet(graph.numbering()::compare))
                  .add(to));
    }
    return next;
  }

  private long count(ShortestPathDag dag, Int2ObjectOpenHashMap<IntSet> next, EdgeLookup edges) {
    Int2LongOpenHashMap onward = new Int2LongOpenHashMap();
    dag.level(dag.length()).forEach(end -> onward.put(end, 1));
    for (int level = dag.length() - 1; level >= 0; level--) {
      for (int from : dag.level(level).nodes()) {
        for (int to : next.getOrDefault(from, IntSet.of())) {
          graph.budget().tick();
          onward.addTo(from, onward.get(to) * edges.between(from, to, query.directed()).size());
        }
      }
    }
    return onward.get(dag.level(0).nodes()[0]);
  }

  /** Lists every way of finishing a walk, which is left as it was. */
  private void list(Walk walk, int length, Int2ObjectOpenHashMap<IntSet> next, EdgeLookup edges) {
    int steps = walk.edges().size();
    if (steps == length) {
      emit(new Walk(new IntArrayList(walk.nodes()), List.copyOf(walk.edges())));
      return;
    }
    int from = walk.nodes().getInt(steps);
    for (int to : next.getOrDefault(from, IntSet.of())) {
      for (SourcedEdge edge : edges.between(from, to, query.directed())) {
        walk.nodes().add(to);
        walk.edges().add(edge);
        list(walk, length, next, edges);
        walk.nodes().removeInt(steps + 1);
        walk.edges().remove(steps);
        if (cut) {
          return;
        }
      }
    }
  }

  private void emit(Walk walk) {
    graph.budget().tick();
    cut = listed == query.limit();
    if (!cut) {
      listed++;
      unnamed.add(walk);
    }
    if (unnamed.size() == graph.thresholds().pathBatch()) {
      flush();
    }
  }

  private void flush() {
    Consumer<GraphPath> user = out;
    if (user == null || unnamed.isEmpty()) {
      return;
    }
    IntSet nodes = new IntOpenHashSet();
    Set<String> predicates = new HashSet<>();
    for (Walk walk : unnamed) {
      nodes.addAll(walk.nodes());
      walk.edges().forEach(edge -> predicates.add(edge.predicate()));
    }
    Labels names = new Labels(nodes, predicates, query.query().languages(), context);
    List<GraphPath> paths = new ArrayList<>();
    for (Walk walk : unnamed) {
      Node[] along = new Node[walk.nodes().size()];
      Edge[] edges = new Edge[walk.edges().size()];
      Arrays.setAll(along, i -> names.node(walk.nodes().getInt(i)));
      Arrays.setAll(edges, i -> names.edge(walk.edges().get(i)));
      paths.add(new GraphPath(List.of(along), List.of(edges)));
    }
    unnamed.clear();
    paths.forEach(path -> counts[path.edges().size() - 1]++);
    graph.budget().callOut(() -> paths.forEach(user));
  }
}
