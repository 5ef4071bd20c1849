package dev.musubi.link;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.cli.Cli;
import dev.musubi.model.FoundLink;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Setup;
import dev.musubi.rdf.Iris;
import dev.musubi.source.remote.Fuseki;
import dev.musubi.source.remote.Stub;
import dev.musubi.table.Imported;
import dev.musubi.table.Mapping;
import dev.musubi.table.MappingWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links that are found, corrected and searched across. */
class LinkingTest {
  private static final String PAINTERS =
      """
      id,name,year of birth,place of birth
      1,"Marsh, Odile",1903,"Vellmouth, Norland"
      2,"Oake, Bram",1909,"Tarn, Norland"
      3,"Reed, Hal",1831,"Tarn, Sudland"
      4,"Reed, Hal",1898,
      5,"Voss, Ida",,
      6,"=Penn, Al",1950,
      """;

  private static final String WORLD =
      """
      :odile rdfs:label "Odile Marsh" ; :birthDate "1903-01-10" ; :teacher :hal .
      :bram rdfs:label "Bram Oake" ; :birthDate "1561-01-22" .
      :hal rdfs:label "Hal Reed" ; :birthDate "1898-07-30" .
      :ida rdfs:label "Ida Voss" .
      :al rdfs:label "Al Penn" ; :birthDate "1950-02-02" .
      :vellmouth rdfs:label "Vellmouth" ; :country :norland ; :population 4100 .
      :tarn rdfs:label "Tarn" ; :country :norland ; :population 90 .
      :norland rdfs:label "Norland" .
      """;

  private static final String ROW = "urn:musubi:painters/";
  private static final String QUESTION = "what is the population of the birthplace of Bram Oake";

  @TempDir Path folder;
  private Path painters;
  private Path world;

  @BeforeEach
  void writeSources() {
    painters = Fixtures.write(folder.resolve("painters.csv"), PAINTERS);
    world = Fixtures.write(folder.resolve("world.ttl"), Fixtures.PREFIXES + WORLD);
  }

  private Setup setup(Object... data) {
    return Setup.ofData(Stream.of(data).map(String::valueOf).toList())
        .withEnvironment(Map.of("MUSUBI_CACHE", folder.resolve("cache").toString()));
  }

  private List<FoundLink> link(Path file, Object... data) {
    try (Musubi musubi = Musubi.open(setup(data).withLazy(true))) {
      return musubi.link(List.of(), file);
    }
  }

  private static List<String> certain(List<FoundLink> links) {
    return links.stream()
        .filter(FoundLink::certain)
        .map(link -> link.subjectLabel() + " = " + Iris.name(link.object()) + " " + link.evidence())
        .toList();
  }

  @Test
  void aLinkIsCertainOnlyIfMoreThanTheNameAgrees() {
    List<FoundLink> links = link(null, painters, world);
    assertThat(certain(links))
        .containsExactlyInAnyOrder(
            "Marsh, Odile = odile [name, birth date 1903]",
            "Reed, Hal = hal [name, birth date 1898]",
            "=Penn, Al = al [name, birth date 1950]",
            "Vellmouth, Norland = vellmouth [name, in Norland]",
            "Tarn, Norland = tarn [name, in Norland]");
    assertThat(links)
        .map(FoundLink::subject)
        .contains(ROW + 4, ROW + 5)
        .doesNotContain(ROW + 2, ROW + 3);
    assertThat(links)
        .filteredOn(link -> !link.certain())
        .allMatch(link -> link.confidence() <= 0.8);
  }

  @Test
  void entitiesWithoutNamesAreLinkedByTheirValuesAndPlacesByTheirDistance() {
    Random random = new Random(3);
    StringBuilder ours = new StringBuilder("id,serial,weight\n");
    StringBuilder theirs = new StringBuilder(Fixtures.PREFIXES);
    for (int i = 0; i < 60; i++) {
      int serial = random.nextInt(1 << 30);
      int weight = random.nextInt(900);
      ours.append(i + ",X" + serial + "," + weight + "\n");
      theirs.append(
          i % 2 == 0 ? ":n%d :plate \"X-%d\" ; :mass %d .\n".formatted(i, serial, weight) : "");
    }
    assertThat(
            link(
                null,
                Fixtures.write(folder.resolve("ours.csv"), ours.toString()),
                Fixtures.write(folder.resolve("theirs.ttl"), theirs.toString())))
        .hasSize(30)
        .allMatch(
            link -> link.certain() && link.object().endsWith("/n" + Iris.name(link.subject())));
    Path near =
        Fixtures.write(folder.resolve("near.csv"), "id,name,lat,lon\n1,Newton,53.801,-1.55\n");
    Path map =
        Fixtures.write(
            folder.resolve("map.csv"),
            "code,name,latitude,longitude\nA,Newton,51.2,0.4\nB,Newton,53.8,-1.55\n");
    assertThat(certain(link(null, near, map))).containsExactly("Newton = B [name, 0.1 km apart]");
  }

