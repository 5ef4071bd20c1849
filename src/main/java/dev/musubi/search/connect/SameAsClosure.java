package dev.musubi.search.connect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sets of nodes that {@code owl:sameAs} and the other identity predicates make one thing, in
 * either direction and any source. The members of such a set are called twins. Finding a set takes
 * time linear in its links.
 */
public final class SameAsClosure {
  /** A breadth-first search that has stopped to wait for remote edges. */
  private static final class Unfinished {
    final IntSet seen = new IntOpenHashSet();
    NodeSet frontier;

    Unfinished(int start) {
      seen.add(start);
      frontier = NodeSet.of(start);
    }
  }

  private final UnionGraph graph;
  private final @Nullable SameAsClosure stated;
  private final Int2ObjectOpenHashMap<NodeSet> closed = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<Unfinished> unfinished = new Int2ObjectOpenHashMap<>();

  public SameAsClosure(SearchContext context, Thresholds thresholds, MarkPool marks) {
    this(context.identities(), context, thresholds, marks);
  }

  private SameAsClosure(
      Set<String> predicates, SearchContext context, Thresholds thresholds, MarkPool marks) {
    graph =
        new UnionGraph(
            context,
            TraversalFilter.open(EdgeRule.just(predicates)),
            Direction.BOTH,
            thresholds,
            marks);
    Set<String> others =
        predicates.stream().filter(iri -> !iri.equals(Vocabulary.FOUND_LINK)).collect(toSet());
    stated =
        others.size() == predicates.size()
            ? null
            : new SameAsClosure(others, context, thresholds, marks);
  }

  /** The same without the links that Musubi has guessed, for listing twins as facts. */
  public SameAsClosure stated() {
    return stated == null ? this : stated;
  }

  /** A node and its twins, in rising order; or null if remote edges must be fetched first. */
  public @Nullable NodeSet twinsOf(int node) {
    NodeSet known = closed.get(node);
    if (known != null) {
      return known;
    }
    Unfinished search = unfinished.computeIfAbsent(node, Unfinished::new);
    while (!search.frontier.isEmpty()) {
      if (!graph.remote().requireEdgesAt(search.frontier)) {
        return null;
      }
      IntArrayList next = new IntArrayList();
      for (int member : search.frontier.nodes()) {
        graph.budget().tick();
        graph.forEachNeighbour(
            member,
            twin -> {
              if (!search.seen.contains(twin)) {
                next.add(twin);
              }
            });
      }
      // Only now, so that a search which the budget cut short can be taken up again.
      next.removeIf((int twin) -> !search.seen.add(twin));
      search.frontier = NodeSet.of(next.toIntArray());
    }
    int[] members = search.seen.toIntArray();
    Arrays.sort(members);
    NodeSet twins = NodeSet.of(members);
    twins.forEach(member -> closed.put(member, twins));
    unfinished.remove(node);
    return twins;
  }

  /** For each IRI, a key that it shares with exactly its twins. This waits for what it needs. */
  public Map<String, String> identities(Collection<String> iris) {
    Map<String, String> identities = new HashMap<>();
    graph
        .remote()
        .fetchAll(
            List.copyOf(iris),
            iri -> {
              NodeSet twins = twinsOf(graph.numbering().number(iri));
              if (twins != null) {
                identities.put(iri, graph.numbering().key(twins.nodes()[0]));
              }
              return twins != null;
            });
    return identities;
  }

  /** Fetches all remote edges that {@link #twinsOf} needs for some nodes. */
  public void fetchFor(List<Integer> nodes) {
    graph.remote().fetchAll(nodes, node -> twinsOf(node) != null);
  }

  /** Each of some nodes with its twins. This waits for what it needs. */
  public Map<Integer, NodeSet> of(Collection<Integer> nodes) {
    fetchFor(List.copyOf(nodes));
    Map<Integer, NodeSet> sets = new HashMap<>();
    nodes.forEach(node -> sets.put(node, requireNonNullElse(twinsOf(node), NodeSet.of(node))));
    return sets;
  }

  /** Asks for the remote edges that {@link #twinsOf} lacked, and returns what waits for them. */
  public Runnable send() {
    return graph.remote().send();
  }
}
