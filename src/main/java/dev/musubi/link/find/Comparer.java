package dev.musubi.link.find;

import dev.musubi.link.find.Comparison.Agreement;
import dev.musubi.link.find.Comparison.Codes;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** Finds what agrees between two entities, and how rare that is. */
record Comparer(Side left, Side right) {
  /**
   * The words of a text seldom occur independently, so each counts for only this part of its
   * rarity.
   */
  private static final double WORD = 0.4;

  private static final double MOST_WEIGHT = 9;

  void compare(Comparison pair) {
    Profile own = left.profile(pair.left);
    Profile theirs = right.profile(pair.right);
    pair.values = values(own, theirs);
    pair.areNamed = left.names(pair.left).length > 0 && right.names(pair.right).length > 0;
    pair.shareUniqueValue =
        pair.values.stream()
            .mapToLong(Agreement::feature)
            .anyMatch(
                feature ->
                    Features.kind(feature) == Features.Kind.WHOLE
                        && left.isUnique(feature)
                        && right.isUnique(feature));
    pair.yearsDiffer =
        own.years.entrySet().stream()
            .anyMatch(
                event ->
                    areApart(
                        event.getValue(), theirs.years.getOrDefault(event.getKey(), IntList.of())));
    pair.codes = codes(pair, own, theirs);
    pair.numbersDiffer =
        !pair.names.isSame()
            && hasOwnNumber(left.names(pair.left), theirs)
            && hasOwnNumber(right.names(pair.right), own);
  }

  /** Sources are often a year or two out. */
  private static boolean areApart(IntList years, IntList others) {
    return !others.isEmpty()
        && years
            .intStream()
            .allMatch(year -> others.intStream().allMatch(other -> Math.abs(year - other) > 2));
  }

  /** Merges the sorted features, and adds up the shared ones for each pair of attributes. */
  private List<Agreement> values(Profile own, Profile theirs) {
    Map<Integer, Agreement> whole = new HashMap<>();
    Map<Integer, Agreement> words = new HashMap<>();
    long[] some = own.features;
    long[] others = theirs.features;
    for (int i = 0, j = 0; i < some.length && j < others.length; ) {
      long feature = Features.withoutAttribute(some[i]);
      int order = Long.compare(feature, Features.withoutAttribute(others[j]));
      if (order != 0) {
        i += order < 0 ? 1 : 0;
        j += order > 0 ? 1 : 0;
        continue;
      }
      int ownEnd = end(some, i);
      int theirEnd = end(others, j);
      boolean isInBothNames =
          contains(some, i, ownEnd, feature | ProfileReader.NAME)
              && contains(others, j, theirEnd, feature | ProfileReader.NAME);
      boolean isWord = Features.kind(feature) == Features.Kind.WORD;
      float weight =
          (float) ((left.rarity(feature) + right.rarity(feature)) / 2 * (isWord ? WORD : 1));
      for (int a = i; a < ownEnd && !isInBothNames; a++) {
        for (int b = j; b < theirEnd; b++) {
          Agreement next =
              new Agreement(
                  Features.attribute(some[a]), Features.attribute(others[b]), weight, feature);
          (isWord ? words : whole).merge(next.attributes(), next, Comparer::sum);
        }
      }
      i = ownEnd;
      j = theirEnd;
    }
    words.forEach(
        (attributes, partial) ->
            whole.merge(
                attributes,
                partial,
                (full, part) ->
                    new Agreement(
                        full.left(),
                        full.right(),
                        Math.max(full.weight(), part.weight()),
                        full.feature())));
    return sorted(whole.values());
  }

  private static int end(long[] features, int start) {
    int end = start;
    while (end < features.length
        && Features.withoutAttribute(features[end]) == Features.withoutAttribute(features[start])) {
      end++;
    }
    return end;
  }

  private static boolean contains(long[] features, int from, int to, long feature) {
    return Arrays.binarySearch(features, from, to, feature) >= 0;
  }

  private static Agreement sum(Agreement one, Agreement other) {
    Agreement rarer = one.weight() >= other.weight() ? one : other;
    double lesser = Math.min(one.weight(), other.weight());
    return new Agreement(
        one.left(),
        one.right(),
        (float) Math.min(MOST_WEIGHT, rarer.weight() + lesser * (one.isWhole() ? 0.3 : 0.8)),
        rarer.feature());
  }

  private static List<Agreement> sorted(Collection<Agreement> agreements) {
    return agreements.stream()
        .sorted(
            Comparator.comparingDouble((Agreement one) -> -one.weight())
                .thenComparingInt(Agreement::attributes))
        .toList();
  }

  /**
   * The agreements on neighbours that are linked.
   *
   * @param partners for each id of the left side, that of its partner, or -1
   * @param uses for each id of the right side, how many candidates have it as a neighbour
   */
  List<Agreement> neighbours(Comparison pair, int[] partners, int[] uses) {
    Map<Integer, Agreement> found = null;
    long[] theirs = right.profile(pair.right).neighbours;
    for (long own : left.profile(pair.left).neighbours) {
      int partner = partners[Features.neighbour(own)];
      for (int i = 0; partner >= 0 && i < theirs.length; i++) {
        if (Features.neighbour(theirs[i]) == partner) {
          Agreement next =
              new Agreement(
                  Features.attribute(own),
                  Features.attribute(theirs[i]),
                  (float) right.rarityOf(uses[partner]),
                  Features.of(Features.Kind.NEIGHBOUR, partner));
          found = found == null ? new HashMap<>() : found;
          found.merge(next.attributes(), next, Comparer::sum);
        }
      }
    }
    return found == null ? List.of() : sorted(found.values());
  }

  private Codes codes(Comparison pair, Profile own, Profile theirs) {
    List<String> some = codesOf(left.names(pair.left));
    List<String> others = codesOf(right.names(pair.right));
    if (some.stream().anyMatch(code -> isAmong(code, theirs))
        || others.stream().anyMatch(code -> isAmong(code, own))) {
      return Codes.SAME;
    }
    if (some.isEmpty() || others.isEmpty()) {
      return Codes.ABSENT;
    }
    return some.stream().anyMatch(theirs.codes::contains)
            || others.stream().anyMatch(own.codes::contains)
            || beginAlike(some.get(0), others.get(0))
        ? Codes.SIMILAR
        : Codes.DIFFERENT;
  }

  /** Makers add a letter or two for a colour or a market. */
  private static boolean beginAlike(String code, String other) {
    int start = StringUtils.indexOfDifference(code, other);
    return start >= 5 && StringUtils.getDigits(code).equals(StringUtils.getDigits(other));
  }

  /**
   * The longest code in an entity's main name, which is likelier to be its own than that of its
   * series.
   */
  private static List<String> codesOf(NameForm[] names) {
    return names.length == 0
        ? List.of()
        : names[0].codes().stream().max(Comparator.comparingInt(String::length)).stream().toList();
  }

  private static boolean isAmong(String code, Profile other) {
    return (other.codes + " ").contains(" " + code + " ");
  }

  private boolean hasOwnNumber(NameForm[] names, Profile other) {
    return names.length > 0
        && Arrays.stream(names[0].words())
            .anyMatch(
                word ->
                    left.words.stem(word).matches("\\d{1,4}")
                        && !other.hasFeature(Features.of(Features.Kind.WORD, word), any -> true));
  }
}
