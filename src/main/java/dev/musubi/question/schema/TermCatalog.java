package dev.musubi.question.schema;

import static java.util.Objects.requireNonNull;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Languages;
import dev.musubi.text.lexicon.Language;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/**
 * Makes the {@link SchemaTerm}s of some sources, each when it is first needed. Threads may share
 * it.
 */
final class TermCatalog {
  /** Wikidata labels a property in hundreds of languages. The reader's come first. */
  private static final int MOST_LABELS = 12;

  private final Language language;
  private final Languages readers;
  private final Axioms axioms;
  private final Map<String, List<PathStep>> taught;

  /** The predicates in use, by the key that they share with their namesakes. */
  private final Map<String, List<String>> namesakes = new HashMap<>();

  /** By their IRIs, and the predicates by their keys as well. */
  private final Map<String, SchemaTerm> predicates = new ConcurrentHashMap<>();

  private final Map<String, SchemaTerm> classes = new ConcurrentHashMap<>();
  private final List<SchemaTerm> paths = new ArrayList<>();

  TermCatalog(
      Collection<String> inUse,
      Axioms axioms,
      Map<String, List<PathStep>> taught,
      Language language,
      List<String> readers) {
    this.axioms = axioms;
    this.taught = taught;
    this.language = language;
    this.readers = new Languages(readers);
    inUse.forEach(iri -> namesakes.computeIfAbsent(key(iri), key -> new ArrayList<>(1)).add(iri));
    taught.forEach(
        (phrase, steps) -> {
          if (steps.size() > 1 || !steps.get(0).forward()) {
            List<Wording> wording = Wording.variants(phrase, language);
            paths.add(
                new SchemaTerm(steps.get(0).predicate(), phrase, wording, steps, steps, false));
          }
        });
  }

  /**
   * What the names "birthPlace", "placeOfBirth" and "birthplaces" have in common. A name with a
   * digit is a code, which says nothing of a predicate in another vocabulary.
   */
  private static String key(String iri) {
    String words = Iris.words(iri).toLowerCase(Locale.ROOT).replace('-', ' ');
    if (words.isEmpty() || words.chars().anyMatch(Character::isDigit)) {
      return iri;
    }
    int of = words.indexOf(" of ");
    boolean isOfNoun = of > 0 && words.indexOf(' ') == of && !words.startsWith("is ");
    String compound =
        isOfNoun ? words.substring(of + " of ".length()) + words.substring(0, of) : words;
    return " " + Strings.CS.removeEnd(compound.replace(" ", ""), "s");
  }

  /** A predicate that has been loaded. */
  SchemaTerm predicate(String iri) {
    return requireNonNull(predicates.get(iri), iri);
  }

  /** A class that has been loaded. */
  SchemaTerm type(String iri) {
    return requireNonNull(classes.get(iri), iri);
  }

  /** The paths that a data owner has named. */
  List<SchemaTerm> paths() {
    return paths;
  }

  /** Reads the labels of some predicates and classes, and of all that those imply, in one round. */
  void load(
      Collection<String> somePredicates, Collection<String> someClasses, SearchContext context) {
    List<String> newPredicates =
        missing(
            somePredicates,
            predicates,
            iri -> axioms.impliedBy(new PathStep(iri, true)).stream().map(PathStep::predicate));
    List<String> newClasses =
        missing(someClasses, classes, iri -> axioms.classesAbove(iri).stream());
    if (newPredicates.isEmpty() && newClasses.isEmpty()) {
      return;
    }
    Function<String, List<String>> labels =
        labels(
            Stream.concat(
                newPredicates.stream().flatMap(iri -> alike(iri).stream()), newClasses.stream()),
            context);
    // Another thread takes a term as a sign that all that it implies is there, so none may look
    // yet.
    synchronized (this) {
      for (String iri : newPredicates) {
        predicates.putIfAbsent(
            iri, predicates.computeIfAbsent(key(iri), key -> predicate(alike(iri), labels)));
      }
      newClasses.forEach(iri -> classes.putIfAbsent(iri, term(List.of(iri), List.of(), labels)));
    }
  }

  private synchronized List<String> missing(
      Collection<String> wanted,
      Map<String, SchemaTerm> known,
      Function<String, Stream<String>> implied) {
    return wanted.stream()
        .filter(iri -> !known.containsKey(iri))
        .flatMap(implied)
        .distinct()
        .toList();
  }

  private List<String> alike(String iri) {
    List<String> known = namesakes.getOrDefault(key(iri), List.of());
    return known.contains(iri) ? known : Stream.concat(known.stream(), Stream.of(iri)).toList();
  }

  private Function<String, List<String>> labels(Stream<String> iris, SearchContext context) {
    Function<String, Integer> bearer =
        iri -> context.numbering().number(Vocabulary.labelBearer(iri));
    int[] nodes = iris.mapToInt(bearer::apply).distinct().sorted().toArray();
    Int2ObjectMap<List<Source.Label>> found = new Int2ObjectOpenHashMap<>();
    for (Source.Label label : context.ask((source, scope) -> source.labels(nodes, scope)).items()) {
      found.computeIfAbsent(label.node(), node -> new ArrayList<>()).add(label);
    }
    return iri ->
        found.getOrDefault(bearer.apply(iri).intValue(), List.of()).stream()
            .sorted(
                Comparator.<Source.Label>comparingInt(label -> readers.rank(label.language()))
                    .thenComparing(label -> !label.isShown()))
            .filter(label -> !label.text().isBlank())
            .map(Source.Label::text)
            .distinct()
            .limit(MOST_LABELS)
            .toList();
  }

  private SchemaTerm predicate(List<String> iris, Function<String, List<String>> labels) {
    Set<PathStep> steps = new LinkedHashSet<>();
    iris.forEach(iri -> steps.addAll(axioms.stating(new PathStep(iri, true))));
    return term(iris, List.copyOf(steps), labels);
  }

  private SchemaTerm term(
      List<String> iris, List<PathStep> steps, Function<String, List<String>> labels) {
    Set<String> names = new LinkedHashSet<>();
    if (Derived.isPredicate(iris.get(0))) {
      names.add(KnownTerms.words(iris.get(0))); // its labels are only synonyms
    }
    iris.forEach(iri -> labels.apply(iri).forEach(label -> names.add(KnownTerms.tidied(label))));
    iris.forEach(iri -> names.add(KnownTerms.words(iri)));
    iris.forEach(iri -> KnownTerms.synonym(iri).ifPresent(names::add));
    taught.forEach(
        (phrase, path) -> {
          if (path.size() == 1 && path.get(0).forward() && iris.contains(path.get(0).predicate())) {
            names.add(phrase);
          }
        });
    List<Wording> wordings =
        names.stream().flatMap(name -> Wording.variants(name, language).stream()).toList();
    boolean isMutual =
        steps.contains(new PathStep(iris.get(0), false))
            || wordings.stream()
                .anyMatch(
                    wording -> wording.words().size() == 1 && wording.hasAny(language, "mutual"));
    List<PathStep> all =
        isMutual
            ? Stream.concat(steps.stream(), steps.stream().map(PathStep::reversed))
                .distinct()
                .toList()
            : steps;
    return new SchemaTerm(iris.get(0), names.iterator().next(), wordings, all, List.of(), isMutual);
  }
}
