package dev.musubi.question.schema;

import static java.util.Objects.requireNonNull;

import dev.musubi.question.run.Things;
import dev.musubi.rdf.PathStep;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.lexicon.Lexicon;
import dev.musubi.text.lexicon.WordMeaning;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one line learns of the data. Where nodes have classes, the summary tells what they are like.
 * Where they have none, and at a large endpoint, the nodes around the line's names are looked at.
 */
public final class Survey {
  /** A relation that leads to more nodes than this is known only from the summary. */
  private static final int MOST_MEMBERS = 3_000;

  /** A sample is not drawn from more instances than this, which would all have to be read. */
  private static final int MOST_INSTANCES = 200_000;

  private static final int FEW_CLASSES = 4;

  private record Step(Sort from, Relation relation) {}

  private record Way(Sort from, BitSet goal) {}

  private record InstancesOf(BitSet groups) {}

  private record IndexOf(boolean classes) {}

  public final SchemaGraph schema;
  public final KindWords kinds;
  public final SortLinks links;
  private final SurveyRehearsal rehearsal;
  private final Things things;
  private final Lexicon lexicon;
  private final SearchContext context;
  private final EdgeRule rule;
  private final Set<String> classifiers;
  private final Sampler sampler;
  private final Map<BitSet, Sort> byGroups = new HashMap<>();
  private final Map<IntList, Sort> byNodes = new HashMap<>();
  private final Map<Step, Sort> byStep = new HashMap<>();
  private final Map<Sort, List<Relation>> relations = new HashMap<>();
  private final Map<SchemaTerm, Boolean> allowed = new HashMap<>();
  private final Map<Way, List<List<Relation>>> routes = new HashMap<>();

  /** The sorts that are taken to be empty in this rehearsal. */
  private final List<Sort> guessed = new ArrayList<>();

  /**
   * A survey in which some predicates that make no edges are followed only if a word names them.
   */
  public Survey(
      SchemaGraph schema,
      WeightedGraph graph,
      Set<String> classifiers,
      Things things,
      Lexicon lexicon,
      SearchContext context) {
    this.schema = schema;
    this.classifiers = classifiers;
    this.things = things;
    this.lexicon = lexicon;
    this.context = context;
    rule = graph.unweighted().filter().rule();
    sampler = new Sampler(schema, graph, things, context);
    kinds = new KindWords(schema, sampler, graph, lexicon, context);
    rehearsal = new SurveyRehearsal(things, context, this::forgetGuesses);
    links = new SortLinks(sampler, things, rule, rehearsal, context);
  }

  /** Does some work that looks at sorts and can be done again, as a {@link SurveyRehearsal}. */
  public <T> T rehearsing(Supplier<T> work) {
    return rehearsal.run(work);
  }

  private void forgetGuesses() {
    for (Sort sort : guessed) {
      sort.census = null;
      sort.relations = null;
    }
    relations.clear();
    routes.clear();
    links.forget();
    guessed.clear();
  }

  /** All nodes of some groups. */
  public Sort of(BitSet groups) {
    return byGroups.computeIfAbsent(groups, key -> new Sort(key, null, null, null));
  }

  public Sort of(IntList nodes) {
    return byNodes.computeIfAbsent(nodes, key -> new Sort(new BitSet(), key, null, null));
  }

  /**
   * What a relation leads to from a sort. A summary knows nothing of what another source or a twin
   * says of a node, so where there are such, the nodes are looked at.
   */
  public Sort through(Sort from, Relation relation) {
    if (!from.isConcrete()
        || !relation.leadsToNodes()
        || (relation.leadsToTyped && !schema.mayHaveTwins())
        || isClassifier(relation.term)
        || relation.share == 0
        || relation.fanOut > MOST_MEMBERS
        || !relation.term.path.isEmpty()) {
      return of(relation.target);
    }
    return byStep.computeIfAbsent(
        new Step(from, relation), key -> new Sort(relation.target, null, from, relation));
  }

  /** The part of a sort that has a class. Known nodes are left as they are. */
  public Sort narrowed(Sort sort, SchemaTerm type) {
    if (sort.isConcrete()) {
      return sort;
    }
    BitSet groups = (BitSet) sort.groups.clone();
    groups.and(schema.groupsOf(type.iri));
    return of(groups);
  }

