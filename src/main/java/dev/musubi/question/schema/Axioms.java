package dev.musubi.question.schema;

import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.match.Taxonomy;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What the data says of its own terms: which imply which, and which are each other's inverses. */
final class Axioms {
  private static final String INVERSE = Vocabulary.OWL + "inverseOf";
  private static final String SUB_PROPERTY = Vocabulary.SUB_PROPERTY_OF;
  private static final String SAME_PROPERTY = Vocabulary.OWL + "equivalentProperty";
  private static final String SAME_CLASS = Vocabulary.EQUIVALENT_CLASS;
  private static final int MOST_OF_A_KIND = 2_000;
  private static final int MOST_CLASSES = 20_000;

  /** From a step to those that it implies directly, and the other way round. */
  private final Map<PathStep, List<PathStep>> wider = new HashMap<>();

  private final Map<PathStep, List<PathStep>> narrower = new HashMap<>();
  private final Map<String, List<String>> superclasses = new HashMap<>();

  /** Reads what is said of all predicates, and of the classes above some. */
  Axioms(Collection<String> classes, SearchContext context) {
    List<String> kinds = List.of(INVERSE, SUB_PROPERTY, SAME_PROPERTY, SAME_CLASS);
    List<SearchContext.Round<Integer>> rounds =
        kinds.stream()
            .map(
                kind ->
                    context.ask((source, scope) -> source.subjectsOf(kind, MOST_OF_A_KIND, scope)))
            .toList();
    int[] subjects =
        rounds.stream()
            .flatMap(round -> round.items().stream())
            .mapToInt(i -> i)
            .distinct()
            .toArray();
    for (List<String> triple : triples(subjects, kinds, context)) {
      add(triple.get(0), triple.get(1), triple.get(2));
    }
    KnownTerms.inverses().forEach((one, other) -> add(one, INVERSE, other));
    var numbering = context.numbering();
    int[] nodes =
        classes.stream()
            .flatMap(type -> classesAbove(type).stream())
            .mapToInt(numbering::number)
            .distinct()
            .toArray();
    Taxonomy.aboveClasses(nodes, MOST_CLASSES, context)
        .forEachSubclass(
            (subclass, superclass) -> {
              String above = numbering.key(superclass);
              if (!above.startsWith("_:")) {
                addTo(superclasses, numbering.key(subclass), above);
              }
            });
  }

  private static List<List<String>> triples(
      int[] subjects, List<String> predicates, SearchContext context) {
    List<List<String>> triples = new ArrayList<>();
    for (Source.Fact fact :
        context
            .ask(
                subjects.length == 0 ? List.of() : context.sources(),
                (source, scope) -> source.facts(subjects, Set.copyOf(predicates), scope))
            .items()) {
      if (fact.literal() == null) {
        String object = context.numbering().key(fact.object());
        String subject = context.numbering().key(fact.subject());
        if (!object.startsWith("_:") && !subject.startsWith("_:")) {
          triples.add(List.of(subject, fact.predicate(), object));
        }
      }
    }
    return triples;
  }

  private void add(String subject, String predicate, String object) {
    if (predicate.equals(SAME_CLASS)) {
      addTo(superclasses, subject, object);
      addTo(superclasses, object, subject);
      return;
    }
    PathStep own = new PathStep(subject, true);
    PathStep other = new PathStep(object, !predicate.equals(INVERSE));
    imply(own, other);
    if (!predicate.equals(SUB_PROPERTY)) {
      imply(other, own);
    }
  }

  private void imply(PathStep step, PathStep implied) {
    addTo(wider, step, implied);
    addTo(wider, step.reversed(), implied.reversed());
    addTo(narrower, implied, step);
    addTo(narrower, implied.reversed(), step.reversed());
  }

  /** A step, and all that hold wherever it does. */
  Set<PathStep> impliedBy(PathStep step) {
    return closure(step, key -> wider.getOrDefault(key, List.of()));
  }

  /** A step, and all that state it. */
  Set<PathStep> stating(PathStep step) {
    return closure(step, key -> narrower.getOrDefault(key, List.of()));
  }

  /** A class, and all that its instances belong to. */
  Set<String> classesAbove(String type) {
    return closure(type, key -> superclasses.getOrDefault(key, List.of()));
  }

  private static <T> Set<T> closure(T start, Function<T, List<T>> next) {
    Set<T> all = new LinkedHashSet<>(List.of(start));
    for (Deque<T> open = new ArrayDeque<>(all); !open.isEmpty(); ) {
      next.apply(open.remove()).stream().filter(all::add).forEach(open::add);
    }
    return all;
  }

  private static <T> void addTo(Map<T, List<T>> lists, T key, T value) {
    lists.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(value);
  }
}
