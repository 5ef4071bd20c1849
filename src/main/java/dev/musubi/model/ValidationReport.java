package dev.musubi.model;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * What validation found. Its lists are worked out as they are read, by one thread.
 *
 * @param validator {@code musubi} or {@code jena-shex}
 * @param checked how many subjects, or nodes of a shape map, were asked about
 * @param failed how many of those do not conform
 * @param causes with those that make the most nodes fail first
 */
public record ValidationReport(
    String validator, long checked, long failed, List<String> warnings, List<Cause> causes) {

  public boolean conforms() {
    return failed == 0;
  }

  /** The counts, as a sentence without its full stop. */
  public String verdict() {
    if (checked == 1) {
      return conforms() ? "The node conforms" : "The node does not conform";
    }
    return conforms()
        ? String.format(Locale.ROOT, "All %,d nodes conform", checked)
        : String.format(
            Locale.ROOT,
            "%,d of %,d nodes %s not conform",
            failed,
            checked,
            failed == 1 ? "does" : "do");
  }

  /**
   * Nodes that break a shape in the same way.
   *
   * @param dependents how many more fail only because they refer to these
   */
  public record Cause(TermName shape, String summary, List<Failure> failures, int dependents) {}

  /** A node, and a shape that it lacks. */
  public record NodeShape(TermName node, TermName shape) {}

  /**
   * A node that is at fault itself.
   *
   * @param dependents the nodes that fail because they refer to it, at any remove
   */
  public record Failure(
      NodeShape lack,
      Supplier<List<Violation>> problems,
      Supplier<Repairs> repairs,
      List<NodeShape> dependents) {}

  /**
   * The cheapest repairs of a node.
   *
   * @param complete false if there are more that are as cheap
   */
  public record Repairs(List<Repair> ties, boolean complete) {}
}
