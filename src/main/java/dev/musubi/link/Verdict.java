package dev.musubi.link;

/** What one cell of a row says about a candidate, from best to worst. */
enum Verdict {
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

  boolean supports() {
    return compareTo(NEAR) <= 0;
  }
}
