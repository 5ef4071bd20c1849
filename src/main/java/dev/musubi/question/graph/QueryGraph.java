package dev.musubi.question.graph;

import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.WrittenPattern;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a question: a tree of variables, and what is asked of its solutions. Twins by
 * {@code owl:sameAs} are one value, and a triple from a node to itself is no edge.
 *
 * @param first keeps only the solutions that come first by some value, unless it is null
 */
public record QueryGraph(
    List<Variable> variables, List<Edge> edges, @Nullable First first, Head head) {

  /**
   * A relation between two variables, given by their indexes. A literal is always the object.
   *
   * @param steps any of these leads from the subject to the object
   */
  public record Edge(int subject, String label, List<PathStep> steps, int object) {
    public boolean touches(int variable) {
      return subject == variable || object == variable;
    }

    public int otherEnd(int variable) {
      return subject + object - variable;
    }

    /** The steps that lead from one of its ends to the other. */
    public List<PathStep> stepsFrom(int variable) {
      return variable == subject ? steps : steps.stream().map(PathStep::reversed).toList();
    }
  }

  /** So many things that come first by a literal variable, and any that tie with the last. */
  public record First(Head.Order order, int count) {}

  /** The indexes of the edges at a variable. */
  public int[] edgesAt(int variable) {
    return IntStream.range(0, edges.size()).filter(i -> edges.get(i).touches(variable)).toArray();
  }

  /** The edge that leads to a literal variable. */
  public Edge edgeTo(int literal) {
    return edges.get(edgesAt(literal)[0]);
  }

  /** The variable that has the values of a literal variable. */
  public int ownerOf(int literal) {
    return edgeTo(literal).subject();
  }

  /** Whether a variable is a column that may be empty in a row, since another one is asked for. */
  public boolean isOptional(int variable) {
    Variable own = variables.get(variable);
    return own.isLiteral()
        && !own.narrows()
        && (first == null || first.order().variable() != variable)
        && head instanceof Head.Listing listing
        && head.variables().contains(variable)
        && listing.columns().stream()
            .anyMatch(column -> column.asked() && column.variable() != variable);
  }

  public BitSet allVariables() {
    BitSet all = new BitSet();
    all.set(0, variables.size());
    return all;
  }

  /**
   * The variables among whose solutions the {@link #first} are chosen. Those that are only asked
   * about are not among them, or else "the mayor of the largest town" would be the mayor of the
   * largest town that has one.
   */
  public BitSet contest() {
    int value = first == null ? -1 : first.order().variable();
    BitSet kept = allVariables();
    for (int start : head.variables()) {
      for (int at = start; value >= 0 && at != value && at != ownerOf(value); ) {
        int[] neighbours = neighbours(at, kept);
        if (!kept.get(at) || variables.get(at).narrows() || neighbours.length != 1) {
          break;
        }
        kept.clear(at);
        at = neighbours[0];
      }
    }
    return kept;
  }

  /** The least subtree that holds some variables. */
  public BitSet span(List<Integer> wanted) {
    BitSet kept = allVariables();
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      for (int at = kept.nextSetBit(0); at >= 0; at = kept.nextSetBit(at + 1)) {
        if (!wanted.contains(at) && neighbours(at, kept).length <= 1) {
          kept.clear(at);
          shrank = true;
        }
      }
    }
    return kept;
  }

  private int[] neighbours(int variable, BitSet among) {
    return IntStream.of(edgesAt(variable))
        .map(edge -> edges.get(edge).otherEnd(variable))
        .filter(among::get)
        .toArray();
  }

  /** What a column of a variable's values is called. */
  public String heading(int variable) {
    return new Paraphrase(this).heading(variable);
  }

  /**
   * A query that gives the same result on the union of the sources.
   *
   * @param types the predicates that give a class
   * @param twinned the variables at which {@code owl:sameAs} must be crossed
   * @param avoided the IRIs that no variable may have, nor any of their twins
   * @param patterns the ways in which a predicate is written through other nodes
   */
  public String sparql(
      List<String> types,
      BitSet twinned,
      Collection<String> identities,
      List<String> avoided,
      Function<String, List<WrittenPattern>> patterns) {
    return new SparqlWriter(this, types, twinned, identities, avoided, patterns).text();
  }

  /** Its meaning in English. */
  @Override
  public String toString() {
    return new Paraphrase(this).text();
  }
}
