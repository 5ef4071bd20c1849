package dev.musubi.browse;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Instances;
import dev.musubi.model.Query;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.match.Taxonomy;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source.Fact;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Lists the instances of a class, and counts them by the values of their most telling predicates.
 */
public record InstanceLister(Query query, UnionGraph graph, SearchContext context) {
  /** The predicates are chosen by so many instances, and their values then counted over all. */
  private static final int SAMPLE = 400;

  /** Facts are read for so many instances at a time, which bounds the memory. */
  private static final int BATCH = 5_000;

  private static final int MOST_FACETS = 6;
  private static final int MOST_CHOICES = 8;
  private static final int LONGEST_VALUE = 60;

  public Instances list(Instances.Request request) {
    int type = context.numbering().number(request.type());
    int[] members =
        Taxonomy.below(new int[] {type}, false, context)
            .instances(type)
            .intStream()
            .sorted()
            .toArray();
    Set<String> chosen = new LinkedHashSet<>();
    for (String condition : request.conditions()) {
      if (!condition.matches("(?s)\\S+ [<\"].*")) {
        throw new BadInputException(
            "a condition is a predicate, a space and a value, as a facet gives it, and not \""
                + condition
                + "\"");
      }
      chosen.add(StringUtils.substringBefore(condition, ' '));
      members = meeting(condition, members);
    }
    Set<String> predicates = telling(members, chosen);
    Map<String, List<Tallied>> counted =
        predicates.isEmpty() ? Map.of() : tally(members, predicates);
    int[] page = page(members, request);
    IntSet named = new IntOpenHashSet(page);
    counted
        .values()
        .forEach(
            values ->
                values.stream()
                    .mapToInt(one -> one.example().object())
                    .filter(node -> node >= 0)
                    .forEach(named::add));
    Labels names = new Labels(named, IntSet.of(), counted.keySet(), query.languages(), context);
    List<Instances.Facet> facets = new ArrayList<>();
    counted.forEach(
        (predicate, values) -> {
          Instances.Facet facet =
              new Instances.Facet(
                  predicate,
                  names.predicate(predicate),
                  values.stream().map(one -> choice(one, names)).toList());
          if (chosen.contains(predicate)
              || facets.stream().noneMatch(other -> areAlike(facet, other))) {
            facets.add(facet);
          }
        });
    List<Warning> warnings = context.warnings();
    return new Instances(
        members.length,
        Arrays.stream(page).mapToObj(names::node).toList(),
        facets,
        warnings.isEmpty(),
        warnings);
  }

  /** Whether two facets have one name, or offer the same values with the same counts. */
  private static boolean areAlike(Instances.Facet one, Instances.Facet other) {
    Function<Instances.Facet, List<String>> offers =
        facet -> facet.values().stream().map(value -> value.label() + value.count()).toList();
    return one.label().equals(other.label()) || offers.apply(one).equals(offers.apply(other));
  }

  /** One fact with a value, and how many instances have that. */
  private record Tallied(Fact example, int count) {}

  private Instances.Choice choice(Tallied value, Labels names) {
    Term.Literal literal = value.example().literal();
    return new Instances.Choice(
        literal == null ? names.node(value.example().object()).label() : Derived.shown(literal),
        value.count(),
        condition(value.example()));
  }

  private String condition(Fact fact) {
    Term.Literal literal = fact.literal();
    return fact.predicate()
        + (literal == null
            ? " <" + context.numbering().key(fact.object()) + ">"
            : " \"" + literal.text());
  }

  private int[] meeting(String condition, int[] members) {
    IntSet kept = new IntOpenHashSet();
    forEachFact(
        members,
        Set.of(StringUtils.substringBefore(condition, ' ')),
        fact -> {
          if (condition(fact).equals(condition)) {
            kept.add(fact.subject());
          }
        });
    return kept.intStream().sorted().toArray();
  }

  /** Visits each fact once, though several sources state it. */
  private void forEachFact(int[] subjects, Set<String> predicates, Consumer<Fact> visitor) {
    for (int start = 0; start < subjects.length; start += BATCH) {
      context.budget().check();
      int[] batch = Arrays.copyOfRange(subjects, start, Math.min(subjects.length, start + BATCH));
      context.ask((source, scope) -> source.facts(batch, predicates, scope)).items().stream()
          .distinct()
          .forEach(visitor);
    }
  }

  /**
   * The predicates to offer as facets: those that already narrow the list, and those whose
   * commonest values are shared by many instances but not by all.
   */
  private Set<String> telling(int[] members, Set<String> chosen) {
    int step = 1 + members.length / SAMPLE;
    int[] sample =
        IntStream.iterate(0, i -> i < members.length, i -> i + step).map(i -> members[i]).toArray();
    Map<String, Double> worth = new TreeMap<>();
    tally(sample, Set.of())
        .forEach(
            (predicate, values) ->
                worth.put(
                    predicate,
                    values.stream()
                        .filter(one -> one.count() > 1)
                        .mapToDouble(
                            one -> one.count() * Math.log((double) sample.length / one.count()))
                        .sum()));
    Set<String> predicates = new LinkedHashSet<>(chosen);
    worth.entrySet().stream()
        .filter(
            entry ->
                entry.getValue() > 0
                    && !Vocabulary.LABELS.contains(entry.getKey())
                    && !context.modelling().types().contains(entry.getKey()))
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(MOST_FACETS)
        .forEach(entry -> predicates.add(entry.getKey()));
    return predicates;
  }

  /** The commonest values of some predicates in their order, or with none given, of all. */
  private Map<String, List<Tallied>> tally(int[] members, Set<String> predicates) {
    Map<String, Map<Object, Tallied>> counts = new LinkedHashMap<>();
    predicates.forEach(predicate -> counts.put(predicate, new LinkedHashMap<>()));
    forEachFact(
        members,
        predicates,
        fact -> {
          Term.Literal literal = fact.literal();
          if (literal == null || literal.text().length() <= LONGEST_VALUE) {
            counts
                .computeIfAbsent(fact.predicate(), predicate -> new LinkedHashMap<>())
                .merge(
                    literal == null ? (Object) fact.object() : literal.text(),
                    new Tallied(fact, 1),
                    (old, next) -> new Tallied(old.example(), old.count() + 1));
          }
        });
    Map<String, List<Tallied>> commonest = new LinkedHashMap<>();
    counts.forEach(
        (predicate, values) -> {
          if (!values.isEmpty()) {
            commonest.put(
                predicate,
                values.values().stream()
                    .sorted(Comparator.comparingInt(one -> -one.count()))
                    .limit(MOST_CHOICES)
                    .toList());
          }
        });
    return commonest;
  }

  /** Only local edges count for the order, since counting at an endpoint would take a request. */
  private int[] page(int[] members, Instances.Request request) {
    long[] order = new long[members.length];
    Arrays.setAll(
        order,
        i ->
            (long)
                        -(members[i] < context.resident().size()
                            ? graph.resident().degree(members[i])
                            : 0)
                    << Integer.SIZE
                | members[i]);
    Arrays.sort(order);
    return Arrays.stream(order)
        .skip(request.offset())
        .limit(request.limit())
        .mapToInt(entry -> (int) entry)
        .toArray();
  }
}
