package dev.musubi.source.local;

import dev.musubi.source.EdgeCost;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.PackedInts;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes a {@link FlatAdjacency}. It first writes all rows in rising order to a scratch file, since
 * a hub's row can be laid out only once it is known which nodes are junctions.
 */
final class FlatAdjacencyWriter {
  /** A node with more neighbours is taken for a junction untested. */
  private static final int MOST_TESTED = 10;

  /** A least half is cut to six bits, which few nodes pass. */
  private static final int MOST_CHEAPEST = 63;

  private final RelayAdjacency relay;
  private final int size;
  private final int hubDegree;
  private final Scratch scratch;
  private final Int2IntOpenHashMap hubDegrees = new Int2IntOpenHashMap();
  private final PackedInts risingRows;
  private final PackedInts starts;
  private final long[] junctions;

  /** Writes the rows of {@code size} nodes, which have at most {@code edges} edges among them. */
  static void write(RelayAdjacency relay, int size, long edges, Scratch scratch, Sections into) {
    new FlatAdjacencyWriter(relay, size, edges, scratch, into).writeRows(into);
  }

  private FlatAdjacencyWriter(
      RelayAdjacency relay, int size, long edges, Scratch scratch, Sections into) {
    this.relay = relay;
    this.size = size;
    this.scratch = scratch;
    hubDegree = FlatAdjacency.hubDegree(size);
    PackedInts.Writer rows = new PackedInts.Writer(scratch, size);
    PackedInts.Writer rowStarts = new PackedInts.Writer(scratch, 2 * edges);
    PackedInts.Writer degrees = new PackedInts.Writer(scratch, hubDegree);
    for (int node = 0; node < size; node++) {
      RelayAdjacency.Row row = relay.read(node);
      rowStarts.add(rows.size());
      degrees.add(Math.min(row.degree(), hubDegree));
      if (row.degree() >= hubDegree) {
        hubDegrees.put(node, row.degree());
      }
      for (int neighbour : row.neighbours()) {
        rows.add(neighbour);
      }
    }
    rowStarts.add(rows.size());
    into.put(FlatAdjacency.STARTS, rowStarts.finish());
    into.put(FlatAdjacency.DEGREES, degrees.finish());
    risingRows = new PackedInts(rows.finish());
    starts = new PackedInts(into.get(FlatAdjacency.STARTS));
    junctions = newBitmap();
  }

  private void writeRows(Sections into) {
    for (int node = 0; node < size; node++) {
      junctions[node >>> 6] |=
          width(node) > MOST_TESTED || hasNeighboursApart(node) ? 1L << node : 0;
    }
    PackedInts.Writer rows = new PackedInts.Writer(scratch, size);
    PackedInts.Writer costs =
        new PackedInts.Writer(scratch, EdgeCost.pack(EdgeCost.MOST_HALF, EdgeCost.MOST_HALF));
    PackedInts.Writer cheapest = new PackedInts.Writer(scratch, MOST_CHEAPEST);
    Output hubs = scratch.newOutput();
    Output bitmaps = scratch.newOutput();
    for (int node = 0; node < size; node++) {
      int[] row = row(node);
      int[] rowCosts = relay.costs(node, row);
      if (hubDegrees.containsKey(node)) {
        int[] ends = layOutHub(row, rowCosts);
        IntStream.of(node, hubDegrees.get(node), ends[0], ends[1]).forEach(hubs::writeInt);
        if (ends[1] >= Math.max(hubDegree, size / Long.SIZE)) {
          long[] bitmap = newBitmap();
          Arrays.stream(row, 0, ends[1]).forEach(other -> bitmap[other >>> 6] |= 1L << other);
          bitmaps.writeLong(node);
          Arrays.stream(bitmap).forEach(bitmaps::writeLong);
        }
      }
      int least = MOST_CHEAPEST;
      for (int i = 0; i < row.length; i++) {
        rows.add(row[i]);
        costs.add(rowCosts[i]);
        least = Math.min(least, EdgeCost.near(rowCosts[i]));
      }
      cheapest.add(least);
    }
    Output bits = scratch.newOutput();
    Arrays.stream(junctions).forEach(bits::writeLong);
    into.put(FlatAdjacency.ROWS, rows.finish());
    into.put(FlatAdjacency.COSTS, costs.finish());
    into.put(FlatAdjacency.CHEAPEST, cheapest.finish());
    into.put(FlatAdjacency.JUNCTIONS, bits.finish());
    into.put(FlatAdjacency.HUBS, hubs.finish());
    into.put(FlatAdjacency.BITMAPS, bitmaps.finish());
  }

  /**
   * Puts a rising row and its costs in a hub's order, and returns where the first two parts end.
   */
  private int[] layOutHub(int[] row, int[] costs) {
    int[] sortKeys = new int[row.length];
    int[] ends = new int[2];
    for (int i = 0; i < row.length; i++) {
      boolean isHub = hubDegrees.containsKey(row[i]);
      int part = isHub ? 0 : (junctions[row[i] >>> 6] & 1L << row[i]) != 0 ? 1 : 2;
      ends[0] += part == 0 ? 1 : 0;
      ends[1] += part < 2 ? 1 : 0;
      sortKeys[i] = isHub ? 0 : part * (EdgeCost.MOST_HALF + 1) + EdgeCost.near(costs[i]);
    }
    IntArrays.radixSort(new int[][] {sortKeys, row, costs});
    return ends;
  }

  private boolean hasNeighboursApart(int node) {
    int[] row = row(node);
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < i; j++) {
        int lesser = width(row[i]) < width(row[j]) ? row[i] : row[j];
        if (!risingRows.holds(
            starts.get(lesser), width(lesser), lesser == row[i] ? row[j] : row[i])) {
          return true;
        }
      }
    }
    return false;
  }

  private int width(int node) {
    return (int) (starts.get(node + 1L) - starts.get(node));
  }

  private int[] row(int node) {
    int[] row = new int[width(node)];
    risingRows.copy(starts.get(node), row, row.length);
    return row;
  }

  private long[] newBitmap() {
    return new long[size / Long.SIZE + 1];
  }
}
