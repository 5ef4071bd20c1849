package dev.musubi.question.schema;

import static java.util.Objects.requireNonNull;

import dev.musubi.question.run.Things;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.PathStep;
import dev.musubi.search.connect.Fan;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Learns what some known nodes are like by looking at a few of them. It asks about many sorts at
 * once.
 */
final class Sampler {

  private static final int SAMPLE = 10;

  /** So many triples of one thing. */
  private record Count(int thing, int triples) {}

  private final SchemaGraph schema;
  private final WeightedGraph graph;
  private final Things things;
  private final SearchContext context;
  private final Int2ObjectMap<List<String>> classes = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<String>> attributes = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<String> typeIris = new Int2ObjectOpenHashMap<>();

  /** The predicates met that no summary lists, by their terms. */
  private final Map<SchemaTerm, Set<PathStep>> unlisted = new HashMap<>();

  Sampler(SchemaGraph schema, WeightedGraph graph, Things things, SearchContext context) {
    this.schema = schema;
    this.graph = graph;
    this.things = things;
    this.context = context;
  }

  /** All that states a predicate. */
  List<PathStep> steps(SchemaTerm term) {
    Set<PathStep> all = new LinkedHashSet<>(term.steps);
    all.addAll(unlisted.getOrDefault(term, Set.of()));
    return List.copyOf(all);
  }

  /** The classes of a node and its twins, which have been loaded. */
  List<String> classesOf(int node) {
    List<String> all = new ArrayList<>(0);
    for (int twin : things.withTwins(IntList.of(node))) {
      all.addAll(classes.getOrDefault(twin, List.of()));
    }
    return all;
  }

  /** Loads the twins and the classes of some nodes, and returns them with their twins. */
  int[] loadClasses(IntCollection nodes) {
    int[] all = things.loadWithTwins(nodes);
    int[] fresh = IntList.of(all).intStream().filter(node -> !classes.containsKey(node)).toArray();
    for (int node : fresh) {
      classes.put(node, new ArrayList<>(0));
    }
    Set<String> types = Set.copyOf(context.modelling().types());
    for (Source.Fact fact :
        context
            .ask(
                fresh.length == 0 ? List.of() : context.sources(),
                (source, scope) -> source.facts(fresh, types, scope))
            .items()) {
      if (fact.literal() == null) {
        String type =
            typeIris.computeIfAbsent(fact.object(), (int node) -> context.numbering().key(node));
        if (!type.startsWith("_:") && !context.modelling().has(Modelling.Role.PLACEHOLDERS, type)) {
          classes.get(fact.subject()).add(type);
        }
      }
    }
    return all;
  }

  /** Whether {@link #findMembers} would wait for no endpoint. What it lacks is ordered. */
  boolean requireMembers(Sort sort) {
    if (sort.members != null || sort.origin == null) {
      return true;
    }
    if (!requireSample(sort.origin)) {
      return false;
    }
    boolean known = true;
    for (Fan fan :
        fansAlong(sample(requireNonNull(sort.origin.members)), requireNonNull(sort.via))) {
      known &= graph.requireMembers(fan);
    }
    return known;
  }

  /** The same for {@link #describe}. */
  boolean requireSample(Sort sort) {
    if (!requireMembers(sort)) {
      return false;
    }
    findMembers(List.of(sort));
    return things.scout.require(sample(requireNonNull(sort.members)));
  }

  /** Finds the members of some sorts. */
  void findMembers(List<Sort> sorts) {
    List<Sort> origins =
        sorts.stream()
            .flatMap(sort -> Stream.ofNullable(sort.origin))
            .filter(origin -> origin.members == null)
            .distinct()
            .toList();
    if (!origins.isEmpty()) {
      findMembers(origins);
    }
    Map<Sort, List<Fan>> fans = new LinkedHashMap<>();
    for (Sort sort : sorts) {
      if (sort.members == null && sort.origin != null) {
        IntList all = requireNonNull(sort.origin.members);
        IntList sample = sample(all);
        sort.isWhole = sort.origin.isWhole && sample.size() == all.size();
        fans.put(sort, fansAlong(sample, requireNonNull(sort.via)));
      }
    }
    graph.loadMembers(fans.values().stream().flatMap(List::stream).toList());
    fans.forEach(
        (sort, own) -> {
          IntSet members = new IntLinkedOpenHashSet();
          own.forEach(fan -> members.addAll(IntList.of(graph.members(fan))));
          sort.members = new IntArrayList(members);
        });
  }

  private List<Fan> fansAlong(IntList nodes, Relation relation) {
    int[] all = things.loadWithTwins(nodes);
    graph.loadFans(IntList.of(all));
    List<PathStep> steps = steps(relation.term);
    List<Fan> found = new ArrayList<>();
    for (int node : all) {
      for (Fan fan : graph.fans(node)) {
        if (steps.contains(new PathStep(fan.predicate, fan.outgoing == relation.forward))) {
          found.add(fan);
        }
      }
    }
    return found;
  }

