package dev.musubi.store.index;

import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.Sections;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * Triples as start key, then predicate, then end values: the relay index of Kagawa and Kaneiwa,
 * "Compressing and Loading RDF Data in FROST". A store has two, keyed by subject and by object.
 */
public final class RelayIndex {
  // starts: where each key's groups begin in groups, and where the last ends
  // groups: for each predicate of the key, rising:
  //           gap from the last predicate << 2 | count - 1, then a run of one to three values
  //        or gap from the last predicate << 2 | 3, then the count and where the run is in runs
  // runs:   the longer runs; equal ones are stored once
  // common: the most frequent end values, as ints
  //
  // A run is rising: its first value, then each gap. The first is written as its index in common
  // if it is there, and else raised by the size of common. All numbers are varints.
  //
  // The paper gives predicates a fixed width, for binary search. Keys have few predicates, and a
  // walk wants all of them, so varints are as quick and smaller.
  static final int KIND_BITS = 2;
  static final int APART = 3;

  private final int firstKey;
  private final int keys;
  private final Offsets starts;
  private final Bytes groups;
  private final Bytes runs;
  private final int[] common;

  /** The keys whose rows are read from another index instead, and that index. */
  private final BitSet replaced;

  private final RelayIndex replacement;

  /** Opens an index whose keys are the ids from {@code firstKey} on. */
  public RelayIndex(Sections sections, int firstKey) {
    this.firstKey = firstKey;
    starts = new Offsets(sections.under("starts"));
    keys = starts.size() - 1;
    groups = sections.get("groups");
    runs = sections.get("runs");
    common = sections.get("common").toInts();
    replaced = new BitSet();
    replacement = this;
  }

  private RelayIndex(RelayIndex original, BitSet replaced, RelayIndex replacement) {
    firstKey = original.firstKey;
    keys = original.keys;
    starts = original.starts;
    groups = original.groups;
    runs = original.runs;
    common = original.common;
    this.replaced = replaced;
    this.replacement = replacement;
  }

  /** This index, with the rows that another has for some keys in place of its own. */
  public RelayIndex replacing(BitSet someKeys, RelayIndex other) {
    return new RelayIndex(this, someKeys, other);
  }

  public int firstKey() {
    return firstKey;
  }

  /** One past the last key. */
  public int endKey() {
    return firstKey + keys;
  }

  public Reader reader() {
    return new Reader();
  }

  /**
   * Walks one key at a time. For one thread.
   *
   * <pre>
   * for (reader.open(key); reader.nextPredicate(); ) {
   *   while (reader.hasValue()) use(reader.predicate(), reader.nextValue());
   * }
   * </pre>
   *
   * Passing over a predicate costs the same however many values it has.
   */
  public final class Reader {
    private RelayIndex index = RelayIndex.this;
    private Cursor inGroups = groups.cursor(0);
    private Cursor inRuns = runs.cursor(0);
    private boolean apart;
    private long end;
    private int predicate;
    private int count;
    private int unread;
    private int value;

    private Reader() {}

    /** Moves before the first predicate of {@code key}, which may be any id. */
    public void open(int key) {
      RelayIndex holder = key >= 0 && replaced.get(key) ? replacement : RelayIndex.this;
      if (holder != index) {
        index = holder;
        inGroups = holder.groups.cursor(0);
        inRuns = holder.runs.cursor(0);
      }
      boolean present = key >= firstKey && key < holder.endKey();
      inGroups.seek(present ? holder.starts.get(key - firstKey) : 0);
      end = present ? holder.starts.get(key - firstKey + 1) : 0;
      predicate = -1;
      unread = 0;
    }

    /** Moves to one predicate of a key, and says whether the key has it. */
    public boolean open(int key, int wanted) {
      open(key);
      while (predicate < wanted && nextPredicate()) {
        if (predicate == wanted) {
          return true;
        }
      }
      unread = 0;
      return false;
    }

    /** The values of one predicate of a key. */
    public IntList values(int key, int wanted) {
      IntList values = new IntArrayList(open(key, wanted) ? count : 0);
      while (hasValue()) {
        values.add(nextValue());
      }
      return values;
    }

    /** Whether a key has any of the predicates. */
    public boolean hasAny(int key, BitSet ranks) {
      for (open(key); nextPredicate(); ) {
        if (ranks.get(predicate)) {
          return true;
        }
      }
      return false;
    }

    public boolean nextPredicate() {
      for (; !apart && unread > 0; unread--) {
        inGroups.readVarlong();
      }
      if (inGroups.position() >= end) {
        unread = 0;
        return false;
      }
      long header = inGroups.readVarlong();
      predicate += 1 + (int) (header >>> KIND_BITS);
      apart = (header & APART) == APART;
      count = apart ? inGroups.readVarint() : 1 + (int) (header & APART);
      if (apart) {
        inRuns.seek(inGroups.readVarlong());
      }
      unread = count;
      return true;
    }

    /** The current predicate, by its rank in the store's {@link PredicateTable}. */
    public int predicate() {
      return predicate;
    }

    /** How many values the key has for the current predicate. */
    public int count() {
      return count;
    }

    public boolean hasValue() {
      return unread > 0;
    }

    /** The next end value. They rise. */
    public int nextValue() {
      long code = (apart ? inRuns : inGroups).readVarlong();
      if (unread-- < count) {
        value += 1 + (int) code;
      } else {
        int[] frequent = index.common;
        value = code < frequent.length ? frequent[(int) code] : (int) (code - frequent.length);
      }
      return value;
    }

    /** Reads on through the current predicate's values, and says whether one is {@code wanted}. */
    public boolean skipTo(int wanted) {
      while (hasValue()) {
        if (nextValue() >= wanted) {
          return value == wanted;
        }
      }
      return false;
    }
  }
}
