package dev.musubi.cli;

import dev.musubi.Musubi;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write every triple of a store as N-Triples.",
    footer = "  musubi export dbpedia.kfrost | gzip > dbpedia.nt.gz")
final class ExportCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "STORE", description = "A .kfrost file.")
  private Path store;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Musubi.export(store, console.out());
    console.out().flush();
    return ExitCode.DONE;
  }
}
