package dev.musubi.question;

import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.Parse;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.Scale;
import dev.musubi.question.run.Things;
import dev.musubi.search.describe.Labels;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Puts rows in the order that the question asks for, and otherwise the best known first. */
record RowOrder(Inquiry inquiry, Contender contender) {
  /** To learn more degrees than this from an endpoint would take longer than the question did. */
  private static final int MOST_REMOTE_DEGREES = 60;

  /** Among so many first rows, those go first that show themselves to be what a noun asks for. */
  private static final int FIRST_ROWS = 10;

  List<int[]> sorted() {
    List<int[]> rows = new ArrayList<>(contender.table().rows());
    Head head = contender.parse().graph().head();
    List<Head.Order> asked = head instanceof Head.Listing listing ? listing.order() : List.of();
    List<Comparator<int[]>> orders = new ArrayList<>();
    for (Head.Order by : asked) {
      orders.add(byValue(by));
    }
    for (int variable : head.variables()) {
      orders.add(
          isLiteral(variable)
              ? byValue(new Head.Order(variable, Scale.TEXT, false))
              : byDegree(variable));
    }
    orders.stream().reduce(Comparator::thenComparing).ifPresent(rows::sort);
    if (asked.isEmpty()) {
      promoteFitting(rows.subList(0, Math.min(rows.size(), FIRST_ROWS)));
    }
    return rows;
  }

  private boolean isLiteral(int variable) {
    return contender.parse().graph().variables().get(variable).isLiteral();
  }

  /** Rows without a value on the scale come last, whichever way it goes. */
  private Comparator<int[]> byValue(Head.Order by) {
    IntFunction<String> text = texts(by.variable());
    Comparator<String> rising = by.scale()::compare;
    return Comparator.<int[], @Nullable String>comparing(
        row -> {
          inquiry.context.budget().tick();
          int value = row[by.variable()];
          return value == Things.NONE || !by.scale().holds(text.apply(value))
              ? null
              : text.apply(value);
        },
        Comparator.nullsLast(by.descending() ? rising.reversed() : rising));
  }

  private IntFunction<String> texts(int variable) {
    if (isLiteral(variable)) {
      return value -> inquiry.things.literal(value).text();
    }
    Labels labels =
        new Labels(
            contender.table().valuesOf(variable),
            IntSet.of(),
            List.of(),
            inquiry.query.languages(),
            inquiry.context);
    return node -> labels.node(node).label();
  }

  private Comparator<int[]> byDegree(int variable) {
    IntSet nodes = contender.table().valuesOf(variable);
    Int2IntMap degrees = new Int2IntOpenHashMap();
    if (inquiry.context.remote().isEmpty()
        || (nodes.size() > 1 && nodes.size() <= MOST_REMOTE_DEGREES)) {
      inquiry.graph.loadDegrees(nodes);
      nodes.forEach((int node) -> degrees.put(node, inquiry.graph.degree(node)));
    }
    return Comparator.<int[]>comparingInt(row -> -degrees.get(row[variable]))
        .thenComparing((a, b) -> inquiry.context.numbering().compare(a[variable], b[variable]));
  }

  private void promoteFitting(List<int[]> rows) {
    int focus = contender.parse().focus();
    for (Parse.Usage use : contender.parse().uses()) {
      if (use instanceof Parse.OfKind kind && kind.variable() == focus && rows.size() > 1) {
        IntList nodes = IntArrayList.toList(rows.stream().mapToInt(row -> row[focus]));
        Fits fits = inquiry.annotations().fits();
        var unused = inquiry.survey().kinds.of(nodes); // in one round
        IntSet fitting =
            IntOpenHashSet.toSet(
                nodes
                    .intStream()
                    .filter(
                        node ->
                            fits.support(Tokens.first(kind.tokens()), IntList.of(node)).holds()));
        rows.sort(Comparator.comparing(row -> !fitting.contains(row[focus])));
      }
    }
  }
}
