package dev.musubi.question.schema;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.SchemaSummary.Group;
import dev.musubi.rdf.SchemaSummary.Join;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.table.TableIris;
import dev.musubi.text.lexicon.Language;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The summaries of some sources as one graph, whose nodes are their groups. Sets of groups are bit
 * sets, which nobody changes once they are handed out. Threads may share it.
 */
public final class SchemaGraph {
  private static final int MOST_CLASSES = 80;
  private static final int CLASSES_KEPT = 2_000;
  private static final int ANSWERS_KEPT = 20_000;

  public final GroupRelations relations = new GroupRelations(this);
  final TermCatalog terms;
  final List<Group> groups = new ArrayList<>();
  final List<List<Join>> leaving = new ArrayList<>();
  final List<List<Join>> arriving = new ArrayList<>();
  private final Map<String, List<Join>> byPredicate = new LinkedHashMap<>();

  /** The groups whose nodes have a class or one of its subclasses. */
  private final Map<String, IntList> byClass = new LinkedHashMap<>();

  /** The same as bit sets, which for all classes would take the square of the schema's size. */
  private final LoadingCache<String, BitSet> bitsByClass =
      Caffeine.newBuilder().maximumSize(CLASSES_KEPT).executor(Runnable::run).build(this::bitsOf);

  private final BitSet classified = new BitSet();

  /**
   * The groups whose classes tell what their nodes are like. In a large source where most nodes
   * have no class, the few that do are no guide.
   */
  private final BitSet typed = new BitSet();

  private final Set<String> localTerms = new HashSet<>();
  private final Axioms axioms;
  private final boolean mayHaveTwins;
  private final boolean hasTables;
  private final boolean hasExcerpt;
  private final Map<String, List<PathStep>> implied = new ConcurrentHashMap<>();
  private final Cache<Object, Object> answers =
      Caffeine.newBuilder().maximumSize(ANSWERS_KEPT).executor(Runnable::run).build();

  /**
   * Joins some summaries.
   *
   * @param taught what each of a data owner's phrases stands for
   * @param readers the languages that labels are shown in
   */
  SchemaGraph(
      List<SchemaSummary> summaries,
      Map<String, List<PathStep>> taught,
      Language language,
      List<String> readers,
      SearchContext context) {
    summaries.forEach(summary -> add(summary, context));
    hasExcerpt = summaries.stream().anyMatch(SchemaSummary::isExcerpt);
    mayHaveTwins =
        summaries.size() > 1
            || summaries.stream()
                .flatMap(summary -> summary.joins().stream())
                .anyMatch(join -> context.modelling().isIdentity(join.predicate()));
    axioms =
        new Axioms(
            groups.stream().flatMap(group -> group.classes().stream()).distinct().toList(),
            context);
    for (int group = 0; group < groups.size(); group++) {
      for (String type : classesAbove(groups.get(group).classes())) {
        byClass.computeIfAbsent(type, key -> new IntArrayList(1)).add(group);
        classified.set(group);
      }
    }
    hasTables = byClass.keySet().stream().anyMatch(TableIris::isOfTable);
    terms = new TermCatalog(predicates(), axioms, taught, language, readers);
    for (Source.TermKind kind : List.of(Source.TermKind.PREDICATE, Source.TermKind.CLASS)) {
      context
          .ask(
              context.remote().isEmpty() ? List.of() : context.local(),
              (source, scope) -> source.vocabulary(kind, scope))
          .forEach((source, usage) -> localTerms.add(usage.term()));
    }
  }

