package dev.musubi.question.run;

import static dev.musubi.Fixtures.EX;

import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Scale;
import dev.musubi.question.graph.Variable;
import dev.musubi.rdf.PathStep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes a query graph of up to four edges in the terms of {@link RandomData}. */
final class RandomGraph {
  private final RandomData data;
  private final Random random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<QueryGraph.Edge> edges = new ArrayList<>();

  /** The scale of each literal variable. */
  private final Map<Integer, Scale> scales = new LinkedHashMap<>();

  private RandomGraph(RandomData data, Random random) {
    this.data = data;
    this.random = random;
  }

  static QueryGraph of(RandomData data, Random random) {
    return new RandomGraph(data, random).build();
  }

  private QueryGraph build() {
    int size = random.nextInt(5);
    variables.add(size == 0 ? Variable.of("thing", classes()) : entity());
    while (edges.size() < size) {
      int parent = data.pick(indexes().stream().filter(i -> !scales.containsKey(i)).toList());
      if (random.nextBoolean()) {
        addLiteral(parent);
      } else {
        addEntity(parent);
      }
    }
    QueryGraph.First first =
        scales.isEmpty() || random.nextInt(3) > 0
            ? null
            : new QueryGraph.First(order(), 1 + random.nextInt(3));
    return new QueryGraph(variables, edges, first, head());
  }

  private List<Integer> indexes() {
    return IntStream.range(0, variables.size()).boxed().toList();
  }

  private Variable entity() {
    return switch (random.nextInt(8)) {
      case 0 -> Variable.named("Name", data.someNodes(1));
      case 1 -> Variable.named("Name", data.someNodes(6));
      case 2, 3 -> Variable.of("thing", classes());
      default -> Variable.of("", List.of());
    };
  }

  private List<String> classes() {
    return random.nextBoolean()
        ? List.of(EX + "Person", EX + "Singer")
        : List.of(EX + data.pick(RandomData.CLASSES));
  }

  private void addEntity(int parent) {
    List<PathStep> steps =
        IntStream.range(0, random.nextInt(3) == 0 ? 2 : 1)
            .mapToObj(
                i -> new PathStep(EX + data.pick(RandomData.RELATIONS), random.nextInt(4) > 0))
            .distinct()
            .toList();
    int child = variables.size();
    variables.add(entity());
    edges.add(
        random.nextBoolean()
            ? new QueryGraph.Edge(parent, "relation", steps, child)
            : new QueryGraph.Edge(child, "relation", steps, parent));
  }

  private void addLiteral(int parent) {
    int kind = random.nextInt(3);
    Scale scale = List.of(Scale.NUMBER, Scale.DATE, Scale.TEXT).get(kind);
    List<PathStep> steps =
        IntStream.of(kind, random.nextInt(6) == 0 ? random.nextInt(3) : kind)
            .distinct()
            .mapToObj(i -> new PathStep(EX + RandomData.ATTRIBUTES.get(i), true))
            .toList();
    List<Condition> conditions = new ArrayList<>();
    while (conditions.size() < (scale == Scale.TEXT ? 1 : 2) && random.nextInt(3) == 0) {
      conditions.add(condition(scale));
    }
    scales.put(variables.size(), scale);
    edges.add(new QueryGraph.Edge(parent, "value", steps, variables.size()));
    variables.add(Variable.literal(conditions));
  }

  private Condition condition(Scale scale) {
    if (scale == Scale.TEXT) {
      return data.pick(
          List.of(
              new Condition.OneOf("green", Set.of("green")),
              new Condition.OneOf("red", Set.of("red", "Red")),
              new Condition.OneOf("red", Set.of("red", "dark red"))));
    }
    return new Condition.Comparison(
        scale,
        data.pick(List.of(Condition.Sign.values())),
        data.pick(scale == Scale.NUMBER ? RandomData.NUMBERS : RandomData.DATES));
  }

  private Head.Order order() {
    int literal = data.pick(List.copyOf(scales.keySet()));
    return new Head.Order(literal, scales.get(literal), random.nextBoolean());
  }

  private Head head() {
    int kind = random.nextInt(8);
    if (kind == 0) {
      return new Head.YesOrNo();
    }
    if (kind < 3) {
      return new Head.Count(data.pick(indexes()));
    }
    if (kind < 5 && !scales.isEmpty()) {
      Head.Order by = order();
      List<Head.Statistic> statistics = List.of(Head.Statistic.values());
      return new Head.Total(
          data.pick(by.scale() == Scale.NUMBER ? statistics : statistics.subList(0, 2)),
          by.variable(),
          by.scale());
    }
    List<Integer> shuffled = new ArrayList<>(indexes());
    Collections.shuffle(shuffled, random);
    return new Head.Listing(
        IntStream.rangeClosed(0, random.nextInt(shuffled.size()))
            .mapToObj(i -> new Head.Column(shuffled.get(i), i == 0 || random.nextBoolean()))
            .toList(),
        List.of());
  }
}
