package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.model.Keyword;
import dev.musubi.model.SearchResult;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "search",
    description = "Show how keywords connect.",
    footer = "  musubi search Hitchcock Gladiator -L 4 --limit 3")
final class SearchCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "KEYWORD",
      description =
          "A name or some words. One in double quotes matches exactly; <iri> names an entity.")
  private List<String> keywords;

  @Mixin private DataOptions data;

  @Mixin private AnswerFormat format;

  SearchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    format.chosen(); // a slip here should show before anything is indexed
    DataArguments.noteFiles(keywords, console);
    try (Musubi musubi = data.open(console)) {
      SearchResult result =
          SoFar.search(musubi, QueryOptions.query(command, musubi.query(), keywords), console);
      if (result.keywords().size() > keywords.size()) {
        console.note(
            "Understood as: "
                + String.join(" | ", result.keywords().stream().map(Keyword::text).toList()));
      }
      return format.print(result, musubi.prefixes(), console);
    }
  }
}
