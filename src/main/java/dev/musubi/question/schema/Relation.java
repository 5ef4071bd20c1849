package dev.musubi.question.schema;

import dev.musubi.rdf.ValueKind;
import java.util.BitSet;

/** A way on from some {@link Sort} of thing. Relations are compared by identity. */
public final class Relation {
  public final SchemaTerm term;

  /** Whether the sort is the predicate's subject. */
  public final boolean forward;

  public final ValueKind kind;

  /** The groups of the summary that it leads to. The caller must not change them. */
  public final BitSet target;

  /** Whether nearly all that it leads to has a class. */
  public final boolean leadsToTyped;

  /** The share of the sort that has it. It is 0 if only others of their class do. */
  public final double share;

  /** How many values those have that have any. */
  public final double fanOut;

  Relation(
      SchemaTerm term,
      boolean forward,
      ValueKind kind,
      BitSet target,
      boolean leadsToTyped,
      double share,
      double fanOut) {
    this.term = term;
    this.forward = forward;
    this.kind = kind;
    this.target = target;
    this.leadsToTyped = leadsToTyped;
    this.share = share;
    this.fanOut = fanOut;
  }

  Relation withShare(double otherShare, double otherFanOut) {
    return new Relation(term, forward, kind, target, leadsToTyped, otherShare, otherFanOut);
  }

  /** The relation of two parts of a sort together. */
  Relation plus(Relation other) {
    BitSet both = (BitSet) target.clone();
    both.or(other.target);
    Relation larger = share >= other.share ? this : other;
    return new Relation(
        term,
        forward,
        larger.kind,
        larger.leadsToTyped ? both : larger.target,
        larger.leadsToTyped,
        share + other.share,
        Math.max(fanOut, other.fanOut));
  }

  public boolean leadsToNodes() {
    return kind == ValueKind.NODE;
  }

  /** Whether it is the same predicate, followed the same way to the same sort of end. */
  public boolean isLike(Relation other) {
    return term.equals(other.term)
        && forward == other.forward
        && leadsToNodes() == other.leadsToNodes();
  }

  /** Whether it leads back along another. */
  public boolean undoes(Relation other) {
    return term.equals(other.term) && (forward != other.forward || term.isMutual) && leadsToNodes();
  }

  @Override
  public String toString() {
    return (forward ? "" : "^") + term;
  }
}
