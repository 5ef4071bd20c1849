package dev.musubi.search.connect;

import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Fact;
import dev.musubi.source.Source.Link;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * The {@link Fan}s in the local sources. What has been read is kept for the length of the search.
 */
final class LocalFans {
  private final SearchContext context;
  private final List<Source> sources;
  private final EdgeRule rule;
  private final Int2ObjectOpenHashMap<List<Fan>> byNode = new Int2ObjectOpenHashMap<>();
  private final LongConsumer memory;

  /**
   * The fans of the edges that a rule admits.
   *
   * @param memory is told of each further amount of heap that this takes
   */
  LocalFans(SearchContext context, EdgeRule rule, LongConsumer memory) {
    this.context = context;
    this.rule = rule;
    this.memory = memory;
    sources = context.local();
  }

  /** A node's fans, in the order of the sources. */
  List<Fan> at(int node) {
    if (!byNode.containsKey(node)) {
      load(IntList.of(node));
    }
    return byNode.get(node);
  }

  /** Reads the fans of many nodes with one question. */
  void load(IntCollection nodes) {
    int[] unknown =
        nodes.intStream().filter(node -> !byNode.containsKey(node)).distinct().toArray();
    if (unknown.length == 0) {
      return;
    }
    Int2ObjectMap<List<Fan>> found = new Int2ObjectOpenHashMap<>();
    for (Source source : sources) {
      List<Source.FanSize> sizes =
          context.ask(List.of(source), (s, scope) -> s.fans(unknown, rule, scope)).items();
      for (List<Fan> fans : Fan.byNode(source, sizes, context.modelling()).values()) {
        found.computeIfAbsent(fans.get(0).node, node -> new ArrayList<>()).addAll(fans);
      }
    }
    for (int node : unknown) {
      byNode.put(node, found.getOrDefault(node, List.of()));
      memory.accept(Fan.BYTES * (1L + byNode.get(node).size()));
    }
  }

  /** The nodes at the other ends of a fan's edges. The caller must not change them. */
  int[] members(Fan fan) {
    if (fan.members == null) {
      IntSet members = new IntLinkedOpenHashSet();
      int[] node = {fan.node};
      Set<String> predicate = Set.of(context.numbering().spellings().canonical(fan.predicate));
      List<Source> holder = List.of(fan.source);
      if (fan.outgoing) {
        for (Fact fact :
            context.ask(holder, (source, scope) -> source.facts(node, predicate, scope)).items()) {
          context.budget().tick();
          if (fact.literal() == null
              && fact.object() != fan.node
              && fact.predicate().equals(fan.predicate)) {
            members.add(fact.object());
          }
        }
      } else {
        for (Link link :
            context
                .ask(holder, (source, scope) -> source.linksInto(node, predicate, scope))
                .items()) {
          context.budget().tick();
          if (link.predicate().equals(fan.predicate)) {
            members.add(link.subject());
          }
        }
      }
      fan.members = members.toIntArray();
      memory.accept(2L * Integer.BYTES * members.size());
    }
    return fan.members;
  }
}
