package dev.musubi.pathindex;

import dev.musubi.model.BadInputException;
import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.PackedInts;
import dev.musubi.store.file.RecordSorter;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import java.util.Arrays;
import java.util.BitSet;

/** Writes a {@link SuffixArray}, sorting through scratch files in bounded memory. */
final class SuffixSorter {
  /** A key has seven bits a byte, since the sorter takes no zero byte. */
  private static final int KEY_BITS = 7;

  /** The sorter's values hold an index point and a flag. */
  private static final int MOST_POINTS = 1 << 30;

  private final PathExpressions paths;
  private final Digraph graph;
  private final Scratch scratch;
  private final RecordSorter sorter;
  private final PackedInts.Writer text;
  private final int keyWidth;
  private final BitSet countedArcs = new BitSet();
  private final BitSet listedSinks = new BitSet();
  private long records;

  SuffixSorter(PathExpressions paths, Scratch scratch, long memory) {
    this.paths = paths;
    this.scratch = scratch;
    graph = paths.graph();
    sorter = new RecordSorter(scratch, memory);
    text = new PackedInts.Writer(scratch, graph.symbols);
    keyWidth =
        (Integer.SIZE - Integer.numberOfLeadingZeros(graph.symbols) + KEY_BITS - 1) / KEY_BITS;
  }

  void write(Sections into) {
    if (graph.arcs() > MOST_POINTS / paths.stride()) {
      throw new BadInputException(
          "the graph has too many arcs to index for paths: " + graph.arcs());
    }
    paths.forEach(this::add);
    // No more buckets than suffixes.
    int shift = Long.SIZE - Long.numberOfLeadingZeros(graph.symbols / (records + 1));
    Points points = new Points(shift);
    sorter.drainKeyed(points);
    points.finish(into);
    into.put(SuffixArray.TEXT, text.finish());
    Output layout = scratch.newOutput();
    layout.writeInt(paths.stride());
    layout.writeInt(shift);
    into.put(SuffixArray.LAYOUT, layout.finish());
  }

  private boolean add(int[] symbols, int length, int[] arcs) {
    byte[] key = new byte[length * keyWidth];
    for (int i = 0; i < key.length; i++) {
      key[i] =
          (byte) (0x80 | (symbols[i / keyWidth] >>> (KEY_BITS * (keyWidth - 1 - i % keyWidth))));
    }
    int last = symbols[length - 1];
    // The last node alone is a prefix of other suffixes, unless it is a sink.
    int suffixes = graph.isSink(last) && isFirst(listedSinks, last) ? length : length - 1;
    for (int position = 0; position < suffixes; position++) {
      boolean counts = graph.labelled && position % 2 == 1 && isFirst(countedArcs, arcs[position]);
      sorter.add(
          Arrays.copyOfRange(key, position * keyWidth, key.length),
          2 * ((int) text.size() + position) + (counts ? 1 : 0));
    }
    records += suffixes;
    for (int position = 0; position < paths.stride(); position++) {
      text.add(position < length ? symbols[position] : Symbols.END);
    }
    return true;
  }

  private static boolean isFirst(BitSet seen, int index) {
    boolean first = !seen.get(index);
    seen.set(index);
    return first;
  }

  /** Takes the sorted suffixes, and drops each that repeats the last or begins the next. */
  private final class Points implements RecordSorter.Keyed {
    private final PackedInts.Writer points = new PackedInts.Writer(scratch, text.size());
    private final Offsets.Writer arcsBefore = new Offsets.Writer(scratch);
    private final Offsets.Writer buckets = new Offsets.Writer(scratch);
    private final int shift;
    private byte[] held = new byte[0];
    private int heldPoint;
    private long arcs;

    Points(int shift) {
      this.shift = shift;
      arcsBefore.add(0);
    }

    @Override
    public void accept(byte[] key, int length, boolean newKey, int value) {
      if (newKey) {
        if (length < held.length || !Arrays.equals(held, 0, held.length, key, 0, held.length)) {
          keep();
        }
        held = Arrays.copyOf(key, length);
        heldPoint = value / 2;
      }
      arcs += value % 2;
    }

    private void keep() {
      int first = 0;
      for (int i = 0; i < keyWidth; i++) {
        first = first << KEY_BITS | (held[i] & 0x7F);
      }
      fillBuckets(first >>> shift);
      points.add(heldPoint);
      arcsBefore.add(arcs);
    }

    private void fillBuckets(int last) {
      while (buckets.size() <= last) {
        buckets.add(points.size());
      }
    }

    void finish(Sections into) {
      if (held.length > 0) {
        keep();
      }
      fillBuckets((graph.symbols >>> shift) + 1);
      into.put(SuffixArray.POINTS, points.finish());
      arcsBefore.finish(into.under(SuffixArray.ARCS));
      buckets.finish(into.under(SuffixArray.BUCKETS));
    }
  }
}
