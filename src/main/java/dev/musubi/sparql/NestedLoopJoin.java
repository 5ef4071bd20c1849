package dev.musubi.sparql;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Joins triple patterns by nested loops over the indexes, and yields each full row of ids.
 *
 * <p>As in FROST, the pattern with the fewest matches goes next. That is decided again for each
 * partial row, because one look-up in an index gives the exact count for a bound node, while an
 * average is far off for a node with many edges. Memory is one cursor for each pattern.
 */
final class NestedLoopJoin implements Iterator<int[]> {
  private final TripleSet triples;

  /**
   * The slots in a row of each pattern's subject, predicate and object. The patterns being looped
   * over come first, outermost first.
   */
  private final int[][] patterns;

  private final Deque<Loop> loops = new ArrayDeque<>();
  private int @Nullable [] ready;

  /** The matches still to be tried for one pattern, and the row that they extend. */
  private final class Loop {
    private final int[] slots;
    private final int[] row;
    private final Iterator<IdTriple> matches;

    Loop(int[] slots, int[] row) {
      this.slots = slots;
      this.row = row;
      matches = triples.match(fill(slots, row));
    }

    /** The row with the next match put in, or null if a repeated variable would get two values. */
    int @Nullable [] advance() {
      IdTriple match = matches.next();
      int[] extended = row.clone();
      for (int position = 0; position < slots.length; position++) {
        int slot = slots[position];
        if (extended[slot] != TripleSet.ANY && extended[slot] != match.at(position)) {
          return null;
        }
        extended[slot] = match.at(position);
      }
      return extended;
    }
  }

  NestedLoopJoin(TripleSet triples, int[][] patterns, int[] row) {
    this.triples = triples;
    this.patterns = patterns.clone();
    descend(row);
  }

  @Override
  public boolean hasNext() {
    while (ready == null && !loops.isEmpty()) {
      Loop innermost = loops.getFirst();
      if (innermost.matches.hasNext()) {
        int[] row = innermost.advance();
        if (row != null) {
          descend(row);
        }
      } else {
        loops.pop();
      }
    }
    return ready != null;
  }

  @Override
  public int[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int[] row = Objects.requireNonNull(ready);
    ready = null;
    return row;
  }

  private void descend(int[] row) {
    int depth = loops.size();
    if (depth == patterns.length) {
      ready = row;
      return;
    }
    Collections.swap(Arrays.asList(patterns), depth, rarest(depth, row));
    loops.push(new Loop(patterns[depth], row));
  }

  private int rarest(int from, int[] row) {
    if (from == patterns.length - 1) {
      return from;
    }
    int rarest = from;
    long fewest = Long.MAX_VALUE;
    // A pattern with one match cannot multiply the rows, so looking further would gain little.
    for (int i = from; i < patterns.length && fewest > 1; i++) {
      long matches = triples.estimate(fill(patterns[i], row));
      if (matches < fewest) {
        rarest = i;
        fewest = matches;
      }
    }
    return rarest;
  }

  private static IdTriple fill(int[] slots, int[] row) {
    return new IdTriple(row[slots[0]], row[slots[1]], row[slots[2]]);
  }
}
