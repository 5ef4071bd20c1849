package dev.musubi.source.local;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.musubi.source.Adjacency;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.EdgeRun;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Neighbours read from the relay indexes as they are asked for, under any rule. */
final class RelayAdjacency implements Adjacency {
  /** Rows are kept, since most are read again, until they take about this many bytes. */
  private static final long MEMORY = 16 << 20;

  private static final int ROW_OVERHEAD = 128;

  /** A row with fewer edges is read again faster than it is cached. */
  private static final int WORTH_KEEPING = 8;

  private static final int USUAL_LEAVING = 16;

  /** Distinct neighbours, rising, and the number of edges to them. */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and read in hot loops
  record Row(int[] neighbours, int degree) {}

  private final List<StoreEdges> stores;
  private final Direction direction;
  private final IntUnaryOperator usualWidth;
  private final Cache<Integer, Row> rows =
      Caffeine.newBuilder()
          .maximumWeight(MEMORY)
          .weigher(
              (Integer node, Row row) -> ROW_OVERHEAD + Integer.BYTES * row.neighbours().length)
          .executor(Runnable::run)
          .build();
  private final IntArrayList ends = new IntArrayList();

  RelayAdjacency(List<StoreEdges> stores, Direction direction, IntUnaryOperator usualWidth) {
    this.stores = stores;
    this.direction = direction;
    this.usualWidth = usualWidth;
  }

  @Override
  public int degree(int node) {
    return row(node).degree();
  }

  @Override
  public int width(int node) {
    // What makes a hub is the edges that arrive at it.
    return Math.min(
        usualWidth.applyAsInt(node),
        direction == Direction.FORWARD ? USUAL_LEAVING : Integer.MAX_VALUE);
  }

  @Override
  public void neighbours(int node, IntArrayList into) {
    into.clear();
    into.addElements(0, row(node).neighbours());
  }

  @Override
  public List<EdgeRun> runs(int node) {
    int[] neighbours = row(node).neighbours();
    int[] costs = costs(node, neighbours);
    long[] edges = new long[neighbours.length];
    Arrays.setAll(edges, i -> EdgeRun.pack(neighbours[i], costs[i]));
    return List.of(EdgeRun.sorting(edges));
  }

  /**
   * The {@linkplain EdgeCost#pack packed} cost of the cheapest edge to each of a node's neighbours,
   * which must rise.
   */
  int[] costs(int node, int[] neighbours) {
    int[] best = new int[neighbours.length];
    Arrays.fill(best, Integer.MAX_VALUE);
    for (StoreEdges store : stores) {
      // Listed first, since a store's readers cannot count while they walk.
      IntArrayList edges = new IntArrayList();
      store.forEach(
          node,
          direction,
          (s, rank, o) -> {
            edges.add(s == node ? o : s);
            edges.add(StoreEdges.fan(rank, s == node));
          });
      for (int i = 0; i < edges.size(); i += 2) {
        int other = edges.getInt(i);
        int rank = edges.getInt(i + 1) / 2;
        boolean outgoing = edges.getInt(i + 1) % 2 == 1;
        int near = store.half(node, rank, outgoing);
        int far = store.half(other, rank, !outgoing);
        // Compared as the smaller node sees them, so that both ends settle a tie alike.
        int at = Arrays.binarySearch(neighbours, other);
        best[at] =
            Math.min(best[at], node < other ? EdgeCost.pack(near, far) : EdgeCost.pack(far, near));
      }
    }
    for (int i = 0; i < neighbours.length && neighbours[i] < node; i++) {
      best[i] =
          EdgeCost.pack(EdgeCost.whole(best[i]) - EdgeCost.near(best[i]), EdgeCost.near(best[i]));
    }
    return best;
  }

  @Override
  public boolean leads(int from, int to) {
    return Arrays.binarySearch(row(from).neighbours(), to) >= 0;
  }

  private Row row(int node) {
    Row row = rows.getIfPresent(node);
    if (row == null) {
      row = read(node);
      if (row.degree() >= WORTH_KEEPING) {
        rows.put(node, row);
      }
    }
    return row;
  }

  Row read(int node) {
    ends.clear();
    for (StoreEdges store : stores) {
      store.forEach(node, direction, (s, rank, o) -> ends.add(s == node ? o : s));
    }
    int[] sorted = ends.elements();
    Arrays.sort(sorted, 0, ends.size());
    int distinct = 0;
    for (int i = 0; i < ends.size(); i++) {
      if (distinct == 0 || sorted[i] != sorted[distinct - 1]) {
        sorted[distinct++] = sorted[i];
      }
    }
    return new Row(Arrays.copyOf(sorted, distinct), ends.size());
  }
}
