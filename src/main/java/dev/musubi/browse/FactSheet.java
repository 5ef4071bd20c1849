package dev.musubi.browse;

import dev.musubi.model.Entity;
import dev.musubi.model.Node;
import dev.musubi.model.Warning;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.describe.SourcedFact;
import dev.musubi.source.SearchContext;
import dev.musubi.text.Languages;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Gathers one entity's facts, a few for each predicate and in the reader's language first. */
record FactSheet(int node, List<String> languages, SearchContext context) {
  private static final int MOST_A_PREDICATE = 12;
  private static final int MOST_FACTS = 300;

  Optional<Entity> entity(int degree) {
    Map<String, List<SourcedFact>> byPredicate = new TreeMap<>();
    context
        .ask((source, scope) -> source.facts(new int[] {node}, Set.of(), scope))
        .forEach(
            (source, fact) ->
                byPredicate
                    .computeIfAbsent(fact.predicate(), p -> new ArrayList<>())
                    .add(new SourcedFact(source, fact)));
    SourcedFact.dropRepeatedValues(byPredicate);
    Languages order = new Languages(languages);
    Comparator<SourcedFact> readable =
        Comparator.comparingInt(stated -> order.rank(stated.language()));
    List<SourcedFact> shown =
        byPredicate.values().stream()
            .flatMap(all -> all.stream().sorted(readable).limit(MOST_A_PREDICATE))
            .limit(MOST_FACTS)
            .toList();

    IntSet nodes = new IntOpenHashSet(new int[] {node});
    shown.stream()
        .map(SourcedFact::fact)
        .filter(fact -> fact.literal() == null)
        .forEach(fact -> nodes.add(fact.object()));
    Labels names = new Labels(nodes, byPredicate.keySet(), languages, context);
    Node named = names.node(node);
    List<Warning> warnings = context.warnings();
    if (named.sources().isEmpty() && warnings.isEmpty()) {
      return Optional.empty();
    }
    int omitted = byPredicate.values().stream().mapToInt(List::size).sum() - shown.size();
    List<Entity.Fact> facts = names.facts(shown);
    return Optional.of(
        new Entity(
            named.iri(),
            named.label(),
            named.sources(),
            degree,
            facts,
            omitted,
            warnings.isEmpty(),
            warnings,
            names.all(node).stream().limit(MOST_FACTS).toList()));
  }
}
