package dev.musubi.question.build;

import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.score.Feature;

/**
 * Doubts a reading that treats the two sides of "A and B" differently. If one predicate leads to
 * each, as in "owners of boats in Ayr and Hull", they are equally far from what is asked for.
 *
 * @param head the node that is asked for
 */
record CoordinationCheck(Sentence sentence, Survey survey, Layout layout, int head) {
  void apply() {
    for (int one = 0; one < layout.draft.nodes.length; one++) {
      for (int other = 0; other < one; other++) {
        long these = narrowing(one);
        long those = narrowing(other);
        if (these != 0 && those != 0 && areCoordinated(these, those)) {
          check(one, other, these | those);
        }
      }
    }
  }

  private void check(int one, int other, long tokens) {
    boolean areUnalike = areJoinedUnalike(one, other);
    layout.draft.note(Feature.UNSAID_MEANING, areUnalike);
    if (areUnalike || isOwnValue(one, other) || isLopsided(one, other)) {
      layout.draft.note(Flaw.doubtful(tokens));
    }
  }

  /** Whether two names of one class have different predicates, though the line names only one. */
  private boolean areJoinedUnalike(int one, int other) {
    DraftNode[] nodes = layout.draft.nodes;
    if (one == head || other == head || nodes[one].entity == null || nodes[other].entity == null) {
      return false;
    }
    int edge = edgeTowardsHead(one);
    int otherEdge = edgeTowardsHead(other);
    return !layout.relation(edge).term.equals(layout.relation(otherEdge).term)
        && (nodes[edge].edgeUse == null) != (nodes[otherEdge].edgeUse == null)
        && survey.groups(nodes[one].sort).intersects(survey.groups(nodes[other].sort));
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

  /** "The price of Basil and Thyme" is not about a Basil that is also called Thyme. */
  private boolean isOwnValue(int child, int parent) {
    DraftNode node = layout.draft.nodes[child];
    return node.parent == parent && node.value != null && node.edgeUse == null;
  }

  private boolean isLopsided(int one, int other) {
    if (one == head || other == head || distance(one) == distance(other)) {
      return false;
    }
    int edge = edgeTowardsHead(one);
    int otherEdge = edgeTowardsHead(other);
    Relation own = layout.relation(edge);
    return own.term.equals(layout.relation(otherEdge).term)
        && (layout.object(edge) == one) == (layout.object(otherEdge) == other);
  }

  /** An edge is known by its child, which comes after its parent. */
  private int edgeTowardsHead(int from) {
    return Math.max(from, towardsHead(from));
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
