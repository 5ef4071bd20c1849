package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.config.Values;
import dev.musubi.format.Format;
import dev.musubi.model.Keyword;
import dev.musubi.model.SearchResult;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, json, turtle, jsonld, dot or sparql. Default: text.")
  private String format = "text";

  SearchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Format chosen = Values.choice("format", format, Format.class);
    try (Musubi musubi = data.open(console)) {
      SearchResult result = musubi.search(QueryOptions.query(command, musubi.query(), keywords));
      if (result.keywords().size() > keywords.size()) {
        console.note(
            "Understood as: "
                + String.join(" | ", result.keywords().stream().map(Keyword::text).toList()));
      }
      console.print(chosen.write(result));
      console.warn(result.warnings());
      if (result.hint() != null && chosen != Format.TEXT && chosen != Format.JSON) {
        console.note("No answers. " + result.hint());
      }
      return ExitCode.of(result.stats());
    }
  }
}
