package dev.musubi.search.relevance;

import dev.musubi.search.connect.Fan;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.read.Interpretation;
import dev.musubi.source.EdgeCost;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An answer under the ranking by relevance, still in numbers.
 *
 * @param uses the mentions and the words that it uses, in the order of the line
 * @param focus the node that is asked for, or {@link #NO_FOCUS}
 */
public record CostedTree(
    Interpretation reading, int cost, List<Use> uses, List<Step> edges, int focus) {
  public static final int NO_FOCUS = -1;

  /** The cost that makes an answer's relevance fall to 1/e. */
  private static final double SCALE = 20.0 * EdgeCost.UNIT;

  /**
   * What some words of the line stand for.
   *
   * @param firstToken the index of their first token
   */
  public record Use(int firstToken, KeywordMatches keyword, Candidate match) {}

  /**
   * An edge. Where it has no predicate, it is the cheapest of those between its ends, either way
   * round.
   */
  public record Step(int subject, @Nullable String predicate, int object) {
    /** The edge between a fan's node and one of its members. */
    public static Step of(Fan fan, int member) {
      return fan.outgoing
          ? new Step(fan.node, fan.predicate, member)
          : new Step(member, fan.predicate, fan.node);
    }
  }

  /** From 1 for no cost down towards 0. */
  public double relevance() {
    return Math.exp(-cost / SCALE);
  }

  /** Its nodes, each once, in a fixed order. */
  public IntList nodes() {
    IntSet nodes = new IntLinkedOpenHashSet();
    uses.forEach(use -> nodes.add(use.match().node()));
    for (Step edge : edges) {
      nodes.add(edge.subject());
      nodes.add(edge.object());
    }
    return new IntArrayList(nodes);
  }
}
