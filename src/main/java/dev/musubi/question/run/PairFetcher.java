package dev.musubi.question.run;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Target;
import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Variable;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Budget;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Asks all sources for the triples of one edge, or for the nodes that a run can start from. */
final class PairFetcher {
  /** A store's reply is a list of objects, so it is asked about so many nodes at a time. */
  private static final int BATCH = 8_192;

  /** The predicates that may have given a node one of the classes asked for. */
  final Set<String> typesUsed = new HashSet<>();

  final Things things;
  final SearchContext context;

  /** How many triples it has fetched for edges. They are all kept until the run ends. */
  private long pairs;

  /** The most nodes that one reply need have. Less than all makes the run a sample. */
  private final int most;

  PairFetcher(Things things, int most, SearchContext context) {
    this.most = most;
    this.things = things;
    this.context = context;
  }

  /** Adds the triples that lead from some nodes to nodes, or to literals. */
  void follow(int[] nodes, boolean toLiterals, Pairs into) {
    Set<String> forward = predicates(into.steps, true);
    Set<String> backward = toLiterals ? Set.of() : predicates(into.steps, false);
    inBatches(
        nodes,
        batch -> {
          int before = into.size();
          SearchContext.Round<Source.Fact> leaving =
              context.ask(
                  forward.isEmpty() ? List.of() : context.sources(),
                  (source, scope) -> source.facts(batch, forward, scope));
          SearchContext.Round<Source.Link> arriving =
              context.ask(
                  backward.isEmpty() ? List.of() : context.sources(),
                  (source, scope) ->
                      most == Integer.MAX_VALUE
                          ? source.linksInto(batch, backward, scope)
                          : source.someLinksInto(batch, backward, most, scope));
          for (Source.Fact fact : leaving.items()) {
            Term.Literal literal = fact.literal();
            if (toLiterals == (literal != null)) {
              int end = literal == null ? fact.object() : things.of(literal);
              into.add(fact.subject(), step(into.steps, fact.predicate(), true), end);
            }
          }
          for (Source.Link link : arriving.items()) {
            into.add(link.object(), step(into.steps, link.predicate(), false), link.subject());
          }
          hold(into.size() - before);
        });
  }

  /** Adds the triples between some nodes and a few others. This never reads all of a hub's. */
  void connect(int[] nodes, int[] others, Pairs into) {
    IntSet near = new IntOpenHashSet(nodes);
    IntSet far = new IntOpenHashSet(others);
    Set<String> all = new HashSet<>(predicates(into.steps, true));
    all.addAll(predicates(into.steps, false));
    EdgeRule rule = EdgeRule.just(all);
    for (Source.Link link :
        context.ask((source, scope) -> source.linksBetween(nodes, others, rule, scope)).items()) {
      int forward = step(into.steps, link.predicate(), true);
      if (forward >= 0 && near.contains(link.subject()) && far.contains(link.object())) {
        into.add(link.subject(), forward, link.object());
      }
      int backward = step(into.steps, link.predicate(), false);
      if (backward >= 0 && near.contains(link.object()) && far.contains(link.subject())) {
        into.add(link.object(), backward, link.subject());
      }
    }
  }

  /** Those of some nodes that have one of some classes. */
  IntList havingClass(int[] nodes, List<String> classes) {
    IntSet wanted = new IntOpenHashSet(numbers(classes));
    Set<String> types = Set.copyOf(context.modelling().types());
    IntList found = new IntArrayList();
    inBatches(
        nodes,
        batch -> {
          for (Source.Fact fact :
              context.ask((source, scope) -> source.facts(batch, types, scope)).items()) {
            if (wanted.contains(fact.object())) {
              found.add(fact.subject());
              typesUsed.add(fact.predicate());
            }
          }
          hold(0);
        });
    return found;
  }

  IntList instances(List<String> classes) {
    Pairs typed =
        new Pairs(
            0, context.modelling().types().stream().map(p -> new PathStep(p, false)).toList());
    follow(numbers(classes), false, typed);
    typed.step.intStream().distinct().forEach(i -> typesUsed.add(typed.steps.get(i).predicate()));
    pairs -= typed.size();
    return typed.far;
  }

