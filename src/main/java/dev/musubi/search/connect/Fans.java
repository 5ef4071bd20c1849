package dev.musubi.search.connect;

import static java.util.Objects.requireNonNull;

import dev.musubi.source.EdgeCost;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Fact;
import dev.musubi.source.Source.Link;
import dev.musubi.source.SourceContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The edges at each node, grouped by source, predicate and direction. Such a group is a fan. Its
 * size is known before its members are read, so a search can pass a hub by without reading its
 * edges.
 *
 * <p>Unlike {@link RemoteEdges}, this waits for endpoints. Callers keep requests few by asking for
 * many nodes or fans at once. What has been read is kept for the length of the search.
 */
final class Fans {
  /** About how much heap one fan, and one member of a fan, take here. */
  private static final int FAN_BYTES = 80;

  private static final int MEMBER_BYTES = 8;

  /** All edges of a remote node with no more than this many are fetched in one go. */
  private static final int SMALL_NODE = 100;

  private final SearchContext context;
  private final List<Source> sources;
  private final EdgeRule rule;
  private final long mostRemoteRows;
  private final Int2ObjectOpenHashMap<List<Fan>> byNode = new Int2ObjectOpenHashMap<>();
  private final LongConsumer memory;
  private long remoteRows;

  /**
   * The fans in some of a search's sources.
   *
   * @param memory is told of each further amount of heap that this takes
   */
  Fans(SearchContext context, List<Source> sources, UnionGraph graph, LongConsumer memory) {
    this.context = context;
    this.sources = sources;
    this.memory = memory;
    rule = graph.filter().rule();
    mostRemoteRows = graph.thresholds().remoteRows();
  }

  boolean covers(Source source) {
    return sources.contains(source);
  }

  boolean knows(int node) {
    return sources.isEmpty() || byNode.containsKey(node);
  }

  /** A node's fans, in the order of the sources. */
  List<Fan> at(int node) {
    if (!knows(node)) {
      load(IntList.of(node));
    }
    return byNode.getOrDefault(node, List.of());
  }

  /** Reads the fans of many nodes with one question. */
  void load(IntCollection nodes) {
    int[] unknown =
        sources.isEmpty()
            ? new int[0]
            : nodes.intStream().filter(node -> !knows(node)).distinct().toArray();
    if (unknown.length == 0) {
      return;
    }
    Map<Source, Int2ObjectMap<List<Source.FanSize>>> found = new LinkedHashMap<>();
    context
        .ask(
            affordable(sources, (long) RemoteFetchState.ROWS_AN_IRI * unknown.length),
            (source, scope) -> source.fans(inDomain(unknown, source, scope), rule, scope))
        .forEach(
            (source, fan) ->
                found
                    .computeIfAbsent(source, s -> new Int2ObjectOpenHashMap<>())
                    .computeIfAbsent(fan.node(), n -> new ArrayList<>())
                    .add(fan));
    for (int node : unknown) {
      List<Fan> groups = new ArrayList<>();
      found.forEach(
          (source, fansByNode) -> {
            List<Source.FanSize> fans = fansByNode.getOrDefault(node, List.of());
            int degree = fans.stream().mapToInt(Source.FanSize::size).sum();
            fans.forEach(fan -> groups.add(new Fan(source, fan, degree)));
          });
      byNode.put(node, groups);
      memory.accept(FAN_BYTES * (1L + groups.size()));
    }
  }

  private int[] inDomain(int[] nodes, Source source, SourceContext scope) {
    return context.resident().includes(source)
        ? nodes
        : Arrays.stream(nodes).filter(source.domain(scope)).toArray();
  }

  /** The nodes at the other ends of a fan's edges. The caller must not change them. */
  int[] members(Fan fan) {
    loadMembers(List.of(fan));
    return requireNonNull(fan.members);
  }

  boolean knowsMembers(Fan fan) {
    return fan.members != null;
  }

