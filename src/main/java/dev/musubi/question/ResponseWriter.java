package dev.musubi.question;

import dev.musubi.model.Answer;
import dev.musubi.model.Declined;
import dev.musubi.model.Keyword;
import dev.musubi.model.Reading;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.Flaw;
import dev.musubi.question.build.Parse;
import dev.musubi.question.graph.Head;
import dev.musubi.search.LineSearch;
import dev.musubi.search.describe.RelevantAnswerWriter;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the response to a question: a result with its evidence, or a refusal with some guesses.
 */
final class ResponseWriter {
  private static final int MOST_GUESSED_OUTCOMES = 6;

  /**
   * What a guess costs for the log of its row's rank, so that one long list does not crowd out the
   * rest.
   */
  private static final double LATER_ROW = 1.5;

  /** A guess that costs so much more than the first is left out. */
  private static final double WINDOW = 5;

  /** A row that may be shown as a tree. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Offer(Contender contender, int[] row, double cost) {}

  private final Inquiry inquiry;
  private final Ballot ballot;
  private final SearchContext context;
  private final List<CostedTree> trees = new ArrayList<>();
  private final IdentityHashMap<CostedTree, Contender> origins = new IdentityHashMap<>();
  private @Nullable Result result;

  ResponseWriter(Inquiry inquiry, Ballot ballot) {
    this.inquiry = inquiry;
    this.ballot = ballot;
    context = inquiry.context;
  }

  SearchResult write() {
    context.wrapUp(this::gather);
    List<Reading> readings = trees.stream().map(LineSearch::reading).distinct().toList();
    List<Answer> answers = new ArrayList<>();
    context.wrapUp(
        () ->
            new RelevantAnswerWriter(inquiry.query, inquiry.graph, inquiry.twins, context)
                .write(
                    trees,
                    tree -> readings.indexOf(LineSearch.reading(tree)),
                    this::hasFocus,
                    answers::add));
    return response(answers, readings);
  }

  /**
   * The result or the refusal as ever, with the trees that a search finds for the best reading's
   * words.
   */
  SearchResult byScore() {
    context.wrapUp(this::gather);
    if (trees.isEmpty()) {
      return response(List.of(), List.of());
    }
    List<Answer> answers =
        LineSearch.byScore(trees.get(0), inquiry.query, inquiry.questions.federation, context)
            .answers();
    return response(answers, List.of(LineSearch.reading(trees.get(0))));
  }

  private void gather() {
    Ballot.Outcome winner = ballot.winner();
    List<Offer> offers = new ArrayList<>();
    if (winner != null) {
      List<int[]> rows = new RowOrder(inquiry, winner.best()).sorted();
      result = new ResultWriter(inquiry, winner.best()).write(rows, winner.evidence().certainty());
      offer(winner, rows, 0, offers);
    } else {
      ballot.outcomes.stream()
          .filter(
              outcome ->
                  !outcome.best().table().rows().isEmpty() && keepsItsName(outcome.best().parse()))
          .limit(MOST_GUESSED_OUTCOMES)
          .filter(
              outcome ->
                  offers.isEmpty() || -Math.log(outcome.share()) <= offers.get(0).cost() + WINDOW)
          .forEachOrdered(
              outcome ->
                  offer(
                      outcome, new RowOrder(inquiry, outcome.best()).sorted(), LATER_ROW, offers));
      offers.sort(Comparator.comparingDouble(Offer::cost));
    }
    Set<List<Integer>> shown = new HashSet<>();
    for (Offer offer : offers) {
      List<Integer> cells =
          offer.contender().parse().graph().head().variables().stream()
              .map(variable -> offer.row()[variable])
              .toList();
      if (trees.size() < inquiry.query.limit() && shown.add(cells)) {
        CostedTree tree =
            new Evidence(inquiry, offer.contender(), offer.row())
                .tree(EdgeCost.units(offer.cost()));
        trees.add(tree);
        origins.put(tree, offer.contender());
      }
    }
  }

  private void offer(
      Ballot.Outcome outcome, List<int[]> rows, double laterRow, List<Offer> offers) {
    for (int i = 0; i < Math.min(rows.size(), inquiry.query.limit()); i++) {
      offers.add(
          new Offer(
              outcome.best(), rows.get(i), -Math.log(outcome.share()) + laterRow * Math.log1p(i)));
    }
  }

  /** A guess that drops a name and rests on ordinary words alone is not even a guess. */
  private boolean keepsItsName(Parse parse) {
    return !hasName(parse.skipped())
        || parse.uses().stream()
            .anyMatch(
                use ->
                    use instanceof Parse.Given
                        && (hasName(use.tokens()) || Long.bitCount(use.tokens()) > 1));
  }

  private boolean hasName(long tokens) {
    return Tokens.indexes(tokens).anyMatch(at -> inquiry.sentence.part(at) == Sentence.Part.NAME);
  }

  /** A reading that leaves out a "not" finds the opposite of what was asked. */
  private boolean hasFocus(CostedTree tree) {
    Contender origin = origins.get(tree);
    return origin != null
        && origin.flaws().stream().noneMatch(flaw -> flaw.reason().equals(Flaw.NEGATION));
  }

  private SearchResult response(List<Answer> answers, List<Reading> readings) {
    Ballot.Outcome winner = ballot.winner();
    Result given =
        winner != null && (context.warnings().isEmpty() || holdsInPart(winner.best()))
            ? result
            : null;
    Refusal refusal = new Refusal(inquiry, ballot);
    Declined declined = given == null ? refusal.write() : null;
    List<Keyword> keywords = new ArrayList<>();
    if (trees.isEmpty()) {
      inquiry.unknown.all().forEach(name -> keywords.add(name.keyword()));
    } else {
      trees.get(0).uses().forEach(use -> keywords.add(use.keyword().asUnderstood()));
    }
    String hint =
        (refusal.respelled() + " " + (declined == null ? "" : declined.message())).strip();
    List<Warning> warnings = context.warnings();
    return new SearchResult(
        List.copyOf(keywords),
        List.copyOf(answers),
        warnings.isEmpty(),
        warnings,
        hint.isEmpty() ? null : hint,
        context.stats(),
        readings,
        given,
        declined);
  }

  /**
   * Whether a result is still true if some triples were missed. Part of a list is, and so are "at
   * least" and "yes". A mean, a greatest value and "no" are not.
   */
  private static boolean holdsInPart(Contender contender) {
    return !contender.table().rows().isEmpty()
        && contender.parse().graph().first() == null
        && !(contender.parse().graph().head() instanceof Head.Total);
  }
}
