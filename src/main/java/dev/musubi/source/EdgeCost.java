package dev.musubi.source;

import dev.musubi.rdf.Vocabulary;

/**
 * What an edge costs when answers are ranked by relevance. A cost is −log of a likelihood, in whole
 * {@link #UNIT}s, so that sums are exact.
 *
 * <p>An edge has a half at each end, and each half is read from the counts of the edge's own
 * source. It costs more the more edges of that predicate meet there: "born in the United Kingdom"
 * says little because so many were. It also costs a little more at a node that has few edges at
 * all, so that of two films that join the same people the better known comes first, and at one that
 * has very many, since a path through a hub is mostly chance.
 *
 * <p>The cached join holds these costs, so a change here needs a new version of that file.
 */
public final class EdgeCost {
  /** The units in a cost of 1, which makes an answer e times less likely. */
  public static final int UNIT = 16;

  /** No half costs less. It is all that a half of an ordinary {@code owl:sameAs} link costs. */
  public static final int LEAST_HALF = 2;

  /** So that a half fits a byte. */
  public static final int MOST_HALF = 255;

  /** What every other half costs, so that short paths come first. */
  private static final double BASE = 1.7;

  /** No half of any other edge costs less. */
  public static final int LEAST_PLAIN_HALF = units(BASE);

  /** So few edges of one predicate, such as the stars of a film, all cost much the same. */
  private static final double FEW = 6;

  /** A node costs least at this degree. Below it is obscure, and above it is a hub. */
  private static final double WELL_KNOWN_DEGREE = 64;

  /** The weights of the three logarithms in a half. */
  private static final double OBSCURITY = 0.25;

  private static final double CROWDING = 0.4;
  private static final double HUB = 0.2;

  /** What a half at a topic costs besides. To share a category says less than a chain of facts. */
  private static final double TOPIC = 4.5;

  /**
   * What a half of a found link costs besides, so that an answer which needs no guess comes first.
   */
  private static final double DOUBT = 0.25;

  /** The sorts of fan that cost differently. */
  public enum Sort {
    PLAIN,
    SAME_AS,
    /** An identity that no source states, and that Musubi has guessed. */
    FOUND,
    /** The edges that file things under a node, as {@code dct:subject} does. */
    TOPIC;

    public static Sort of(String predicate, boolean isIdentity, boolean leadsFromTopic) {
      if (predicate.equals(Vocabulary.FOUND_LINK)) {
        return FOUND;
      }
      return isIdentity || predicate.equals(Vocabulary.SAME_AS)
          ? SAME_AS
          : leadsFromTopic ? TOPIC : PLAIN;
    }

    public boolean isIdentity() {
      return this == SAME_AS || this == FOUND;
    }
  }

  private EdgeCost() {}

  /**
   * The cost of an edge's half at one node.
   *
   * @param fanSize the node's edges with the same predicate and direction
   * @param degree all its edges in that source
   */
  public static int half(Sort sort, int fanSize, int degree) {
    double crowding = CROWDING * Math.log1p((Math.max(1, fanSize) - 1) / FEW);
    double hub = HUB * Math.max(0, Math.log(degree / WELL_KNOWN_DEGREE));
    double obscurity = OBSCURITY * Math.max(0, Math.log(WELL_KNOWN_DEGREE / Math.max(1, degree)));
    return Math.min(
        MOST_HALF,
        sort.isIdentity()
            ? LEAST_HALF + units(crowding + (sort == Sort.FOUND ? DOUBT : 0))
            : units(BASE + crowding + obscurity + hub + (sort == Sort.TOPIC ? TOPIC : 0)));
  }

  /** A cost in units. */
  public static int units(double cost) {
    return (int) Math.round(UNIT * cost);
  }

  /** An edge's two halves in one number, as seen from one end. The cheaper edge has the smaller. */
  public static int pack(int near, int far) {
    return (near + far) << Byte.SIZE | near;
  }

  /** The half at the end from which a packed edge is seen. */
  public static int near(int packed) {
    return packed & MOST_HALF;
  }

  /** Both halves of a packed edge together. */
  public static int whole(int packed) {
    return packed >>> Byte.SIZE;
  }
}
