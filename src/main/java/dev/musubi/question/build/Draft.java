package dev.musubi.question.build;

import dev.musubi.question.annotate.Operator;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A reading of some of a line's words. A step makes a {@link #copy} and changes that, so drafts
 * share what they have in common.
 */
final class Draft implements Cloneable {
  /** Each comes after its parent. */
  DraftNode[] nodes;

  /** The features that its steps have added. Those of its {@link Layout} are not among them. */
  Tally tally;

  long used;
  long skipped;

  /** The filler that it has passed over. */
  long passed;

  List<Operator> operators = List.of();
  List<Flaw> flaws = List.of();

  /** What a superlative asks for, by the index of a node. */
  QueryGraph.@Nullable First first;

  /** The node that "how long" asks for, or -1. */
  int measured = -1;

  Draft(Sort root, Tally tally) {
    nodes = new DraftNode[] {new DraftNode(-1, null, root)};
    this.tally = tally;
  }

  Draft copy() {
    try {
      return (Draft) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  int last() {
    return nodes.length - 1;
  }

  /** A node that this draft alone has, to be changed. */
  DraftNode edit(int index) {
    nodes = nodes.clone();
    nodes[index] = nodes[index].copy();
    return nodes[index];
  }

  DraftNode add(int parent, Relation relation, Sort sort) {
    nodes = Arrays.copyOf(nodes, nodes.length + 1);
    nodes[last()] = new DraftNode(parent, relation, sort);
    return nodes[last()];
  }

  void note(Feature feature, double amount) {
    tally = tally.plus(feature, amount);
  }

  void note(Feature feature, boolean applies) {
    tally = tally.plus(feature, applies);
  }

  void note(Feature feature) {
    tally = tally.plus(feature);
  }

  void note(Flaw flaw) {
    flaws = with(flaws, flaw);
  }

  /** How many edges it has between entities. */
  int hops() {
    return (int) Arrays.stream(nodes).filter(node -> !node.isLiteral()).count() - 1;
  }

  /** The tokens of its traits, which may stand for the rows that have them: "how many vans". */
  long traits() {
    return givenTokens(node -> node.isTrait);
  }

  /** The tokens of all its names and values. */
  long givenTokens() {
    return givenTokens(node -> true);
  }

  private long givenTokens(Predicate<DraftNode> test) {
    return Arrays.stream(nodes)
        .filter(test)
        .mapToLong(DraftNode::givenTokens)
        .reduce(0, (a, b) -> a | b);
  }

  static <T> List<T> with(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return longer;
  }
}