  /** Looks at some sorts together, which at an endpoint takes fewer requests than one by one. */
  public void load(Collection<Sort> sorts) {
    List<Sort> unknown = new ArrayList<>();
    for (Sort sort :
        sorts.stream().filter(one -> one.isConcrete() && one.census == null).distinct().toList()) {
      if (rehearsal.lacks(() -> sampler.requireSample(sort))) {
        sort.census = new Sort.Census(new BitSet(), Map.of(), 0, 1);
        sort.relations = List.of();
        guessed.add(sort);
      } else {
        unknown.add(sort);
      }
    }
    if (!unknown.isEmpty()) {
      sampler.describe(unknown);
    }
  }

  private Sort.Census census(Sort sort) {
    if (sort.census == null) {
      if (sort.isConcrete()) {
        load(List.of(sort));
      } else {
        sort.census = schema.census(sort.groups, context);
      }
    }
    return requireNonNull(sort.census);
  }

  /** The relations of a sort that the query allows. */
  public List<Relation> relations(Sort sort) {
    List<Relation> known = relations.get(sort);
    if (known == null) {
      load(List.of(sort));
      List<Relation> all = sort.relations != null ? sort.relations : relationsOfGroups(sort);
      known = new ArrayList<>(all.size());
      for (Relation relation : all) {
        if (!relation.leadsToNodes()
            || allowed.computeIfAbsent(
                relation.term, term -> term.steps.stream().anyMatch(this::isAllowed))) {
          known.add(relation);
        }
      }
      for (SchemaTerm path : schema.terms.paths()) {
        addPath(path, all, known);
      }
      relations.put(sort, known);
    }
    return known;
  }

  /**
   * What the summary lists, and what other sources say of a few of the groups' nodes or of their
   * twins.
   */
  private List<Relation> relationsOfGroups(Sort sort) {
    List<Relation> listed = schema.relations.of(sort.groups, context);
    if (!schema.mayHaveTwins() || !schema.isSmall() || census(sort).typed() < Sort.TYPED) {
      return listed;
    }
    IntList instances =
        schema.remembered(new InstancesOf(sort.groups), context, () -> localInstances(sort.groups));
    List<Relation> all = new ArrayList<>(listed);
    for (Relation relation : instances.isEmpty() ? List.<Relation>of() : relations(of(instances))) {
      if (relation.share > 0
          && relation.term.path.isEmpty()
          && listed.stream().noneMatch(relation::isLike)) {
        all.add(relation);
      }
    }
    return all;
  }

  /** A sample. Only a local node has the same number in every search. */
  private IntList localInstances(BitSet groups) {
    int[] classes =
        groups.stream()
            .boxed()
            .flatMap(group -> schema.groups.get(group).classes().stream())
            .mapToInt(context.numbering()::number)
            .distinct()
            .toArray();
    Set<String> types = Set.copyOf(context.modelling().types());
    List<Source.Link> typed =
        context
            .ask(
                schema.size(groups) > MOST_INSTANCES ? List.of() : context.local(),
                (source, scope) -> source.linksInto(classes, types, scope))
            .items();
    return Sampler.sample(
        IntArrayList.toList(typed.stream().mapToInt(Source.Link::subject).distinct()));
  }

  private void addPath(SchemaTerm path, List<Relation> own, List<Relation> into) {
    for (boolean forward : new boolean[] {true, false}) {
      PathStep first = forward ? path.path.get(0) : path.path.get(path.path.size() - 1).reversed();
      own.stream()
          .filter(
              relation ->
                  relation.leadsToNodes()
                      && relation.term.steps.contains(
                          new PathStep(first.predicate(), first.forward() == relation.forward)))
          .findFirst()
          .ifPresent(
              start -> {
                Relation toValues = schema.relations.whole(path, forward, false);
                Relation whole =
                    forward && toValues.share > 0
                        ? toValues
                        : schema.relations.whole(path, forward, true);
                into.add(whole.withShare(start.share, start.fanOut));
              });
    }
  }

  private boolean isAllowed(PathStep step) {
    return rule.admits(context.numbering().spellings().canonical(step.predicate()));
  }

  private boolean isClassifier(PathStep step) {
    return classifiers.contains(context.numbering().spellings().canonical(step.predicate()));
  }

  /** Whether a predicate is followed only if a word names it. */
  public boolean isClassifier(SchemaTerm term) {
    return term.steps.stream().anyMatch(this::isClassifier)
        && term.steps.stream().noneMatch(this::isAllowed);
  }

