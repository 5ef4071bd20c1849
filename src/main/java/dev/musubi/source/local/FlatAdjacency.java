package dev.musubi.source.local;

import dev.musubi.source.Adjacency;
import dev.musubi.source.EdgeCost;
import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.PackedInts;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Neighbours in all stores under the federation's own rule, written out as plain rows. Nearly every
 * search walks this graph, and here a hub can be probed by binary search.
 */
final class FlatAdjacency implements Adjacency {
  // rows:      each node's neighbours, rising
  // costs:     beside each of those, the packed cost of the cheapest edge to it
  // starts:    where each row starts, and the last ends
  // degrees:   each node's degree
  // junctions: a bit for each node; see Adjacency.junctions
  // hubs:      for each node with a 64th of all for neighbours, its number and its row as a bitmap
  private static final String JUNCTIONS = "junctions";
  private static final String HUBS = "hubs";

  /** A node with more neighbours is taken for a junction untested. */
  private static final int MOST_TESTED = 10;

  private final PackedInts rows;
  private final PackedInts costs;
  private final PackedInts starts;
  private final PackedInts degrees;
  private final long[] junctions;
  private final Int2ObjectOpenHashMap<long[]> hubs = new Int2ObjectOpenHashMap<>();

  FlatAdjacency(Sections sections) {
    rows = new PackedInts(sections.get("rows"));
    costs = new PackedInts(sections.get("costs"));
    starts = new PackedInts(sections.get("starts"));
    degrees = new PackedInts(sections.get("degrees"));
    int words = (int) (sections.get(JUNCTIONS).size() / Long.BYTES);
    junctions = bitmap(sections.get(JUNCTIONS), 0, words);
    Bytes hubRows = sections.get(HUBS);
    for (long at = 0; at < hubRows.size(); at += (words + 1L) * Long.BYTES) {
      hubs.put((int) hubRows.getLong(at), bitmap(hubRows, at + Long.BYTES, words));
    }
  }

  private static long[] bitmap(Bytes bytes, long start, int words) {
    long[] bitmap = new long[words];
    Arrays.setAll(bitmap, word -> bytes.getLong(start + (long) word * Long.BYTES));
    return bitmap;
  }

  /** Writes the rows of {@code size} nodes, which have at most {@code edges} edges among them. */
  static void write(RelayAdjacency relay, int size, long edges, Scratch scratch, Sections into) {
    PackedInts.Writer rows = new PackedInts.Writer(scratch, size);
    PackedInts.Writer starts = new PackedInts.Writer(scratch, 2 * edges);
    PackedInts.Writer degrees = new PackedInts.Writer(scratch, edges);
    PackedInts.Writer costs =
        new PackedInts.Writer(scratch, EdgeCost.pack(EdgeCost.MOST_HALF, EdgeCost.MOST_HALF));
    IntArrayList rowCosts = new IntArrayList();
    Output hubs = scratch.newOutput();
    for (int node = 0; node < size; node++) {
      RelayAdjacency.Row row = relay.read(node);
      starts.add(rows.size());
      degrees.add(row.degree());
      for (int neighbour : row.neighbours()) {
        rows.add(neighbour);
      }
      relay.costs(node, row.neighbours(), rowCosts);
      rowCosts.forEach((int cost) -> costs.add(cost));
      if (row.neighbours().length >= Adjacency.hubWidth(size)) {
        long[] bitmap = new long[(size - 1) / Long.SIZE + 1];
        Arrays.stream(row.neighbours()).forEach(other -> bitmap[other >>> 6] |= 1L << other);
        hubs.writeLong(node);
        Arrays.stream(bitmap).forEach(hubs::writeLong);
      }
    }
    starts.add(rows.size());
    into.put("rows", rows.finish());
    into.put("costs", costs.finish());
    into.put("starts", starts.finish());
    into.put("degrees", degrees.finish());
    // Junctions are found in the rows, which are first opened without either kind of bitmap.
    List.of(JUNCTIONS, HUBS).forEach(name -> into.put(name, scratch.newOutput().finish()));
    into.put(JUNCTIONS, new FlatAdjacency(into).findJunctions(size, scratch.newOutput()));
    into.put(HUBS, hubs.finish());
  }

  private Bytes findJunctions(int size, Output out) {
    IntArrayList row = new IntArrayList();
    for (int first = 0; first < size; first += Long.SIZE) {
      long word = 0;
      for (int node = first; node < Math.min(size, first + Long.SIZE); node++) {
        word |= width(node) > MOST_TESTED || hasNeighboursApart(node, row) ? 1L << node : 0;
      }
      out.writeLong(word);
    }
    return out.finish();
  }

  private boolean hasNeighboursApart(int node, IntArrayList row) {
    neighbours(node, row);
    for (int i = 0; i < row.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (!leads(row.getInt(i), row.getInt(j))) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public long[] junctions() {
    return junctions;
  }

  @Override
  public long @Nullable [] bitmap(int node) {
    return hubs.get(node);
  }

  @Override
  public int degree(int node) {
    return degrees.getInt(node);
  }

  @Override
  public int width(int node) {
    return (int) (starts.get(node + 1L) - starts.get(node));
  }

  @Override
  public void neighbours(int node, IntArrayList into) {
    long start = starts.get(node);
    into.size((int) (starts.get(node + 1L) - start));
    rows.copy(start, into.elements(), into.size());
  }

  @Override
  public void costs(int node, IntArrayList into) {
    into.size(width(node));
    costs.copy(starts.get(node), into.elements(), into.size());
  }

  @Override
  public boolean leads(int from, int to) {
    // Edges go both ways here, so the shorter row will do.
    return width(to) < width(from) ? holds(to, from) : holds(from, to);
  }

  private boolean holds(int node, int neighbour) {
    long low = starts.get(node);
    for (long high = starts.get(node + 1L) - 1; low <= high; ) {
      long middle = (low + high) >>> 1;
      int found = rows.getInt(middle);
      if (found == neighbour) {
        return true;
      }
      if (found < neighbour) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return false;
  }
}