  /** The nodes that have one of some texts as a value of some steps. */
  IntList holders(Condition.OneOf condition, List<PathStep> steps) {
    boolean areWhole =
        condition.texts().stream()
            .allMatch(text -> Phrase.of(condition.words(), MatchMode.EXACT).quality(text) == 1);
    List<Phrase> words =
        List.of(Phrase.of(condition.words(), areWhole ? MatchMode.EXACT : MatchMode.WORDS));
    // An endpoint may have no index of words, and then finds a value only as it is written.
    List<Phrase> written =
        condition.texts().stream().sorted().map(text -> Phrase.of(text, MatchMode.EXACT)).toList();
    IntList found = new IntArrayList();
    for (Source.Hit hit :
        context
            .ask(
                (source, scope) ->
                    source.match(
                        context.remote().contains(source) ? written : words,
                        Target.VALUES,
                        new int[0],
                        scope))
            .items()) {
      if (hit.term() != null && step(steps, hit.term(), true) >= 0) {
        found.add(hit.node());
      }
    }
    context.budget().dropMatches();
    return found;
  }

  /** The nodes from which any of some steps leads. */
  IntList starts(List<PathStep> steps) {
    IntList found = new IntArrayList();
    for (PathStep step : steps) {
      IntList subjects =
          new IntArrayList(
              context
                  .ask((source, scope) -> source.subjectsOf(step.predicate(), most, scope))
                  .items());
      context.budget().dropMatches();
      if (step.forward()) {
        found.addAll(subjects);
      } else {
        Pairs links = new Pairs(0, List.of(step.reversed()));
        follow(subjects.intStream().distinct().toArray(), false, links);
        pairs -= links.size();
        found.addAll(links.far);
      }
    }
    return found;
  }

  int[] numbers(List<String> iris) {
    return iris.stream().mapToInt(context.numbering()::number).distinct().toArray();
  }

  /** The predicates of {@link #typesUsed}, as the modelling rules write them. */
  List<String> types() {
    Set<String> used = typesUsed.stream().map(this::canonical).collect(Collectors.toSet());
    return context.modelling().types().stream()
        .filter(type -> type.equals(Vocabulary.TYPE) || used.contains(canonical(type)))
        .toList();
  }

  /** Charges the budget for some more triples. */
  void hold(int more) {
    pairs += more;
    context.budget().dropMatches();
    long bytes = things.bytes() + pairs * Pairs.BYTES_EACH;
    context.budget().hold(Budget.Use.SOLUTIONS, bytes);
    context.budget().requireRoom(0);
  }

  private void inBatches(int[] nodes, Consumer<int[]> work) {
    for (int from = 0; from < nodes.length; from += BATCH) {
      context.budget().check();
      work.accept(Arrays.copyOfRange(nodes, from, Math.min(nodes.length, from + BATCH)));
    }
  }

  private Set<String> predicates(List<PathStep> steps, boolean forward) {
    Set<String> predicates = new HashSet<>();
    for (PathStep step : steps) {
      if (step.forward() == forward) {
        predicates.add(canonical(step.predicate()));
      }
    }
    return predicates;
  }

  /** The index of the step that follows a predicate in some spelling, or -1. */
  private int step(List<PathStep> steps, String predicate, boolean forward) {
    int index = steps.indexOf(new PathStep(predicate, forward));
    for (int i = 0; index < 0 && i < steps.size(); i++) {
      PathStep step = steps.get(i);
      if (step.forward() == forward && canonical(step.predicate()).equals(canonical(predicate))) {
        index = i;
      }
    }
    return index;
  }

  private String canonical(String iri) {
    return context.numbering().spellings().canonical(iri);
  }

  /** The entities that a variable is given, and their twins. */
  int[] namedWithTwins(Variable variable) {
    return things.loadWithTwins(IntList.of(numbers(variable.entities())));
  }
}
