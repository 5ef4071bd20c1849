package dev.musubi.search.connect;

import dev.musubi.source.Reply;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Source;
import dev.musubi.source.SourceContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.concurrent.CompletableFuture;

/**
 * The nodes at which an endpoint stopped counting edges. A search takes the most favourable view of
 * each, so whatever it leaves out is rightly left out. It is incomplete only if it has to read
 * their edges, or shows one of them.
 */
public final class UncountedNodes {
  private record Count(Source source, int edges) {}

  private final SearchContext context;
  private final TraversalFilter filter;
  private final Int2ObjectMap<Count> counts = new Int2ObjectOpenHashMap<>();
  private final IntSet warned = new IntOpenHashSet();
  private boolean isQuiet;

  UncountedNodes(SearchContext context, TraversalFilter filter) {
    this.context = context;
    this.filter = filter;
  }

  /** Notes a node of which a source has counted only so many edges. */
  void add(int node, Source source, int counted) {
    counts.put(node, new Count(source, counted));
    if (filter.limitsDegree() && counted <= filter.maxDegree()) {
      warnOf(node); // it cannot be told whether a path may pass through it
    }
  }

  /**
   * Marks the search as incomplete, if this node is uncounted. Where the source may count further,
   * it is asked to later, and the search starts again if it does.
   */
  public void warnOf(int node) {
    Count count = counts.get(node);
    if (count != null && !isQuiet && warned.add(node)) {
      context.warn(count.source(), Shortfall.tooManyEdgesAt(context.numbering().key(node)));
      var unused =
          context
              .scope(count.source())
              .postponer()
              .postpone(node, (scope, holdsUpAnswers) -> recounted(node, count, scope));
    }
  }

  /** Does work whose answers may yet be beaten, and so say nothing of the search's result. */
  public void withoutWarning(Runnable work) {
    isQuiet = true;
    try {
      work.run();
    } finally {
      isQuiet = false;
    }
  }

  /** The node's degree, if it now differs from what was counted. */
  private CompletableFuture<Reply<Source.Degree>> recounted(
      int node, Count count, SourceContext scope) {
    return count
        .source()
        .degrees(new int[] {node}, filter.rule(), scope)
        .thenApply(
            reply ->
                reply.map(
                    degrees ->
                        degrees.stream()
                            .filter(degree -> degree.edges() != Source.UNCOUNTED + count.edges())
                            .toList()));
  }
}
