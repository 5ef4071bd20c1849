package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static java.util.Objects.requireNonNull;

import dev.musubi.eval.Evaluation;
import dev.musubi.model.Continuations;
import dev.musubi.model.FollowQuery;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Progress;
import dev.musubi.pathindex.PathExpression;
import dev.musubi.pathindex.PathFollower;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Budget;
import dev.musubi.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * Paths of one to eight predicates in the first source, against SPARQL on Jena's memory model. The
 * paths are random walks, once with their nodes and once with * for each.
 */
final class FollowBenchmark {
  private static final int LONGEST = 8;
  private static final int PATHS = 9;
  private static final int LIMIT = FollowQuery.DEFAULT_LIMIT;
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Set<String> NOT_WALKED =
      Set.of(
          Vocabulary.TYPE,
          Vocabulary.SUBCLASS_OF,
          Vocabulary.RDFS + "subPropertyOf",
          Vocabulary.RDFS + "domain",
          Vocabulary.RDFS + "range");

  private final Graph model = GraphFactory.createDefaultGraph();
  private final Random random = new Random(1);
  private PathFollower follower;

  private FollowBenchmark() {}

  static void run(Bench bench) throws IOException {
    new FollowBenchmark().measure(bench);
  }

  private void measure(Bench bench) throws IOException {
    Path file =
        Files.copy(
            bench.stores().get(0).store().file(),
            bench.work().resolve(UUID.randomUUID() + ".kfrost"));
    double build =
        bench.time(bench.musubi("-Xmx1g", "follow", "rdfs:label", "--limit", 1, "--data", file));
    double load =
        Bench.millis(
                () ->
                    bench
                        .localSources()
                        .get(0)
                        .files()
                        .forEach(uri -> RDFDataMgr.read(model, uri.toString())))
            / 1e3;
    report("first musubi follow under -Xmx1g; Jena's loading", "%.1f s; %.1f s", build, load);
    report(
        "index",
        "%.1f bytes a triple",
        (double) Files.size(Path.of(file + ".instance.paths")) / model.size());
    follower =
        new PathFollower(
            Store.open(file),
            PathGraph.INSTANCE,
            Spellings.BUILT_IN,
            bench.work(),
            Progress.SILENT);

    List<Triple> starts =
        model.stream()
            .filter(FollowBenchmark::isWalked)
            .sorted(Comparator.comparing(Triple::toString))
            .toList();
    for (int round = 0; round < 3_000; round++) {
      compare(walk(starts, 1 + round % LONGEST), round % LONGEST == 0 && round % 5 == 0, 1);
    }
    for (boolean wild : new boolean[] {false, true}) {
      for (int length = 1; length <= LONGEST; length++) {
        double[][] times = new double[3][PATHS];
        for (int path = 0; path < PATHS; path++) {
          double[] both = compare(walk(starts, length), wild, wild ? 3 : 51);
          times[0][path] = both[0];
          times[1][path] = both[1];
          times[2][path] = both[1] / both[0];
        }
        report(
            length + (wild ? " predicates with *" : " predicates with their nodes"),
            "median %.3f ms, Jena %.3f ms; ratio: median %.1f, least %.1f, of sums %.1f; %d stopped",
            Evaluation.percentile(times[0], 50),
            Evaluation.percentile(times[1], 50),
            Evaluation.percentile(times[2], 50),
            Arrays.stream(times[2]).min().orElseThrow(),
            Arrays.stream(times[1]).sum() / Arrays.stream(times[0]).sum(),
            Arrays.stream(times[1]).filter(time -> time >= PATIENCE.toMillis()).count());
      }
    }
  }

  private static boolean isWalked(Triple triple) {
    return triple.getObject().isURI()
        && triple.getSubject().isURI()
        && !NOT_WALKED.contains(triple.getPredicate().getURI());
  }

  private List<Triple> walk(List<Triple> starts, int length) {
    List<Triple> walk = new ArrayList<>();
    List<Triple> choices = starts;
    while (walk.size() < length) {
      if (choices.isEmpty()) {
        walk.clear();
        choices = starts;
      }
      Triple step = choices.get(random.nextInt(choices.size()));
      walk.add(step);
      choices =
          model.stream(step.getObject(), Node.ANY, Node.ANY)
              .filter(FollowBenchmark::isWalked)
              .sorted(Comparator.comparing(Triple::toString))
              .toList();
    }
    return walk;
  }

  /** Our time and Jena's, which is spared the parsing and the labels. The counts must agree. */
  private double[] compare(List<Triple> walk, boolean wild, int runs) {
    List<String> steps = new ArrayList<>();
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < walk.size(); i++) {
      String subject = Syntax.iri(walk.get(i).getSubject().getURI());
      String predicate = Syntax.iri(walk.get(i).getPredicate().getURI());
      String object =
          i + 1 == walk.size()
              ? "?x"
              : wild ? "?n" + (i + 1) : Syntax.iri(walk.get(i).getObject().getURI());
      steps.addAll(List.of(wild ? "*" : "<" + walk.get(i).getSubject().getURI() + ">", predicate));
      pattern.append("%s %s %s . ".formatted(wild ? "?n" + i : subject, predicate, object));
    }
    Query query =
        QueryFactory.create(
            "SELECT ?x (COUNT(*) AS ?c) {"
                + pattern
                + "} GROUP BY ?x ORDER BY DESC(?c) LIMIT "
                + LIMIT);
    Supplier<Continuations> ours =
        () ->
            follower.follow(
                new PathFollower.Request(PathExpression.parse(steps), LIMIT, List.of()),
                Budget.unlimited());
    List<Long> theirs = new ArrayList<>();
    double jena;
    try {
      jena = Bench.millis(runs, () -> count(query, theirs));
      if (!theirs.equals(ours.get().next().stream().map(Continuations.Next::count).toList())) {
        throw new AssertionError("Jena disagrees on " + steps);
      }
    } catch (QueryCancelledException stopped) {
      jena = (double) PATIENCE.toMillis();
    }
    return new double[] {Bench.millis(runs, () -> requireNonNull(ours.get())), jena};
  }

  private void count(Query query, List<Long> counts) {
    counts.clear();
    try (QueryExec run =
        QueryExec.graph(model)
            .query(query)
            .timeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
            .build()) {
      RowSet rows = run.select();
      rows.forEachRemaining(row -> counts.add(Long.valueOf(row.get("c").getLiteralLexicalForm())));
    }
  }
}
