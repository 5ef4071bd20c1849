package dev.musubi.search.connect;

import java.util.Arrays;

/**
 * A reusable bit for each node, for building a {@link NodeSet} or testing against one. Clearing
 * costs no more than marking did.
 */
final class NodeMarks {
  /** The graph grows as remote nodes arrive, so a set's bitmap may be longer or shorter. */
  private long[] words = new long[0];

  /** The nodes marked, repeats included, until there are too many to be worth listing. */
  private int[] listed = new int[0];

  private long count;

  /** Clears all marks, and makes room for a graph of {@code size} nodes. */
  NodeMarks reset(int size) {
    if (count > listed.length) {
      Arrays.fill(words, 0);
    } else {
      for (int i = 0; i < count; i++) {
        words[listed[i] >>> 6] = 0;
      }
    }
    count = 0;
    if (size > (long) words.length * Long.SIZE) {
      words = new long[(size + size / 16) / Long.SIZE + 1];
      listed = new int[words.length / 4];
    }
    return this;
  }

  boolean has(int node) {
    return (words[node >>> 6] & 1L << node) != 0;
  }

  void add(int node) {
    words[node >>> 6] |= 1L << node;
    if (count++ < listed.length) {
      listed[(int) count - 1] = node;
    }
  }

  void add(int[] nodes, int length) {
    if (count + length <= listed.length) {
      System.arraycopy(nodes, 0, listed, (int) count, length);
    }
    count += length;
    for (int i = 0; i < length; i++) {
      words[nodes[i] >>> 6] |= 1L << nodes[i];
    }
  }

  NodeMarks add(NodeSet set) {
    if (set.isBitmap()) {
      long[] more = set.words();
      for (int i = 0; i < Math.min(more.length, words.length); i++) {
        words[i] |= more[i];
      }
      count += Math.max(set.size(), listed.length + 1);
    } else {
      add(set.nodes(), set.size());
    }
    return this;
  }

  void remove(NodeSet set) {
    if (set.isBitmap()) {
      long[] fewer = set.words();
      for (int i = 0; i < Math.min(fewer.length, words.length); i++) {
        words[i] &= ~fewer[i];
      }
    } else {
      for (int node : set.nodes()) {
        words[node >>> 6] &= ~(1L << node);
      }
    }
  }

  /** The nodes of a set that are marked. The marks are spent. */
  NodeSet takeWithin(NodeSet set) {
    if (set.isBitmap()) {
      long[] kept = set.words();
      if (count > listed.length) {
        int shared = Math.min(kept.length, words.length);
        for (int i = 0; i < shared; i++) {
          words[i] &= kept[i];
        }
        Arrays.fill(words, shared, words.length, 0);
      } else {
        for (int i = 0; i < count; i++) {
          int word = listed[i] >>> 6;
          words[word] &= word < kept.length ? kept[word] : 0;
        }
      }
      return take();
    }
    int[] found = new int[(int) Math.min(set.size(), count)];
    int size = 0;
    for (int node : set.nodes()) {
      if (has(node)) {
        found[size++] = node;
      }
    }
    return new NodeSet(Arrays.copyOf(found, size));
  }

  /** The marked nodes. The marks are spent. */
  NodeSet take() {
    if (count > listed.length) {
      return NodeSet.ofBits(words).copy(listed.length);
    }
    int size = 0;
    for (int i = 0; i < count; i++) {
      int node = listed[i];
      if (has(node)) {
        words[node >>> 6] &= ~(1L << node);
        listed[size++] = node;
      }
    }
    count = 0;
    return new NodeSet(Arrays.copyOf(listed, size));
  }
}
