package dev.musubi.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.model.SparqlFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.shared.AddDeniedException;
import org.apache.jena.shared.DeleteDeniedException;
import org.apache.jena.sparql.engine.main.StageGenerator;
import org.apache.jena.sparql.engine.main.solver.PatternMatchData;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hand-built graphs, then random ones against ARQ over a graph in memory. */
class StoreGraphTest {
  private static final List<Node> NODES = iris("a", "b", "c", "d", "p", "q");
  private static final List<Node> PREDICATES = iris("p", "q", "r");
  private static final List<Node> LITERALS =
      Fixtures.turtle("<a> <p> 1, 01, '1', 'x'@en").stream().map(Triple::getObject).toList();
  private static final List<Node> SCHEMA =
      List.of(
          RDF.Nodes.type,
          RDFS.Nodes.subClassOf,
          RDFS.Nodes.subPropertyOf,
          RDFS.Nodes.domain,
          RDFS.Nodes.range);

  @TempDir Path folder;

  @Test
  void keepsTheLabelsOfBlankNodes() {
    Graph data = Fixtures.turtle("[] <p> []");
    assertThat(graph(data).find().toList()).isEqualTo(data.find().toList());
  }

  @Test
  void isReadOnly() {
    StoreGraph graph = graph(Fixtures.turtle("<a> <p> <b>"));
    Triple triple = graph.find().next();
    assertThatThrownBy(() -> graph.add(triple)).isInstanceOf(AddDeniedException.class);
    assertThatThrownBy(() -> graph.delete(triple)).isInstanceOf(DeleteDeniedException.class);
  }

  @Test
  void readsHubsAndPredicatesWithManySubjects() {
    Graph data = GraphFactory.createDefaultGraph();
    for (int i = 0; i < 70_000; i++) {
      data.add(iri("n" + i), iri("p"), iri("hub"));
      data.add(iri("hub"), iri("p"), iri("n" + 2 * i));
    }
    assertThat(
            Fixtures.run(
                graph(data), "SELECT (COUNT(*) AS ?n) { ?x <p> ?y. ?y <p> ?x }", SparqlFormat.TEXT))
        .isEqualTo("n\n70000\n");
  }

  @Test
  void infersTypesWhereTheStoreLacksRdfType() {
    StoreGraph graph =
        graph(Fixtures.turtle("<p> rdfs:range <C>; rdfs:subPropertyOf []. <a> <p> <b>, 'text'"))
            .withRdfs();
    assertThat(graph.find(null, RDF.Nodes.type, null).toList())
        .containsExactly(Triple.create(iri("b"), RDF.Nodes.type, iri("C")));
    assertThat(graph.size()).isEqualTo(5);
  }

