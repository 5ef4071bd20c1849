package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.config.Values;
import dev.musubi.format.Json;
import dev.musubi.format.Terminal;
import dev.musubi.model.IndexRequest;
import dev.musubi.model.Setup;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.Prefixes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = "Build a store from RDF files, tables or GeoNames dumps.",
    footer = "  musubi index dumps/*.ttl.bz2 -o dbpedia.kfrost")
final class IndexCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A file, a folder, a pattern or an http(s) URL.")
  private List<String> files;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "STORE",
      description = "The .kfrost file to write.")
  private Path output = Path.of("");

  @Option(names = "--strict", description = "Stop at a bad line instead of skipping it.")
  private boolean strict;

  @Option(names = "--base", paramLabel = "IRI", description = "What relative IRIs are relative to.")
  private @Nullable String base;

  @Option(
      names = "--label-predicates",
      paramLabel = "PREDICATE",
      split = ",",
      description = "The predicates that name an entity. Default: rdfs:label and nine more.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--name-from-iri",
      paramLabel = "true|false",
      description = "Name a node without a label by its IRI. Default: true.")
  private String nameFromIri = "true";

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The heap to work in, such as 200MB. Default: a third of it, up to 1GB.")
  private @Nullable String memory;

  @Mixin private ContextOptions contexts;
  @Mixin private PlainFormat format;

  IndexCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean asJson = format.isJson();
    IndexRequest request =
        IndexRequest.into(output)
            .withStrict(strict)
            .withLabelPredicates(labels.stream().map(Prefixes::expand).toList())
            .withNameFromIri(Values.flag("nameFromIri", nameFromIri));
    SourceInfo.Store store =
        Musubi.index(
            DataOptions.on(console, Setup.ofData(files))
                .withBase(base)
                .withContexts(contexts.files()),
            memory == null ? request : request.withMemory(Values.size("memory", memory)));
    long triples = store.triples();
    long bytes = output.toFile().length();
    console.print(
        asJson
            ? Json.pretty(
                Json.object(
                    "store",
                    output.toString(),
                    "triples",
                    triples,
                    "bytes",
                    bytes,
                    "skippedLines",
                    store.skippedLines()))
            : "Wrote %s: %s in %s\n"
                .formatted(
                    output, Terminal.count(triples, "triple"), Terminal.bytes((double) bytes)));
    return ExitCode.DONE;
  }
}
