package dev.musubi.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.format.ReportText;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Continuations;
import dev.musubi.model.MatchMode;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Progress;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.SourceInfo;
import dev.musubi.model.Target;
import dev.musubi.model.ValidationReport;
import dev.musubi.pathindex.PathExpression;
import dev.musubi.pathindex.PathFollower;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.read.RdfFile;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.shex.Validator;
import dev.musubi.shex.schema.Schema;
import dev.musubi.source.Budget;
import dev.musubi.sparql.StoreGraph;
import dev.musubi.store.Store;
import dev.musubi.store.StoreAudit;
import dev.musubi.store.load.FileInput;
import dev.musubi.table.TableSettings;
import dev.musubi.table.Workbooks;
import dev.musubi.text.Phrase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * What must hold for any bytes given to a parser of ours. Each throws unless its input is read
 * soundly or refused with a {@link BadInputException}. {@code fuzz/run} drives them with Jazzer.
 */
final class Targets implements AutoCloseable {
  static final List<String> NAMES =
      List.of(
          "store",
          "ntriples",
          "geonames-table",
          "geonames-rdf",
          "csv",
          "xlsx",
          "json",
          "path",
          "keyword",
          "shex",
          "line",
          "data",
          "questions",
          "reconcile",
          "mcp");

  private static final String TURTLE =
      """
      :ann a :Person; rdfs:label "Ann Lee"@en, "アン"@ja; :knows :bob, :cy, :di, :ed, [ :age 7 ]; :born "1970" .
      :bob a :Person; rdfs:label "Bob"; :knows :ann . :Person rdfs:subClassOf :Agent . :knows rdfs:range :Person .
      """;
  private static final Map<String, String> WORKBOOK =
      Workbooks.parts(
          Map.of(
              "People",
              List.of(
                  List.of("name", "born", "rate", "ok"),
                  List.of(
                      "Al_x000D_",
                      new Workbooks.Formatted(9.5, 2),
                      new Workbooks.Formatted(0.5, 3),
                      true),
                  List.of(
                      "Bo", new Workbooks.Formatted(70, 1), new Workbooks.Formatted(7, 4), 3))));

  private static final int HEADER = 24;
  private static final int CHECKSUM_AT = 12;

  private final Path folder;
  private final Engine engine;
  private final Store store;
  private final List<PathFollower> followers;
  private final List<String> triples;
  private final EntryTargets entries;
  private int files;

  Targets(Path folder) {
    this.folder = folder;
    engine = Fixtures.local(folder, TURTLE);
    store = engine.stores().each().get(0).store();
    followers =
        Stream.of(PathGraph.values())
            .map(
                graph ->
                    new PathFollower(store, graph, Spellings.BUILT_IN, folder, Progress.SILENT))
            .toList();
    triples = contents(store);
    entries = new EntryTargets(folder);
  }

