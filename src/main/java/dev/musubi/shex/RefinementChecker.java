package dev.musubi.shex;

import dev.musubi.model.ValidationReport;
import java.util.List;
import java.util.Set;

/** Judges by the paper's refinement. */
final class RefinementChecker implements ShapeChecker {
  private final Typing typing;
  private final Diagnosis diagnosis;

  RefinementChecker(BoundSchema bound, List<List<Integer>> strata) {
    typing = new Typing(bound, strata);
    diagnosis = new Diagnosis(typing.matcher());
  }

  @Override
  public String name() {
    return "musubi";
  }

  @Override
  public void expectSubjects(List<Integer> types) {
    typing.decideSubjects(Set.copyOf(types));
  }

  @Override
  public boolean check(int node, int type) {
    boolean conforms = typing.matcher().has(node, type);
    if (!conforms) {
      diagnosis.add(node, type);
    }
    return conforms;
  }

  @Override
  public boolean checkAny(int node, List<Integer> types) {
    for (int type : types) {
      if (typing.matcher().has(node, type)) {
        return true;
      }
    }
    diagnosis.addUntyped(node);
    return false;
  }

  @Override
  public List<ValidationReport.Cause> causes() {
    return diagnosis.causes();
  }
}
