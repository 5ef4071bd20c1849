package dev.musubi.eval;

/** One thing to evaluate: keywords for {@code search}, or a line for {@code ask}. */
public sealed interface Probe permits JudgedQuery, JudgedLine, JudgedResult {
  String id();

  /** Its text as a person would type it on one line. */
  String line();

  /** Whether it says which answers are right. If not, it is only timed. */
  boolean isJudged();

  /** The command that answers it. */
  EvaluationReport.Command command();
}
