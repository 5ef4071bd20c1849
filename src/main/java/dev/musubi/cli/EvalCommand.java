package dev.musubi.cli;

import dev.musubi.config.Values;
import dev.musubi.eval.EarlierRun;
import dev.musubi.eval.Evaluation;
import dev.musubi.eval.Evaluation.Experiment;
import dev.musubi.eval.EvaluationReport;
import dev.musubi.eval.JudgedQueryFile;
import dev.musubi.eval.Probe;
import dev.musubi.eval.ProbeFile;
import dev.musubi.eval.ReportFiles;
import dev.musubi.eval.Tables;
import dev.musubi.format.Json;
import dev.musubi.format.Terminal;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.model.Setup;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "eval",
    description = "Measure quality and speed on queries or questions, and write a report.",
    footer = "  musubi eval my-queries.yaml --experiments none --compare last-week/report.json")
final class EvalCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "QUERIES",
      description =
          "A file of keyword queries, or of questions for ask. Default: the sample's queries, on the sample.")
  private @Nullable Path queries;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where to write the report. Default: eval-report.")
  private Path output = Path.of("eval-report");

  @Option(
      names = "--experiments",
      paramLabel = "NAME,...",
      description =
          "Any of sources, distances and methods, or none. Default: all three. Questions leave out methods.")
  private String experiments = "sources,distances,methods";

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How often to time each query, after as many runs to warm up. Default: 5.")
  private String runs = "5";

  @Option(
      names = "--method-timeout",
      paramLabel = "TIME",
      description = "How long a method may take over a query. Default: 2s.")
  private String methodTimeout = "2s";

  @Option(
      names = "--compare",
      paramLabel = "REPORT",
      description = "An earlier report.json. Exit with 1 if quality fell.")
  private @Nullable Path compare;

  @Mixin private DataOptions data;
  @Mixin private PlainFormat format;

  EvalCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean asJson = format.isJson();
    if (queries == null && data.isGiven()) {
      throw new BadInputException(
          "name a file of queries for this federation, as in eval-queries/");
    }
    List<? extends Probe> probes =
        queries != null ? ProbeFile.read(queries) : JudgedQueryFile.ofSample(console.environment());
    EarlierRun earlier = compare == null ? null : EarlierRun.read(compare, probes);
    Setup setup = queries != null ? data.setup(console) : DataOptions.on(console, Setup.ofSample());
    Duration patience =
        Query.of().withTimeout(Values.duration("methodTimeout", methodTimeout)).timeout();
    int rounds = Values.integer("runs", runs, 1, 1_000);
    Set<Experiment> chosen = experiments();
    ReportFiles files = new ReportFiles(console.folder().resolve(output));

    EvaluationReport report =
        Evaluation.run(
            setup,
            probes,
            defaults -> QueryOptions.query(command, defaults, List.of()),
            rounds,
            patience,
            chosen);
    files.write(report);
    console.print(asJson ? Json.pretty(report) : text(report));
    console.note("The report is " + files.page());

    List<String> faults = new ArrayList<>(earlier == null ? List.of() : earlier.losses(report));
    faults.addAll(report.disagreements());
    faults.forEach(console::note);
    return faults.isEmpty() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
  }

  private Set<Experiment> experiments() {
    return Arrays.stream(experiments.split(","))
        .filter(name -> !name.equals("none"))
        .map(name -> Values.choice("experiments", name, Experiment.class))
        .collect(Collectors.toSet());
  }

  private static String text(EvaluationReport report) {
    Tables.Table methods = Tables.methods(report);
    return Terminal.table(Tables.summary(report).rows())
        + (report.results() == null ? "" : "\n" + Terminal.table(Tables.results(report).rows()))
        + (report.timings().isEmpty()
            ? ""
            : "\n" + methods.title() + ":\n" + Terminal.table(methods.rows()));
  }
}
