package dev.musubi.eval;

import java.util.Set;

/**
 * A line to ask.
 *
 * @param text a question, or names joined by {@code |}
 * @param named the IRIs of the entities that the text names, as far as they are known
 * @param right for a question, the IRIs of its answers; for names, of the entities that may connect
 *     them
 */
record JudgedLine(String id, String text, Set<String> named, Set<String> right) implements Probe {
  boolean isNames() {
    return text.contains("|");
  }

  @Override
  public String line() {
    return text.replace("|", ", ");
  }

  /** Names need no right entity, since an edge between them is a hit. */
  @Override
  public boolean isJudged() {
    return !right.isEmpty() || (isNames() && !named.isEmpty());
  }

  @Override
  public EvaluationReport.Command command() {
    return EvaluationReport.Command.ASK;
  }
}
