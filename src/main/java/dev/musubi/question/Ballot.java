package dev.musubi.question;

import dev.musubi.question.annotate.Span;
import dev.musubi.question.build.Flaw;
import dev.musubi.question.build.Parse;
import dev.musubi.question.graph.Head;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Tally;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides between the readings of a line. Readings that give the same cells are no rivals, so their
 * likelihoods are added up.
 */
final class Ballot {
  /** A result must be at least this likely to be right. */
  static final double LEAST_CERTAINTY = 0.5;

  /** A wrong reading mostly finds nothing, so an empty result has to be more certain. */
  private static final double LEAST_CERTAINTY_OF_NOTHING = 0.8;

  /** A reading that scores this much below another is nearly as likely. */
  private static final double NEARLY = 3;

  /** Scores that differ by less than this differ only by rounding. */
  private static final double TIE = 1e-6;

  /** No lead counts for more than this, in log odds. */
  private static final double GREATEST_LEAD = 4;

  /**
   * The readings that give one result.
   *
   * @param best the likeliest of them, and of those one without a flaw if that is nearly as likely
   * @param share their part of the likelihood of all readings
   */
  record Outcome(Contender best, double share) {
    boolean isEmpty() {
      return best.table().rows().isEmpty()
          && !(best.parse().graph().head() instanceof Head.YesOrNo);
    }

    /**
     * In "owners of both red and blue cars" the colours are of different cars. A reading that gives
     * them to one car finds nothing, and must not be believed.
     */
    boolean mayHaveMergedTwoThings() {
      Tally tally = best.tally();
      return isEmpty() && tally.amountOf(Feature.BOTH) > 0 && tally.amountOf(Feature.VALUE) > 0;
    }

    /** The features by which its certainty is judged. */
    Tally evidence() {
      double odds = Math.log(share) - Math.log1p(-Math.min(share, 1 - 1e-9));
      // The reading's score has already been lowered for its empty result, so emptiness is not
      // counted against it again.
      return best.tally()
          .plus(Feature.EMPTY, isEmpty() ? -1 : 0)
          .plus(Feature.LEAD, Math.max(-GREATEST_LEAD, Math.min(GREATEST_LEAD, odds)));
    }
  }

  final List<Contender> contenders;

  /** The likeliest first. */
  final List<Outcome> outcomes = new ArrayList<>();

  /**
   * Counts the votes.
   *
   * @param cells gives something that is equal for readings with the same result
   */
  Ballot(List<Contender> contenders, Function<Contender, Object> cells) {
    this.contenders =
        contenders.stream()
            .sorted(Comparator.comparingDouble(one -> -one.tally().score()))
            .toList();
    Map<Object, List<Contender>> alike = new LinkedHashMap<>();
    this.contenders.forEach(
        one -> alike.computeIfAbsent(cells.apply(one), key -> new ArrayList<>()).add(one));
    double all = weight(this.contenders);
    for (List<Contender> same : alike.values()) {
      Contender first = same.get(0);
      Contender best =
          same.stream()
              .filter(
                  one ->
                      one.flaws().isEmpty()
                          && one.tally().score() > first.tally().score() - NEARLY
                          && !agreeByChance(first, one))
              .findFirst()
              .orElse(first);
      outcomes.add(new Outcome(best, weight(same) / all));
    }
    outcomes.sort(Comparator.comparingDouble(outcome -> -outcome.share()));
  }

  /** Two readings may give one count, or both say no, and be about different things. */
  private static boolean agreeByChance(Contender one, Contender other) {
    return one.table().figure() != null
        && (one.table().rows().isEmpty() || !focusValues(one).equals(focusValues(other)));
  }

  private static IntSet focusValues(Contender contender) {
    int focus = contender.parse().focus();
    return focus < 0 ? IntSet.of() : contender.table().valuesOf(focus);
  }

  private double weight(List<Contender> some) {
    double top = contenders.isEmpty() ? 0 : contenders.get(0).tally().score();
    return some.stream().mapToDouble(one -> Math.exp(one.tally().score() - top)).sum();
  }

  /** The likeliest outcome, unless it has a flaw. */
  @Nullable Outcome leader() {
    return outcomes.isEmpty()
            || !outcomes.get(0).best().flaws().isEmpty()
            || contenders.get(0).flaws().stream().anyMatch(Flaw::isBeyond)
            || isDetour(outcomes.get(0).best())
            || isTied(outcomes.get(0).best())
        ? null
        : outcomes.get(0);
  }

  /** Whether a reading leads only because a plainer one about the same things found nothing. */
  private boolean isDetour(Contender leader) {
    return contenders.stream()
        .anyMatch(
            other ->
                other.flaws().isEmpty()
                    && other.table().rows().isEmpty()
                    && other.parse().graph().edges().size() < leader.parse().graph().edges().size()
                    && other.parse().tally().score() > leader.parse().tally().score() + 1
                    && given(other).equals(given(leader)));
  }

  /**
   * Whether a reading guesses an edge, and another guess is just as good and finds other things.
   * Nothing in "matches of Leeds" chooses between the columns "home" and "away".
   */
  private boolean isTied(Contender leader) {
    Tally tally = leader.tally();
    return tally.amountOf(Feature.UNSAID_GUESS) + tally.amountOf(Feature.UNSAID_MEANING) > 0
        && contenders.stream()
            .anyMatch(
                other ->
                    other.flaws().isEmpty()
                        && !other.table().rows().isEmpty()
                        && Math.abs(other.parse().tally().score() - leader.parse().tally().score())
                            < TIE
                        && given(other).equals(given(leader))
                        && !focusValues(other).equals(focusValues(leader)));
  }

  private static List<Span> given(Contender contender) {
    return contender.parse().uses().stream()
        .flatMap(
            use -> use instanceof Parse.Given given ? Stream.of(given.span()) : Stream.<Span>of())
        .toList();
  }

  /** The leader, if it is certain enough. */
  @Nullable Outcome winner() {
    Outcome leader = leader();
    return leader != null
            && !leader.mayHaveMergedTwoThings()
            && leader.evidence().certainty()
                >= (leader.isEmpty() ? LEAST_CERTAINTY_OF_NOTHING : LEAST_CERTAINTY)
        ? leader
        : null;
  }
}
