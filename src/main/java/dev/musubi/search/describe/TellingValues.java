package dev.musubi.search.describe;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Entity;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Term;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Languages;
import dev.musubi.text.Markup;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks some literals to show with an entity that has few edges. */
final class TellingValues {
  private static final int LONGEST = 240;
  private static final int MOST_A_PREDICATE = 6;
  private static final int PADDING = 16;

  private TellingValues() {}

  /** The values of up to so many predicates, in the reader's language. Names are left out. */
  static List<Entity.Fact> about(
      int node,
      String name,
      int most,
      List<Source> sources,
      List<String> languages,
      SearchContext context) {
    if (most <= 0) {
      return List.of();
    }
    int[] subject = {node};

    SearchContext.Round<Source.Attribute> unnaming =
        context.ask(sources, (source, scope) -> source.attributes(subject, scope));
    SearchContext.Round<Source.Fact> facts =
        context.ask(sources, (source, scope) -> source.facts(subject, Set.of(), scope));
    Set<String> wanted =
        unnaming.items().stream()
            .map(Source.Attribute::predicate)
            .filter(
                predicate ->
                    Stream.of(Modelling.Role.GIVEN_NAMES, Modelling.Role.FAMILY_NAMES)
                        .noneMatch(role -> context.modelling().has(role, predicate)))
            .collect(Collectors.toSet());
    Map<String, List<SourcedFact>> byPredicate = new TreeMap<>();
    facts.forEach(
        (source, fact) -> {
          Term.Literal literal = fact.literal();
          // A short text that holds the name is mostly that name again, as a key to sort by.
          if (literal != null
              && wanted.contains(fact.predicate())
              && !(literal.text().contains(name)
                  && literal.text().length() < name.length() + PADDING)) {
            byPredicate
                .computeIfAbsent(fact.predicate(), key -> new ArrayList<>())
                .add(new SourcedFact(source, fact));
          }
        });
    SourcedFact.dropRepeatedValues(byPredicate);
    Languages order = new Languages(languages);
    Set<String> notes = new HashSet<>();

    List<SourcedFact> shown =
        byPredicate.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> priority(entry.getKey(), context.modelling())))
            .map(
                entry ->
                    SourcedFact.inBestLanguage(entry.getValue(), order)
                        .limit(MOST_A_PREDICATE)
                        .toList())
            .filter(own -> !isRepeatedNote(own.get(0), notes))
            .limit(most)
            .flatMap(List::stream)
            .toList();
    return shown.isEmpty()
        ? List.of()
        : new Labels(IntSet.of(), byPredicate.keySet(), languages, context)
            .facts(shown).stream().map(TellingValues::shortened).toList();
  }

  /**
   * Orders predicates. Values that were read from several triples come first, and notes on who made
   * the record come last.
   */
  private static int priority(String predicate, Modelling modelling) {
    return Derived.isPredicate(predicate)
        ? 0
        : modelling.has(Modelling.Role.IDENTIFIERS, predicate)
                || modelling.has(Modelling.Role.PROVENANCE, predicate)
            ? 2
            : 1;
  }

  /** A definition is often given as a comment too. */
  private static boolean isRepeatedNote(SourcedFact stated, Set<String> seen) {
    String text = requireNonNull(stated.fact().literal()).text();
    return text.contains(" ") && !seen.add(text);
  }

  private static Entity.Fact shortened(Entity.Fact fact) {
    String text = Markup.plain(fact.value());
    return new Entity.Fact(
        fact.predicate(),
        fact.label(),
        null,
        text.codePointCount(0, text.length()) > LONGEST
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "…"
            : text,
        fact.language(),
        fact.source(),
        fact.qualifiers());
  }
}
