package dev.musubi.format;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Repair;
import dev.musubi.model.TermName;
import dev.musubi.model.ValidationReport;
import dev.musubi.model.Violation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A validation report as JSON. The results are worked out one by one as they are written. */
public final class ReportJson {
  private static final int MOST_CHOICES = 20;

  private ReportJson() {}

  /** The object for {@link Json}. Its results name the roots first, and then their dependents. */
  public static Map<String, Object> of(ValidationReport report, boolean withRepairs) {
    List<ValidationReport.Cause> causes = report.causes();
    StreamedArray results =
        out -> {
          for (int i = 0; i < causes.size(); i++) {
            for (ValidationReport.Failure failure : causes.get(i).failures()) {
              out.accept(root(failure, i, withRepairs));
            }
          }
          for (int i = 0; i < causes.size(); i++) {
            for (ValidationReport.Failure failure : causes.get(i).failures()) {
              for (ValidationReport.NodeShape lack : failure.dependents()) {
                out.accept(dependent(lack, failure.lack(), i));
              }
            }
          }
        };
    return Json.object(
        "conforms", report.conforms(),
        "validator", report.validator(),
        "checked", report.checked(),
        "failed", report.failed(),
        "warnings", report.warnings(),
        "causes", causes.stream().map(ReportJson::cause).toList(),
        "results", results);
  }

  private record Cause(String shape, String summary, int nodes, int dependents) {}

  private record Result(
      String node,
      String shape,
      int cause,
      String message,
      @Nullable List<Fault> problems,
      @Nullable Root because,
      @Nullable List<Mend> repairs,
      @Nullable Boolean allRepairs) {}

  private record Root(String node, String shape) {}

  private record Fault(
      Violation.Kind kind, @Nullable String predicate, String expected, String found) {}

  private record Mend(String shape, double cost, List<Edit> edits) {}

  private record Edit(
      String action,
      int count,
      double cost,
      String predicate,
      @Nullable List<String> values,
      @Nullable String newPredicate,
      @Nullable String newValue,
      String message) {}

  private static Cause cause(ValidationReport.Cause cause) {
    return new Cause(
        cause.shape().full(), cause.summary(), cause.failures().size(), cause.dependents());
  }

  private static Result root(ValidationReport.Failure failure, int cause, boolean withRepairs) {
    List<Violation> problems = failure.problems().get();
    ValidationReport.Repairs repairs = withRepairs ? failure.repairs().get() : null;
    return new Result(
        failure.lack().node().full(),
        failure.lack().shape().full(),
        cause,
        ReportText.message(failure.lack(), problems),
        problems.stream()
            .map(
                p ->
                    new Fault(
                        p.kind(),
                        p.predicate() == null ? null : p.predicate().full(),
                        p.expected(),
                        p.found()))
            .toList(),
        null,
        repairs == null ? null : repairs.ties().stream().map(ReportJson::mend).toList(),
        repairs == null ? null : repairs.complete());
  }

  private static Result dependent(
      ValidationReport.NodeShape lack, ValidationReport.NodeShape root, int cause) {
    return new Result(
        lack.node().full(),
        lack.shape().full(),
        cause,
        "%s is no %s, only because %s is no %s"
            .formatted(
                lack.node().brief(),
                lack.shape().brief(),
                root.node().brief(),
                root.shape().brief()),
        null,
        new Root(root.node().full(), root.shape().full()),
        null,
        null);
  }

  private static Mend mend(Repair repair) {
    return new Mend(
        repair.shape().full(),
        repair.cost(),
        repair.edits().stream().map(ReportJson::edit).toList());
  }

  private static Edit edit(Repair.Edit edit) {
    Repair.Existing from = edit.from();
    Repair.Wanted to = edit.to();
    return new Edit(
        edit.action().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        edit.count(),
        edit.cost(),
        (from == null ? requireNonNull(to).predicate() : from.predicate()).full(),
        from == null
            ? null
            : from.values().stream()
                .limit(Math.max(edit.count(), MOST_CHOICES))
                .map(TermName::full)
                .toList(),
        from == null || to == null ? null : to.predicate().full(),
        to == null ? null : to.value(),
        ReportText.edit(edit));
  }
}
