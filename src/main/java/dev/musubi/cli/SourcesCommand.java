package dev.musubi.cli;

import static dev.musubi.format.Terminal.count;
import static java.util.stream.Collectors.joining;

import dev.musubi.Musubi;
import dev.musubi.format.Json;
import dev.musubi.format.Terminal;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.PrefixTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sources",
    description = "List the sources, or try each of them.",
    footer = "  musubi sources --check")
final class SourcesCommand implements Callable<Integer> {
  private final Console console;

  @Option(names = "--check", description = "Try each source, and exit with 1 if any has a fault.")
  private boolean check;

  @Mixin private DataOptions data;
  @Mixin private PlainFormat format;

  SourcesCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean asJson = format.isJson();
    try (Musubi musubi = data.open(console)) {
      List<SourceInfo> sources = check ? musubi.checkSources() : musubi.sources();
      console.print(
          asJson
              ? Json.pretty(Map.of("sources", sources))
              : text(sources, PrefixTable.ofMap(musubi.prefixes())));
      if (sources.stream().allMatch(source -> failed(source, "reachable"))) {
        return ExitCode.NO_SOURCE_REACHED;
      }
      return sources.stream().anyMatch(source -> source.check() != null && !source.check().passed())
          ? ExitCode.CHECK_FAILED
          : ExitCode.DONE;
    }
  }

  private static boolean failed(SourceInfo source, String topic) {
    return source.check() != null
        && source.check().findings().stream()
            .anyMatch(found -> found.topic().equals(topic) && !found.passed());
  }

  private static String text(List<SourceInfo> sources, PrefixTable prefixes) {
    List<String> heads =
        Terminal.table(sources.stream().map(SourcesCommand::row).toList()).lines().toList();
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < sources.size(); i++) {
      out.append(heads.get(i)).append('\n');
      SourceInfo.Understanding understood = sources.get(i).understood();
      if (understood != null) {
        out.append(Terminal.table(rows(understood, prefixes)));
      }
      for (SourceInfo.Table table :
          Objects.requireNonNullElse(sources.get(i).tables(), List.<SourceInfo.Table>of())) {
        out.append(text(table));
      }
      SourceInfo.Check found = sources.get(i).check();
      if (found != null) {
        out.append(
            Terminal.table(
                found.findings().stream()
                    .map(f -> List.of("", f.passed() ? "ok" : "FAIL", f.topic(), f.message()))
                    .toList()));
      }
    }
    return out.toString();
  }

  private static String text(SourceInfo.Table table) {
    List<List<String>> columns = new ArrayList<>();
    for (SourceInfo.Column column : table.columns()) {
      columns.add(List.of("", "", column.header(), column.reading()));
      column.notes().forEach(note -> columns.add(List.of("", "", "", "note: " + note)));
    }
    String head =
        "table %s: %s, each %s \"%s\""
            .formatted(
                table.name(),
                count(table.rows(), "row"),
                table.edges() ? "an edge" : "of the class",
                table.label());
    return Terminal.table(List.of(List.of("", head)))
        + Terminal.table(
            table.notes().stream().map(note -> List.of("", "", "note: " + note)).toList())
        + Terminal.table(columns);
  }

  private static List<List<String>> rows(
      SourceInfo.Understanding understood, PrefixTable prefixes) {
    List<List<String>> rows = new ArrayList<>();
    addRow(
        rows,
        "names",
        understood.names().stream()
            .map(
                name ->
                    String.format(
                        Locale.ROOT,
                        "%s (%,d)",
                        prefixes.abbreviate(name.predicate()),
                        name.entities())));
    addRow(
        rows,
        "collapsed",
        Stream.of(
            some(understood.nameNodes(), "node", " holding a name"),
            some(understood.edgeNodes(), "node", " of lists, restrictions or statements"),
            some(understood.valueNodes(), "node", " holding a value"),
            some(understood.eventNodes(), "node", " of events or roles"),
            some(understood.annotations(), "node", " about a triple"),
            some(understood.redirects(), "redirect", ""),
            some(understood.pages(), "page", " about others")));
    addRow(
        rows,
        "not loaded",
        understood.missingImports().stream().map(iri -> "the import <" + iri + ">"));
    addRow(rows, "deprecated", Stream.of(some(understood.deprecated(), "term", "")));
    addRow(
        rows,
        "unnamed",
        Stream.of(
            some(
                understood.unnamed(),
                "subject",
                "; if a predicate names them, add it to modelling.names")));
    return rows;
  }

  private static String some(long number, String noun, String rest) {
    return number == 0 ? "" : count(number, noun) + rest;
  }

  private static void addRow(List<List<String>> rows, String topic, Stream<String> parts) {
    String text = parts.filter(part -> !part.isEmpty()).collect(joining(", "));
    if (!text.isEmpty()) {
      rows.add(List.of("", topic, text));
    }
  }

  private static List<String> row(SourceInfo source) {
    SourceInfo.Store store = source.store();
    if (store == null) {
      SourceInfo.Endpoint endpoint = Objects.requireNonNull(source.endpoint());
      return List.of(source.name(), "endpoint", endpoint.url() + " (" + endpoint.dialect() + ")");
    }
    String holds =
        "%s and %s from %s, in %s"
            .formatted(
                count(store.triples(), "triple"),
                count(store.nodes(), "node"),
                count(store.files(), "file"),
                Terminal.bytes((double) store.bytes()));
    String skipped =
        store.skippedLines() == 0
            ? ""
            : "; " + count(store.skippedLines(), "bad line") + " skipped";
    return List.of(source.name(), "local", holds + skipped);
  }
}
