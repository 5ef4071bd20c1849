package dev.musubi.cli;

import dev.musubi.config.Settings;
import dev.musubi.config.TextFile;
import dev.musubi.config.Values;
import dev.musubi.engine.LocalStores;
import dev.musubi.model.BadInputException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.sparql.ParsedQuery;
import dev.musubi.sparql.SparqlRun;
import dev.musubi.sparql.StoreGraph;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sparql",
    description = "Run a SPARQL query over the union of the local sources.",
    footer = "  musubi sparql 'SELECT ?film { ?film dbo:director dbr:Ridley_Scott }'")
final class SparqlCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "QUERY|@FILE",
      description = "A SELECT, ASK, CONSTRUCT or DESCRIBE query, or a file that holds one.")
  private String argument;

  @Option(
      names = "--rdfs",
      description = "Infer from the subclasses, subproperties, domains and ranges in the data.")
  private boolean rdfs;

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description =
          "What the query's relative IRIs are relative to. Default: its file or this folder.")
  private @Nullable String base;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text, json, csv, tsv or xml; for a graph, text, turtle, ntriples, jsonld or rdfxml. Default: text.")
  private String format = "text";

  @Mixin private DataOptions data;

  SparqlCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    // A slip in the query should show before any source is indexed.
    ParsedQuery query = argument.startsWith("@") ? read(argument.substring(1)) : typed();
    SparqlFormat resolved = query.resolve(Values.sparqlFormat(format));
    Settings settings = data.localSettings(console, "sparql");
    LocalStores stores = new LocalStores(settings, new ProgressMeter(console));
    StoreGraph graph = new StoreGraph(stores.union(), settings.spellings());
    if (query.namesGraphs()) {
      console.note("Ignoring FROM: the query runs over the union of the local sources.");
    }
    new SparqlRun(rdfs ? graph.withRdfs() : graph, query).writeTo(console.bytes(), resolved);
    return ExitCode.DONE;
  }

  private ParsedQuery typed() {
    if (argument.matches("(?i)[^{<#\\n]+\\.(rq|sparql)")) {
      throw new BadInputException("to read the query from a file, write @" + argument);
    }
    return parse(argument, console.folder());
  }

  private ParsedQuery read(String name) {
    if (name.isEmpty()) {
      throw new BadInputException("name a file after the @, as in @films.rq");
    }
    Path file = Path.of(name);
    String text = TextFile.readVerbatim(file);
    try {
      return parse(text, file);
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private ParsedQuery parse(String text, Path origin) {
    return ParsedQuery.parse(
        text, base == null ? origin.toAbsolutePath().toUri().toString() : base);
  }
}
