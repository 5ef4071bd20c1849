package dev.musubi.source.local;

import dev.musubi.source.Adjacency;
import dev.musubi.source.EdgeRun;
import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.PackedInts;
import dev.musubi.store.file.Sections;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Neighbours in all stores under the federation's own rule, written out as plain rows. Nearly every
 * search walks this graph. A hub's row is laid out so that no search need read all of it.
 */
final class FlatAdjacency implements Adjacency {
  // rows:      each node's neighbours
  // costs:     beside each of those, the packed cost of the cheapest edge to it
  // cheapest:  for each node, the least half that any of its edges has there, up to a limit
  // starts:    where each row starts, and the last ends
  // degrees:   each node's degree, or for a hub the least that makes one
  // junctions: a bit for each node; see Adjacency.junctions
  // hubs:      for each hub: number | degree | the ends of its row's first two parts (4 each)
  // bitmaps:   for each hub that leads on to a 64th of all nodes: its number (8) | those as bits
  //
  // A row rises, unless it is a hub's. That has three parts:
  //
  //   other hubs, rising | other junctions, cheapest first | all else, cheapest first
  //
  // An edge is looked up in the row of its lesser end, and so in a part that rises. A shortest path
  // goes on by the first two parts. A search with costs reads the last two only as far as it gets.
  static final String ROWS = "rows";
  static final String COSTS = "costs";
  static final String CHEAPEST = "cheapest";
  static final String STARTS = "starts";
  static final String DEGREES = "degrees";
  static final String JUNCTIONS = "junctions";
  static final String HUBS = "hubs";
  static final String BITMAPS = "bitmaps";

  private static final int HUB_INTS = 4;

  /** A hub's degree, and the indexes in its row at which the first two parts end. */
  private record Hub(int degree, int hubsEnd, int junctionsEnd) {}

  private final PackedInts rows;
  private final PackedInts costs;
  private final PackedInts cheapest;
  private final PackedInts starts;
  private final PackedInts degrees;
  private final int hubDegree;
  private final long[] junctions;
  private final Int2ObjectOpenHashMap<Hub> hubs = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<long[]> bitmaps = new Int2ObjectOpenHashMap<>();

  FlatAdjacency(Sections sections, int size) {
    rows = new PackedInts(sections.get(ROWS));
    costs = new PackedInts(sections.get(COSTS));
    cheapest = new PackedInts(sections.get(CHEAPEST));
    starts = new PackedInts(sections.get(STARTS));
    degrees = new PackedInts(sections.get(DEGREES));
    hubDegree = hubDegree(size);
    int words = (int) (sections.get(JUNCTIONS).size() / Long.BYTES);
    junctions = bitmap(sections.get(JUNCTIONS), 0, words);
    int[] table = sections.get(HUBS).toInts();
    for (int at = 0; at < table.length; at += HUB_INTS) {
      hubs.put(table[at], new Hub(table[at + 1], table[at + 2], table[at + 3]));
    }
    Bytes bits = sections.get(BITMAPS);
    for (long at = 0; at < bits.size(); at += (words + 1L) * Long.BYTES) {
      bitmaps.put((int) bits.getLong(at), bitmap(bits, at + Long.BYTES, words));
    }
  }

  /**
   * The least degree of a hub. It is lower in a small graph, so that small graphs have hubs too.
   */
  static int hubDegree(int size) {
    return Math.max(5, Math.min(127, size / Long.SIZE));
  }

  private static long[] bitmap(Bytes bytes, long start, int words) {
    long[] bitmap = new long[words];
    Arrays.setAll(bitmap, word -> bytes.getLong(start + (long) word * Long.BYTES));
    return bitmap;
  }

  @Override
  public long[] junctions() {
    return junctions;
  }

  @Override
  public int degree(int node) {
    int degree = degrees.getInt(node);
    return degree < hubDegree ? degree : hubs.get(node).degree();
  }

  private boolean isHub(int node) {
    return degrees.getInt(node) == hubDegree;
  }

  @Override
  public int width(int node) {
    return (int) (starts.get(node + 1L) - starts.get(node));
  }

  @Override
  public void neighbours(int node, IntArrayList into) {
    read(node, width(node), into);
  }

  @Override
  public int onwardWidth(int node) {
    int width = width(node);
    return width < hubDegree ? width : hubs.get(node).junctionsEnd();
  }

  @Override
  public void onward(int node, IntArrayList into) {
    read(node, onwardWidth(node), into);
  }

  @Override
  public long @Nullable [] onwardBitmap(int node) {
    return bitmaps.get(node);
  }

  private void read(int node, int count, IntArrayList into) {
    into.size(count);
    rows.copy(starts.get(node), into.elements(), count);
  }

  @Override
  public List<EdgeRun> runs(int node) {
    long start = starts.get(node);
    if (!isHub(node)) {
      return List.of(sortedRun(start, width(node)));
    }
    Hub hub = hubs.get(node);
    return List.of(
        sortedRun(start, hub.hubsEnd()),
        new StoredRun(rows, costs, start + hub.hubsEnd(), hub.junctionsEnd() - hub.hubsEnd()),
        new StoredRun(rows, costs, start + hub.junctionsEnd(), width(node) - hub.junctionsEnd()));
  }

  @Override
  public int leastHalf(int node) {
    return cheapest.getInt(node);
  }

  private EdgeRun sortedRun(long start, int size) {
    long[] edges = new long[size];
    for (int i = 0; i < size; i++) {
      edges[i] = EdgeRun.pack(rows.getInt(start + i), costs.getInt(start + i));
    }
    return EdgeRun.sorting(edges);
  }

  /** A part of a row that is written cheapest first. */
  private record StoredRun(PackedInts rows, PackedInts costs, long start, int size)
      implements EdgeRun {
    @Override
    public long edge(int index) {
      return EdgeRun.pack(rows.getInt(start + index), costs.getInt(start + index));
    }
  }

  @Override
  public boolean leads(int from, int to) {
    // Edges go both ways here, so either row will do.
    int lesser = degrees.getInt(from) <= degrees.getInt(to) ? from : to;
    int rising = isHub(lesser) ? hubs.get(lesser).hubsEnd() : width(lesser);
    return rows.holds(starts.get(lesser), rising, lesser == from ? to : from);
  }
}