  /** The ways in which a sort has such a predicate. */
  public List<Relation> classifying(Sort sort, SchemaTerm classifier) {
    IntList members = sort.isConcrete() ? members(sort) : null;
    if (members == null) {
      return relationsOfGroups(of(sort.groups)).stream()
          .filter(relation -> relation.term.equals(classifier) && relation.leadsToNodes())
          .toList();
    }
    int[] nodes = things.loadWithTwins(Sampler.sample(members));
    EdgeRule own =
        EdgeRule.just(
            classifier.steps.stream()
                .map(step -> context.numbering().spellings().canonical(step.predicate()))
                .collect(Collectors.toSet()));
    return context.ask((source, scope) -> source.fans(nodes, own, scope)).items().stream()
        .map(Source.FanSize::outgoing)
        .distinct()
        .map(forward -> schema.relations.whole(classifier, forward, true))
        .toList();
  }

  /** All that states a relation's predicate, from its subject on. */
  public List<PathStep> steps(Relation relation) {
    return sampler.steps(relation.term).stream()
        .filter(
            step ->
                relation.leadsToNodes() ? isAllowed(step) || isClassifier(step) : step.forward())
        .toList();
  }

  /** The classes of a sort, each with the share of it that they hold. */
  public Map<SchemaTerm, Double> classes(Sort sort) {
    return census(sort).classes();
  }

  /** The groups of a sort. Known nodes without classes have none. */
  public BitSet groups(Sort sort) {
    return sort.isConcrete() ? census(sort).groups() : sort.groups;
  }

  /** Whether nothing can be told of a sort without looking at its members. */
  public boolean isUnseen(Sort sort) {
    return sort.origin != null;
  }

  /** The share of a sort that has any class. */
  public double typed(Sort sort) {
    return census(sort).typed();
  }

  /** The share of a sort that has a name of its own. */
  public double named(Sort sort) {
    return census(sort).named();
  }

  /** The classes of each of some nodes. */
  public List<List<String>> classesOf(IntList nodes) {
    sampler.loadClasses(nodes);
    return nodes.intStream().mapToObj(sampler::classesOf).toList();
  }

  /** Whether the summary can tell where a sort leads. In a large one, it can only by classes. */
  public boolean hasRoutes(Sort sort) {
    return schema.hasFewGroups()
        || (!groups(sort).isEmpty()
            && typed(sort) >= Sort.TYPED
            && (sort.isConcrete() || sort.groups.stream().anyMatch(schema::isTyped)));
  }

  /** The short routes from a sort to any of some groups. */
  public List<List<Relation>> routes(Sort from, BitSet goal) {
    List<List<Relation>> known = routes.get(new Way(from, goal));
    if (known == null) {
      known = new Routes(schema, this).find(from, goal);
      routes.put(new Way(from, goal), known);
    }
    return known;
  }

  /** The classes, or the predicates, from all of the summary that a word may name. */
  public List<SchemaTerm> candidates(WordMeaning word, boolean classes) {
    return schema
        .remembered(new IndexOf(classes), () -> new TermIndex(schema, classes, lexicon, context))
        .candidates(word, context);
  }

  /** A relation between nodes, followed the other way. */
  public Relation reversed(Relation relation) {
    return schema.relations.whole(relation.term, !relation.forward || relation.term.isMutual, true);
  }

  /** Whether things of one group are found at both ends of a relation. */
  public boolean isReversible(Relation relation) {
    return schema
        .relations
        .whole(relation.term, true, true)
        .target
        .intersects(schema.relations.whole(relation.term, false, true).target);
  }

  /** The classes with the most instances. */
  public List<SchemaTerm> largestClasses() {
    List<String> largest = schema.classes().stream().limit(FEW_CLASSES).toList();
    schema.terms.load(List.of(), largest, context);
    return largest.stream().map(schema.terms::type).toList();
  }

  /** Whether some nodes are all blank, and none has a name. */
  public boolean areNameless(IntList nodes) {
    return nodes.intStream().allMatch(node -> context.numbering().key(node).startsWith("_:"))
        && context
            .ask((source, scope) -> source.labels(nodes.toIntArray(), scope))
            .items()
            .isEmpty();
  }

  public List<String> iris(IntList nodes) {
    return nodes.intStream().mapToObj(context.numbering()::key).toList();
  }

  /** The term of any predicate. */
  public SchemaTerm predicate(String iri) {
    schema.terms.load(List.of(iri), List.of(), context);
    return schema.terms.predicate(iri);
  }

  /** All the nodes of a sort, or null if they are not known. */
  public @Nullable IntList members(Sort sort) {
    if (rehearsal.lacks(() -> sampler.requireMembers(sort))) {
      return null;
    }
    sampler.findMembers(List.of(sort));
    return sort.isWhole ? sort.members : null;
  }
}
