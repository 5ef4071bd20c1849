package dev.musubi.search.connect;

import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sets of nodes that {@code owl:sameAs} makes one thing, in either direction and any source.
 */
public final class SameAsClosure {
  private final UnionGraph graph;
  private final Int2ObjectOpenHashMap<NodeSet> families = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<ReachabilityList> growing = new Int2ObjectOpenHashMap<>();

  public SameAsClosure(SearchContext context) {
    TraversalFilter sameAs = TraversalFilter.open(EdgeRule.just(Set.of(Vocabulary.SAME_AS)));
    graph = new UnionGraph(context, sameAs, Direction.BOTH);
    graph.ignoreDeadline();
  }

  /** A node and its twins, in rising order; or null, with a wish noted, if not yet known. */
  public @Nullable NodeSet family(int node) {
    NodeSet known = families.get(node);
    if (known != null) {
      return known;
    }
    ReachabilityList list =
        growing.computeIfAbsent(node, n -> new ReachabilityList(graph, NodeSet.of(node), node));
    while (!list.outermost().isEmpty()) {
      if (!graph.remote().requireEdgesAt(list.outermost())) {
        return null;
      }
      list.extend();
    }
    int[] members = list.ball(list.radius()).nodes().clone();
    Arrays.sort(members);
    NodeSet family = NodeSet.of(members);
    family.forEach(member -> families.put(member, family));
    growing.remove(node);
    return family;
  }

  /** For each IRI, the key of the first of its family. This waits for whatever it needs. */
  public Map<String, String> identities(Collection<String> iris) {
    Map<String, String> identities = new HashMap<>();
    iris.forEach(graph.numbering()::number);
    fetch(); // makes room for nodes that only these IRIs have brought
    graph
        .remote()
        .fetchAll(
            List.copyOf(iris),
            iri -> {
              NodeSet family = family(graph.numbering().number(iri));
              if (family != null) {
                identities.put(iri, graph.numbering().key(family.nodes()[0]));
              }
              return family != null;
            });
    return identities;
  }

  /** Grants the wishes that {@link #family} noted. */
  public void fetch() {
    graph.remote().fetch();
  }
}
