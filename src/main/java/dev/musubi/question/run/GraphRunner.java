package dev.musubi.question.run;

import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Scale;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs the query graphs of one search. If a table may be short, the context has a warning. */
public final class GraphRunner {
  /** So many solutions are kept to bear out a figure. */
  private static final int MOST_EXAMPLES = 1_000;

  private static final int WIDEST_SAMPLE = 20_000;

  private static final MathContext MEAN_DIGITS = new MathContext(12);

  /**
   * The values of a literal variable that are on a scale, each once for each thing that has it.
   *
   * @param offScale the share of all values that are not. Years before 0 are out of order as text,
   *     so among several of those, all count as off the scale. Values in different units do too.
   */
  private record Measures(IntList values, double offScale) {}

  private final Things things;
  private final WeightedGraph nodes;
  private final Predicate<String> isLocal;
  private final SearchContext context;

  /**
   * A runner that keeps to the options of the graph that it is given.
   *
   * @param isLocal whether a local source has a predicate or a class
   */
  public GraphRunner(
      Things things, WeightedGraph nodes, Predicate<String> isLocal, SearchContext context) {
    this.things = things;
    this.nodes = nodes;
    this.isLocal = isLocal;
    this.context = context;
  }

  public Table run(QueryGraph graph) {
    return run(graph, Integer.MAX_VALUE);
  }

  /**
   * As {@link #run}, but a very wide step is cut short with no warning. Such a table is only for
   * judging a reading.
   */
  public Table sample(QueryGraph graph) {
    return run(graph, WIDEST_SAMPLE);
  }

  private Table run(QueryGraph graph, int most) {
    Solutions all =
        new Solutions(
            graph, graph.allVariables(), new PairFetcher(things, most, context), nodes, isLocal);
    double offScale = graph.first() == null ? 0 : keepFirst(graph.first(), all);
    Head head = graph.head();
    if (head instanceof Head.Listing listing) {
      return new Table(all, RowJoin.rows(all, listing.columns(), context), null, offScale);
    }
    if (head instanceof Head.Count count) {
      Term.Literal size = typed(all.valuesOf(count.variable()).size(), "integer");
      return new Table(all, examples(all, count.variable()), size, offScale);
    }
    if (head instanceof Head.Total total) {
      Measures measures = measures(all, total.variable(), total.scale());
      Term.Literal figure = figure(total, measures.values());
      boolean isOne = total.statistic().isExtreme();
      all.retain(
          total.variable(),
          value ->
              total.scale().holds(text(value)) && (!isOne || things.literal(value).equals(figure)));
      return new Table(
          all, examples(all, total.variable()), figure, Math.max(offScale, measures.offScale()));
    }
    return new Table(all, examples(all, 0), typed(!all.valuesOf(0).isEmpty(), "boolean"), offScale);
  }

  /** Drops the solutions that do not come first, and returns the share of values off the scale. */
  private double keepFirst(QueryGraph.First first, Solutions all) {
    Head.Order order = first.order();
    BitSet contest = all.graph.contest();
    Solutions rivals =
        contest.equals(all.graph.allVariables())
            ? all
            : new Solutions(all.graph, contest, all.fetcher, nodes, isLocal);
    all.twinned.or(rivals.twinned);
    Measures measures = measures(rivals, order.variable(), order.scale());
    Comparator<String> rising = order.scale()::compare;
    Comparator<String> best = order.descending() ? rising.reversed() : rising;
    List<String> texts = measures.values().intStream().mapToObj(this::text).toList();
    String last =
        texts.isEmpty()
            ? null
            : first.count() == 1
                ? Collections.min(texts, best)
                : texts.stream()
                    .sorted(best)
                    .toList()
                    .get(Math.min(texts.size(), first.count()) - 1);
    all.retain(
        order.variable(),
        value ->
            last != null
                && order.scale().holds(text(value))
                && best.compare(text(value), last) <= 0);
    return measures.offScale();
  }

  private Measures measures(Solutions solutions, int variable, Scale scale) {
    Pairs pairs = solutions.pairsOf(solutions.graph.edgesAt(variable)[0]);
    LongSet seen = new LongOpenHashSet();
    IntList values = new IntArrayList();
    int early = 0;
    for (int i = 0; i < pairs.size(); i++) {
      context.budget().tick();
      int value = pairs.far.getInt(i);
      if (seen.add((long) things.of(pairs.near.getInt(i)) << Integer.SIZE | -value)
          && scale.holds(text(value))) {
        values.add(value);
        early += scale == Scale.DATE && text(value).startsWith("-") ? 1 : 0;
      }
    }
    boolean areMixed =
        values.intStream().mapToObj(things::literal).map(Derived::unit).distinct().count() > 1;
    return new Measures(
        values, early > 1 || areMixed ? 1 : 1 - (values.size() + 1e-9) / (seen.size() + 1e-9));
  }

  private Term.@Nullable Literal figure(Head.Total total, IntList values) {
    if (values.isEmpty()) {
      return null;
    }
    Comparator<Term.Literal> rising =
        Comparator.comparing(Term.Literal::text, total.scale()::compare);
    List<Term.Literal> literals = values.intStream().mapToObj(things::literal).toList();
    return switch (total.statistic()) {
      case LEAST -> Collections.min(literals, rising);
      case GREATEST -> Collections.max(literals, rising);
      case SUM -> inUnitOf(literals.get(0), sum(literals));
      case MEAN ->
          inUnitOf(
              literals.get(0),
              sum(literals).divide(BigDecimal.valueOf(literals.size()), MEAN_DIGITS));
    };
  }

  private static BigDecimal sum(List<Term.Literal> literals) {
    return literals.stream()
        .map(literal -> new BigDecimal(literal.text()))
        .reduce(BigDecimal.ZERO, (a, b) -> a.add(b, MathContext.DECIMAL128));
  }

  private static Term.Literal inUnitOf(Term.Literal part, BigDecimal number) {
    String text = number.stripTrailingZeros().toPlainString();
    String unit = Derived.unit(part);
    return unit.isEmpty() ? typed(text, "decimal") : Derived.value(text, unit, text + " " + unit);
  }

  private static Term.Literal typed(Object value, String datatype) {
    return new Term.Literal(value.toString(), "^" + Vocabulary.XSD + datatype);
  }

  private static List<int[]> examples(Solutions solutions, int variable) {
    List<int[]> rows = new ArrayList<>();
    solutions
        .valuesOf(variable)
        .intStream()
        .limit(MOST_EXAMPLES)
        .forEach(
            value -> {
              int[] row = new int[solutions.graph.variables().size()];
              Arrays.fill(row, Things.NONE);
              row[variable] = value;
              rows.add(row);
            });
    return rows;
  }

  private String text(int literal) {
    return things.literal(literal).text();
  }
}
