package dev.musubi.question.run;

import dev.musubi.question.graph.QueryGraph;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Term;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a query graph gives, still in the numbers of {@link Things}. */
public final class Table {
  /**
   * A triple that bears out a row.
   *
   * @param edge the index of the edge that it matches
   * @param from its end at the edge's subject, as a node
   * @param to its end at the edge's object, as a node or a literal's number
   */
  public record Support(int edge, int from, PathStep step, int to) {}

  private final Solutions solutions;
  private final List<int[]> rows;
  private final Term.@Nullable Literal figure;
  private final double offScale;

  Table(Solutions solutions, List<int[]> rows, Term.@Nullable Literal figure, double offScale) {
    this.solutions = solutions;
    this.rows = rows;
    this.figure = figure;
    this.offScale = offScale;
  }

  public QueryGraph graph() {
    return solutions.graph;
  }

  /**
   * The rows of a listing, in no particular order; for any other head, some solutions that bear the
   * figure out. A row has a value for each variable, or {@link Things#NONE}.
   */
  public List<int[]> rows() {
    return rows;
  }

  /** The count, the total, or yes or no; null for a listing, and for a total of nothing. */
  public Term.@Nullable Literal figure() {
    return figure;
  }

  /** The share of the values to be ranked or added up that were no numbers or dates. */
  public double offScale() {
    return offScale;
  }

  /** The units of the quantities that were held against a number. */
  public Set<String> unitsCompared() {
    return solutions.unitsCompared;
  }

  /** The values that a variable has in any solution. The caller must not change them. */
  public IntSet valuesOf(int variable) {
    return solutions.valuesOf(variable);
  }

  /** The variables at which a query for this table must cross {@code owl:sameAs}. */
  public BitSet twinned() {
    return solutions.twinned;
  }

  /** The predicates by which a query for this table must look for classes. */
  public List<String> types() {
    return solutions.fetcher.types();
  }

  /**
   * The triples of one solution that agrees with a row, in an order in which each shares a value
   * with an earlier one.
   */
  public List<Support> support(int[] row) {
    int[] values = Arrays.copyOf(row, row.length);
    List<Support> found = new ArrayList<>();
    int start = 0;
    while (values[start] == Things.NONE) {
      start++;
    }
    addSupport(start, -1, values, found);
    return found;
  }

  private void addSupport(int variable, int from, int[] values, List<Support> found) {
    for (int edge : graph().edgesAt(variable)) {
      QueryGraph.Edge own = graph().edges().get(edge);
      int other = own.otherEnd(variable);
      Pairs pairs = solutions.pairsOf(edge);
      for (int i = 0; edge != from && i < pairs.size(); i++) {
        int end = solutions.valueOf(pairs.endsAt(other).getInt(i));
        if (solutions.valueOf(pairs.endsAt(variable).getInt(i)) == values[variable]
            && (values[other] == Things.NONE || values[other] == end)) {
          values[other] = end;
          PathStep step = pairs.steps.get(pairs.step.getInt(i));
          found.add(
              new Support(
                  edge,
                  pairs.endsAt(own.subject()).getInt(i),
                  pairs.nearVariable == own.subject() ? step : step.reversed(),
                  pairs.endsAt(own.object()).getInt(i)));
          addSupport(other, edge, values, found);
          break;
        }
      }
    }
  }
}
