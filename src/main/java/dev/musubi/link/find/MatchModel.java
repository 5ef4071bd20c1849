package dev.musubi.link.find;

import dev.musubi.link.Verdict;
import dev.musubi.link.find.Comparison.Agreement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** Gives a pair its odds, as the sum of what its names, values, position and kinds say. */
final class MatchModel {
  /**
   * The values of an entity are not independent, so the rarest counts this much, and each next one
   * less.
   */
  private static final double FIRST_AGREEMENT = 0.8;

  private static final double FIRST_CONFLICT = 0.6;
  private static final double EACH_NEXT = 0.6;

  /**
   * What an agreement counts for between attributes that are not aligned, and if they are named
   * alike.
   */
  private static final double UNALIGNED = 0.25;

  private static final double NAMED_ALIKE = 0.7;

  /** Distances in kilometres, and the odds for a pair that is within each, or beyond the last. */
  private static final double[] DISTANCES = {0.3, 1, 3, 10, 30, 100};

  private static final double[] ODDS_BY_DISTANCE = {5, 4.5, 3.5, 2, 0, -2.5, -5};

  /** What a name's container adds, if the other entity lies in it. */
  private static final double IN_CONTAINER = 1;

  /** What is lost if the names that agree are only synonyms. */
  private static final double OTHER_NAME = 1;

  /** What is lost if the two were born, say, in different years. */
  private static final double OTHER_YEAR = 6;

  /** What a district or a station loses against the town whose name it bears. */
  private static final double NAMED_AFTER = 2.5;

  /**
   * An agreement must add so much to count as more than the name, and a conflict take so much to
   * forbid certainty.
   */
  private static final double SUPPORTING = 0.8;

  private static final double CONTRADICTING = 3;

  /**
   * Something about a pair's kinds that may be commoner among true pairs. Its values are compared
   * within its group. The traits overlap, so each has only a share of its weight.
   */
  private record Trait(
      double share,
      ToIntBiFunction<Profile.Kind, Profile.Kind> group,
      ToIntBiFunction<Profile.Kind, Profile.Kind> value) {}

  private static final List<Trait> TRAITS =
      List.of(
          new Trait(0.8, (own, theirs) -> 0, MatchModel::broadKinds),
          new Trait(0.55, MatchModel::broadKinds, (own, theirs) -> own.narrow()),
          new Trait(0.3, MatchModel::broadKinds, (own, theirs) -> theirs.narrow()),
          new Trait(
              0.3,
              (own, theirs) -> both(own.narrow(), theirs.broad()),
              (own, theirs) -> theirs.narrow()),
          new Trait(0.4, (own, theirs) -> own.broad(), (own, theirs) -> own.prominence()),
          new Trait(0.4, (own, theirs) -> theirs.broad(), (own, theirs) -> theirs.prominence()));

  /**
   * An agreement, and the odds that it adds.
   *
   * @param isMeant whether its two attributes are known to say the same, so that it is no accident
   */
  record Support(Agreement agreement, double odds, boolean isMeant) {}

  private final Side left;
  private final Side right;
  private final NameModel names = new NameModel();
  private Alignment alignment;
  private List<Shares> shares = List.of();

  /** What every pair loses if the sources seem to be about different things. */
  private double forStrangers;

  MatchModel(Side left, Side right) {
    this.left = left;
    this.right = right;
    alignment = new Alignment(left, right, List.of());
  }

  private static int broadKinds(Profile.Kind own, Profile.Kind theirs) {
    return both(own.broad(), theirs.broad());
  }

  private static int both(int one, int other) {
    return 31 * one + 1_000_003 * other;
  }

  /** Learns from the pairs' probabilities. */
  void fit(List<Comparison> pairs) {
    names.fit(pairs);
    alignment = new Alignment(left, right, pairs);
    shares = Stream.generate(Shares::new).limit(TRAITS.size()).toList();
    double linked = 0;
    double supported = 0;
    for (Comparison pair : pairs) {
      Profile.Kind own = left.profile(pair.left).kind;
      Profile.Kind theirs = right.profile(pair.right).kind;
      for (int i = 0; i < TRAITS.size(); i++) {
        shares
            .get(i)
            .add(
                TRAITS.get(i).group().applyAsInt(own, theirs),
                TRAITS.get(i).value().applyAsInt(own, theirs),
                pair.probability);
      }
      linked += pair.probability;
      supported +=
          pair.probability > 0.1 && verdicts(pair).contains(Verdict.AGREES) ? pair.probability : 0;
    }
    // Any two large sources share a few names by chance. So if few are shared, every pair is
    // doubted unless some agree in more than their names.
    double byNumbers = linked * linked / Math.max(1, left.entities.cardinality());
    forStrangers = Math.min(0, Math.log((supported + byNumbers + 0.1) / (0.1 * linked + 0.5)));
  }

