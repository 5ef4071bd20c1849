package dev.musubi.search.match;

import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Budget;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source.Fact;
import dev.musubi.source.Source.Link;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collection;
import java.util.Set;
import java.util.function.BiConsumer;

/** A part of the class hierarchy, with instances, gathered across all sources. */
public final class Taxonomy {
  private static final EdgeRule EQUIVALENCE = EdgeRule.just(Set.of(Vocabulary.EQUIVALENT_CLASS));

  private final Int2ObjectOpenHashMap<IntList> subclasses = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<IntList> members = new Int2ObjectOpenHashMap<>();

  private final IntSet typed = new IntOpenHashSet();
  private final Budget budget;

  private final Set<String> intoSuperclasses;

  private Taxonomy(SearchContext context) {
    budget = context.budget();
    intoSuperclasses = Set.copyOf(context.modelling().subclasses());
  }

  /**
   * Some classes, and all subclasses and instances under them.
   *
   * @param areLikely false if they are most likely no classes, so that endpoints can be asked later
   */
  public static Taxonomy below(int[] classes, boolean areLikely, SearchContext context) {
    Taxonomy taxonomy = new Taxonomy(context);
    Set<String> classifying = Set.copyOf(context.modelling().intoClasses());
    IntSet seen = new IntOpenHashSet(classes);
    for (int[] level = classes; level.length > 0; ) {
      int[] asked = level;
      IntList next = new IntArrayList();
      SearchContext.Question<Link> under =
          (source, scope) -> source.linksInto(asked, classifying, scope);
      boolean mayPostpone = !areLikely && taxonomy.subclasses.isEmpty();
      for (Link link :
          context.ask(mayPostpone ? under.postponing(Taxonomy.class) : under).items()) {
        if (taxonomy.add(link.subject(), link.predicate(), link.object())
            && seen.add(link.subject())) {
          next.add(link.subject());
        }
      }
      taxonomy.equivalents(asked, context).intStream().filter(seen::add).forEach(next::add);
      level = next.toIntArray();
    }
    return taxonomy;
  }

  /** Some entities, and all classes above them. */
  public static Taxonomy above(int[] entities, SearchContext context) {
    return new Taxonomy(context)
        .climb(
            entities,
            context.modelling().types(),
            new IntOpenHashSet(),
            Integer.MAX_VALUE,
            context);
  }

  /** Some classes, and those above them. No further level is read once {@code most} have been. */
  public static Taxonomy aboveClasses(int[] classes, int most, SearchContext context) {
    Taxonomy taxonomy = new Taxonomy(context);
    IntSet start = new IntLinkedOpenHashSet(classes);
    start.addAll(taxonomy.equivalents(classes, context));
    return taxonomy.climb(
        start.toIntArray(), context.modelling().subclasses(), start, most, context);
  }

  /**
   * Follows some predicates for one step, and from there on those that lead to superclasses.
   *
   * @param seen the classes that are known so far, to which it adds
   */
  private Taxonomy climb(
      int[] start, Collection<String> firstStep, IntSet seen, int most, SearchContext context) {
    Set<String> predicates = Set.copyOf(firstStep);
    for (int[] level = start; level.length > 0; predicates = intoSuperclasses) {
      int[] asked = level;
      Set<String> wanted = predicates;
      IntList next = new IntArrayList();

      for (Fact fact : context.ask((source, scope) -> source.facts(asked, wanted, scope)).items()) {
        if (fact.literal() == null) {
          add(fact.subject(), fact.predicate(), fact.object());
          if (seen.add(fact.object())) {
            next.add(fact.object());
          }
        }
      }
      equivalents(next.toIntArray(), context).intStream().filter(seen::add).forEach(next::add);
      level = seen.size() - next.size() < most ? next.toIntArray() : new int[0];
    }
    return this;
  }

  /** Visits each class that was found, with each class directly above it. */
  public void forEachSubclass(BiConsumer<Integer, Integer> subclassAndSuperclass) {
    subclasses.forEach(
        (above, below) -> below.forEach((int type) -> subclassAndSuperclass.accept(type, above)));
  }

  /** Files the classes that a local source calls equivalent to some, each under the other. */
  private IntList equivalents(int[] classes, SearchContext context) {
    IntList found = new IntArrayList(0);
    if (!context.resident().uses(Vocabulary.EQUIVALENT_CLASS)) {
      return found;
    }
    for (Link link :
        context
            .ask(context.local(), (source, scope) -> source.linksAt(classes, EQUIVALENCE, scope))
            .items()) {
      subclasses.computeIfAbsent(link.subject(), node -> new IntArrayList()).add(link.object());
      subclasses.computeIfAbsent(link.object(), node -> new IntArrayList()).add(link.subject());
      found.addAll(IntList.of(link.subject(), link.object()));
    }
    return found;
  }

  /** Whether an entity was found to have any class. */
  public boolean isTyped(int entity) {
    return typed.contains(entity);
  }

  /** Files a triple, and says whether it makes a subclass. */
  private boolean add(int subject, String predicate, int object) {
    budget.tick();
    boolean subclass = intoSuperclasses.contains(predicate);
    (subclass ? subclasses : members)
        .computeIfAbsent(object, node -> new IntArrayList())
        .add(subject);
    if (!subclass) {
      typed.add(subject);
    }
    return subclass;
  }

  /** The instances of a class and of all its subclasses. */
  public IntSet instances(int type) {
    IntSet instances = new IntOpenHashSet();
    IntSet seen = new IntOpenHashSet(new int[] {type});
    for (IntArrayList open = IntArrayList.of(type); !open.isEmpty(); ) {
      budget.tick();
      int next = open.popInt();
      instances.addAll(members.getOrDefault(next, IntList.of()));
      for (int subclass : subclasses.getOrDefault(next, IntList.of())) {
        if (seen.add(subclass)) {
          open.add(subclass);
        }
      }
    }
    return instances;
  }
}
