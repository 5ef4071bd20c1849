package dev.musubi.link;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Columns;
import dev.musubi.model.Node;
import dev.musubi.model.Property;
import dev.musubi.model.Query;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.describe.Labels;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source.Fact;
import dev.musubi.text.Languages;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Fetches the values of some predicates for some entities, from every source and every twin. */
public record ColumnFetcher(Query query, SameAsClosure twins, SearchContext context) {
  /** A cell has at most the query's limit of values. Of literals, it has the reader's language. */
  public Columns fetch(List<String> iris, List<String> predicates) {
    List<Integer> entities = iris.stream().map(context.numbering()::number).toList();
    Map<Integer, NodeSet> sets = twins.of(entities);
    int[] subjects =
        sets.values().stream().flatMapToInt(set -> Arrays.stream(set.nodes())).distinct().toArray();
    Map<String, Set<String>> sources = new HashMap<>();
    Map<Integer, List<Fact>> bySubject = new HashMap<>();
    if (!predicates.isEmpty()) {
      context
          .ask((source, scope) -> source.facts(subjects, Set.copyOf(predicates), scope))
          .forEach(
              (source, fact) -> {
                sources
                    .computeIfAbsent(key(fact.predicate()), p -> new LinkedHashSet<>())
                    .add(source.name());
                bySubject.computeIfAbsent(fact.subject(), node -> new ArrayList<>()).add(fact);
              });
    }
    IntSet objects =
        IntOpenHashSet.toSet(
            bySubject.values().stream()
                .flatMap(List::stream)
                .filter(fact -> fact.literal() == null)
                .mapToInt(Fact::object));
    Labels names = new Labels(objects, predicates, query.languages(), context);
    List<List<List<Columns.Value>>> rows = new ArrayList<>();
    for (int entity : entities) {
      // The entity's own facts come before those of its twins.
      List<Fact> facts =
          IntStream.concat(
                  IntStream.of(entity), Arrays.stream(requireNonNull(sets.get(entity)).nodes()))
              .distinct()
              .boxed()
              .flatMap(node -> bySubject.getOrDefault(node, List.of()).stream())
              .toList();
      rows.add(predicates.stream().map(predicate -> cell(facts, key(predicate), names)).toList());
    }
    List<Property> properties =
        predicates.stream()
            .map(
                iri ->
                    new Property(
                        iri,
                        names.predicate(iri),
                        List.copyOf(sources.getOrDefault(key(iri), Set.of()))))
            .toList();
    List<Warning> warnings = context.warnings();
    return new Columns(properties, List.copyOf(rows), warnings.isEmpty(), warnings);
  }

  private String key(String predicate) {
    return context.numbering().spellings().canonical(predicate);
  }

  private List<Columns.Value> cell(List<Fact> facts, String predicate, Labels names) {
    context.budget().check();
    List<Fact> own =
        facts.stream().filter(fact -> key(fact.predicate()).equals(predicate)).toList();
    Languages languages = new Languages(query.languages());
    int best =
        own.stream()
            .map(Fact::literal)
            .filter(Objects::nonNull)
            .mapToInt(literal -> languages.rank(literal.language()))
            .min()
            .orElse(0);
    Set<Columns.Value> values = new LinkedHashSet<>();
    for (Fact fact : own) {
      Term.Literal literal = fact.literal();
      if (literal == null) {
        Node node = names.node(fact.object());
        values.add(new Columns.Value(node.label(), node.iri(), null));
      } else if (languages.rank(literal.language()) == best) {
        values.add(new Columns.Value(Derived.shown(literal), null, Derived.shownDatatype(literal)));
      }
    }
    return values.stream().limit(query.limit()).toList();
  }
}
