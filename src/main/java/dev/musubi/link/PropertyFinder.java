package dev.musubi.link;

import dev.musubi.model.Property;
import dev.musubi.model.Query;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.match.Taxonomy;
import dev.musubi.search.resolve.Glossary;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Fact;
import dev.musubi.text.Folding;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Offers the predicates that a half-typed name may mean, or that a class's instances have. */
public record PropertyFinder(Query query, SameAsClosure twins, SearchContext context) {
  /** A class is judged by so many of its instances. */
  private static final int SAMPLE = 200;

  /** Those whose whole name was typed come first, and then the most used. */
  public List<Property> find(String typed, List<String> classes) {
    Glossary glossary = new Glossary(Source.TermKind.PREDICATE, context);
    List<String> found =
        classes.isEmpty()
            ? glossary.entries().stream().map(Glossary.Entry::term).toList()
            : usedBy(classes);
    if (!typed.isBlank()) {
      Map<String, Integer> fits = fits(typed.strip(), glossary);
      found =
          found.stream()
              .filter(fits::containsKey)
              .sorted(Comparator.comparing(iri -> fits.getOrDefault(iri, 0)))
              .toList();
    }
    List<String> shown = found.stream().limit(query.limit()).toList();
    Labels names = new Labels(IntSet.of(), shown, query.languages(), context);
    return shown.stream()
        .map(
            iri ->
                new Property(
                    iri,
                    names.predicate(iri),
                    glossary.find(iri).map(Glossary.Entry::sources).orElse(List.of())))
        .toList();
  }

  /** For each predicate that fits: 0 if whole, 1 by the start of a word, and 2 by any part. */
  private Map<String, Integer> fits(String typed, Glossary glossary) {
    String folded = Folding.fold(Iris.words(typed));
    PrefixTable prefixes = context.prefixes();
    Map<String, Integer> fits = new HashMap<>();
    glossary
        .names()
        .forEach(
            (entry, names) -> {
              if (typed.contains(":")) {
                Stream.of(entry.term(), prefixes.abbreviate(entry.term()))
                    .filter(written -> written.startsWith(typed))
                    .forEach(
                        written ->
                            fits.merge(entry.term(), written.equals(typed) ? 0 : 1, Math::min));
                return;
              }
              for (String name : names) {
                String text = Folding.fold(name);
                if (!folded.isEmpty() && text.contains(folded)) {
                  fits.merge(
                      entry.term(),
                      text.equals(folded) ? 0 : (" " + text).contains(" " + folded) ? 1 : 2,
                      Math::min);
                }
              }
            });
    return fits;
  }

  /** The predicates of the instances and of their twins, the commonest first. */
  private List<String> usedBy(List<String> classes) {
    int[] types = classes.stream().mapToInt(context.numbering()::number).distinct().toArray();
    Taxonomy taxonomy = Taxonomy.below(types, true, context);
    int[] all =
        Arrays.stream(types)
            .flatMap(type -> taxonomy.instances(type).intStream())
            .sorted()
            .toArray();
    int step = 1 + all.length / SAMPLE;
    List<Integer> sample =
        IntStream.iterate(0, i -> i < all.length, i -> i + step).mapToObj(i -> all[i]).toList();
    int[] nodes =
        twins.of(sample).values().stream()
            .flatMapToInt(set -> Arrays.stream(set.nodes()))
            .distinct()
            .toArray();
    Map<String, Set<Integer>> subjects = new TreeMap<>();
    for (Fact fact : context.ask((source, scope) -> source.facts(nodes, Set.of(), scope)).items()) {
      subjects.computeIfAbsent(fact.predicate(), predicate -> new HashSet<>()).add(fact.subject());
    }
    return subjects.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
