package dev.musubi.link.find;

import dev.musubi.link.find.Comparison.Agreement;
import dev.musubi.text.Folding;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which attributes of the two sources say the same, and how often true pairs agree in them. It is
 * learned from the pairs that are likely by now. Before that, only alike names of attributes tell.
 */
final class Alignment {
  /**
   * Two attributes are aligned if at least this many likely pairs agree in them, and at least this
   * share of the pairs that have both.
   */
  private static final double LEAST_PAIRS = 3;

  private static final double LEAST_SHARE = 0.15;

  /** Only an agreement at least this rare counts towards aligning two attributes. */
  private static final double TELLING = 1;

  private final Side left;
  private final Side right;

  /** For each left attribute, the right ones that are aligned with it. */
  private final Int2ObjectOpenHashMap<IntList> partners = new Int2ObjectOpenHashMap<>();

  /**
   * For each left attribute: the true pairs that agree and that could, and the same for the false.
   */
  private final Int2ObjectOpenHashMap<double[]> counts = new Int2ObjectOpenHashMap<>();

  private final Map<Integer, Boolean> namedAlike = new HashMap<>();

  Alignment(Side left, Side right, List<Comparison> pairs) {
    this.left = left;
    this.right = right;
    List<Comparison> likely = pairs.stream().filter(pair -> pair.probability > 0.3).toList();
    Int2DoubleOpenHashMap agreeing = new Int2DoubleOpenHashMap();
    for (Comparison pair : likely) {
      agreements(pair)
          .filter(one -> one.weight() > TELLING || one.isWhole())
          .mapToInt(Agreement::attributes)
          .distinct()
          .forEach(both -> agreeing.addTo(both, pair.probability));
    }
    agreeing.int2DoubleEntrySet().removeIf(entry -> entry.getDoubleValue() < LEAST_PAIRS);
    Int2ObjectOpenHashMap<IntList> possible = new Int2ObjectOpenHashMap<>();
    agreeing
        .keySet()
        .forEach(
            both ->
                possible
                    .computeIfAbsent(both >>> Features.ATTRIBUTE_BITS, unused -> new IntArrayList())
                    .add(both & Features.LAST_ATTRIBUTE));
    Int2DoubleOpenHashMap having = new Int2DoubleOpenHashMap();
    for (Comparison pair : likely) {
      Profile theirs = right.profile(pair.right);
      for (int own : left.profile(pair.left).attributes) {
        possible
            .getOrDefault(own, IntList.of())
            .intStream()
            .filter(theirs::has)
            .forEach(
                other -> having.addTo(own << Features.ATTRIBUTE_BITS | other, pair.probability));
      }
    }
    agreeing.forEach(
        (both, count) -> {
          if (count >= LEAST_SHARE * having.get(both)) {
            partners
                .computeIfAbsent(both >>> Features.ATTRIBUTE_BITS, unused -> new IntArrayList())
                .add(both & Features.LAST_ATTRIBUTE);
          }
        });
    pairs.forEach(this::count);
  }

  static Stream<Agreement> agreements(Comparison pair) {
    return pair.neighbours.isEmpty()
        ? pair.values.stream()
        : Stream.concat(pair.neighbours.stream(), pair.values.stream());
  }

  private void count(Comparison pair) {
    for (int attribute : left.profile(pair.left).attributes) {
      if (canCompare(pair, attribute)) {
        double[] own = counts.computeIfAbsent(attribute, unused -> new double[4]);
        boolean agrees = best(pair, attribute) != null;
        own[0] += agrees ? pair.probability : 0;
        own[1] += pair.probability;
        own[2] += agrees ? 1 - pair.probability : 0;
        own[3] += 1 - pair.probability;
      }
    }
  }

  /** Whether the right entity of a pair has anything that a left attribute is aligned with. */
  boolean canCompare(Comparison pair, int attribute) {
    IntList others = partners.get(attribute);
    for (int i = 0; others != null && i < others.size(); i++) {
      if (right.profile(pair.right).has(others.getInt(i))) {
        return true;
      }
    }
    return false;
  }

  boolean aligns(Agreement agreement) {
    return partners.getOrDefault(agreement.left(), IntList.of()).contains(agreement.right());
  }

  /** The rarest agreement of a left attribute with any that it is aligned with. */
  @Nullable Agreement best(Comparison pair, int attribute) {
    Agreement best = null;
    for (List<Agreement> some : List.of(pair.neighbours, pair.values)) {
      for (Agreement one : some) {
        if (one.left() == attribute
            && (best == null || one.weight() > best.weight())
            && (one.isWhole() || one.weight() > TELLING)
            && aligns(one)) {
          best = one;
        }
      }
    }
    return best;
  }

  /** The part of the true pairs that agree in an aligned attribute. */
  double agreementOfTrue(int attribute) {
    double[] own = counts.get(attribute);
    return (own[0] + 1) / (own[1] + 2);
  }

  double agreementOfFalse(int attribute) {
    double[] own = counts.get(attribute);
    return (own[2] + 1) / (own[3] + 4);
  }

  /** Whether two attributes have a word in common, as "year of birth" and "birth date" do. */
  boolean areNamedAlike(Agreement agreement) {
    return namedAlike.computeIfAbsent(
        agreement.attributes(),
        both -> {
          int[] own = left.words.words(Folding.fold(left.profileReader().nameOf(agreement.left())));
          int[] theirs =
              left.words.words(Folding.fold(right.profileReader().nameOf(agreement.right())));
          return Arrays.stream(own).anyMatch(word -> Arrays.binarySearch(theirs, word) >= 0);
        });
  }
}
