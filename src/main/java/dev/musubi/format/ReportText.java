package dev.musubi.format;

import static dev.musubi.format.Terminal.count;
import static java.util.stream.Collectors.joining;

import dev.musubi.model.Repair;
import dev.musubi.model.TermName;
import dev.musubi.model.ValidationReport;
import dev.musubi.model.Violation;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;

/** A validation report for a terminal. */
public final class ReportText {
  private static final int FEW = 5;

  private final Consumer<String> lines;
  private final boolean withRepairs;
  private final boolean all;

  /**
   * A writer of lines.
   *
   * @param all whether to list every node that fails only because of another
   */
  public ReportText(Consumer<String> lines, boolean withRepairs, boolean all) {
    this.lines = line -> lines.accept(Terminal.safe(line));
    this.withRepairs = withRepairs;
    this.all = all;
  }

  public void write(ValidationReport report) {
    for (ValidationReport.Cause cause : report.causes()) {
      lines.accept(
          "%s %s (%s)"
              .formatted(
                  cause.shape().brief(), cause.summary(), count(cause.failures().size(), "node")));
      cause.failures().forEach(this::write);
      lines.accept("");
    }
    lines.accept(report.verdict() + ". Checked by " + report.validator() + ".");
  }

  private void write(ValidationReport.Failure failure) {
    for (Violation problem : failure.problems().get()) {
      lines.accept("  " + failure.lack().node().brief() + " " + problem.message());
    }
    if (withRepairs) {
      ValidationReport.Repairs repairs = failure.repairs().get();
      String lead = "    repair";
      for (Repair repair : repairs.ties()) {
        String cost = BigDecimal.valueOf(repair.cost()).stripTrailingZeros().toPlainString();
        String edits = repair.edits().stream().map(ReportText::edit).collect(joining("; "));
        lines.accept("%s as %s, cost %s: %s".formatted(lead, repair.shape().brief(), cost, edits));
        lead = "        or";
      }
      if (repairs.ties().isEmpty() || !repairs.complete()) {
        lines.accept(
            repairs.ties().isEmpty()
                ? "    no repair is known"
                : "        or in more ways at that cost");
      }
    }
    List<ValidationReport.NodeShape> dependents = failure.dependents();
    if (!dependents.isEmpty()) {
      int shown = all ? dependents.size() : Math.min(FEW, dependents.size());
      lines.accept(
          "    "
              + count(dependents.size(), "node")
              + (dependents.size() == 1 ? " fails" : " fail")
              + " only through it:");
      dependents
          .subList(0, shown)
          .forEach(
              lack -> lines.accept("      " + lack.node().brief() + " as " + lack.shape().brief()));
      if (shown < dependents.size()) {
        lines.accept("      and the rest, which --all lists");
      }
    }
  }

  static String message(ValidationReport.NodeShape lack, List<Violation> problems) {
    return "%s is no %s: %s"
        .formatted(
            lack.node().brief(),
            lack.shape().brief(),
            problems.stream().map(Violation::message).collect(joining(". ")));
  }

  static String edit(Repair.Edit edit) {
    Repair.Existing from = edit.from();
    Repair.Wanted to = edit.to();
    String wanted =
        to == null
            ? ""
            : to.predicate().brief() + (to.value() == null ? "" : " with " + to.value());
    if (from == null) {
      return "add " + (edit.count() == 1 ? "" : edit.count() + " of ") + wanted;
    }
    List<TermName> values = from.values();
    String existing =
        from.predicate().brief()
            + (values.size() > edit.count() ? " " + edit.count() + " of " : " ")
            + values.stream().limit(FEW).map(TermName::brief).collect(joining(", "))
            + (values.size() > FEW ? " and " + (values.size() - FEW) + " more" : "");
    return to == null ? "delete " + existing : "change " + existing + " to " + wanted;
  }
}
