package dev.musubi.source.local;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.musubi.source.Budget;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeCost;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.StoreView;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads one store's edges out of its relay indexes, as joined nodes. For one thread. */
final class StoreEdges {
  private static final int HALVES_KEPT = 1 << 14;

  /** Takes one edge, with its predicate's rank in the store. */
  @FunctionalInterface
  interface Visitor {
    void visit(int subject, int predicate, int object);
  }

  private final NodeTable nodes;
  private final int store;
  private final BitSet admitted;
  private final StorePredicates predicates;
  private final StoreView view;
  private final int firstLiteral;
  private final RelayIndex.Reader spo;
  private final RelayIndex.Reader ops;

  /**
   * For nodes met lately, the cost of their half of each fan's edges. Hubs are met again and again.
   * It is made when it is first needed, since that takes longer than most uses of this class.
   */
  private @Nullable Cache<Integer, Int2IntMap> halves;

  StoreEdges(
      NodeTable nodes, int store, NamedStore source, BitSet admitted, StorePredicates predicates) {
    this.predicates = predicates;
    this.nodes = nodes;
    this.store = store;
    this.admitted = admitted;
    view = source.view();
    firstLiteral = source.triples().endNode();
    spo = source.triples().spo().reader();
    ops = source.triples().ops().reader();
  }

  /** Visits the edges that can be walked from a node in a direction. */
  void forEach(int node, Direction direction, Visitor visitor) {
    nodes.forEachId(
        store,
        node,
        id -> {
          if (direction != Direction.BACKWARD) {
            walk(spo, id, node, any -> true, visitor);
          }
          if (direction != Direction.FORWARD) {
            walk(
                ops,
                id,
                node,
                any -> true,
                (object, rank, subject) -> visitor.visit(subject, rank, object));
          }
        });
  }

  /**
   * Visits the edges that leave some nodes for others. It compares ids, and so translates no other
   * end.
   */
  void forEachFrom(int[] subjects, int[] objects, Budget budget, Visitor visitor) {
    IntSet wanted = new IntOpenHashSet(objects.length);
    for (int object : objects) {
      nodes.forEachId(store, object, wanted::add);
    }
    for (int i = 0; i < subjects.length && !wanted.isEmpty(); i++) {
      int subject = subjects[i];
      budget.tick();
      nodes.forEachId(store, subject, id -> walk(spo, id, subject, wanted::contains, visitor));
    }
  }

  /** A fan's key: its predicate's rank and its direction. */
  static int fan(int rank, boolean outgoing) {
    return 2 * rank + (outgoing ? 1 : 0);
  }

  /** The size of each of a node's fans, by its {@linkplain #fan key}. No incoming edge is read. */
  Int2IntMap fans(int node) {
    Int2IntOpenHashMap sizes = new Int2IntOpenHashMap(4);
    IntArrayList ids = new IntArrayList(1);
    nodes.forEachId(store, node, ids::add);
    ids.forEach(
        (int id) -> {
          for (ops.open(id); ops.nextPredicate(); ) {
            if (admitted.get(ops.predicate())) {
              sizes.addTo(fan(ops.predicate(), false), ops.count());
            }
          }
          for (spo.open(id); spo.nextPredicate(); ) {
            for (int value;
                admitted.get(spo.predicate())
                    && spo.hasValue()
                    && (value = spo.nextValue()) < firstLiteral; ) {
              // A triple from a node to itself is no edge, though it was counted as arriving.
              boolean isEdge = !ids.contains(value);
              sizes.addTo(fan(spo.predicate(), isEdge), isEdge ? 1 : -1);
            }
          }
        });
    sizes.values().removeIf((int size) -> size == 0);
    return sizes;
  }

  /** The cost of an edge's half at one of its ends. */
  int half(int node, int rank, boolean outgoing) {
    if (halves == null) {
      halves = Caffeine.newBuilder().maximumSize(HALVES_KEPT).executor(Runnable::run).build();
    }
    return halves.get(node, this::halvesAt).get(fan(rank, outgoing));
  }

  private Int2IntMap halvesAt(int node) {
    Int2IntMap costs = fans(node);
    int degree = costs.values().intStream().sum();
    for (Int2IntMap.Entry fan : costs.int2IntEntrySet()) {
      int rank = fan.getIntKey() / 2;
      EdgeCost.Sort sort =
          EdgeCost.Sort.of(
              predicates.iri(rank),
              view.isIdentity(rank),
              fan.getIntKey() % 2 == 0 && view.leadsToTopics(rank));
      fan.setValue(EdgeCost.half(sort, fan.getIntValue(), degree));
    }
    return costs;
  }

  private void walk(
      RelayIndex.Reader relay, int id, int node, IntPredicate wanted, Visitor visitor) {
    for (relay.open(id); relay.nextPredicate(); ) {
      while (admitted.get(relay.predicate()) && relay.hasValue()) {
        int value = relay.nextValue();
        if (value >= firstLiteral) {
          break; // values rise, and literals come last
        }
        int other = wanted.test(value) ? nodes.node(store, value) : node;
        if (other != node) {
          visitor.visit(node, relay.predicate(), other);
        }
      }
    }
  }
}
