package dev.musubi.question.run;

import dev.musubi.model.Warning;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.source.Budget;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Lists the different rows of some columns. Only the variables between the columns are joined,
 * since every value that {@link Solutions} has kept is supported by the rest.
 */
final class RowJoin {
  private static final int MOST_ROWS = 500_000;
  private static final int ROW_BYTES = 56;
  private static final IntList NO_VALUE = IntList.of(Things.NONE);

  /** A variable, and its values for each value of one that is joined before it. */
  private record Level(int variable, int parent, Int2ObjectMap<IntList> values) {}

  private final Solutions solutions;
  private final List<Head.Column> columns;
  private final SearchContext context;
  private final List<Level> levels = new ArrayList<>();
  private final Set<int[]> seen = new ObjectOpenCustomHashSet<>(IntArrays.HASH_STRATEGY);
  private final List<int[]> rows = new ArrayList<>();
  private final int[] row;
  private boolean isCut;

  private RowJoin(Solutions solutions, List<Head.Column> columns, SearchContext context) {
    this.solutions = solutions;
    this.columns = columns;
    this.context = context;
    row = new int[solutions.graph.variables().size()];
    Arrays.fill(row, Things.NONE);
  }

  /** Each row has a value for each variable, or {@link Things#NONE} if that was not joined. */
  static List<int[]> rows(Solutions solutions, List<Head.Column> columns, SearchContext context) {
    return new RowJoin(solutions, columns, context).run();
  }

  private List<int[]> run() {
    QueryGraph graph = solutions.graph;
    BitSet joined = graph.span(columns.stream().map(Head.Column::variable).toList());
    int root = joined.stream().filter(variable -> !graph.isOptional(variable)).min().orElseThrow();
    addLevels(root, -1, joined);
    for (int value : solutions.valuesOf(root)) {
      row[root] = value;
      extend(0);
    }
    if (isCut) {
      context.warn(
          new Warning(
              "too-many-rows",
              null,
              String.format(
                  Locale.ROOT,
                  "the result has more than %,d rows; narrow the question",
                  MOST_ROWS)));
    }
    return rows;
  }

  private void addLevels(int variable, int from, BitSet joined) {
    for (int edge : solutions.graph.edgesAt(variable)) {
      int other = solutions.graph.edges().get(edge).otherEnd(variable);
      if (edge != from && joined.get(other)) {
        Pairs pairs = solutions.pairsOf(edge);
        Int2ObjectMap<IntList> values = new Int2ObjectOpenHashMap<>();
        for (int i = 0; i < pairs.size(); i++) {
          values
              .computeIfAbsent(
                  solutions.valueOf(pairs.endsAt(variable).getInt(i)), key -> new IntArrayList(1))
              .add(solutions.valueOf(pairs.endsAt(other).getInt(i)));
        }
        levels.add(new Level(other, variable, values));
        addLevels(other, edge, joined);
      }
    }
  }

  private void extend(int depth) {
    context.budget().tick();
    if (depth == levels.size()) {
      keep();
      return;
    }
    Level level = levels.get(depth);
    IntList values = level.values().getOrDefault(row[level.parent()], NO_VALUE);
    for (int i = 0; i < values.size() && !isCut; i++) {
      row[level.variable()] = values.getInt(i);
      extend(depth + 1);
    }
  }

  private void keep() {
    int[] cells = new int[columns.size()];
    boolean answers = false;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = row[columns.get(i).variable()];
      answers |= columns.get(i).asked() && cells[i] != Things.NONE;
    }
    if (answers && !isCut && (levels.isEmpty() || seen.add(cells))) {
      isCut = !levels.isEmpty() && rows.size() == MOST_ROWS;
      if (!isCut) {
        rows.add(row.clone());
        context.budget().hold(Budget.Use.ROWS, (ROW_BYTES + 8L * row.length) * rows.size());
        context.budget().requireRoom(0);
      }
    }
  }
}
