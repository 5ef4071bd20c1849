package dev.musubi.search.describe;

import dev.musubi.model.Node;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.Modelling;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a word for what some nodes all are. No endpoint is asked for its sake. */
final class CommonNoun {
  /** The last word of a closing qualifier, as in "Alien (1979 film)". */
  private static final Pattern QUALIFIER = Pattern.compile("[( ](\\p{Ll}+)\\)$");

  private static final Pattern WORDS = Pattern.compile("[a-z]+(?: [a-z]+){0,2}");

  private CommonNoun() {}

  /** In the plural, a class that each node has, or a qualifier that each label has. */
  static Optional<String> of(List<Node> nodes, SearchContext context) {
    int[] numbers =
        nodes.stream()
            .mapToInt(node -> context.numbering().number(node.iri()))
            .distinct()
            .toArray();
    Set<String> types = Set.copyOf(context.modelling().types());
    List<Source.Fact> typed =
        context
            .ask(
                context.local().stream().filter(Source::hasTellingClasses).toList(),
                (source, scope) -> source.facts(numbers, types, scope))
            .items()
            .stream()
            .filter(fact -> fact.literal() == null)
            .toList();
    Map<Integer, Set<String>> nouns = new HashMap<>();
    for (Source.Fact fact : typed) {
      String type = context.numbering().key(fact.object());
      if (!context.modelling().has(Modelling.Role.PLACEHOLDERS, type)) {
        nouns
            .computeIfAbsent(fact.subject(), node -> new LinkedHashSet<>())
            .add(KnownTerms.words(type));
      }
    }
    Set<String> common = null;
    for (Node node : nodes) {
      Set<String> own =
          nouns.computeIfAbsent(
              context.numbering().number(node.iri()), key -> new LinkedHashSet<>());
      QUALIFIER.matcher(node.label()).results().forEach(qualifier -> own.add(qualifier.group(1)));
      if (common == null) {
        common = new LinkedHashSet<>(own);
      }
      common.retainAll(own);
    }
    return Stream.ofNullable(common)
        .flatMap(Set::stream)
        .filter(WORDS.asMatchPredicate())
        .findFirst()
        .map(CommonNoun::plural);
  }

  private static String plural(String noun) {
    return noun.equals("person")
        ? "people"
        : noun.endsWith("series") || noun.endsWith("species")
            ? noun
            : noun.replaceFirst("([^aeiou])y$", "$1ie").replaceFirst("(s|x|ch|sh)$", "$1e") + "s";
  }
}
