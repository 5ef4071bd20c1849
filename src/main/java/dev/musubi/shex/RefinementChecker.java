package dev.musubi.shex;

import dev.musubi.model.ValidationReport;
import java.util.List;
import java.util.Set;

/** Checks shapes with the paper's algorithm, which {@link Typing} implements. */
final class RefinementChecker implements ShapeChecker {
  private final Typing typing;
  private final RootCauseAnalysis analysis;

  RefinementChecker(BoundSchema bound, List<List<Integer>> strata) {
    typing = new Typing(bound, strata);
    analysis = new RootCauseAnalysis(typing.matcher());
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
      analysis.add(node, type);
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
    analysis.addUntyped(node);
    return false;
  }

  @Override
  public List<ValidationReport.Cause> causes() {
    return analysis.causes();
  }
}
