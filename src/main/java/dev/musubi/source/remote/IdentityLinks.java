package dev.musubi.source.remote;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SourceContext;
import dev.musubi.source.remote.Row.Tie;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All of an endpoint's {@code owl:sameAs} triples and their like, if it has few.
 *
 * <p>A question needs the twins of every node that it meets, and each link in a chain of them would
 * cost a round trip. Nothing waits for this list: where it has not come, or the links are too many,
 * they are fetched node by node like other edges.
 */
final class IdentityLinks {
  private static final int MOST_LINKS = 10_000;

  /** The rows of the list, and the same as edges at each of their ends. */
  private record Index(List<Row> rows, Map<String, List<Row>> edges) {}

  private final Queries queries;
  private final Namespaces namespaces;
  private final List<String> predicates;
  private final Select list;
  private volatile Index index = new Index(List.of(), Map.of());

  IdentityLinks(Collection<String> identities, Queries queries, Namespaces namespaces) {
    this.queries = queries;
    this.namespaces = namespaces;
    predicates =
        identities.stream().filter(namespaces::mayName).filter(Select::canSpell).sorted().toList();
    String triples =
        predicates.stream()
            .map(Syntax::iri)
            .map("{ ?s %1$s ?o BIND(%1$s AS ?p) }"::formatted)
            .collect(joining(" UNION "));
    list =
        new Select(
            "?s ?p ?o",
            "{ SELECT DISTINCT ?s ?p ?o WHERE { %s FILTER (!isBlank(?s) && !isBlank(?o) && !isLiteral(?o)) } LIMIT %d }"
                .formatted(triples, MOST_LINKS),
            Select.Form.VENTURED);
  }

  /** Starts fetching the list, if that keeps nothing else waiting. */
  void anticipate(SourceContext scope) {
    if (!predicates.isEmpty() && queries.endpoint().concurrency() > 1) {
      var unused = queries.ask(list, scope);
    }
  }

  /**
   * Gives the rows of an IRI's edges, if the list is at hand and has all that a rule admits; else
   * null.
   */
  Function<String, @Nullable List<Row>> atHand(EdgeRule rule, Spellings spellings) {
    boolean covers =
        rule.only()
            && rule.predicates().stream()
                .allMatch(p -> predicates.containsAll(spellings.variants(p)));
    Map<String, List<Row>> edges = covers ? edges() : null;
    return iri -> edges == null ? null : edges.getOrDefault(iri, List.of());
  }

  /**
   * Some IRIs and, up to a number in all, every spelling of the twins that they are known to have.
   */
  Set<String> withTwins(Set<String> iris, int most, Spellings spellings) {
    Map<String, List<Row>> edges = edges();
    Set<String> all = new LinkedHashSet<>(iris);
    List<String> open = new ArrayList<>(iris);
    for (int i = 0; edges != null && i < open.size(); i++) {
      for (Row edge : edges.getOrDefault(open.get(i), List.of())) {
        String twin = edge.end();
        if (twin != null && all.size() < most) {
          spellings.variants(twin).stream()
              .filter(namespaces::contains)
              .filter(all::add)
              .forEach(open::add);
        }
      }
    }
    return all;
  }

  private @Nullable Map<String, List<Row>> edges() {
    List<Row> rows = queries.cache().atHand(list);
    if (rows == null || rows.size() >= MOST_LINKS) {
      return null;
    }
    // The cache gives the very same list each time, which compares at once.
    Index known = index;
    if (!known.rows().equals(rows)) {
      known = new Index(rows, byEnds(rows));
      index = known;
    }
    return known.edges();
  }

  private Map<String, List<Row>> byEnds(List<Row> rows) {
    Map<String, List<Row>> edges = new HashMap<>();
    for (Row row : rows) {
      String subject = row.subject();
      String object = row.object();
      if (subject != null
          && object != null
          && namespaces.contains(subject)
          && namespaces.contains(object)) {
        edges
            .computeIfAbsent(subject, iri -> new ArrayList<>(1))
            .add(edge(row, object, Tie.LEAVING));
        edges
            .computeIfAbsent(object, iri -> new ArrayList<>(1))
            .add(edge(row, subject, Tie.ARRIVING));
      }
    }
    return edges;
  }

  private static Row edge(Row triple, String end, Tie tie) {
    return new Row(-1, null, triple.predicate(), new Term.Iri(end), -1, tie.code);
  }
}
