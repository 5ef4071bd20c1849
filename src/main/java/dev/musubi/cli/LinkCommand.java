package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.format.Json;
import dev.musubi.format.Terminal;
import dev.musubi.model.FoundLink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "link",
    description = "Find the entities that two sources have in common.",
    footer = "  musubi link --data artists.csv --data GB.zip -o links.sssom.tsv")
final class LinkCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "SOURCE",
      description = "The names of the sources to compare. Default: all.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The SSSOM file to write. Rows that a person has changed in it are kept.")
  private @Nullable Path output;

  @Mixin private DataOptions data;
  @Mixin private PlainFormat format;

  LinkCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean asJson = format.isJson();
    try (Musubi musubi = data.open(console)) {
      List<FoundLink> links = musubi.link(sources, output);
      long certain = links.stream().filter(FoundLink::certain).count();
      String summary =
          String.format(
              Locale.ROOT,
              "%s, %,d of them certain",
              Terminal.count(links.size(), "link"),
              certain);
      if (asJson) {
        console.print(Json.pretty(Map.of("links", links)));
      } else if (output != null) {
        console.print("Wrote " + output + ": " + summary + "\n");
      } else {
        console.print(
            Terminal.table(
                links.stream()
                    .sorted(Comparator.comparing(link -> !link.certain()))
                    .map(LinkCommand::row)
                    .toList()));
        console.print("Found " + summary + ". All are guesses.\n");
      }
      return ExitCode.DONE;
    }
  }

  private static List<String> row(FoundLink link) {
    return List.of(
        link.certain() ? "certain" : "doubtful",
        String.format(Locale.ROOT, "%.2f", link.confidence()),
        StringUtils.abbreviate(link.subjectLabel(), 40),
        StringUtils.abbreviate(link.objectLabel(), 40),
        String.join("; ", link.evidence()));
  }
}
