package dev.musubi.table;

import dev.musubi.model.FoundLink;
import dev.musubi.rdf.Vocabulary;

/**
 * One row of an SSSOM file.
 *
 * @param confidence as it is written, or empty
 * @param isNegated whether it says that the predicate does not hold
 * @param isGuess whether it is just as Musubi found it. Any other row is a person's decision.
 */
public record Mapping(
    String subject,
    String subjectLabel,
    String predicate,
    String object,
    String objectLabel,
    String confidence,
    String comment,
    boolean isNegated,
    boolean isGuess) {
  static final String EXACT = Vocabulary.SKOS + "exactMatch";
  private static final String CLOSE = Vocabulary.SKOS + "closeMatch";

  /** A certain link is an exact match, and any other a close one. */
  public static Mapping of(FoundLink link) {
    return new Mapping(
        link.subject(),
        link.subjectLabel(),
        link.certain() ? EXACT : CLOSE,
        link.object(),
        link.objectLabel(),
        String.valueOf(link.confidence()),
        String.join("; ", link.evidence()),
        false,
        true);
  }

  /** Whether it says that the two are one thing. */
  public boolean isIdentity() {
    return !isNegated && (predicate.equals(EXACT) || predicate.equals(Vocabulary.SAME_AS));
  }

  /** What is written beside a guess. It no longer fits once somebody has changed the guess. */
  String seal() {
    return "guess=" + Long.toHexString(Cells.hash(subject + " " + predicate + " " + object) >>> 31);
  }
}