  /** Sound inputs, for a fuzzer to start from. */
  List<byte[]> seeds(String name) throws IOException {
    if (name.equals("store")) {
      return List.of(Files.readAllBytes(store.file()));
    }
    String row =
        "%d\tYork\tYork\tEboracum,ヨーク\t53.95\t-1.08\t%s\tGB\t\tENG\t\t\t\t7\t\t17\tEurope/London\t2020-01-01\n";
    List<String> texts =
        switch (name) {
          case "ntriples" ->
              List.of(
                  String.join("\n", triples),
                  "<a:b> <a:c> \"\\u00e9\\U0001F600\\n\"@en-GB <a:g> . # c\r\n_:a.b <a:p> 'x' .");
          case "geonames-table" ->
              List.of(
                  row.formatted(1, "A\tPCLI")
                      + row.formatted(2, "A\tADM1")
                      + row.formatted(3, "P\tPPL"));
          case "geonames-rdf" ->
              List.of(
                  "https://sws.geonames.org/3/\n<?xml version=\"1.0\"?><rdf:RDF xmlns:gn=\"http://www.geonames.org/ontology#\" xmlns:rdf=\""
                      + Vocabulary.RDF
                      + "\"><gn:Feature rdf:about=\"https://sws.geonames.org/3/\"><gn:name xml:lang=\"en\">York</gn:name></gn:Feature></rdf:RDF>\n");
          case "csv" ->
              List.of(
                  "Title\n\nid,name,town,born,size,tags,parent_id,lat,lon\n1,\"Lee, \"\"A\"\"\nB\",York,3/14/2020 1:05 pm,\"$1,200.5\",a;b,,53.8,-1.5\n"
                      + "2,Bo,York,1 May 1990,NA,b,1,1,2\n2,Cy,Hull,2020-01-01T10:00+01:00,(3),,1,,\nTotal,,,,5,,,,",
                  "sep=;\nVorname;Name;Preis;ok;position\nAl;Lee;1.200,5 €;ja;POINT (1.5 2.5)\nBo;Ray;3 €;nein;1.5, 2.5");
          case "json" ->
              List.of(
                  "{\"n\":1,\"data\":[{\"id\":1,\"by\":{\"name\":\"Al\"},\"at\":{\"type\":\"Point\",\"coordinates\":[1,2]},\"x\":[{\"a\":[[1],null]}]}]}",
                  "{\"a\":true}\n{\"a\":[1,\"b\"]}\n",
                  "[[\"a\",\"b\"],[1,2e9]]",
                  "{\"k\":{\"a\":1},\"l\":{\"a\":2}}");
          case "xlsx" -> List.of(String.join("\n", WORKBOOK.values()));
          case "path" ->
              List.of(
                  "#ann>+knows>#&empty;>+",
                  "knows\n*\nrdfs:label\n\"Bob\"^^xsd:string",
                  "#<http://example.org/Agent>>#Person>$",
                  "_:f0a1");
          case "keyword" ->
              List.of(
                  "Ann Lee\n\"Bob\"",
                  "<http://example.org/ann> person knows",
                  "<dbr:York>\nアン\n“Anm”");
          case "shex" ->
              List.of(
                  Fixtures.PREFIXES
                      + "start=@:P :P CLOSED EXTRA a { a [:Person :~ - :x]; $:l rdfs:label [@en~ 'Bob']{1,2}; (:knows @:P OR NOT IRI /a+/i | ^:born . *)+ } AND { :age LITERAL MININCLUSIVE 3 ?; &:l }");
          default -> EntryTargets.SEEDS.get(name);
        };
    return texts.stream().map(text -> text.getBytes(UTF_8)).toList();
  }

  void run(String name, byte[] input) throws IOException {
    // A file that has been mapped must not be written again.
    Path file = Files.write(folder.resolve("input" + files++), input);
    try {
      switch (name) {
        case "store" -> openStore(file, input);
        case "path" -> follow(lines(input));
        case "keyword" -> search(lines(input));
        case "shex" -> validate(file);
        case "ntriples", "geonames-table", "geonames-rdf" -> readTwice(file);
        case "csv", "json" -> readTable(name, input);
        case "xlsx" -> readTable(name, workbook(input));
        default -> entries.run(name, file, input);
      }
    } catch (BadInputException refused) {
      assertThat(refused.getMessage()).isNotBlank();
    } finally {
      Files.delete(file);
    }
  }

  /**
   * Damage is refused. So that the fuzzer gets further, it is then tried with a fitting checksum.
   */
  private void openStore(Path file, byte[] input) throws IOException {
    try {
      assertThat(contents(Store.open(file))).isEqualTo(triples);
    } catch (BadInputException refused) {
      if (input.length < HEADER) {
        throw refused;
      }
    }
    CRC32C checksum = new CRC32C();
    checksum.update(input, HEADER, input.length - HEADER);
    byte[] forged = input.clone();
    ByteBuffer.wrap(forged)
        .order(ByteOrder.LITTLE_ENDIAN)
        .position(CHECKSUM_AT)
        .putInt((int) checksum.getValue())
        .putLong(input.length);
    Files.delete(file);
    Store opened = Store.open(Files.write(file, forged));
    if (StoreAudit.passes(opened)) {
      assertThat(contents(opened)).hasSize((int) opened.triples().size());
      for (MatchMode mode : MatchMode.values()) {
        opened
            .labels()
            .search(
                Phrase.of("ann", mode),
                () -> {},
                (id, quality) -> opened.triples().terms().term(id));
      }
    }
  }

  /** Whatever is read can be written as N-Triples, and is then read back the same. */
  private void readTwice(Path file) throws IOException {
    List<String> first = read(file, ReadOptions.DEFAULT);
    Files.writeString(file, String.join("\n", first));
    try {
      assertThat(unlabelled(read(file, new ReadOptions(true, null)))).isEqualTo(unlabelled(first));
    } catch (BadInputException e) {
      throw new AssertionError("what was read cannot be read back: " + first, e);
    }
  }