  @Test
  void aPropertyCanStandForOneOfTheSchema() {
    Graph data =
        Fixtures.turtle(
            """
        <kindOf> <narrows> rdfs:subClassOf. <narrows> rdfs:subPropertyOf rdfs:subPropertyOf.
        <is> <narrows> rdf:type. <Cat> <kindOf> <Pet>. <Pet> <kindOf> <Animal>. <tom> <is> <Cat>
        """);
    assertThat(graph(data).withRdfs().find().toList())
        .containsExactlyInAnyOrderElementsOf(closure(data).find().toList())
        .contains(Triple.create(iri("tom"), RDF.Nodes.type, iri("Animal")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesWithArqFromSeveralThreads(boolean rdfs) {
    List<Node> predicates = rdfs ? concat(PREDICATES, SCHEMA) : PREDICATES;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Graph data = randomGraph(random, predicates, 25 * (1 + seed % 3));
      StoreGraph actual = rdfs ? graph(data).withRdfs() : graph(data);
      Graph expected = rdfs ? closure(data) : data;
      String place = "seed " + seed;
      assertThat(actual.find().toList())
          .as(place)
          .containsExactlyInAnyOrderElementsOf(expected.find().toList());
      Stream.generate(() -> randomQuery(random, predicates)).limit(40).toList().parallelStream()
          .forEach(
              query ->
                  assertThat(
                          rows(
                              RowSet.adapt(
                                  Fixtures.result(actual, ParsedQuery.parse(query, Fixtures.BASE))
                                      .getResultSet())))
                      .as("%s: %s", place, query)
                      .isEqualTo(rows(arq(expected, query))));
    }
  }

  /** ARQ's answer. Its reordering is left out, since that fails on a literal as predicate. */
  private static RowSet arq(Graph graph, String query) {
    StageGenerator asWritten =
        (pattern, input, context) -> PatternMatchData.execute(graph, pattern, input, null, context);
    return QueryExec.graph(graph).query(query).set(ARQ.stageGenerator, asWritten).select();
  }

  private static List<String> rows(RowSet rows) {
    return rows.stream()
        .map(row -> rows.getResultVars().stream().map(row::get).toList().toString())
        .sorted()
        .toList();
  }

  private static Graph randomGraph(Random random, List<Node> predicates, int most) {
    Graph graph = GraphFactory.createDefaultGraph();
    for (int i = random.nextInt(most); i > 0; i--) {
      graph.add(
          pick(random, NODES),
          pick(random, predicates),
          pick(random, random.nextInt(5) == 0 ? LITERALS : NODES));
    }
    return graph;
  }

  private static String randomQuery(Random random, List<Node> predicates) {
    String joiner = pick(random, List.of("", "", "OPTIONAL", "FILTER NOT EXISTS", "MINUS"));
    return "SELECT ?x ?y ?z ?w { %s %s { %s } }"
        .formatted(randomPattern(random, predicates), joiner, randomPattern(random, predicates));
  }

  private static String randomPattern(Random random, List<Node> predicates) {
    List<Node> terms = concat(concat(NODES, LITERALS), iris("absent"));
    return Stream.generate(
            () ->
                String.join(
                    " ",
                    place(random, terms, 8),
                    place(random, predicates, 3),
                    place(random, terms, 7)))
        .limit(1 + random.nextInt(2))
        .collect(Collectors.joining(" . "));
  }

  private static String place(Random random, List<Node> terms, int variablesInTen) {
    return random.nextInt(10) < variablesInTen
        ? pick(random, List.of("?x", "?y", "?z", "?w"))
        : NodeFmtLib.strNT(pick(random, terms));
  }

  /** Applies the six rules to every two triples, until nothing new follows. */
  private static Graph closure(Graph stated) {
    Graph graph = GraphFactory.createDefaultGraph();
    stated.stream().forEach(graph::add);
    for (int size = -1; size < graph.size(); ) {
      size = graph.size();
      List<Triple> triples = graph.find().toList();
      for (Triple axiom : triples) {
        triples.stream()
            .map(triple -> consequence(axiom, triple))
            .filter(t -> t != null && !t.getSubject().isLiteral() && t.getPredicate().isURI())
            .forEach(graph::add);
      }
    }
    return graph;
  }

  private static Triple consequence(Triple axiom, Triple triple) {
    Node rule = axiom.getPredicate();
    Node predicate = triple.getPredicate();
    if (predicate.equals(axiom.getSubject())
        && (rule.equals(RDFS.Nodes.domain) || rule.equals(RDFS.Nodes.range))) {
      return Triple.create(
          rule.equals(RDFS.Nodes.domain) ? triple.getSubject() : triple.getObject(),
          RDF.Nodes.type,
          axiom.getObject());
    }
    if (predicate.equals(axiom.getSubject()) && rule.equals(RDFS.Nodes.subPropertyOf)) {
      return Triple.create(triple.getSubject(), axiom.getObject(), triple.getObject());
    }
    boolean climbs =
        rule.equals(RDFS.Nodes.subClassOf)
            ? predicate.equals(rule) || predicate.equals(RDF.Nodes.type)
            : rule.equals(RDFS.Nodes.subPropertyOf) && predicate.equals(rule);
    return climbs && triple.getObject().equals(axiom.getSubject())
        ? Triple.create(triple.getSubject(), predicate, axiom.getObject())
        : null;
  }

  private StoreGraph graph(Graph data) {
    return new StoreGraph(Fixtures.store(folder, data));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<Node> concat(List<Node> first, List<Node> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static List<Node> iris(String... names) {
    return Stream.of(names).map(StoreGraphTest::iri).toList();
  }

  private static Node iri(String name) {
    return NodeFactory.createURI(Fixtures.BASE + name);
  }
}
