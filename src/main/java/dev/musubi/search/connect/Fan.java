package dev.musubi.search.connect;

import dev.musubi.rdf.Modelling;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edges at one node that have the same source, predicate and direction. A fan's size is known
 * before its members are read, so a search can pass a hub by without reading its edges.
 */
public final class Fan {
  /** About how much heap one takes. */
  static final int BYTES = 80;

  public final Source source;
  public final int node;
  public final String predicate;
  public final boolean outgoing;
  public final int size;

  /** The node's edges in this source, as far as they were counted. */
  public final int degree;

  private final EdgeCost.Sort sort;
  private int half;

  /** The nodes at their other ends, once they have been read. */
  int @Nullable [] members;

  private Fan(Source source, Source.FanSize fan, int degree, Modelling modelling) {
    this.source = source;
    this.degree = degree;
    node = fan.node();
    predicate = fan.predicate();
    outgoing = fan.outgoing();
    size = fan.size();
    sort =
        EdgeCost.Sort.of(
            predicate,
            modelling.isIdentity(predicate),
            !outgoing && modelling.has(Modelling.Role.TOPICS, predicate));
  }

  /** The fans that one source has reported, for each node that has any. */
  static Int2ObjectMap<List<Fan>> byNode(
      Source source, List<Source.FanSize> sizes, Modelling modelling) {
    Int2IntOpenHashMap degrees = new Int2IntOpenHashMap();
    sizes.forEach(size -> degrees.addTo(size.node(), size.isUncounted() ? 0 : size.size()));
    Int2ObjectMap<List<Fan>> fans = new Int2ObjectOpenHashMap<>();
    for (Source.FanSize size : sizes) {
      fans.computeIfAbsent(size.node(), node -> new ArrayList<>())
          .add(new Fan(source, size, degrees.get(size.node()), modelling));
    }
    return fans;
  }

  /** Whether it stands for edges that the source did not count. It has no members to read. */
  public boolean isUncounted() {
    return predicate.isEmpty();
  }

  public boolean isSameAs() {
    return sort.isIdentity();
  }

  /** The cost of each edge's half at this node; for uncounted edges, the least that is likely. */
  public int half() {
    if (half == 0) {
      half = EdgeCost.half(sort, isUncounted() ? 1 : size, degree);
    }
    return half;
  }

  /** The least that an edge's half at its other end can cost. */
  int leastFarHalf() {
    return isSameAs() ? EdgeCost.LEAST_HALF : EdgeCost.LEAST_PLAIN_HALF;
  }

  /** The cost of the edge to a member, given that member's fans. */
  int cost(List<Fan> atMember) {
    int far = EdgeCost.MOST_HALF; // if the source failed midway, and then a warning says so
    for (Fan back : atMember) {
      if (back.source.equals(source)
          && back.outgoing != outgoing
          && back.predicate.equals(predicate)) {
        return half() + back.half();
      }
      far = back.source.equals(source) && back.isUncounted() ? back.half() : far;
    }
    return half() + far;
  }
}
