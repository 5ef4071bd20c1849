package dev.musubi.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.model.SparqlFormat;
import dev.musubi.rdf.Spellings;
import dev.musubi.store.Store;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An IRI in a query means the spelling that the store has. */
class QuerySpellingsTest {
  private static final String STORED = "http://stored.example/";
  private static final String OTHER = "https://other.example/";
  private static final Spellings SPELLINGS =
      Spellings.BUILT_IN.with(List.of(new Spellings.Rule(OTHER, STORED)));

  private static Store store;
  private static StoreGraph graph;

  @BeforeAll
  static void build(@TempDir Path folder) {
    String data =
        """
        PREFIX : <%s> PREFIX other: <%s>
        :a :p :b; :q :c. :b :p :c. :p rdfs:range :Thing.
        :twice <n> 1. other:twice <n> 2.
        <https://sws.geonames.org/7> <n> 3. <http://dbpedia.org/resource/Bj%%C3%%B6rk> <n> 4.
        """;
    store = Fixtures.store(folder, Fixtures.turtle(data.formatted(STORED, OTHER)));
    graph = new StoreGraph(store, SPELLINGS).withRdfs();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?x { :a :p ?x }",
        "SELECT ?x FROM <g> { ?x :p :c }",
        "SELECT ?x { ?x a :Thing }",
        "SELECT ?x { :a :p+ ?x }",
        "SELECT ?x { :a (:q/^:p)|:q ?x }",
        "SELECT ?x { :a !(:q|^:q) ?x }",
        "SELECT ?x { VALUES ?s { :a } ?s ?p ?x }",
        "SELECT ?x { ?s ?p ?x } VALUES ?s { :a }",
        "SELECT ?x { ?s ?p ?x FILTER(?s = :a) }",
        "SELECT ?x { ?s ?p ?x FILTER(?p IN (:p, :absent) && sameTerm(?s, :a)) }",
        "SELECT ?x { BIND(:b AS ?x) }",
        "SELECT ?x { BIND(IRI(CONCAT('$', 'a')) AS ?s) ?s ?p ?x }",
        "SELECT ?x { VALUES ?n { '$a' } BIND(URI(?n) AS ?s) ?s ?p ?x }",
        "SELECT ?x { ?x ?p ?o FILTER EXISTS { ?x :p :c } }",
        "SELECT ?x { ?x ?p ?o FILTER NOT EXISTS { ?x :q+ :c } MINUS { ?x :p :b } }",
        "SELECT ?x { { SELECT ?x { :a ?p ?x } GROUP BY ?x HAVING(SUM(IF(?p = :p, 1, 0)) = 1) } }",
        "SELECT ?x { :a ?p ?x } ORDER BY DESC(?x = :b) DESC(?x) LIMIT 1",
        "DESCRIBE :a",
        "CONSTRUCT { :b :q ?x } { :a :q ?x }"
      })
  void eitherSpellingGivesTheSameResult(String query) {
    String expected = run(new StoreGraph(store).withRdfs(), STORED, query);
    assertThat(expected).contains(STORED + "b");
    assertThat(run(graph, OTHER, query)).isEqualTo(expected);
    assertThat(run(graph, STORED, query)).isEqualTo(expected);
  }

  @Test
  void anIriStaysIfTheStoreHasItAsWrittenOrNotAtAll() {
    assertThat(run(graph, STORED, "SELECT ?n { :twice <n> ?n }")).isEqualTo("?n\n1\n");
    assertThat(run(graph, OTHER, "SELECT ?n { :twice <n> ?n }")).isEqualTo("?n\n2\n");
    assertThat(run(graph, OTHER, "SELECT (:absent AS ?x) {}")).contains(OTHER + "absent");
  }

  @Test
  void theStoredSpellingNeedNotBeTheCanonicalOne() {
    assertThat(run(graph, OTHER, "SELECT ?n { <http://sws.geonames.org/7/> <n> ?n }"))
        .isEqualTo("?n\n3\n");
    assertThat(run(graph, OTHER, "SELECT ?n { dbr:Björk <n> ?n }")).isEqualTo("?n\n4\n");
  }

  @Test
  void oneParsedQueryServesGraphsWithAndWithoutSpellings() {
    ParsedQuery query = ParsedQuery.parse("ASK { <a> <p> <b> }", OTHER);
    assertThat(Fixtures.run(graph, query, SparqlFormat.TEXT)).isEqualTo("true\n");
    assertThat(Fixtures.run(new StoreGraph(store), query, SparqlFormat.TEXT)).isEqualTo("false\n");
  }

  private static String run(StoreGraph over, String namespace, String query) {
    return Fixtures.run(
        over,
        "PREFIX : <" + namespace + "> " + query.replace("$", namespace),
        query.startsWith("SELECT") ? SparqlFormat.TSV : SparqlFormat.NTRIPLES);
  }
}
