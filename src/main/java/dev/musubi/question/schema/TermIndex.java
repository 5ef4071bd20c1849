package dev.musubi.question.schema;

import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.PathStep;
import dev.musubi.source.SearchContext;
import dev.musubi.text.lexicon.Lexicon;
import dev.musubi.text.lexicon.WordMeaning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells which of all classes, or of all predicates, a word is worth holding against. In a small
 * vocabulary that is every one. In a large one it is the commonest, and those with the word's stem
 * in their IRI.
 */
final class TermIndex {
  static final int FEW = 400;
  private static final int COMMONEST = 30;
  private static final int MOST_BY_STEM = 10;

  private final SchemaGraph schema;
  private final boolean ofClasses;
  private final List<SchemaTerm> always;
  private final Map<String, List<String>> byStem = new HashMap<>();

  TermIndex(SchemaGraph schema, boolean ofClasses, Lexicon lexicon, SearchContext context) {
    this.schema = schema;
    this.ofClasses = ofClasses;
    List<String> all = ofClasses ? schema.classes() : schema.predicates();
    int first = all.size() <= FEW ? all.size() : COMMONEST;
    always = terms(all.subList(0, first), context);
    for (String iri : all.subList(first, all.size())) {
      for (String word : lexicon.plainWords(KnownTerms.words(iri))) {
        byStem.computeIfAbsent(lexicon.stem(word), key -> new ArrayList<>(1)).add(iri);
      }
    }
  }

  List<SchemaTerm> candidates(WordMeaning word, SearchContext context) {
    List<String> more =
        word.stems().stream()
            .flatMap(stem -> byStem.getOrDefault(stem, List.of()).stream().limit(MOST_BY_STEM))
            .toList();
    Set<SchemaTerm> all = new LinkedHashSet<>(always);
    all.addAll(terms(more, context));
    return List.copyOf(all);
  }

  private List<SchemaTerm> terms(List<String> iris, SearchContext context) {
    schema.terms.load(ofClasses ? List.of() : iris, ofClasses ? iris : List.of(), context);
    return ofClasses
        ? iris.stream().map(schema.terms::type).toList()
        : iris.stream()
            .flatMap(iri -> schema.implied(iri).stream())
            .map(PathStep::predicate)
            .map(schema.terms::predicate)
            .distinct()
            .toList();
  }
}
