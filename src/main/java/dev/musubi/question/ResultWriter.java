package dev.musubi.question;

import dev.musubi.model.Node;
import dev.musubi.model.Result;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.build.Parse;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Variable;
import dev.musubi.question.run.Things;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.search.describe.Labels;
import dev.musubi.table.TableIris;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names the cells of a table. */
record ResultWriter(Inquiry inquiry, Contender contender) {
  /** The result, given its rows in order. */
  Result write(List<int[]> rows, double certainty) {
    QueryGraph graph = contender.parse().graph();
    Term.Literal figure = contender.table().figure();
    List<Result.Column> columns = new ArrayList<>();
    List<List<Result.@Nullable Cell>> cells = new ArrayList<>();
    Result.Kind kind = Result.Kind.LIST;
    if (graph.head() instanceof Head.Listing listing) {
      listing
          .columns()
          .forEach(
              column ->
                  columns.add(new Result.Column(graph.heading(column.variable()), column.asked())));
      cells.addAll(
          cells(rows.subList(0, Math.min(rows.size(), inquiry.query.rows())), listing.variables()));
    } else {
      kind = graph.head() instanceof Head.YesOrNo ? Result.Kind.BOOLEAN : Result.Kind.NUMBER;
      String heading =
          graph.head() instanceof Head.Total total
              ? graph.heading(total.variable())
              : kind == Result.Kind.NUMBER ? "count" : "answer";
      columns.add(new Result.Column(heading, true));
      cells.add(Collections.singletonList(figure == null ? null : cell(figure)));
    }
    return new Result(
        kind,
        meaning(),
        Math.round(certainty * 100) / 100.0,
        kind == Result.Kind.LIST ? rows.size() : 1,
        List.copyOf(columns),
        List.copyOf(cells),
        graph.sparql(
            contender.table().types(),
            contender.table().twinned(),
            inquiry.context.identities(),
            inquiry.query.avoid().stream().sorted().toList(),
            this::patterns));
  }

  private List<WrittenPattern> patterns(String predicate) {
    return inquiry.context.sources().stream()
        .flatMap(source -> source.patterns(predicate).stream())
        .distinct()
        .toList();
  }

  /** What the reading means, with the data's own names for the entities that the line names. */
  String meaning() {
    QueryGraph graph = contender.parse().graph();
    Map<Integer, Span.Entity> named = new HashMap<>();
    for (Parse.Usage use : contender.parse().uses()) {
      if (use instanceof Parse.Given given && given.span() instanceof Span.Entity entity) {
        named.put(given.variable(), entity);
      }
    }
    IntSet nodes =
        IntOpenHashSet.toSet(
            named.values().stream().flatMapToInt(entity -> entity.nodes().intStream().limit(2)));
    Labels labels =
        new Labels(nodes, IntSet.of(), List.of(), inquiry.query.languages(), inquiry.context);
    List<Variable> variables = new ArrayList<>(graph.variables());
    named.forEach(
        (index, entity) -> {
          Variable own = variables.get(index);
          String name =
              labels.node(entity.nodes().getInt(0)).label()
                  + (areCells(entity) ? others(entity, labels) : qualifier(entity));
          variables.set(
              index, new Variable(name, false, own.entities(), own.classes(), own.conditions()));
        });
    return new QueryGraph(variables, graph.edges(), graph.first(), graph.head()).toString();
  }

  private boolean areCells(Span.Entity entity) {
    return entity.nodes().size() > 1
        && TableIris.isName(inquiry.context.numbering().key(entity.nodes().getInt(0)));
  }

  /** The further cells of a table that a name stands for. */
  private static String others(Span.Entity entity, Labels labels) {
    int more = entity.nodes().size() - 2;
    return " or "
        + labels.node(entity.nodes().getInt(1)).label()
        + (more == 0 ? "" : " or " + more + " more like that");
  }

  /** An entity's class, if it has one alone and that is what tells it from a namesake. */
  private String qualifier(Span.Entity entity) {
    Set<SchemaTerm> classes = inquiry.survey().classes(entity.sort()).keySet();
    boolean hasNamesake =
        inquiry.annotations().spans().stream()
            .anyMatch(
                span ->
                    span instanceof Span.Entity other
                        && other.tokens() == entity.tokens()
                        && other.rank() != entity.rank()
                        && other.isExact());
    return hasNamesake && classes.size() == 1 ? " (" + classes.iterator().next().label + ")" : "";
  }

  private List<List<Result.@Nullable Cell>> cells(List<int[]> rows, List<Integer> variables) {
    IntSet entities = new IntOpenHashSet();
    rows.forEach(
        row ->
            variables.stream()
                .filter(variable -> row[variable] >= 0)
                .forEach(variable -> entities.add(row[variable])));
    Int2IntMap shown = shown(entities);
    Labels labels =
        new Labels(
            new IntOpenHashSet(shown.values()),
            IntSet.of(),
            List.of(),
            inquiry.query.languages(),
            inquiry.context);
    List<List<Result.@Nullable Cell>> cells = new ArrayList<>();
    for (int[] row : rows) {
      List<Result.@Nullable Cell> own = new ArrayList<>(variables.size());
      for (int variable : variables) {
        int value = row[variable];
        own.add(
            value == Things.NONE
                ? null
                : value < 0
                    ? cell(inquiry.things.literal(value))
                    : cell(labels.node(shown.get(value))));
      }
      cells.add(Collections.unmodifiableList(own));
    }
    return cells;
  }

  /** Of an entity's twins, the one with the most edges is shown. */
  private Int2IntMap shown(IntSet entities) {
    Things things = inquiry.things;
    inquiry.graph.loadDegrees(
        IntList.of(
            things.withTwins(IntArrayList.toList(entities.intStream().filter(things::hasTwins)))));
    Int2IntMap shown = new Int2IntOpenHashMap();
    for (int entity : entities) {
      shown.put(
          entity,
          things.hasTwins(entity)
              ? Arrays.stream(things.withTwins(IntList.of(entity)))
                  .boxed()
                  .max(Comparator.comparingInt(inquiry.graph::degree))
                  .orElse(entity)
                  .intValue()
              : entity);
    }
    return shown;
  }

  private static Result.Cell cell(Node node) {
    return new Result.Cell(node.iri(), node.label(), null, null);
  }

  static Result.Cell cell(Term.Literal literal) {
    return new Result.Cell(null, null, Derived.shown(literal), Derived.shownDatatype(literal));
  }
}
