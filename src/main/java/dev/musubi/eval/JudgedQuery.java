package dev.musubi.eval;

import java.util.List;
import java.util.Set;

/**
 * A query to evaluate.
 *
 * @param relevant the answers that are judged right, each as the IRIs of its matches or of all its
 *     nodes; none if the query has not been judged
 */
public record JudgedQuery(String id, List<String> keywords, List<Set<String>> relevant)
    implements Probe {
  @Override
  public String line() {
    return String.join(", ", keywords);
  }

  @Override
  public boolean isJudged() {
    return !relevant.isEmpty();
  }

  @Override
  public EvaluationReport.Command command() {
    return EvaluationReport.Command.SEARCH;
  }
}
