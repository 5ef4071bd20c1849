package dev.musubi.question.build;

import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.schema.Relation;

/**
 * Doubts a reading that treats the two sides of "A and B" differently. If one predicate leads to
 * each, as in "owners of boats in Ayr and Hull", they are equally far from what is asked for.
 *
 * @param head the node that is asked for
 */
record CoordinationCheck(Sentence sentence, Layout layout, int head) {
  void apply() {
    for (int one = 0; one < layout.draft.nodes.length; one++) {
      for (int other = 0; other < one; other++) {
        long these = narrowing(one);
        long those = narrowing(other);
        if (these != 0 && those != 0 && areCoordinated(these, those) && isLopsided(one, other)) {
          layout.draft.note(Flaw.doubtful(these | those));
        }
      }
    }
  }

  /** The tokens that name a node or compare it with something. */
  private long narrowing(int at) {
    DraftNode node = layout.draft.nodes[at];
    return node.givenTokens() | (node.conditions.isEmpty() ? 0 : node.operators);
  }

  /** Whether "and" alone joins some tokens to others, or "both" and "and" do. */
  private boolean areCoordinated(long these, long those) {
    long between = Tokens.between(these, those);
    return sentence.phrases.anyIn("coordinating", between)
        && ((between & sentence.required) == 0
            || sentence.phrases.anyIn("both", Tokens.range(0, Tokens.first(these | those))));
  }

  private boolean isLopsided(int one, int other) {
    if (one == head || other == head || distance(one) == distance(other)) {
      return false;
    }
    int edge = Math.max(one, towardsHead(one));
    int otherEdge = Math.max(other, towardsHead(other));
    Relation own = layout.relation(edge);
    return own.term.equals(layout.relation(otherEdge).term)
        && (layout.object(edge) == one) == (layout.object(otherEdge) == other);
  }

  private int distance(int from) {
    return from == head ? 0 : 1 + distance(towardsHead(from));
  }

  /** The next node on the way to the head: a child if the head is below, and else the parent. */
  private int towardsHead(int from) {
    DraftNode[] nodes = layout.draft.nodes;
    for (int at = head; at > 0; at = nodes[at].parent) {
      if (nodes[at].parent == from) {
        return at;
      }
    }
    return nodes[from].parent;
  }
}
