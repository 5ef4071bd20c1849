package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.config.TextFile;
import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.model.SparqlOutcome;
import dev.musubi.model.SparqlQuery;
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
          "text, json, csv, exactcsv, tsv or xml; for a graph, text, turtle, ntriples, jsonld or rdfxml. Default: text.")
  private String format = "text";

  @Mixin private DataOptions data;

  SparqlCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    SparqlFormat chosen = Values.sparqlFormat(format);
    SparqlQuery query = argument.startsWith("@") ? read(argument.substring(1)) : typed();
    try (Musubi musubi = data.open(console)) {
      SparqlOutcome outcome =
          musubi.sparql(query.withRdfs(rdfs).withFormats(chosen, chosen), console.bytes());
      if (outcome.ignoredFrom()) {
        console.note("Ignoring FROM: the query runs over the union of the local sources.");
      }
      outcome.notes().forEach(note -> console.note("Warning: " + note));
      return ExitCode.DONE;
    }
  }

  private SparqlQuery typed() {
    if (argument.matches("(?i)[^{<#\\n]+\\.(rq|sparql)")) {
      throw new BadInputException("to read the query from a file, write @" + argument);
    }
    return query(argument, console.folder());
  }

  private SparqlQuery read(String name) {
    if (name.isEmpty()) {
      throw new BadInputException("name a file after the @, as in @films.rq");
    }
    Path file = Path.of(name);
    return query(TextFile.readVerbatim(file), file).withName(file.toString());
  }

  private SparqlQuery query(String text, Path origin) {
    return SparqlQuery.of(text)
        .withBase(base == null ? origin.toAbsolutePath().toUri().toString() : base);
  }
}