  /** Reads the members of many fans, with all questions in the air at once. */
  void loadMembers(Collection<Fan> wanted) {
    Map<List<Object>, List<Fan>> batches = new LinkedHashMap<>();
    for (Fan fan : wanted) {
      if (fan.members == null) {
        batches
            .computeIfAbsent(
                isFetchedWhole(fan)
                    ? List.of(fan.source)
                    : List.of(fan.source, fan.predicate, fan.outgoing),
                key -> new ArrayList<>())
            .add(fan);
      }
    }
    List<Runnable> arrivals = new ArrayList<>();
    for (List<Fan> batch : batches.values()) {
      SearchContext.Round<Link> round = ask(batch);
      arrivals.add(() -> file(batch, round.items()));
    }
    arrivals.forEach(Runnable::run);
  }

  private boolean isFetchedWhole(Fan fan) {
    return fan.degree <= SMALL_NODE && !context.resident().includes(fan.source);
  }

  private SearchContext.Round<Link> ask(List<Fan> batch) {
    Fan first = batch.get(0);
    int[] nodes = batch.stream().mapToInt(fan -> fan.node).distinct().toArray();
    Set<String> predicate = Set.of(context.numbering().spellings().canonical(first.predicate));
    return context.ask(
        affordable(List.of(first.source), batch.stream().mapToLong(fan -> fan.size).sum()),
        (source, scope) ->
            isFetchedWhole(first)
                ? source.linksAt(nodes, rule, scope)
                : first.outgoing
                    ? source
                        .facts(nodes, predicate, scope)
                        .thenApply(reply -> reply.map(Fans::links))
                    : source.linksInto(nodes, predicate, scope));
  }

  private static List<Link> links(List<Fact> facts) {
    return facts.stream()
        .filter(fact -> fact.literal() == null && fact.object() != fact.subject())
        .map(fact -> new Link(fact.subject(), fact.predicate(), fact.object()))
        .toList();
  }

  private void file(List<Fan> batch, List<Link> links) {
    Fan first = batch.get(0);
    Int2ObjectMap<Map<Fan, IntSet>> ends = new Int2ObjectOpenHashMap<>();
    for (Fan asked : batch) {
      for (Fan fan : isFetchedWhole(first) ? at(asked.node) : List.of(asked)) {
        if (fan.source.equals(first.source)) {
          ends.computeIfAbsent(fan.node, node -> new HashMap<>())
              .putIfAbsent(fan, new IntLinkedOpenHashSet());
        }
      }
    }
    for (Link link : links) {
      context.budget().tick();
      addEnd(ends.get(link.subject()), link, true);
      addEnd(ends.get(link.object()), link, false);
    }
    ends.values()
        .forEach(fans -> fans.forEach((fan, members) -> fan.members = members.toIntArray()));
    memory.accept((long) MEMBER_BYTES * links.size());
  }

  private static void addEnd(@Nullable Map<Fan, IntSet> fans, Link link, boolean outgoing) {
    if (fans != null) {
      fans.forEach(
          (fan, members) -> {
            if (fan.outgoing == outgoing && fan.predicate.equals(link.predicate())) {
              members.add(outgoing ? link.object() : link.subject());
            }
          });
    }
  }

  /** The cost of an edge of a fan. It needs the fans of the member at the edge's other end. */
  int cost(Fan fan, int member) {
    for (Fan back : at(member)) {
      if (back.source.equals(fan.source)
          && back.outgoing != fan.outgoing
          && back.predicate.equals(fan.predicate)) {
        return fan.half() + back.half();
      }
    }
    return fan.half() + EdgeCost.MOST_HALF; // the source failed midway, and a warning says so
  }

  /** The sources, less the endpoints if so many more rows would be too much to ask of them. */
  private List<Source> affordable(List<Source> some, long rows) {
    List<Source> local = some.stream().filter(context.resident()::includes).toList();
    remoteRows += local.size() < some.size() ? rows : 0;
    if (remoteRows <= mostRemoteRows) {
      return some;
    }
    some.stream()
        .filter(source -> !local.contains(source))
        .forEach(source -> context.warn(source, RemoteFetchState.TOO_MANY_EDGES));
    return local;
  }
}