  double odds(Comparison pair) {
    Profile own = left.profile(pair.left);
    Profile theirs = right.profile(pair.right);
    double odds = forStrangers + names.odds(pair) + valueOdds(pair) + distanceOdds(pair);
    odds += pair.names.isInContainer() ? IN_CONTAINER : 0;
    odds -= pair.yearsDiffer ? OTHER_YEAR : 0;
    odds -= pair.names.isMain() || !pair.areNamed ? 0 : OTHER_NAME;
    odds -= own.kind.isNamedAfterAPlace() == theirs.kind.isNamedAfterAPlace() ? 0 : NAMED_AFTER;
    for (int i = 0; i < shares.size(); i++) {
      Trait trait = TRAITS.get(i);
      odds +=
          trait.share()
              * shares
                  .get(i)
                  .weight(
                      trait.group().applyAsInt(own.kind, theirs.kind),
                      trait.value().applyAsInt(own.kind, theirs.kind));
    }
    return odds;
  }

  private double distanceOdds(Comparison pair) {
    double distance = left.profile(pair.left).distanceTo(right.profile(pair.right));
    return Double.isNaN(distance)
        ? 0
        : ODDS_BY_DISTANCE[
            (int) Arrays.stream(DISTANCES).filter(limit -> distance > limit).count()];
  }

  /** What all but its names say of a pair. */
  List<Verdict> verdicts(Comparison pair) {
    double distance = distanceOdds(pair);
    List<Verdict> verdicts = new ArrayList<>(2);
    if (pair.names.isInContainer()
        || pair.codes == Comparison.Codes.SAME
        || distance > 0
        || supports(pair).stream()
            .anyMatch(
                one ->
                    one.isMeant()
                        && one.odds() > SUPPORTING
                        && !isOnlyNearby(pair, one.agreement()))) {
      verdicts.add(Verdict.AGREES);
    }
    if (distance < 0
        || pair.yearsDiffer
        || Arrays.stream(conflicts(pair)).anyMatch(odds -> odds > CONTRADICTING)) {
      verdicts.add(Verdict.CONTRADICTS);
    }
    return verdicts;
  }

  /**
   * Whether an agreement only shows that two things are in one area. A town and the ward or the
   * horse that is named after it are too, and so is what one lies in and the other holds.
   */
  private boolean isOnlyNearby(Comparison pair, Agreement agreement) {
    ProfileReader own = left.profileReader();
    ProfileReader theirs = right.profileReader();
    return (own.leadsToContainer(agreement.left()) || theirs.leadsToContainer(agreement.right()))
        && (left.profile(pair.left).kind.isInBrackets()
                != right.profile(pair.right).kind.isInBrackets()
            || own.isIncoming(agreement.left()) != theirs.isIncoming(agreement.right()));
  }

  /**
   * What speaks for a pair beside its names, the strongest first. Each attribute and value comes
   * once.
   */
  List<Support> supports(Comparison pair) {
    List<Support> all =
        Alignment.agreements(pair)
            .map(this::support)
            .filter(one -> one.odds() > 0)
            .sorted(Comparator.comparingDouble(one -> -one.odds()))
            .toList();
    List<Support> distinct = new ArrayList<>(2);
    for (Support next : all) {
      Agreement own = next.agreement();
      if (distinct.stream()
          .map(Support::agreement)
          .noneMatch(
              other ->
                  other.left() == own.left()
                      || other.right() == own.right()
                      || other.feature() == own.feature())) {
        distinct.add(next);
      }
    }
    return distinct;
  }

  private Support support(Agreement agreement) {
    if (alignment.aligns(agreement)) {
      double ofTrue = alignment.agreementOfTrue(agreement.left());
      // However rare a value is, it proves little if false pairs often agree in its attribute too.
      double most = 3 + 1.5 * Math.log(ofTrue / alignment.agreementOfFalse(agreement.left()));
      return new Support(agreement, Math.min(agreement.weight() + Math.log(ofTrue), most), true);
    }
    boolean isAlike = alignment.areNamedAlike(agreement) && agreement.isWhole();
    return new Support(
        agreement, (agreement.weight() - 1) * (isAlike ? NAMED_ALIKE : UNALIGNED), isAlike);
  }

  /**
   * The odds that each attribute takes away in which a pair should agree and does not, the least
   * first.
   */
  private double[] conflicts(Comparison pair) {
    return Arrays.stream(left.profile(pair.left).attributes)
        .filter(
            attribute ->
                attribute != ProfileReader.NAME
                    && alignment.canCompare(pair, attribute)
                    && alignment.best(pair, attribute) == null)
        .mapToDouble(
            attribute ->
                Math.log(
                    (1 - alignment.agreementOfFalse(attribute))
                        / (1 - alignment.agreementOfTrue(attribute))))
        .filter(odds -> odds > 0)
        .sorted()
        .toArray();
  }

  private double valueOdds(Comparison pair) {
    double odds = 0;
    double share = FIRST_AGREEMENT;
    for (Support support : supports(pair)) {
      odds += share * support.odds();
      share *= EACH_NEXT;
    }
    double[] conflicts = conflicts(pair);
    share = FIRST_CONFLICT;
    for (int i = conflicts.length - 1; i >= 0; i--) {
      odds -= share * conflicts[i];
      share *= EACH_NEXT;
    }
    return odds;
  }
}
