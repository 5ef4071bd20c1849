package dev.musubi.question.build;

import dev.musubi.model.Query;
import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.score.Tally;
import dev.musubi.question.score.Weights;
import dev.musubi.source.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the likeliest readings of a question by a beam search. Drafts compete only with those that
 * have used the same words, and are extended in the order of how many that is.
 */
public final class GraphBuilder {
  private static final int BEAM = 8;
  private static final int LAST_BEAM = 16;

  /** A draft that scores so much below the best with the same words is dropped. */
  private static final double MARGIN = 5;

  /**
   * A long line has many runs of words of one length. Only the drafts of this many runs are
   * extended.
   */
  private static final int MOST_STRETCHES = 6;

  private static final Comparator<Layout> BEST_FIRST =
      Comparator.comparingDouble(layout -> -layout.tally.score());

  /** The drafts that have used the same words, by their signatures. */
  private static final class Cell {
    final Map<Long, Layout> drafts = new LinkedHashMap<>();
    double best = Double.NEGATIVE_INFINITY;
  }

  private final Growth growth;
  private final Sentence sentence;
  private final List<Span> spans;
  private final WordMoves words;
  private final SpanMoves others;
  private final Tally empty;
  private final Budget budget;

  /** By the number of required tokens used, and then by those tokens. */
  private final List<Map<Long, Cell>> levels = new ArrayList<>();

  private GraphBuilder(
      Annotations annotations, Survey survey, Query query, Weights weights, Budget budget) {
    this.budget = budget;
    growth = new Growth(annotations, survey, Limits.of(query));
    sentence = annotations.sentence();
    spans = annotations.spans();
    words = new WordMoves(growth);
    others = new SpanMoves(growth);
    empty = Tally.start(weights);
    for (int level = 0; level <= Long.bitCount(sentence.required); level++) {
      levels.add(new LinkedHashMap<>());
    }
  }

  /** The readings with different query graphs, the likeliest first. */
  public static List<Parse> parse(
      Annotations annotations, Survey survey, Query query, Weights weights, Budget budget) {
    return survey.rehearsing(
        () -> new GraphBuilder(annotations, survey, query, weights, budget).run());
  }

  private List<Parse> run() {
    start();
    for (Map<Long, Cell> level : levels.subList(0, levels.size() - 1)) {
      List<Draft> drafts =
          level.values().stream()
              .sorted(Comparator.comparingDouble(cell -> -cell.best))
              .limit(MOST_STRETCHES)
              .flatMap(cell -> best(cell, BEAM).stream())
              .toList();
      growth.survey.load(sorts(drafts));
      drafts.forEach(this::extend);
    }
    List<Parse> parses = new ArrayList<>();
    for (Cell cell : levels.get(levels.size() - 1).values()) {
      for (Draft draft : best(cell, LAST_BEAM)) {
        for (Draft bound : new OperatorBinder(growth).bind(draft)) {
          budget.check();
          new HeadChooser(growth, bound).choose(parses::add);
        }
      }
    }
    parses.sort(Comparator.comparingDouble(parse -> -parse.tally().score()));
    Set<QueryGraph> seen = new HashSet<>();
    return parses.stream().filter(parse -> seen.add(parse.graph())).toList();
  }

  /**
   * Every reading uses what is plainly a name, so drafts begin there if the line has one. A name
   * tells far more about the rest than a word does.
   */
  private void start() {
    long names = 0;
    for (Span span : spans) {
      names |= span instanceof Operator ? 0 : span.tokens();
    }
    for (Operator operator : sentence.operators) {
      names &= ~operator.tokens();
    }
    for (int at : Tokens.indexes(names).toArray()) {
      names &=
          sentence.part(at) == Sentence.Part.NAME
                  && (sentence.meaning(at).isKnown() || !growth.isTerm(at))
              ? -1
              : ~(1L << at);
    }
    List<Span> anchors = new ArrayList<>();
    for (Span span : spans) {
      if (!(span instanceof Operator)
          && (names == 0 || (span.tokens() & names) != 0 || isLongName(span))) {
        anchors.add(span);
      }
    }
    growth.survey.load(
        anchors.stream()
            .map(
                span ->
                    span instanceof Span.Entity entity
                        ? entity.sort()
                        : ((Span.Value) span).holders())
            .toList());
    anchors.forEach(span -> others.start(span, empty, this::offer));
    // Among thousands of predicates nearly any word is one, so there drafts begin at any name.
    boolean hasName =
        !growth.survey.schema.isSmall()
            && (names != 0 || anchors.stream().anyMatch(this::isLongName));
    if (!hasName
        && Tokens.indexes(names)
            .allMatch(at -> !sentence.token(at).marked() && growth.isTerm(at))) {
      Tokens.indexes(sentence.required)
          .filter(at -> sentence.part(at) != Sentence.Part.IDLE)
          .forEach(at -> words.start(at, empty, this::offer));
    }
  }

  private boolean isLongName(Span span) {
    return Long.bitCount(span.tokens()) > 1
        && span instanceof Span.Entity entity
        && entity.isWhole();
  }

  private static List<Sort> sorts(List<Draft> drafts) {
    return drafts.stream()
        .flatMap(draft -> Arrays.stream(draft.nodes))
        .map(node -> node.sort)
        .toList();
  }

  private void extend(Draft draft) {
    budget.check();
    long left = sentence.required & ~draft.used;
    long before = left & Tokens.range(0, Tokens.first(draft.used));
    long next = Long.highestOneBit(before) | Long.lowestOneBit(left & ~before);
    Tokens.indexes(next).forEach(token -> words.extend(draft, token, this::offer));
    for (Span span : spans) {
      if ((span.tokens() & next) != 0 && (span.tokens() & draft.used) == 0) {
        others.extend(draft, span, this::offer);
      }
    }
  }

  private void offer(Draft draft) {
    long used = draft.used & sentence.required;
    if (used == 0 && sentence.required == 0) {
      return;
    }
    Cell cell = levels.get(Long.bitCount(used)).computeIfAbsent(used, key -> new Cell());
    Layout layout = new Layout(draft, growth);
    if (layout.tally.score() >= cell.best - MARGIN) {
      cell.best = Math.max(cell.best, layout.tally.score());
      cell.drafts.merge(
          DraftSignature.of(layout), layout, (a, b) -> BEST_FIRST.compare(a, b) <= 0 ? a : b);
    }
  }

  private static List<Draft> best(Cell cell, int most) {
    return cell.drafts.values().stream()
        .filter(layout -> layout.tally.score() >= cell.best - MARGIN)
        .sorted(BEST_FIRST)
        .limit(most)
        .map(layout -> layout.draft)
        .toList();
  }
}
