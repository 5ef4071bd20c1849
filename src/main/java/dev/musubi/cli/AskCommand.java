package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.model.Query;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "ask",
    description = "Answer one line: a name, a few names or a question.",
    footer = {"  musubi ask who directed alien", "  musubi ask Hitchcock, Ridley Scott"})
final class AskCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(
      arity = "0..*",
      paramLabel = "WORD",
      description =
          "The line, in one argument or several. With none, each line of standard input is answered. A name in double quotes matches exactly; <iri> names an entity.")
  private List<String> words = List.of();

  @Mixin private DataOptions data;
  @Mixin private AnswerFormat format;

  AskCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    format.chosen(); // a slip here should show before anything is indexed
    DataArguments.noteFiles(words, console);
    // With many lines to come, a fault in the data should show once, and before the first.
    try (Musubi musubi = Musubi.open(data.setup(console).withLazy(!words.isEmpty()))) {
      Query options = QueryOptions.query(command, format.chosen().suit(musubi.query()), List.of());
      return words.isEmpty()
          ? new LineLoop(musubi, options, format, console).run()
          : format.print(
              SoFar.ask(musubi, String.join(" ", words), options, console),
              musubi.prefixes(),
              console);
    }
  }
}