  @Test
  void aQuestionCrossesAFoundLinkOnlyWithTheFlagAndSaysSo() {
    assertThat(
            Cli.run(
                    folder,
                    "search",
                    "1909",
                    "Ida Voss",
                    "Norland",
                    "4100",
                    "--in",
                    "labels,values",
                    "--data",
                    painters,
                    "--data",
                    world)
                .out())
        .contains("shares no node with the others", "--link")
        .doesNotContain("-L");
    String out =
        Cli.run(folder, "ask", QUESTION, "--data", painters, "--data", world, "--link").out();
    assertThat(out)
        .containsPattern("\\s90\n")
        .contains(
            "is probably the same as",
            "a guess with confidence: 0.9",
            "evidence: name; in Norland");
    try (Musubi musubi = Musubi.open(setup(painters, world).withLink(true))) {
      assertThat(musubi.search(musubi.query("Odile Marsh")).answers().get(0).nodes())
          .allMatch(node -> node.sameAs().isEmpty());
    }
  }

  @Test
  void whatAPersonDecidesInASpreadsheetStays() throws IOException {
    Path file = folder.resolve("links.sssom.tsv");
    link(file, painters, world);
    assertThat(Files.readString(file)).contains("\t\"'=Penn, Al\"\t");
    String corrected =
        Files.readAllLines(file).stream()
            .map(
                line ->
                    line.contains("Tarn, Norland")
                        ? line.replace("exactMatch\t", "exactMatch\tNot")
                        : line)
            .map(
                line ->
                    line.contains("Voss")
                        ? line.replace("closeMatch", "exactMatch")
                        : line.replace("\t0.", "\t0,"))
            .map(
                line -> line.startsWith("#") ? '"' + line.replace("\"", "\"\"") + "\"\t\t\t" : line)
            .collect(joining("\r\n"));
    Files.writeString(file, corrected, StandardCharsets.UTF_16);
    for (int run = 0; run < 2; run++) {
      assertThat(link(file, painters, world))
          .map(FoundLink::subjectLabel)
          .contains("Marsh, Odile")
          .doesNotContain("Tarn, Norland", "Voss, Ida");
    }
    assertThat(Files.readAllLines(file)).filteredOn(line -> line.contains("Manual")).hasSize(2);
    try (Musubi musubi = Musubi.open(setup(painters, world, file).withLink(true))) {
      assertThat(musubi.ask(QUESTION).result()).isNull();
      assertThat(musubi.search(musubi.query("Ida Voss")).answers().get(0).nodes().get(0).sameAs())
          .hasSize(1);
    }
    Files.writeString(file, "nope:1\t\tskos:exactMatch\t\tskos:b\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> link(file, painters, world))
        .hasMessageMatching(".*links.sssom.tsv:\\d+: subject_id is \"nope:1\".*");
    assertThatThrownBy(() -> link(painters, painters, world))
        .hasMessageContaining("is no SSSOM file, so it is not replaced");
    assertThat(painters).hasContent(PAINTERS);
  }

  @Test
  void anEndpointGivesTheSameLinksAndIsNotAskedTwice() throws IOException {
    List<String> expected = certain(link(null, painters, world));
    try (Fuseki fuseki = Fuseki.start(1);
        Stub endpoint = new Stub()) {
      endpoint.always(exchange -> Stub.send(exchange, 404, "text/plain", "gone"));
      assertThatThrownBy(() -> link(null, painters, endpoint.url("/sparql")))
          .hasMessageContaining("run it again to go on");
      endpoint.always(Stub.forwardTo(fuseki.load(0, WORLD)));
      // An endpoint is asked for each name as it is written, which "=Penn" is not there.
      List<String> found = certain(link(null, painters, endpoint.url("/sparql")));
      assertThat(found)
          .containsAll(expected.stream().filter(link -> !link.contains("Penn")).toList())
          .isSubsetOf(expected);
      endpoint.requests().clear();
      assertThat(certain(link(null, painters, endpoint.url("/sparql")))).isEqualTo(found);
      assertThat(endpoint.requests()).isEmpty();
    }
  }

  @Test
  void twoGuessesImplyNoThird() throws IOException {
    List<Mapping> guesses =
        Stream.of("a b 0.9", "b c 0.95", "x y 0.9", "y z 0.9", "z x 0.9")
            .map(text -> text.split(" ", -1))
            .map(
                ends ->
                    Mapping.of(
                        new FoundLink(
                            "urn:x:" + ends[0],
                            "",
                            "urn:x:" + ends[1],
                            "",
                            Double.parseDouble(ends[2]),
                            true,
                            List.of())))
            .toList();
    Path file = folder.resolve("chain.tsv");
    try (Writer out = Files.newBufferedWriter(file)) {
      MappingWriter.write(guesses, out);
    }
    assertThat(Imported.of(file).triples())
        .filteredOn(triple -> triple.contains("same_as"))
        .map(triple -> triple.replaceAll("urn:x:|relation:|_the_same_as", ""))
        .containsExactly(
            "a possibly b", "b probably c", "x probably y", "y probably z", "z probably x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":ann :home :a . :a <http://www.w3.org/2004/02/skos/core#exactMatch> <http://b.example/V_(r)> .",
        ":ann :home :a . :a <https://schema.org/sameAs> 'http://b.example/V_(r)' .",
        ":ann :home <https://b.example/V_(r)> .",
        ":ann :home <https://b.example/V_%28r%29> ."
      })
  void identityMayBeStatedInManyWays(String turtle) {
    Path ours =
        Fixtures.write(
            folder.resolve("ours.ttl"),
            Fixtures.PREFIXES + turtle + " :ann rdfs:label 'Ann Lee' .");
    Path theirs =
        Fixtures.write(
            folder.resolve("theirs.ttl"),
            Fixtures.PREFIXES + "<http://b.example/V_(r)> :population 4100 .");
    try (Musubi musubi = Musubi.open(setup(ours, theirs))) {
      assertThat(musubi.ask("what is the population of the home of Ann Lee").result().rows().get(0))
          .anyMatch(cell -> "4100".equals(cell.value()));
    }
    assertThat(
            Cli.run(folder, "sparql", "ASK { ?s owl:sameAs ?o }", "--data", ours, "--data", theirs)
                .out())
        .contains("false");
  }

  @Test
  void reconciliationTakesANameWithItsContainerAndIsNotCertainOfANameAlone() {
    try (Musubi musubi = Musubi.open(setup(world))) {
      List<NameQuery> names = Stream.of("Tarn, Norland", "Bram Oake").map(NameQuery::of).toList();
      assertThat(musubi.reconcile(names, musubi.query()).proposals())
          .map(proposals -> proposals.get(0).entity().label() + " " + proposals.get(0).certain())
          .containsExactly("Tarn true", "Bram Oake false");
    }
  }

  private List<String> certainBetween(String ours, String theirs) {
    return certain(
        link(
            null,
            Fixtures.write(folder.resolve("ours.csv"), ours),
            Fixtures.write(folder.resolve("theirs.ttl"), Fixtures.PREFIXES + theirs)));
  }

  @Test
  void aSequelIsNotTakenForAnotherOfItsSeries() {
    assertThat(
            certainBetween(
                "title,director\nKiln Wars 2,Ada Voss\nGlaze,Ada Voss\n",
                ":three rdfs:label 'Kiln Wars 3' ; :director 'Ada Voss' . :glaze rdfs:label 'Glaze' ; :director 'Ada Voss' ."))
        .anyMatch(link -> link.startsWith("Glaze = glaze"))
        .noneMatch(link -> link.contains("three"));
  }

  @Test
  void degreesOfLongitudeAreShorterInTheNorth() {
    Path near = Fixtures.write(folder.resolve("near.csv"), "id,name,lat,lon\n1,Newton,60,10\n");
    Path map = Fixtures.write(folder.resolve("map.csv"), "code,name,lat,lon\nB,Newton,60,10.009\n");
    assertThat(certain(link(null, near, map))).containsExactly("Newton = B [name, 0.5 km apart]");
  }

  @Test
  void aQualifierInBracketsIsNoPartOfTheName() {
    assertThat(
            certainBetween(
                "name,year of birth\nOdile Marsh,1903\n",
                ":odile rdfs:label 'Odile Marsh (painter)' ; :birthDate '1903-01-10' ."))
        .containsExactly("Odile Marsh = odile [name, year of birth 1903]");
  }

  @Test
  void aNameWithTooManyNamesakesIsNotComparedWithThemAll() {
    String crowd =
        IntStream.range(0, 150)
            .mapToObj(i -> ":n%d rdfs:label 'Hal Reed' .".formatted(i))
            .collect(joining("\n"));
    Cli run =
        Cli.run(
            folder,
            "link",
            "--data",
            painters,
            "--data",
            Fixtures.write(folder.resolve("crowd.ttl"), Fixtures.PREFIXES + crowd));
    assertThat(run.err()).contains("namesakes");
    assertThat(run.out()).doesNotContain("Reed");
  }
}