  /**
   * Each line is a part of the workbook, since changed bytes of an archive only fail its checksum.
   */
  private static byte[] workbook(byte[] input) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    Iterator<String> lines = lines(input).iterator();
    WORKBOOK.keySet().forEach(name -> parts.put(name, lines.hasNext() ? lines.next() : ""));
    return Workbooks.zip(parts);
  }

  /** Every row that is counted is an entity of its own, and its triples are sound N-Triples. */
  private void readTable(String extension, byte[] input) throws IOException {
    Path file = Files.write(folder.resolve("table." + extension), input);
    List<String> lines = new ArrayList<>();
    List<SourceInfo.Table> tables =
        new FileInput(
                List.of(new FileInput.Part(file, "table", ReadOptions.DEFAULT)),
                TableSettings.NONE,
                "",
                "",
                Progress.SILENT)
            .readInto(
                (terms, s, p, o) ->
                    lines.add(
                        line(
                            Term.decode(terms, 0, s),
                            Term.decode(terms, s, p),
                            Term.decode(terms, p, o))))
            .tables();
    for (SourceInfo.Table table : tables) {
      List<String> rows =
          lines.stream().filter(line -> line.endsWith("#type> <" + table.iri() + "> .")).toList();
      assertThat(rows).hasSize(table.edges() ? 0 : (int) table.rows());
      assertThat(rows.stream().filter(line -> line.startsWith("<" + table.iri())))
          .doesNotHaveDuplicates();
    }
    try {
      Path written = Files.writeString(folder.resolve("table.nt"), String.join("\n", lines));
      assertThat(read(written, new ReadOptions(true, null))).hasSameSizeAs(lines);
    } catch (BadInputException e) {
      assertThat(tables).as("what was read cannot be read back: %s", e.getMessage()).isEmpty();
    }
  }

  private static List<String> unlabelled(List<String> lines) {
    return lines.stream().map(line -> line.replaceAll("(^| )_:\\S+", "$1_:")).toList();
  }

  private static List<String> read(Path file, ReadOptions options) {
    List<String> lines = new ArrayList<>();
    RdfFile.read(
        file,
        0,
        options,
        (terms, s, p, o) ->
            lines.add(
                line(Term.decode(terms, 0, s), Term.decode(terms, s, p), Term.decode(terms, p, o))),
        table -> {},
        consumed -> {});
    return lines;
  }

  private void follow(List<String> steps) {
    for (PathFollower follower : followers) {
      Continuations found =
          follower.follow(
              new PathFollower.Request(PathExpression.parse(steps), 3, List.of()),
              Budget.unlimited());
      assertThat(found.next()).hasSize(Math.min(3, found.total()));
    }
  }

  private void search(List<String> keywords) {
    for (MatchMode mode : MatchMode.values()) {
      SearchResult result =
          Fixtures.search(
              engine,
              Query.of()
                  .withKeywords(keywords)
                  .withMatch(mode)
                  .withIn(List.of(Target.values()))
                  .withTimeout(Duration.ofSeconds(2)));
      assertThat(result.answers().isEmpty()).isEqualTo(result.hint() != null);
      assertThat(result.answers())
          .allMatch(answer -> answer.matches().size() == result.keywords().size());
    }
  }

  private void validate(Path file) {
    ValidationReport report =
        new Validator(Schema.read(file, Fixtures.EX), store, new StoreGraph(store)).checkSubjects();
    assertThat(report.causes().isEmpty()).isEqualTo(report.conforms());
    new ReportText(line -> {}, true, true).write(report);
  }

  private static List<String> lines(byte[] input) {
    return List.of(new String(input, UTF_8).split("\n", -1));
  }

  private static List<String> contents(Store store) {
    List<String> lines = new ArrayList<>();
    store.triples().forEach((s, p, o) -> lines.add(line(s, p, o)));
    return lines;
  }

  private static String line(Term subject, Term predicate, Term object) {
    return Syntax.of(subject) + " " + Syntax.of(predicate) + " " + Syntax.of(object) + " .";
  }

  @Override
  public void close() {
    entries.close();
    engine.close();
  }
}
