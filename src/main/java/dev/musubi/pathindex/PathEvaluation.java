package dev.musubi.pathindex;

import static java.util.stream.Collectors.joining;

import dev.musubi.config.Values;
import dev.musubi.model.Continuations;
import dev.musubi.model.Continuations.Kind;
import dev.musubi.model.Continuations.Next;
import dev.musubi.model.PathGraph;
import dev.musubi.pathindex.PathExpression.Mark;
import dev.musubi.pathindex.PathExpression.Step;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.source.Budget;
import dev.musubi.text.Languages;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One path being followed. */
record PathEvaluation(
    PathIndex index, TermLookup terms, PathFollower.Request request, Budget budget) {

  /**
   * How far one reading of the path got.
   *
   * @param choices the symbols that the next step may mean, if that is why it was not taken
   */
  private record Attempt(Walk walk, int taken, List<Integer> choices) {
    /** A step with several meanings is nearer to being taken than one with none. */
    int progress() {
      return 2 * taken + (choices.isEmpty() ? 0 : 1);
    }
  }

  private record Counted(int symbol, long count) {}

  Continuations run() {
    List<Step> steps = request.path().steps();
    Attempt attempt = attempt(false);
    // An IRI can be both a predicate and a node. The reading that gets further is the one meant.
    if (index.graph().isLabelled()
        && steps.get(0).mark() != Mark.NODE
        && (steps.get(0).mark() == Mark.PREDICATE || !steps.get(0).isWild())) {
      Attempt other = attempt(true);
      attempt = other.progress() >= attempt.progress() ? other : attempt;
    }
    if (!attempt.choices().isEmpty()) {
      throw terms.ambiguous(
          steps.get(attempt.taken()).name(), attempt.choices(), new Languages(request.languages()));
    }
    Int2LongMap next = attempt.walk().next();
    if (attempt.taken() == steps.size()) {
      if (request.path().wanted() != Mark.NONE) {
        next.keySet().removeIf((int symbol) -> !isWanted(symbol));
      }
      return new Continuations(commonest(next), next.size(), null);
    }
    Step step = steps.get(attempt.taken());
    return new Continuations(
        List.of(),
        0,
        new Continuations.DeadEnd(
            attempt.taken() + 1,
            step.text(),
            explain(attempt.taken(), step),
            commonest(next),
            next.size()));
  }

  private Attempt attempt(boolean predicateFirst) {
    List<Step> steps = request.path().steps();
    Walk walk = new Walk(index, budget);
    // A * before a predicate excludes nothing, since every arc starts at some node. So the nodes
    // need not be listed.
    int taken =
        !predicateFirst
                && index.graph().isLabelled()
                && steps.size() > 1
                && steps.get(0).name().equals("*")
                && steps.get(0).mark() != Mark.PREDICATE
            ? 1
            : 0;
    for (; taken < steps.size(); taken++) {
      budget.check();
      boolean isPredicate = index.graph().isLabelled() && predicateFirst == (taken % 2 == 0);
      Map<Integer, Walk> longer =
          isPredicate ? along(walk, steps.get(taken)) : to(walk, steps.get(taken));
      if (longer.size() != 1) {
        return new Attempt(walk, taken, List.copyOf(longer.keySet()));
      }
      walk = longer.values().iterator().next();
      budget.hold(Budget.Use.WALKS, walk.memory());
    }
    return new Attempt(walk, taken, List.of());
  }

  /**
   * The longer walk for each meaning of a step that leads anywhere, by the symbol that it means.
   */
  private Map<Integer, Walk> along(Walk walk, Step step) {
    if (step.isBlank() || (step.mark() != Mark.NONE && step.mark() != Mark.PREDICATE)) {
      return Map.of();
    }
    return leadingOn(
        step.isWild() ? new int[] {Walk.ANY} : terms.symbols(step.name(), index.symbols()::other),
        walk::along);
  }

  private Map<Integer, Walk> to(Walk walk, Step step) {
    Symbols symbols = index.symbols();
    if (step.mark() == Mark.PREDICATE && index.graph() != PathGraph.PROPERTY) {
      return Map.of();
    }
    if (step.isWild()) {
      IntPredicate fits =
          symbol -> !step.isBlank() || symbols.term(symbols.id(symbol)) instanceof Term.Blank;
      return leadingOn(new int[] {Walk.ANY}, any -> walk.to(any, fits));
    }
    boolean hasInstances = index.graph() == PathGraph.CLASS;
    Map<Integer, Walk> longer =
        hasInstances && step.mark() == Mark.INSTANCE ? Map.of() : to(walk, step, symbols::node);
    return longer.isEmpty() && hasInstances && step.mark() != Mark.NODE
        ? to(walk, step, symbols::other)
        : longer;
  }

  private Map<Integer, Walk> to(Walk walk, Step step, IntUnaryOperator role) {
    return leadingOn(terms.symbols(step.name(), role), symbol -> walk.to(symbol, any -> true));
  }

  /** A walk's next step, which may lead nowhere. */
  @FunctionalInterface
  private interface Move {
    @Nullable Walk by(int symbol);
  }

  private Map<Integer, Walk> leadingOn(int[] symbols, Move move) {
    Map<Integer, Walk> walks = new LinkedHashMap<>();
    for (int symbol : symbols) {
      budget.check();
      Walk longer = move.by(symbol);
      if (longer != null) {
        walks.put(symbol, longer);
      }
    }
    return walks;
  }

  private boolean isWanted(int symbol) {
    Kind kind = kindOf(symbol);
    return switch (request.path().wanted()) {
      case NONE -> true;
      case NODE -> kind == Kind.NODE;
      case PREDICATE -> kind == Kind.PREDICATE || index.graph() == PathGraph.PROPERTY;
      case INSTANCE -> kind == Kind.INSTANCE;
      case LITERAL -> kind == Kind.LITERAL;
    };
  }

  private Kind kindOf(int symbol) {
    if (index.symbols().isLiteral(symbol)) {
      return Kind.LITERAL;
    }
    return index.symbols().isNode(symbol)
        ? Kind.NODE
        : index.graph().isLabelled() ? Kind.PREDICATE : Kind.INSTANCE;
  }

  /** Ties at the limit go by the store's order, so that only those returned are decoded. */
  private List<Next> commonest(Int2LongMap counts) {
    Comparator<Counted> worstFirst =
        Comparator.comparingLong(Counted::count).thenComparingInt(counted -> -counted.symbol());
    Queue<Counted> kept = new PriorityQueue<>(worstFirst);
    for (Int2LongMap.Entry entry : Int2LongMaps.fastIterable(counts)) {
      budget.tick();
      Counted counted = new Counted(entry.getIntKey(), entry.getLongValue());
      if (kept.size() < request.limit() || worstFirst.compare(counted, kept.element()) > 0) {
        kept.add(counted);
        if (kept.size() > request.limit()) {
          kept.remove();
        }
      }
    }
    Languages languages = new Languages(request.languages());
    return kept.stream()
        .map(counted -> describe(counted, languages))
        .sorted(Comparator.comparingLong(Next::count).reversed().thenComparing(Next::term))
        .toList();
  }

  private Next describe(Counted counted, Languages languages) {
    int id = index.symbols().id(counted.symbol());
    Term term = index.symbols().term(id);
    Kind kind = kindOf(counted.symbol());
    return new Next(
        term instanceof Term.Iri iri
            ? iri.value()
            : term instanceof Term.Blank blank ? "_:" + blank.label() : Syntax.of(term),
        terms.label(
            id, term, kind == Kind.PREDICATE || index.graph() == PathGraph.PROPERTY, languages),
        counted.count(),
        kind);
  }

  private String explain(int taken, Step step) {
    String elsewhere =
        Extraction.RESERVED.entrySet().stream()
            .filter(
                reserved ->
                    index.graph() == PathGraph.INSTANCE
                        && List.of(
                                reserved.getKey(),
                                "<" + reserved.getKey() + ">",
                                PrefixTable.BUILT_IN.abbreviate(reserved.getKey()))
                            .contains(step.name()))
            .map(
                reserved ->
                    "; its triples make the " + Values.nameOf(reserved.getValue()) + " graph")
            .collect(joining());
    return "Step %d, %s, leads nowhere in the %s graph%s."
        .formatted(taken + 1, step.text(), Values.nameOf(index.graph()), elsewhere);
  }
}
