package dev.musubi.link.find;

import dev.musubi.link.find.NameSimilarity.Likeness;
import java.util.List;

/**
 * Two entities that may be one, what agrees between them, and how likely it is by now that they
 * are.
 */
final class Comparison {
  /**
   * Something that the two share under an attribute of each.
   *
   * @param weight how unlikely that is by chance
   * @param feature the rarest of the shared features
   */
  record Agreement(int left, int right, float weight, long feature) {
    boolean isWhole() {
      return Features.kind(feature) != Features.Kind.WORD;
    }

    int attributes() {
      return left << Features.ATTRIBUTE_BITS | right;
    }
  }

  /** How the codes in the two names compare. */
  enum Codes {
    ABSENT,
    SAME,
    SIMILAR,
    DIFFERENT
  }

  final int left;
  final int right;
  final Likeness names;
  Codes codes = Codes.ABSENT;

  /** Whether both have a name at all. */
  boolean areNamed;

  /** Whether each name has a number that the other lacks, as sequels and vertebrae do. */
  boolean numbersDiffer;

  /** Whether they share a value that no other entity of either source has. */
  boolean shareUniqueValue;

  /** Whether they give years well apart for the same event, such as a birth. */
  boolean yearsDiffer;

  List<Agreement> values = List.of();

  /** The agreements on neighbours that were linked in the round before. */
  List<Agreement> neighbours = List.of();

  /** The log odds that they are one, if neither had another candidate. */
  double odds;

  double probability;

  /** How likely it is that no other pair takes either entity. */
  double unrivalled;

  Comparison(int left, int right, Likeness names) {
    this.left = left;
    this.right = right;
    this.names = names;
  }
}