  /** Finds the classes and the relations of some sorts. */
  void describe(List<Sort> sorts) {
    findMembers(sorts);
    IntSet sampled = new IntLinkedOpenHashSet();
    sorts.forEach(sort -> sampled.addAll(sample(requireNonNull(sort.members))));
    // An endpoint's counts tell which nodes have twins or classes at all, so they come first.
    graph.loadDegrees(sampled);
    int[] all = loadClasses(sampled);
    graph.loadFans(IntList.of(all));
    int[] fresh =
        IntList.of(all).intStream().filter(node -> !attributes.containsKey(node)).toArray();
    for (int node : fresh) {
      attributes.put(node, new ArrayList<>(0));
    }
    context
        .ask(
            fresh.length == 0 ? List.of() : context.sources(),
            (source, scope) -> source.attributes(fresh, scope))
        .forEach((source, found) -> attributes.get(found.node()).add(found.predicate()));
    Set<String> predicates = new HashSet<>();
    Set<String> types = new HashSet<>();
    for (int node : all) {
      edgesAt(node).forEach(fan -> predicates.add(fan.predicate));
      predicates.addAll(attributes.get(node));
      types.addAll(classes.get(node));
    }
    schema.terms.load(predicates, types, context);
    sorts.forEach(this::fillIn);
  }

  private List<Fan> edgesAt(int node) {
    return graph.fans(node).stream().filter(fan -> !fan.isUncounted() && !fan.isSameAs()).toList();
  }

  private void fillIn(Sort sort) {
    IntList sample = sample(requireNonNull(sort.members));
    Tallies<Count> tallies = new Tallies<>(schema);
    Map<SchemaTerm, Double> shares = new LinkedHashMap<>();
    BitSet groups = new BitSet();
    double each = 1.0 / Math.max(1, sample.size());
    double typed = 0;
    for (int thing : sample) {
      for (int node : things.withTwins(IntList.of(thing))) {
        edgesAt(node)
            .forEach(
                fan -> add(tallies, fan.predicate, fan.outgoing, true, new Count(thing, fan.size)));
        attributes
            .get(node)
            .forEach(predicate -> add(tallies, predicate, true, false, new Count(thing, 1)));
      }
      List<String> own = classesOf(thing);
      own.forEach(type -> groups.or(schema.groupsOf(type)));
      schema
          .classesAbove(own)
          .forEach(type -> shares.merge(schema.terms.type(type), each, Double::sum));
      typed += own.isEmpty() ? 0 : each;
    }
    BitSet ofClass = typed >= Sort.TYPED && schema.isDistinct(groups) ? groups : new BitSet();
    List<Relation> absent = new ArrayList<>(schema.relations.of(ofClass, context));
    List<Relation> relations = new ArrayList<>();
    for (Map.Entry<Tallies.Key, List<Count>> entry : tallies.entries()) {
      Tallies.Key key = entry.getKey();
      Relation anywhere = schema.relations.whole(key.term(), key.forward(), key.toNodes());
      Relation usual = absent.stream().filter(anywhere::isLike).findFirst().orElse(anywhere);
      absent.remove(usual);
      int holders = 0;
      double triples = 0;
      int last = -1;
      for (Count count : entry.getValue()) {
        holders += count.thing() == last ? 0 : 1;
        last = count.thing();
        triples += count.triples();
      }
      relations.add(usual.withShare(holders * each, triples / holders));
    }
    absent.forEach(relation -> relations.add(relation.withShare(0, relation.fanOut)));
    sort.relations = relations;
    sort.census = new Sort.Census(ofClass, shares, typed, schema.census(ofClass, context).named());
  }

  private void add(
      Tallies<Count> tallies, String predicate, boolean forward, boolean toNodes, Count count) {
    tallies.add(predicate, forward, toNodes, count);
    if (!schema.isTerm(predicate)) {
      SchemaTerm term = schema.terms.predicate(predicate);
      Set<PathStep> steps = unlisted.computeIfAbsent(term, key -> new LinkedHashSet<>());
      steps.add(new PathStep(predicate, true));
      steps.add(new PathStep(predicate, !term.isMutual));
    }
  }

  /** A few of some nodes, evenly spread. */
  static IntList sample(IntList nodes) {
    return sample(nodes, SAMPLE);
  }

  static IntList sample(IntList nodes, int most) {
    if (nodes.size() <= most) {
      return nodes;
    }
    IntList some = new IntArrayList(most);
    for (int i = 0; i < most; i++) {
      some.add(nodes.getInt((int) ((long) i * nodes.size() / most)));
    }
    return some;
  }
}
