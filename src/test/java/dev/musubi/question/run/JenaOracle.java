package dev.musubi.question.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.musubi.Fixtures;
import dev.musubi.rdf.ValueKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.vocabulary.OWL;

/** Jena's rows for a query, in a form in which twins are equal. */
final class JenaOracle {
  static final String EMPTY_CELL = "-";

  private final Graph graph = GraphMemFactory.createDefaultGraphSameTerm();

  /** Leads from an IRI towards the one that stands for all its twins. */
  private final Map<String, String> parents = new HashMap<>();

  JenaOracle(String turtle) {
    RDFParser.fromString(Fixtures.PREFIXES + turtle, Lang.TURTLE).parse(graph);
    graph
        .find(Node.ANY, OWL.sameAs.asNode(), Node.ANY)
        .forEach(
            link -> {
              String subject = entity(link.getSubject().getURI());
              String object = entity(link.getObject().getURI());
              if (!subject.equals(object)) {
                parents.put(subject, object);
              }
            });
  }

  /** The cell of an entity. */
  String entity(String iri) {
    return parents.containsKey(iri) ? entity(parents.get(iri)) : iri;
  }

  /** Each literal is given by its text. Yes or no is one cell. */
  List<List<String>> rows(String sparql) {
    Query query = QueryFactory.create(sparql, Syntax.syntaxSPARQL_11);
    try (QueryExec run = QueryExec.graph(graph).query(query).build()) {
      if (query.isAskType()) {
        return List.of(List.of(String.valueOf(run.ask())));
      }
      List<List<String>> rows = new ArrayList<>();
      run.select()
          .forEachRemaining(
              row -> rows.add(query.getProjectVars().stream().map(v -> cell(row.get(v))).toList()));
      return rows;
    }
  }

  private String cell(Node node) {
    return node == null
        ? EMPTY_CELL
        : node.isLiteral() ? node.getLiteralLexicalForm() : entity(node.getURI());
  }

  /** Asserts that a query gives some rows, or one figure that is very near to theirs. */
  void check(String sparql, List<List<String>> rows, boolean isFigure, String about) {
    List<List<String>> expected = rows(sparql);
    String description = about + "\n" + sparql;
    if (isFigure && rows.size() == 1 && ValueKind.isNumber(rows.get(0).get(0))) {
      assertThat(expected).as(description).hasSize(1);
      assertThat(Double.parseDouble(rows.get(0).get(0)))
          .as(description)
          .isCloseTo(Double.parseDouble(expected.get(0).get(0)), within(1e-6));
    } else {
      assertThat(rows).as(description).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  /** Whether some rows are more than nothing, 0 or no. */
  static boolean saySomething(List<List<String>> rows) {
    return !rows.isEmpty() && !List.of("0", "false").contains(rows.get(0).get(0));
  }
}
