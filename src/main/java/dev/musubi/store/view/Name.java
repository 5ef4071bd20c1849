package dev.musubi.store.view;

/**
 * A name of a node.
 *
 * @param language its language tag, or the empty string
 * @param predicate the rank of the predicate that gives it, or -1 if the node's IRI does
 * @param isCleaned whether it was written with markup or line breaks, which are left out here
 */
public record Name(String text, String language, Kind kind, int predicate, boolean isCleaned) {
  Name(String text, String language, Kind kind, int predicate) {
    this(text, language, kind, predicate, false);
  }

  /** How a name is used. */
  public enum Kind {
    /** The value of a label predicate. The store has indexed it. */
    LABEL,
    /** The last segment of the IRI of a node without a label. The store has indexed that too. */
    OF_IRI,
    /** Another name that may be shown. */
    SHOWN,
    /** One that is only matched. */
    SYNONYM,
    /** One that is only matched, and only as a whole. */
    IDENTIFIER
  }

  public boolean isShown() {
    return kind == Kind.LABEL || kind == Kind.SHOWN;
  }
}
