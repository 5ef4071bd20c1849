package dev.musubi.link.find;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/**
 * Compares names. A word counts by how few names have it, and nearly in full if it is misspelled.
 */
final class NameSimilarity {
  /** What a word counts for that is a slip from the other, or the start of it. */
  private static final double NEAR = 0.75;

  /** What a name without its container counts for, if nothing shows that the other lies there. */
  private static final double UNCONFIRMED = 0.6;

  /**
   * How alike two entities are called.
   *
   * @param overlap from 0 to 1, the part of both names that they share
   * @param cover the same for the name that shares the most of itself
   * @param rarity the weight of the shared words
   * @param isInContainer whether one name says where the entity lies, and the other entity is there
   */
  record Likeness(
      double overlap,
      double cover,
      double rarity,
      boolean isSame,
      boolean isMain,
      boolean isInContainer) {
    static final Likeness NONE = new Likeness(0, 0, 0, false, false, false);

    private double rank() {
      return overlap + (isSame ? 0.1 : 0) + (isInContainer ? 0.02 : 0) + (isMain ? 0.01 : 0);
    }
  }

  private final Side left;
  private final Side right;
  private final WordTable words;
  private final float[] weights;

  NameSimilarity(Side left, Side right) {
    this.left = left;
    this.right = right;
    words = left.words;
    weights = new float[words.size()];
    int[] counts = new int[weights.length];
    int names = 0;
    for (Side side : List.of(left, right)) {
      for (int id = side.entities.nextSetBit(0); id >= 0; id = side.entities.nextSetBit(id + 1)) {
        for (NameForm name : side.names(id)) {
          names++;
          for (int word : name.words()) {
            counts[word]++;
          }
        }
      }
    }
    for (int word = 0; word < weights.length; word++) {
      weights[word] = (float) Math.min(9, Math.log((names + 50.0) / (counts[word] + 1.0)));
    }
  }

  double weight(int word) {
    return weights[word];
  }

  /** The likeness of the two names, one of each entity, that are the most alike. */
  Likeness of(int one, int other) {
    Likeness best = Likeness.NONE;
    for (NameForm own : left.names(one)) {
      for (NameForm theirs : right.names(other)) {
        Likeness next = of(own, theirs);
        if (next.overlap() > 0 && !(own.container().isEmpty() && theirs.container().isEmpty())) {
          next = withContainers(next, own, theirs, one, other);
        }
        best = next.rank() > best.rank() ? next : best;
      }
    }
    return best;
  }

  private Likeness withContainers(
      Likeness bare, NameForm own, NameForm theirs, int one, int other) {
    if (bare.isSame()
        && (liesIn(right, other, own.container()) || liesIn(left, one, theirs.container()))
        && (own.container().isEmpty() || theirs.container().isEmpty())) {
      return new Likeness(bare.overlap(), bare.cover(), bare.rarity(), true, bare.isMain(), true);
    }
    return new Likeness(
        UNCONFIRMED * bare.overlap(),
        UNCONFIRMED * bare.cover(),
        bare.rarity(),
        false,
        bare.isMain(),
        false);
  }

  /**
   * Whether the places that an entity is said to be in have every word of the narrowest part of a
   * container.
   */
  private static boolean liesIn(Side side, int id, List<int[]> container) {
    Profile entity = side.profile(id);
    return !container.isEmpty()
        && !entity.kind.isInBrackets()
        && Arrays.stream(container.get(0))
            .allMatch(
                word ->
                    entity.hasFeature(
                        Features.of(Features.Kind.WORD, word),
                        side.profileReader()::leadsToContainer));
  }

  private Likeness of(NameForm own, NameForm theirs) {
    boolean isMain = own.isMain() && theirs.isMain();
    double ownWeight = total(own);
    double theirWeight = total(theirs);
    if (own.isSameAs(theirs)) {
      return new Likeness(1, 1, Math.min(ownWeight, theirWeight), true, isMain, false);
    }
    double ownShared = shared(own, theirs);
    if (ownShared == 0) {
      return Likeness.NONE;
    }
    double theirShared = shared(theirs, own);
    return new Likeness(
        Math.sqrt(ownShared / ownWeight * theirShared / theirWeight),
        Math.max(ownShared / ownWeight, theirShared / theirWeight),
        Math.min(ownShared, theirShared),
        false,
        isMain,
        false);
  }

  private double total(NameForm name) {
    double total = 0;
    for (int word : name.words()) {
      total += weights[word];
    }
    return Math.max(total, 1e-3);
  }

  /** The weight of the words of one name that the other has. */
  private double shared(NameForm name, NameForm other) {
    double shared = 0;
    for (int word : name.words()) {
      if (Arrays.binarySearch(other.words(), word) >= 0 || isInCode(word, other)) {
        shared += weights[word];
      } else {
        for (int theirs : other.words()) {
          if (Arrays.binarySearch(name.words(), theirs) < 0
              && areNear(words.stem(word), words.stem(theirs))) {
            shared += NEAR * weights[word];
            break;
          }
        }
      }
    }
    return shared;
  }

  /** Whether a word is a part of a code that the other name writes without its hyphen. */
  private boolean isInCode(int word, NameForm other) {
    String text = words.stem(word);
    for (String code : other.codes()) {
      if (text.length() > 1
          && (code.contains(text) || (text.contains(code) && text.length() <= code.length() + 3))) {
        return true;
      }
    }
    return false;
  }

  /** Whether two words begin alike and differ only in their endings, or are one slip apart. */
  private static boolean areNear(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    int longer = Math.max(one.length(), other.length());
    if (shorter < 4
        || one.charAt(0) != other.charAt(0)
        || !StringUtils.isAlpha(one)
        || !StringUtils.isAlpha(other)) {
      return false;
    }
    int start = StringUtils.indexOfDifference(one, other);
    if (start >= 4 && start >= longer - (start > 4 ? 4 : 3) && start >= shorter - 2) {
      return true;
    }
    int end = 0;
    while (end < shorter - start
        && one.charAt(one.length() - 1 - end) == other.charAt(other.length() - 1 - end)) {
      end++;
    }
    return longer >= 5 && start + end >= longer - (longer >= 8 ? 2 : 1);
  }
}
