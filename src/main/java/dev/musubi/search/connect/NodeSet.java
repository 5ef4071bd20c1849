package dev.musubi.search.connect;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of nodes: a list while it is small, and a bitmap once it is a noticeable part of
 * the graph. Either way its memory is proportional to its size. {@link NodeMarks} makes and probes
 * them.
 */
public final class NodeSet {
  private static final long[] NO_WORDS = {};

  static final NodeSet EMPTY = new NodeSet(new int[0]);

  private final int size;
  private final long[] words;
  private int @Nullable [] nodes;

  /** The cost of walking on from all these nodes, once someone has worked it out. */
  long volume = -1;

  NodeSet(int[] distinctNodes) {
    size = distinctNodes.length;
    words = NO_WORDS;
    nodes = distinctNodes;
  }

  private NodeSet(long[] words, int size) {
    this.size = size;
    this.words = words;
  }

  public static NodeSet of(int... distinctNodes) {
    return new NodeSet(distinctNodes);
  }

  static NodeSet ofBits(long[] words) {
    int size = 0;
    for (long word : words) {
      size += Long.bitCount(word);
    }
    return new NodeSet(words, size);
  }

  /** Those of these nodes that are in a bitmap. */
  NodeSet within(NodeSet bitmap) {
    int[] found = new int[size];
    int count = 0;
    for (int node : nodes()) {
      if (node >>> 6 < bitmap.words.length && (bitmap.words[node >>> 6] & 1L << node) != 0) {
        found[count++] = node;
      }
    }
    return count == 0 ? EMPTY : count == size ? this : new NodeSet(Arrays.copyOf(found, count));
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

  /** The same set, in memory of its own: a bitmap if it has more than {@code few} nodes. */
  NodeSet copy(int few) {
    return size > few ? new NodeSet(words.clone(), size) : new NodeSet(nodes());
  }

  /** The nodes, in no particular order. The caller must not change them. */
  public int[] nodes() {
    if (nodes == null) {
      int[] listed = new int[size];
      int count = 0;
      for (int i = 0; i < words.length; i++) {
        for (long word = words[i]; word != 0; word &= word - 1) {
          listed[count++] = i * Long.SIZE + Long.numberOfTrailingZeros(word);
        }
      }
      nodes = listed;
    }
    return nodes;
  }

  public void forEach(IntConsumer consumer) {
    for (int node : nodes()) {
      consumer.accept(node);
    }
  }

  /** Whether any of the nodes passes a test. */
  boolean anyMatch(IntPredicate test) {
    for (int node : nodes()) {
      if (test.test(node)) {
        return true;
      }
    }
    return false;
  }

  /** About how much heap the set takes, once listed. */
  long memory() {
    return 48 + (long) Long.BYTES * words.length + (long) Integer.BYTES * size;
  }
}
