package dev.musubi.search.connect;

import static java.util.Objects.requireNonNull;

import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Some hubs, and the predicates of the edges that are fetched into them with one question. That
 * brings each predicate at each hub, so a hub joins a batch only if little comes that nobody wants.
 */
final class FanBatch {
  /** A fan this small comes along with any other at its node. */
  private static final int SMALL = 20;

  final IntList nodes = new IntArrayList();
  final Set<String> predicates = new HashSet<>();

  private final List<Fan> arriving = new ArrayList<>();
  private long wantedRows;

  private FanBatch() {}

  /**
   * Batches for some arriving fans.
   *
   * @param spareRows how many rows that nobody wants are worth fetching, to save a request
   */
  static List<FanBatch> of(
      Collection<List<Fan>> wantedByNode, EndpointGraph graph, long spareRows) {
    List<FanBatch> batches = new ArrayList<>();
    for (List<Fan> wanted : wantedByNode) {
      List<Fan> all =
          requireNonNull(graph.fans(wanted.get(0).node)).stream()
              .filter(fan -> !fan.outgoing && !fan.isUncounted())
              .toList();
      // At a hub that could not be counted, each predicate takes a pattern of its own.
      boolean isCounted = graph.degree(wanted.get(0).node) < Source.UNCOUNTED;
      List<Fan> own =
          all.stream()
              .filter(
                  fan ->
                      wanted.contains(fan)
                          || (isCounted && fan.members == null && fan.size <= SMALL))
              .toList();
      FanBatch batch =
          batches.stream()
              .filter(some -> isCounted && some.unwantedWith(own, all) <= spareRows)
              .findFirst()
              .orElse(null);
      if (batch == null) {
        batch = new FanBatch();
        batches.add(batch);
      }
      batch.add(own, all, isCounted);
    }
    return batches;
  }

  private long unwantedWith(List<Fan> own, List<Fan> all) {
    Set<String> more = new HashSet<>(predicates);
    own.forEach(fan -> more.add(fan.predicate));
    return rows(
            Stream.concat(arriving.stream(), all.stream())
                .filter(fan -> more.contains(fan.predicate)))
        - wantedRows
        - rows(own.stream());
  }

  private void add(List<Fan> own, List<Fan> all, boolean takesMore) {
    nodes.add(own.get(0).node);
    own.forEach(fan -> predicates.add(fan.predicate));
    arriving.addAll(all);
    wantedRows += takesMore ? rows(own.stream()) : -Source.UNCOUNTED;
  }

  static long rows(Stream<Fan> fans) {
    return fans.mapToLong(fan -> fan.size).sum();
  }
}
