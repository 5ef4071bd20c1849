package dev.musubi.store.index;

import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;

/** Writes a {@link RelayIndex} from distinct triples in order, in bounded memory. */
public final class RelayWriter {
  /** A longer run is written as it comes, and never shared. */
  private static final int LONGEST_SHARED = 1 << 17;

  private static final int BYTES_TO_REMEMBER_A_RUN = 80;

  private final int firstKey;
  private final Offsets.Writer starts;
  private final Output groups;
  private final Output runs;
  private final Output commonValues;
  private final Int2IntOpenHashMap commonCodes = new Int2IntOpenHashMap();

  private final Object2LongOpenHashMap<IntArrayList> recentRuns = new Object2LongOpenHashMap<>();
  private final long sharingMemory;
  private long sharingUsed;

  private final IntArrayList run = new IntArrayList();
  private int key = -1;
  private int predicate;
  private int lastPredicate;
  private int count;
  private int lastValue;
  private long streamedAt;

  /**
   * Starts an index.
   *
   * @param common the end values that get short ids, most frequent first
   * @param sharingMemory the bytes to spend on remembering runs that may come again
   */
  public RelayWriter(Scratch scratch, int firstKey, int[] common, long sharingMemory) {
    this.firstKey = firstKey;
    this.sharingMemory = sharingMemory;
    starts = new Offsets.Writer(scratch);
    groups = scratch.newOutput();
    runs = scratch.newOutput();
    commonValues = scratch.newOutput();
    for (int value : common) {
      commonCodes.put(value, commonCodes.size());
      commonValues.writeInt(value);
    }
  }

  /** Appends a triple. A key that is left out has no predicates. */
  public void add(int startKey, int predicateRank, int value) {
    if (startKey != key || predicateRank != predicate) {
      endGroup();
      predicate = predicateRank;
    }
    if (startKey != key) {
      assert startKey >= firstKey + starts.size();
      while (firstKey + starts.size() <= startKey) {
        starts.add(groups.position());
      }
      key = startKey;
      lastPredicate = -1;
    }
    if (count == LONGEST_SHARED) {
      streamedAt = runs.position();
      writeRun(runs);
    }
    if (count++ < LONGEST_SHARED) {
      run.add(value);
    } else {
      runs.writeVarint(value - lastValue - 1);
    }
    lastValue = value;
  }

  public void finish(Sections into) {
    endGroup();
    starts.add(groups.position());
    starts.finish(into.under("starts"));
    into.put("groups", groups.finish());
    into.put("runs", runs.finish());
    into.put("common", commonValues.finish());
  }

  private void endGroup() {
    if (count == 0) {
      return;
    }
    int kind = Math.min(count - 1, RelayIndex.APART);
    groups.writeVarint((long) (predicate - lastPredicate - 1) << RelayIndex.KIND_BITS | kind);
    if (kind == RelayIndex.APART) {
      groups.writeVarint(count);
      groups.writeVarint(count > LONGEST_SHARED ? streamedAt : share());
    } else {
      writeRun(groups);
    }
    lastPredicate = predicate;
    run.clear();
    count = 0;
  }

  /** Where a copy of the current run is, after writing one if none is remembered. */
  private long share() {
    long position = recentRuns.getOrDefault(run, -1L);
    if (position < 0) {
      position = runs.position();
      writeRun(runs);
      recentRuns.put(run.clone(), position);
      sharingUsed += BYTES_TO_REMEMBER_A_RUN + (long) Integer.BYTES * count;
      if (sharingUsed > sharingMemory) {
        // A cache that evicts by frequency would write different files from the same input.
        recentRuns.clear();
        sharingUsed = 0;
      }
    }
    return position;
  }

  private void writeRun(Output out) {
    int first = run.getInt(0);
    int code = commonCodes.getOrDefault(first, -1);
    out.writeVarint(code >= 0 ? code : (long) first + commonCodes.size());
    for (int i = 1; i < run.size(); i++) {
      out.writeVarint(run.getInt(i) - run.getInt(i - 1) - 1);
    }
  }
}
