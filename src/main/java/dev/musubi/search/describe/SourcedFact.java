package dev.musubi.search.describe;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.source.Source;
import dev.musubi.text.Languages;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fact, and the source that states it. */
public record SourcedFact(Source source, Source.Fact fact) {

  /** The language of its literal, or the empty string. */
  public String language() {
    Term.Literal literal = fact.literal();
    return literal == null ? "" : literal.language();
  }

  /**
   * Of one subject's facts, drops a value that is also listed by its kind. "Height: 73 cm" says all
   * that "has dimension: 73 cm" does.
   */
  public static void dropRepeatedValues(Map<String, List<SourcedFact>> byPredicate) {
    Set<Term.Literal> byKind =
        byPredicate.values().stream()
            .flatMap(List::stream)
            .map(SourcedFact::fact)
            .filter(fact -> Derived.isPredicate(fact.predicate()))
            .flatMap(fact -> Stream.ofNullable(fact.literal()))
            .filter(literal -> Derived.isValue(literal) || ValueKind.of(literal) == ValueKind.TEXT)
            .collect(Collectors.toSet());
    byPredicate.forEach(
        (predicate, all) ->
            all.removeIf(
                stated ->
                    !Derived.isPredicate(predicate) && byKind.contains(stated.fact.literal())));
    byPredicate.values().removeIf(List::isEmpty);
  }

  /** Those of some facts with literals that are in the best language that any has. */
  static Stream<SourcedFact> inBestLanguage(List<SourcedFact> facts, Languages order) {
    int best = facts.stream().mapToInt(stated -> order.rank(stated.language())).min().orElse(0);
    return facts.stream().filter(stated -> order.rank(stated.language()) == best);
  }
}
