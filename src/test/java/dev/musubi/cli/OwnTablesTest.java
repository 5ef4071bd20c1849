package dev.musubi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.model.Result;
import dev.musubi.model.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as sources: asked, reported, overruled, and beside other data. */
class OwnTablesTest {
  private static final String POETS =
      """
      id,name,gender,born_city,born_country,year
      1,"Lee, Ann",female,"York, England",UK,1901
      2,"Lee, Bo",male,"York, England",UK,1902
      3,"Ray, Cy",male,York,UK,1902
      4,"Fox, Di",female,"York, Ontario",Canada,1904
      5,"Orr, Ed",male,England,UK,1905
      6,"Poe, Flo",female,"Hull, England",UK,1906
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Fixtures.write(folder.resolve(name), text);
  }

  private Cli configured(String table, Object... arguments) throws IOException {
    write(
        "federation.yaml",
        "sources:\n  - name: own\n    files: [data]\n    table:\n" + table.indent(6));
    return Cli.run(folder, arguments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          poets    | who was born in York            | Lee, Ann; Lee, Bo; Ray, Cy
          poets    | which poets were born in England | Lee, Ann; Lee, Bo; Orr, Ed; Poe, Flo
          poets    | which poets are women           | Fox, Di; Lee, Ann; Poe, Flo
          poets    | what is the year of Ann Lee     | 1901
          poets    | who won in 1902                 |
          pulitzer | who won in 1902                 | Lee, Bo; Ray, Cy
          pulitzer | who lost in 1902                |
          """)
  void aQuestionIsAnsweredFromATableOrDeclined(String table, String line, String cells)
      throws IOException {
    try (Musubi musubi =
        Musubi.open(
            Setup.ofData(List.of(write(table + ".csv", POETS).toString()))
                .withEnvironment(Map.of("MUSUBI_CACHE", folder.toString())))) {
      Result result = musubi.ask(line).result();
      if (cells == null) {
        assertThat(result).isNull();
        return;
      }
      int asked =
          IntStream.range(0, result.columns().size())
              .filter(i -> result.columns().get(i).asked())
              .findFirst()
              .orElseThrow();
      assertThat(result.rows())
          .map(row -> row.get(asked))
          .map(cell -> cell.label() != null ? cell.label() : cell.value())
          .containsExactlyInAnyOrder(cells.split("; ", -1));
    }
  }

  @Test
  void anotherTableBesideItChangesNoResult() throws IOException {
    write(
        "data/poets.csv",
        POETS.replace("Hull", "Bath") + "7,\"Tey, Gus\",male,\"Bath, England\",UK,1907\n");
    write(
        "data/pulitzer.csv",
        "name,field,town\nIda Vane,Drama,Bath\nJo Wren,Drama,Bath\nKit Yeo,Music,Rye\nLou Zed,Music,Rye\n");
    try (Musubi musubi =
        Musubi.open(
            Setup.ofData(List.of(folder.resolve("data").toString()))
                .withEnvironment(Map.of("MUSUBI_CACHE", folder.resolve("cache").toString())))) {
      assertThat(musubi.ask("which poets were born in Bath").result().rows().toString())
          .contains("Poe, Flo", "Tey, Gus")
          .doesNotContain("Ida");
      assertThat(musubi.ask("who won in Drama").result().total()).isEqualTo(2);
      assertThat(musubi.ask("which poets born in York won").result()).isNull();
    }
  }

  @Test
  void aStoreKeepsWhatWasMadeOfEachColumn() throws IOException {
    Path store = folder.resolve("own.kfrost");
    Cli.run(folder, "index", write("visits.csv", "id,day\n1,03/04/2020\n"), "-o", store);
    assertThat(Cli.run(folder, "sources", "--data", store).out())
        .containsPattern(
            "table visits: 1 row, each of the class \"visit\"\\s+id +the key; numbers\\s+day +text\\s+note: it is kept as text");
  }

  @Test
  void settingsOverruleWhatTheCellsSuggest() throws IOException {
    write(
        "data/a.csv",
        "Skip me!not me\nid!nick!day!size!crew!boss!secret\n7!Al!03/04/2020!1,200!x+y!2!s\n8!Bo!none!3!x!1!t\n");
    write("data/b.csv", "no!name\n1!Cy\n2!Di\n");
    String settings =
        """
        delimiter: "!"
        dates: month-first
        missing: [none]
        tables:
          a:
            header: 2
            class: sailor
            key: nick
            name: [nick, id]
            columns:
              id: text
              secret: ignore
              size: {decimal: comma, label: height}
              crew: {type: names, list: "+"}
              boss: {references: b.no}
        """;
    assertThat(
            configured(settings, "sparql", "CONSTRUCT WHERE { ?s ?p ?o }")
                .out()
                .replaceAll("\\s+", " "))
        .contains(
            "\"sailor\"",
            "<urn:musubi:a/Al>",
            "\"Al 7\"",
            "\"2020-03-04\"",
            "1.2",
            "\"height\"",
            "a:crew/names/y>",
            "a:boss> <urn:musubi:b/2>")
        .doesNotContain("secret", "none", "Skip");
    assertThat(configured(settings.replace("sailor", "pirate"), "sources").out())
        .contains("\"pirate\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          columns: {yeer: text}                | federation.yaml:5: the table "poets" has no column "yeer" with anything in it; did you mean "year"?
          tables: {poet: {key: id}}            | federation.yaml:5: the source has no table "poet"; did you mean "poets"?
          columns: {year: {references: poems}} | federation.yaml:5: the source has no table "poems"
          columns: {year: numbr}               | did you mean "number"?
          dates: dmy                           | federation.yaml:5: dates must be day-first or month-first
          encoding: klingon                    | federation.yaml:5: encoding cannot be "klingon"
          """)
  void aWrongSettingIsNamedWithItsLine(String setting, String message) throws IOException {
    write("data/poets.csv", POETS);
    Cli run = configured(setting, "sources");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aTableBesideRdfIsPassedOverUnlessItIsAskedFor() throws IOException {
    write("data/poets.csv", POETS);
    write("data/more.nt", "<x:a> <x:p> <x:b> .\n");
    Cli run = Cli.run(folder, "sources", "--data", folder.resolve("data"));
    assertThat(run.out()).contains("1 triple ");
    assertThat(run.err()).contains("Passing over", "poets.csv: a table that lies beside RDF");
    assertThat(configured("key: id", "sources").out()).contains("from 2 files", "table poets");
  }

  @Test
  void rowsOfTwoSourcesAreNotOneForHavingOneKey() throws IOException {
    Path ours = write("ours/people.csv", "id,name\n1,Ann\n");
    Path theirs = write("theirs/people.csv", "id,name\n1,Bo\n");
    assertThat(Cli.run(folder, "search", "Bo", "--data", ours, "--data", theirs).out())
        .contains("<urn:musubi:people-2:people/1>")
        .doesNotContain("Ann");
  }
}
