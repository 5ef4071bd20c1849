package dev.musubi.model;

/** The order of answers. */
public enum Rank {
  /** The papers' score: the smallest tree first. */
  SCORE,
  /** The answer that was most likely wanted first. */
  RELEVANCE
}
