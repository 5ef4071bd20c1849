package dev.musubi.shex;

import dev.musubi.model.ValidationReport;
import java.util.List;

/** Checks nodes against types, records the failures, and reports their causes. */
interface ShapeChecker {
  /** What reports call it. */
  String name();

  /**
   * Announces that every subject will be checked against these types, so work can be done in bulk.
   */
  default void expectSubjects(List<Integer> types) {}

  /** Whether a node has a type. A failure is recorded. */
  boolean check(int node, int type);

  /** Whether a node has any of some types. A failure is recorded. */
  boolean checkAny(int node, List<Integer> types);

  /** The causes of the recorded failures. */
  List<ValidationReport.Cause> causes();
}