  private void add(SchemaSummary summary, SearchContext context) {
    int offset = groups.size();
    for (Group group : summary.groups()) {
      List<String> classes =
          group.classes().stream()
              .filter(type -> !context.modelling().has(Modelling.Role.PLACEHOLDERS, type))
              .map(context.numbering().spellings()::canonical)
              .toList();
      groups.add(new Group(classes, Math.max(1, group.size()), group.named()));
      leaving.add(new ArrayList<>());
      arriving.add(new ArrayList<>());
    }
    BitSet all = new BitSet();
    all.set(offset, groups.size());
    BitSet withClass = new BitSet();
    all.stream().filter(group -> !groups.get(group).classes().isEmpty()).forEach(withClass::set);
    if (summary.isExcerpt()
        ? leadsMostlyToClasses(summary)
        : summary.groups().size() <= SchemaSummary.FEW_GROUPS
            || (double) size(withClass) >= Sort.MOSTLY * (double) size(all)) {
      typed.or(withClass);
    }
    for (Join own : summary.joins()) {
      if (!context.modelling().isIdentity(own.predicate())
          && !own.predicate().equals(Vocabulary.DOUBTFUL_LINK)) {
        int to = own.to() == SchemaSummary.LITERALS ? own.to() : own.to() + offset;
        Join join =
            new Join(
                own.from() + offset,
                own.predicate(),
                to,
                own.kind(),
                own.triples(),
                own.subjects());
        leaving.get(join.from()).add(join);
        byPredicate.computeIfAbsent(join.predicate(), key -> new ArrayList<>()).add(join);
        if (to != SchemaSummary.LITERALS) {
          arriving.get(to).add(join);
        }
      }
    }
  }

  /**
   * An excerpt has only nodes that were chosen for their classes, so their neighbours must tell
   * whether classes are usual. A neighbour is counted once for each of its classes, and so only the
   * commonest class of each predicate's objects is taken.
   */
  private static boolean leadsMostlyToClasses(SchemaSummary excerpt) {
    Map<List<Object>, Long> withClass = new HashMap<>();
    long without = 0;
    for (Join join : excerpt.joins()) {
      if (join.to() != SchemaSummary.LITERALS) {
        if (excerpt.groups().get(join.to()).classes().isEmpty()) {
          without += join.triples();
        } else {
          withClass.merge(List.of(join.from(), join.predicate()), join.triples(), Math::max);
        }
      }
    }
    return withClass.values().stream().mapToLong(Long::longValue).sum() >= without;
  }

  /**
   * Whether the summaries show all groups, and those are few enough to look for routes among all.
   */
  boolean hasFewGroups() {
    return !hasExcerpt && groups.size() <= SchemaSummary.FEW_GROUPS;
  }

  /** Whether a local source has a predicate or a class. It is known only beside an endpoint. */
  public boolean isLocal(String iri) {
    return localTerms.contains(iri);
  }

  /** Whether an IRI is that of a predicate or a class in use. */
  public boolean isTerm(String iri) {
    return byPredicate.containsKey(iri) || byClass.containsKey(iri);
  }

  /** The groups whose nodes have a class, or one below it. */
  public BitSet groupsOf(String type) {
    return bitsByClass.get(type);
  }

  private BitSet bitsOf(String type) {
    BitSet bits = new BitSet();
    byClass.getOrDefault(type, IntList.of()).forEach((int group) -> bits.set(group));
    return bits;
  }

  /** A class, and those below it that nodes have. */
  public List<String> classesBelow(String type) {
    List<String> found = new ArrayList<>();
    groupsOf(type).stream()
        .boxed()
        .flatMap(group -> groups.get(group).classes().stream())
        .distinct()
        .filter(own -> axioms.classesAbove(own).contains(type))
        .forEach(found::add);
    return found.isEmpty() ? List.of(type) : found;
  }

  List<Join> joinsOf(String predicate) {
    return byPredicate.getOrDefault(predicate, List.of());
  }

  List<String> classesAbove(Collection<String> classes) {
    return classes.stream().flatMap(type -> axioms.classesAbove(type).stream()).distinct().toList();
  }

  List<PathStep> implied(String predicate) {
    return implied.computeIfAbsent(
        predicate, key -> List.copyOf(axioms.impliedBy(new PathStep(key, true))));
  }

