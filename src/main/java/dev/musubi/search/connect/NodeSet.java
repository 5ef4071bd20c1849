package dev.musubi.search.connect;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of nodes: a rising list while it is small, and a bitmap once it is a noticeable
 * part of the graph. Either way its memory is proportional to its size. {@link NodeMarks} builds
 * the large ones.
 */
public final class NodeSet {
  private static final long[] NO_WORDS = {};
  private static final int[] NO_NODES = {};
  static final NodeSet EMPTY = new NodeSet(NO_NODES, true);

  /** If true, each node is a {@linkplain Adjacency#junctions junction}. */
  final boolean onlyJunctions;

  private final int size;
  private final int[] nodes;
  private final long[] words;

  /** The cost of walking on from these nodes, once someone has worked it out. */
  @Nullable Volume volume;

  /** Present for the sets that many walks end in, if the graph gains no edges meanwhile. */
  @Nullable HubNeighbours hubNeighbours;

  NodeSet(int[] rising, boolean onlyJunctions) {
    this.onlyJunctions = onlyJunctions;
    size = rising.length;
    nodes = rising;
    words = NO_WORDS;
  }

  NodeSet(long[] words, int size, boolean onlyJunctions) {
    this.onlyJunctions = onlyJunctions;
    this.size = size;
    this.words = words;
    nodes = NO_NODES;
  }

  /** A set of some nodes in any order. The caller must not change them afterwards. */
  public static NodeSet of(int... distinctNodes) {
    for (int i = 1; i < distinctNodes.length; i++) {
      if (distinctNodes[i] < distinctNodes[i - 1]) {
        int[] rising = distinctNodes.clone();
        IntArrays.unstableSort(rising);
        return new NodeSet(rising, false);
      }
    }
    return new NodeSet(distinctNodes, false);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  boolean isBitmap() {
    return words.length > 0;
  }

  long[] words() {
    return words;
  }

  boolean contains(int node) {
    return isBitmap()
        ? node >>> 6 < words.length && (words[node >>> 6] & 1L << node) != 0
        : Arrays.binarySearch(nodes, node) >= 0;
  }

  /** The nodes, rising. The caller must not change them. A bitmap is listed anew each time. */
  public int[] nodes() {
    if (!isBitmap()) {
      return nodes;
    }
    IntArrayList listed = new IntArrayList(size);
    forEach(listed::add);
    return listed.elements();
  }

  public void forEach(IntConsumer consumer) {
    var unused =
        anyMatch(
            node -> {
              consumer.accept(node);
              return false;
            });
  }

  /** Whether any of the nodes passes a test. They are tried in rising order. */
  boolean anyMatch(IntPredicate test) {
    for (int node : nodes) {
      if (test.test(node)) {
        return true;
      }
    }
    for (int i = 0; i < words.length; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        if (test.test(i * Long.SIZE + Long.numberOfTrailingZeros(word))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether two sets share a node. */
  boolean meets(NodeSet other) {
    return anyShared(other, node -> true);
  }

  /** The nodes that two sets share, as a list. */
  NodeSet common(NodeSet other) {
    IntArrayList shared = new IntArrayList();
    var unused = anyShared(other, node -> !shared.add(node));
    return shared.isEmpty()
        ? EMPTY
        : new NodeSet(shared.toIntArray(), onlyJunctions || other.onlyJunctions);
  }

  private boolean anyShared(NodeSet other, IntPredicate test) {
    if (isBitmap() && other.isBitmap()) {
      return anyInBoth(words, other.words, test);
    }
    if (isBitmap() || (!other.isBitmap() && other.size < size)) {
      return other.anyShared(this, test);
    }
    int index = 0;
    for (int node : nodes) {
      index = other.firstFrom(node, index);
      if ((other.isBitmap()
              ? other.contains(node)
              : index < other.size && other.nodes[index] == node)
          && test.test(node)) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyInBoth(long[] some, long[] others, IntPredicate test) {
    for (int i = 0; i < Math.min(some.length, others.length); i++) {
      for (long word = some[i] & others[i]; word != 0; word &= word - 1) {
        if (test.test(i * Long.SIZE + Long.numberOfTrailingZeros(word))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The first index in the list, from {@code start} on, that is not below a node. It looks one,
   * two, four ahead, and then halves.
   */
  private int firstFrom(int node, int start) {
    if (start >= nodes.length || nodes[start] >= node) {
      return start;
    }
    int leap = 1;
    while (start + leap < nodes.length && nodes[start + leap] < node) {
      leap *= 2;
    }
    int found =
        Arrays.binarySearch(
            nodes, start + leap / 2 + 1, Math.min(start + leap, nodes.length), node);
    return found < 0 ? -1 - found : found;
  }

  /** About how much heap the set takes. */
  long memory() {
    return 48 + (long) Long.BYTES * words.length + (long) Integer.BYTES * nodes.length;
  }
}
