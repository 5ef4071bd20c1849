package dev.musubi.text.lexicon;

/**
 * How a typed word is related to a word in the name of a predicate or a class.
 *
 * @param distance how unlikely it is that the one was typed for the other, as −log of a likelihood
 */
public record Kinship(Degree degree, double distance) {
  /** The ways of being related, the closest first. */
  public enum Degree {
    /** Forms of one word: "rivers" and "river". */
    SAME,
    /** Words with one root: "directed" and "director". */
    ROOT,
    /** The language's file gives the one as a meaning of the other: "wife" and "spouse". */
    LISTED,
    /** One is short for the other, or is a slip from it: "abbreviation" and "abbrev". */
    SPELLING,
    /** They share a meaning: "movie" and "film". */
    SYNONYM,
    /** The name is a kind of what was typed: "person" and "actor". */
    NARROWER,
    /** What was typed is a kind of the name: "mother" and "parent". */
    BROADER,
    /** Both are kinds of one thing, or one defines the other: "mother" and "father". */
    NEAR,
    NONE
  }

  public static final Kinship SAME = new Kinship(Degree.SAME, 0);
  public static final Kinship NONE = new Kinship(Degree.NONE, Double.POSITIVE_INFINITY);

  /** Words that are further apart than this are not related. */
  private static final double FARTHEST = 2.3;

  /** This or another kinship, whichever is closer. */
  public Kinship or(Degree other, double otherDistance) {
    return otherDistance < distance && otherDistance <= FARTHEST
        ? new Kinship(other, otherDistance)
        : this;
  }

  /** Whether it is of some degree or a closer one. */
  public boolean isWithin(Degree farthest) {
    return degree.compareTo(farthest) <= 0;
  }

  public boolean exists() {
    return degree != Degree.NONE;
  }
}
