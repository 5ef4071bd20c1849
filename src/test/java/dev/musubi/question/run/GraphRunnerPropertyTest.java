package dev.musubi.question.run;

import static dev.musubi.Fixtures.EX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.model.Query;
import dev.musubi.model.Stats;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Variable;
import dev.musubi.question.run.RandomData.Layout;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.Federation;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.Budget;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.remote.Fuseki;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A query graph gives what Jena gives for its SPARQL, wherever the sources are. */
class GraphRunnerPropertyTest {
  @AutoClose private static final Fuseki FUSEKI = Fuseki.start(2);

  @TempDir Path folder;

  /** The methods of endpoints that the last run called. */
  private final List<String> calls = new ArrayList<>();

  private SearchContext context;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 16));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithJena(int seed) {
    Random random = new Random(seed);
    Layout layout = List.of(Layout.values()).get(seed % 4);
    int twins = seed / 4 % 2 == 0 ? 0 : 1 + random.nextInt(5);
    RandomData data = new RandomData(random, 12 + 4 * random.nextInt(4), twins, 0.12);
    JenaOracle jena = new JenaOracle(data.union());
    int graphs = layout == Layout.FILES ? 150 : 30;
    int filled = 0;
    int joined = 0;
    try (Engine engine = Engine.open(data.setup(layout, folder, FUSEKI))) {
      Federation federation = watched(engine.federation());
      for (int i = 0; i < graphs; i++) {
        QueryGraph graph = RandomGraph.of(data, random);
        List<String> avoided = random.nextInt(6) == 0 ? data.someNodes(2) : List.of();
        List<List<String>> rows = compare(graph, avoided, federation, jena);
        filled += JenaOracle.saySomething(rows) ? 1 : 0;
        joined += calls.contains("solve") ? 1 : 0;
        if (layout == Layout.ONE_ENDPOINT && twins == 0 && hasRequiredPart(graph)) {
          assertThat(calls).doesNotContain("facts", "linksInto", "linksBetween", "subjectsOf");
          assertThat(Collections.frequency(calls, "solve"))
              .isLessThanOrEqualTo(graph.first() == null ? 1 : 2);
        }
      }
    }
    assertThat(filled).isGreaterThan(graphs / 4);
    if (layout == Layout.ONE_ENDPOINT && twins == 0) {
      assertThat(joined).isGreaterThan(graphs / 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "':bob owl:sameAs :robert .', ''",
    "'', ':bob owl:sameAs :outside . :robert owl:sameAs :outside .'",
    "':outside owl:sameAs :robert .', ':bob owl:sameAs :outside .'"
  })
  void aJoinAtAnEndpointCrossesTwinsWhereverTheyAreStated(String local, String remote) {
    String triples = ":ann :knows :bob . :robert :employer :acme . " + remote;
    Fixtures.write(folder.resolve("own.ttl"), Fixtures.PREFIXES + local);
    QueryGraph graph =
        new QueryGraph(
            Collections.nCopies(3, Variable.of("", List.of())),
            List.of(
                new QueryGraph.Edge(0, "knows", List.of(new PathStep(EX + "knows", true)), 1),
                new QueryGraph.Edge(
                    1, "employer", List.of(new PathStep(EX + "employer", true)), 2)),
            null,
            new Head.Listing(List.of(new Head.Column(2, true)), List.of()));
    String yaml = "sources: [{name: own, files: own.ttl}, {name: far, endpoint: '%s'}]";
    try (Engine engine = Fixtures.open(folder, yaml.formatted(FUSEKI.load(0, triples)))) {
      assertThat(
              compare(graph, List.of(), engine.federation(), new JenaOracle(local + " " + triples)))
          .containsExactly(List.of(EX + "acme"));
    }
  }

  private static boolean hasRequiredPart(QueryGraph graph) {
    return graph.edges().isEmpty()
        || graph.edges().stream().anyMatch(edge -> !graph.isOptional(edge.object()));
  }

  private List<List<String>> compare(
      QueryGraph graph, List<String> avoided, Federation federation, JenaOracle jena) {
    Query query = Query.of().withAvoid(avoided);
    context = federation.context(query, Budget.unlimited());
    assertThat(context.ask((source, scope) -> source.summary(type -> true, scope)).items())
        .hasSameSizeAs(context.sources());
    Set<String> local = localTerms();

    WeightedGraph nodes =
        new WeightedGraph(federation.graph(query, context, Direction.BOTH), context);
    Things things = new Things(federation.twins(context), nodes, context);
    calls.clear();

    Table table = new GraphRunner(things, nodes, local::contains, context).run(graph);

    assertThat(context.warnings()).isEmpty();
    Term.Literal figure = table.figure();
    boolean isFigure = !(graph.head() instanceof Head.Listing);
    List<List<String>> rows = new ArrayList<>();
    if (figure != null) {
      rows.add(List.of(figure.text()));
    }
    for (int[] row : isFigure ? List.<int[]>of() : table.rows()) {
      rows.add(graph.head().variables().stream().map(i -> cell(row[i], things, jena)).toList());
    }
    String sparql =
        graph.sparql(
            table.types(),
            table.twinned(),
            List.of(Vocabulary.SAME_AS),
            avoided,
            predicate -> List.of());
    jena.check(sparql, rows, isFigure, calls.toString());
    return rows;
  }

  private String cell(int value, Things things, JenaOracle jena) {
    if (value == Things.NONE) {
      return JenaOracle.EMPTY_CELL;
    }
    return value < 0 ? things.literal(value).text() : jena.entity(context.numbering().key(value));
  }

  private Set<String> localTerms() {
    Set<String> terms = new HashSet<>();
    for (Source.TermKind kind : List.of(Source.TermKind.PREDICATE, Source.TermKind.CLASS)) {
      context
          .ask(context.local(), (source, scope) -> source.vocabulary(kind, scope))
          .items()
          .forEach(usage -> terms.add(usage.term()));
    }
    return terms;
  }

  private Federation watched(Federation usual) {
    return new Federation(
        usual.sources().stream()
            .map(source -> usual.resident().includes(source) ? source : watched(source))
            .toList(),
        usual.resident(),
        usual.spellings(),
        usual.ignored(),
        usual.modelling(),
        usual.thresholds(),
        usual.marks(),
        usual.dispatcher());
  }

  /**
   * An endpoint that notes its calls, other than those for classes, and asserts that a join takes
   * one request.
   */
  private Source watched(Source endpoint) {
    return (Source)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Source.class},
            (proxy, method, arguments) -> {
              String name = method.getName();
              if (name.equals("equals")) {
                return proxy == arguments[0];
              }
              int before = name.equals("solve") ? requests() : 0;
              Object result = method.invoke(endpoint, arguments);
              if (result instanceof CompletableFuture<?> reply) {
                boolean isForClasses =
                    name.equals("facts") && ((Set<?>) arguments[1]).contains(Vocabulary.TYPE);
                calls.add(isForClasses ? "classes" : name);
                if (name.equals("solve")) {
                  reply.join();
                  assertThat(requests() - before).isLessThanOrEqualTo(1);
                }
              }
              return result;
            });
  }

  private int requests() {
    return context.stats().sources().stream().mapToInt(Stats.Source::requests).sum();
  }
}
