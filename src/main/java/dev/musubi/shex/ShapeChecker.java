package dev.musubi.shex;

import dev.musubi.model.ValidationReport;
import java.util.List;

/** Something that can decide shapes, and account for those that nodes lack. */
interface ShapeChecker {
  /** What reports call it. */
  String name();

  /** Gives notice that these types will be asked of every subject. */
  default void expectSubjects(List<Integer> types) {}

  /** Whether a node has a type. If not, that is noted. */
  boolean check(int node, int type);

  /** Whether a node has any of some types. If not, that is noted. */
  boolean checkAny(int node, List<Integer> types);

  /** The causes of all that was noted. */
  List<ValidationReport.Cause> causes();
}
