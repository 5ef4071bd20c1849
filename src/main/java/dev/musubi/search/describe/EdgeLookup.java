package dev.musubi.search.describe;

import dev.musubi.search.connect.RemoteEdges;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The triples behind the steps among some nodes. Walks know only that a step exists. */
final class EdgeLookup {
  private final Long2ObjectOpenHashMap<List<SourcedEdge>> asked = new Long2ObjectOpenHashMap<>();
  private final RemoteEdges remote;
  private final Comparator<SourcedEdge> order;

  /** Looks up the local triples among the nodes. The remote ones came with the walk. */
  EdgeLookup(IntSet nodes, UnionGraph graph, SearchContext context) {
    this(nodes, graph.filter().rule(), context.local(), graph, context);
  }

  /** Asks some sources for the triples among the nodes. */
  EdgeLookup(
      IntSet nodes, EdgeRule rule, List<Source> sources, UnionGraph graph, SearchContext context) {
    remote = graph.remote();
    order = SourcedEdge.order(context.numbering());
    int[] all = nodes.toIntArray();

    context
        .ask(
            all.length == 0 ? List.of() : sources,
            (source, scope) -> source.linksBetween(all, all, rule, scope))
        .forEach(
            (source, link) ->
                asked
                    .computeIfAbsent(pair(link.subject(), link.object()), key -> new ArrayList<>(1))
                    .add(new SourcedEdge(source, link)));
  }

  /** The distinct triples that allow a step, in the order of ties. */
  List<SourcedEdge> between(int from, int to, boolean directed) {
    List<SourcedEdge> found = new ArrayList<>(2);
    add(from, to, found);
    if (!directed) {
      add(to, from, found);
    }
    found.sort(order);
    for (int i = found.size() - 1; i > 0; i--) {
      if (order.compare(found.get(i), found.get(i - 1)) == 0) {
        found.remove(i);
      }
    }
    return found;
  }

  private void add(int subject, int object, List<SourcedEdge> found) {
    found.addAll(asked.getOrDefault(pair(subject, object), List.of()));
    remote.forEachLink(subject, object, (source, link) -> found.add(new SourcedEdge(source, link)));
  }

  private static long pair(int subject, int object) {
    return (long) subject << Integer.SIZE | object;
  }
}