  /** The classes in use, the largest first. */
  List<String> classes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    byClass.forEach(
        (type, own) ->
            sizes.put(type, own.intStream().mapToLong(group -> groups.get(group).size()).sum()));
    return largest(sizes, sizes.size());
  }

  /** The predicates in use, the commonest first. */
  List<String> predicates() {
    Map<String, Long> triples = new HashMap<>();
    byPredicate.forEach(
        (iri, joins) -> triples.put(iri, joins.stream().mapToLong(Join::triples).sum()));
    return byPredicate.keySet().stream()
        .sorted(Comparator.comparingLong(iri -> -triples.getOrDefault(iri, 0L)))
        .toList();
  }

  /** Whether it has so few predicates that a word seldom is one by chance. */
  public boolean isSmall() {
    return !hasExcerpt && byPredicate.size() <= TermIndex.FEW;
  }

  /** Whether some of the data comes from tables. */
  public boolean hasTables() {
    return hasTables;
  }

  /** Whether a node may be described in several sources, or under several IRIs. */
  boolean mayHaveTwins() {
    return mayHaveTwins;
  }

  /** Whether a class is of a source in which classes tell what the nodes are like. */
  public boolean isTelling(SchemaTerm type) {
    return groupsOf(type.iri).intersects(typed);
  }

  boolean isTyped(int group) {
    return typed.get(group);
  }

  long size(BitSet some) {
    return some.stream().mapToLong(group -> groups.get(group).size()).sum();
  }

  /** Keeps what was worked out for a key. Two threads may both work it out, and neither waits. */
  <T> T remembered(Object key, Supplier<T> work) {
    return remembered(key, work, () -> true);
  }

  /**
   * The same for work that reads triples. A source gives only some of those once a search must
   * stop, and no later search may go by that.
   */
  <T> T remembered(Object key, SearchContext context, Supplier<T> work) {
    return remembered(key, work, () -> !context.wasCutShort());
  }

  @SuppressWarnings("unchecked") // each kind of key has one kind of answer
  private <T> T remembered(Object key, Supplier<T> work, BooleanSupplier wasWhole) {
    Object known = answers.getIfPresent(key);
    if (known == null) {
      known = work.get();
      if (wasWhole.getAsBoolean()) {
        answers.put(key, known);
      }
    }
    return (T) known;
  }

  /** Whether some groups are few enough, and well enough classified, to be one kind of thing. */
  boolean isDistinct(BitSet some) {
    return hasFewGroups()
        || (some.cardinality() <= SchemaSummary.FEW_GROUPS && some.stream().allMatch(typed::get));
  }

  private record CensusOf(BitSet groups) {}

  Sort.Census census(BitSet some, SearchContext context) {
    return remembered(
        new CensusOf(some),
        () -> {
          Map<String, Long> sizes = new LinkedHashMap<>();
          double withClass = 0;
          double named = 0;
          for (int group : some.stream().toArray()) {
            Group own = groups.get(group);
            classesAbove(own.classes()).forEach(type -> sizes.merge(type, own.size(), Long::sum));
            withClass += classified.get(group) ? (double) own.size() : 0;
            named += (double) own.named();
          }
          List<String> classes = largest(sizes, MOST_CLASSES);
          terms.load(List.of(), classes, context);
          double size = (double) Math.max(1, size(some));
          Map<SchemaTerm, Double> shares = new LinkedHashMap<>();
          classes.forEach(
              type -> shares.put(terms.type(type), (double) sizes.getOrDefault(type, 0L) / size));
          return new Sort.Census(some, shares, withClass / size, some.isEmpty() ? 1 : named / size);
        });
  }

  /** The keys with the greatest counts, the greatest first. */
  static <T> List<T> largest(Map<T, Long> counts, int most) {
    return counts.entrySet().stream()
        .sorted(Map.Entry.<T, Long>comparingByValue().reversed())
        .limit(most)
        .map(Map.Entry::getKey)
        .toList();
  }
}
