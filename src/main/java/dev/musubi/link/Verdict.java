package dev.musubi.link;

import java.util.List;

/**
 * What one piece of evidence beside the name, such as a cell of a row, says about a candidate, from
 * best to worst.
 */
public enum Verdict {
  /** The candidate has that value under that property. */
  AGREES(1),
  /** It has nothing under the property, but has the value under another. */
  LINKED(0.9),
  /** It has nothing under the property, but points to something that points to the value. */
  NEAR(0.8),
  /** It has other values under the property, but they resemble this one or lead to it. */
  UNCLEAR(0.7),
  /** It has nothing under the property, and the value is no known entity. */
  SILENT(0.6),
  /** It has nothing under the property, and no close link to the entities that the value names. */
  APART(0.5),
  /** It has only other values under the property. */
  CONTRADICTS(0.25);

  /** The share of its score that the candidate keeps. */
  final double weight;

  Verdict(double weight) {
    this.weight = weight;
  }

  /**
   * Whether some evidence is enough to be certain of a candidate whose name fits: something agrees,
   * and nothing is at odds. A name alone never is. Linking and reconciliation both go by this.
   */
  public static boolean confirm(List<Verdict> verdicts) {
    return verdicts.stream().anyMatch(Verdict::supports)
        && !verdicts.contains(CONTRADICTS)
        && !verdicts.contains(UNCLEAR);
  }

  private boolean supports() {
    return compareTo(NEAR) <= 0;
  }
}
