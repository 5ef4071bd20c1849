package dev.musubi.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entity that a keyword stands for in one answer.
 *
 * @param label the entity's label that matched, or its usual one if something else did
 * @param quality 1 when exact, else the keyword's length over that of the text matched; a loose
 *     match has less for what was forgiven
 * @param in what the keyword matched
 * @param term the class or predicate, where a class, a relation or a value matched
 * @param value the literal, where a value or a relation to one matched
 * @param termLabel a readable name for the term
 * @param otherValues the relation's further literals, if it has several
 */
public record Match(
    String keyword,
    String iri,
    String label,
    double quality,
    Target in,
    @Nullable String term,
    @Nullable String value,
    @Nullable String termLabel,
    @Nullable List<String> otherValues) {

  /** A match whose term has no name but its IRI, and at most one value. */
  public Match(
      String keyword,
      String iri,
      String label,
      double quality,
      Target in,
      @Nullable String term,
      @Nullable String value) {
    this(keyword, iri, label, quality, in, term, value, null, null);
  }

  /** The value and the other values; none if no literal matched. */
  public List<String> values() {
    return Stream.concat(
            Stream.ofNullable(value), Stream.ofNullable(otherValues).flatMap(List::stream))
        .toList();
  }
}
