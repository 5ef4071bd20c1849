package dev.musubi.search.describe;

import dev.musubi.model.Target;
import dev.musubi.rdf.Derived;
import dev.musubi.search.match.Candidate;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source.Fact;
import dev.musubi.text.CodePoints;
import dev.musubi.text.Languages;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The triples that keywords matched as relations. They are shown with an answer, not scored. */
final class Attachments {
  /** A film has a handful of stars worth showing; a country has too many towns. */
  private static final int MOST_OBJECTS = 8;

  private static final int MOST_VALUES = 50;

  private record Key(int subject, String predicate) {}

  private final SearchContext context;
  private final Map<Key, List<SourcedFact>> facts = new HashMap<>();

  Attachments(List<Candidate> matches, SearchContext context) {
    this.context = context;
    List<Candidate> relations =
        matches.stream().filter(match -> isRelation(match) && match.text() == null).toList();
    if (relations.isEmpty()) {
      return;
    }
    int[] subjects = relations.stream().mapToInt(Candidate::node).distinct().toArray();
    Set<String> predicates =
        relations.stream().map(match -> key(match).predicate()).collect(Collectors.toSet());
    context
        .ask((source, scope) -> source.facts(subjects, predicates, scope))
        .forEach(
            (source, fact) ->
                facts
                    .computeIfAbsent(
                        new Key(fact.subject(), fact.predicate()), key -> new ArrayList<>())
                    .add(new SourcedFact(source, fact)));
  }

  /** The edges to add for a match: none if the tree already holds one of its relation. */
  List<SourcedEdge> edges(Candidate match, List<SourcedEdge> tree, IntSet avoided) {
    if (!isRelation(match)
        || tree.stream()
            .anyMatch(edge -> key(match).equals(new Key(edge.subject(), edge.predicate())))) {
      return List.of();
    }
    Map<Integer, SourcedEdge> byObject = new TreeMap<>(context.numbering()::compare);
    for (SourcedFact stated : facts.getOrDefault(key(match), List.of())) {
      Fact fact = stated.fact();
      if (fact.literal() == null && !avoided.contains(fact.object())) {
        byObject.putIfAbsent(
            fact.object(),
            new SourcedEdge(stated.source(), fact.subject(), fact.predicate(), fact.object()));
      }
    }
    return byObject.values().stream().limit(MOST_OBJECTS).toList();
  }

  /** The literals that a match stands for, in the reader's language. */
  List<String> values(Candidate match, Languages languages) {
    String text = match.text();
    if (!isRelation(match) || text != null) {
      return text != null && (match.target() == Target.VALUES || isRelation(match))
          ? List.of(text)
          : List.of();
    }
    List<SourcedFact> all =
        facts.getOrDefault(key(match), List.of()).stream()
            .filter(stated -> stated.fact().literal() != null)
            .toList();
    return SourcedFact.inBestLanguage(all, languages)
        .map(stated -> Derived.shown(Objects.requireNonNull(stated.fact().literal())))
        .distinct()
        .sorted(CodePoints::compare)
        .limit(MOST_VALUES)
        .toList();
  }

  private static boolean isRelation(Candidate match) {
    return match.target() == Target.RELATIONS;
  }

  private static Key key(Candidate match) {
    return new Key(match.node(), Objects.requireNonNull(match.term()));
  }
}
