package dev.musubi.search.connect;

import dev.musubi.source.Budget;
import dev.musubi.source.EdgeRun;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The part of the local graph that has been walked so far, copied to the heap and numbered from 0.
 * A walk that is repeated many times can then keep its costs in plain arrays.
 */
public final class Subgraph {
  private static final int NODE_BYTES = 40;

  private final WeightedGraph graph;
  private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
  private final IntArrayList nodes = new IntArrayList();
  private final List<long @Nullable []> rows = new ArrayList<>();
  private long edges;

  /** The heap that the tables of a walk over it take. */
  private long tableBytes;

  private static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLargeException() {
      super(null, null, false, false);
    }
  }

  /**
   * Does some work on a subgraph that starts empty.
   *
   * @return false if the work was stopped, because it would take more than {@link
   *     Thresholds#sieveBytes}
   */
  public static boolean walk(WeightedGraph graph, Consumer<Subgraph> work) {
    try {
      work.accept(new Subgraph(graph));
      return true;
    } catch (TooLargeException e) {
      return false;
    } finally {
      graph.unweighted().budget().hold(Budget.Use.SIEVE, 0);
    }
  }

  private Subgraph(WeightedGraph graph) {
    this.graph = graph;
    numbers.defaultReturnValue(-1);
  }

  Budget budget() {
    return graph.unweighted().budget();
  }

  int size() {
    return nodes.size();
  }

  /** A node's number here. A new node gets the next. */
  int number(int node) {
    int known = numbers.putIfAbsent(node, nodes.size());
    if (known < 0) {
      nodes.add(node);
      rows.add(null);
    }
    return known < 0 ? nodes.size() - 1 : known;
  }

  int node(int number) {
    return nodes.getInt(number);
  }

  /**
   * The edges at a number, packed and ordered as in an {@link EdgeRun}. Their far ends are numbers
   * too.
   */
  long[] row(int number) {
    long[] row = rows.get(number);
    if (row == null) {
      List<EdgeRun> runs = graph.unweighted().resident().runs(node(number));
      int size = runs.stream().mapToInt(EdgeRun::size).sum();
      makeRoom((long) (NODE_BYTES + Long.BYTES) * size);
      row = new long[size];
      int next = 0;
      for (EdgeRun run : runs) {
        for (int i = 0; i < run.size(); i++) {
          budget().tick();
          long edge = run.edge(i);
          row[next++] =
              EdgeRun.pack(
                  number(EdgeRun.neighbour(edge)), EdgeRun.near(edge), EdgeRun.whole(edge));
        }
      }
      if (runs.size() > 1) {
        Arrays.sort(row);
      }
      rows.set(number, row);
      edges += row.length;
    }
    return row;
  }

  /** No edge at a number has a cheaper half there. This reads no row. */
  int leastHalf(int number) {
    return graph.leastHalf(node(number));
  }

  /** Notes how much heap the tables of the walk now take. */
  void holdTables(long bytes) {
    tableBytes = bytes;
    makeRoom(0);
  }

  private void makeRoom(long more) {
    long bytes = (long) NODE_BYTES * size() + Long.BYTES * edges + tableBytes + more;
    if (bytes > graph.unweighted().thresholds().sieveBytes()) {
      throw new TooLargeException();
    }
    budget().hold(Budget.Use.SIEVE, bytes);
  }
}
