package dev.musubi.source.remote;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rdf4j dialect, against a real RDF4J. */
class Rdf4jSourceTest extends EndpointContract {
  private static final String PAIR =
      ":ann rdfs:label 'Ann Lee' ; :knows :x . :bob rdfs:label 'Bob Ray' ; :knows :x . ";

  private static Rdf4j rdf4j;

  @BeforeAll
  static void start() throws IOException {
    rdf4j = new Rdf4j();
  }

  @AfterAll
  static void stop() {
    if (rdf4j != null) {
      rdf4j.close();
    }
  }

  @Override
  protected String serve(String turtle) {
    return "endpoint: '%s', dialect: rdf4j".formatted(rdf4j.load(turtle, true));
  }

  /** The queries of a search that finds the pair. */
  private List<String> queriesTo(String endpoint, String dialect) throws IOException {
    try (Stub stub = new Stub();
        Engine engine =
            Fixtures.open(
                folder,
                "sources: [{name: data, endpoint: '%s', dialect: %s}]"
                    .formatted(stub.url("/"), dialect))) {
      stub.always(Stub.forwardTo(endpoint));
      SearchResult result =
          Fixtures.search(engine, Query.of("ann", "bob").withIn(List.of(Target.LABELS)));
      assertThat(result.warnings()).isEmpty();
      assertThat(result.answers().get(0).edges()).hasSize(2);
      return stub.requests().stream()
          .map(request -> request.body().replaceAll("^query=|&timeout=\\d+$", ""))
          .toList();
    }
  }

  @Test
  void labelsAreFoundByTheIndexIfThereIsOneAndElseByAScan() throws IOException {
    assertThat(queriesTo(rdf4j.load(PAIR, true), "rdf4j"))
        .noneMatch(query -> query.contains("CONTAINS("));
    assertThat(queriesTo(rdf4j.load(PAIR, false), "rdf4j"))
        .anyMatch(query -> query.contains("CONTAINS("));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rdf4j",
        "{like: graphdb, pattern: '${labels} FILTER (REGEX(?label, ${text}, \"i\"))'}"
      })
  void aBatchReadsOnlyTheTriplesAtItsNodes(String dialect) throws IOException {
    String data =
        PAIR
            + IntStream.range(0, 500)
                .mapToObj(i -> ":a%1$d :near :b%1$d .".formatted(i))
                .collect(joining("\n"));
    SailRepository copy = new SailRepository(new MemoryStore());
    try (RepositoryConnection connection = copy.getConnection()) {
      connection.add(new StringReader(Fixtures.PREFIXES + data), RDFFormat.TURTLE);
      assertThat(queriesTo(rdf4j.load(data, true), dialect))
          .filteredOn(query -> query.contains("VALUES (?n ?k)"))
          .isNotEmpty()
          .allSatisfy(
              query ->
                  assertThat(
                          mostRows(
                              connection
                                  .prepareTupleQuery(query)
                                  .explain(Explanation.Level.Executed)
                                  .toGenericPlanNode()))
                      .as(query)
                      .isLessThan(100));
    } finally {
      copy.shutDown();
    }
  }

  private static long mostRows(GenericPlanNode step) {
    long own = Objects.requireNonNullElse(step.getResultSizeActual(), 0L);
    return Stream.ofNullable(step.getPlans())
        .flatMap(List::stream)
        .mapToLong(Rdf4jSourceTest::mostRows)
        .reduce(own, Math::max);
  }
}
