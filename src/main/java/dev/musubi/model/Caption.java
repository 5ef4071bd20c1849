package dev.musubi.model;

import java.util.List;

/** An answer, or all answers of one shape, in English. */
public record Caption(String heading, List<Sentence> sentences) {

  /**
   * One statement.
   *
   * @param names where the text names a node, in order
   * @param sources those that state it
   */
  public record Sentence(String text, List<Name> names, List<String> sources) {}

  /** The name of a node, from {@code start} to before {@code end} in a sentence's UTF-16 units. */
  public record Name(int start, int end, String iri) {}
}
