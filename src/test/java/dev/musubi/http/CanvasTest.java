package dev.musubi.http;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The page's canvas, in real Chromium. */
class CanvasTest {
  private static final String PAIR = "/?line=Nolan,+Caine";
  private static final String OVERLAPS =
      """
      const boxes = cy.nodes().map(node => ({...node.position(), w: node.width(), h: node.height()}));
      return boxes.filter((a, i) => boxes.slice(0, i).some(b => 2 * Math.abs(a.x - b.x) < a.w + b.w && 2 * Math.abs(a.y - b.y) < a.h + b.h)).length;
      """;

  /**
   * The edges that run through a node which is not their end, and the labels that a node covers.
   */
  private static final String CLUTTER =
      """
      const box = node => ({x: node.position('x'), y: node.position('y'), w: node.width(), h: node.height()});
      const meet = (a, b) => 2 * Math.abs(a.x - b.x) < a.w + b.w && 2 * Math.abs(a.y - b.y) < a.h + b.h;
      const along = (a, b) => Array.from({length: 200}, (_, i) => ({x: a.x + (b.x - a.x) * i / 200, y: a.y + (b.y - a.y) * i / 200, w: 0, h: 0}));
      const labelOf = edge => {
        const {x1, y1, w, h} = edge.boundingBox({includeEdges: false, includeOverlays: false});
        return edge.hasClass('branch') ? {x: x1 + w / 2, y: y1 + h / 2, w: w - 8, h: h - 8} : {...edge.midpoint(), w: 30, h: 8};
      };
      const labelled = cy.edges().filter(edge => edge.data('label'));
      return [
        ...cy.edges().toArray().flatMap(edge => {
          const ends = [edge.sourceEndpoint(), ...(edge.segmentPoints() ?? []), edge.targetEndpoint()];
          const points = ends.slice(1).flatMap((end, i) => along(ends[i], end));
          return cy.nodes().not(edge.connectedNodes()).map(box).filter(node => points.some(point => meet(point, node))).map(() => `${edge.id()} crosses a node`);
        }),
        ...labelled.filter(edge => [...cy.nodes().map(box), ...labelled.not(edge).map(labelOf)].some(other => meet(labelOf(edge), other)))
            .map(edge => `${edge.id()} is covered`),
      ];
      """;

  private static final String PICTURE =
      "return JSON.stringify([cy.zoom(), cy.pan(), cy.nodes().map(node => [node.id(), node.position()])])";

  /** Each film's director is stated twice, by predicates of one name. */
  private static final String STUDIO =
      """
      :ada rdfs:label 'Ada Quill' ; :birthPlace :port ; :mentor :eve .
      :ben rdfs:label 'Ben Roe' ; :knows :cy ; :deathPlace :port .
      :cy :loves :ben .
      :eve rdfs:label 'Eve Marsh' ; :x50 :guild .
      :guild rdfs:label 'Zunft'@de .
      :x50 rdfs:label 'part of'@en .
      :port rdfs:label 'Port Ness' .
      """
          + IntStream.rangeClosed(1, 5)
              .mapToObj(
                  i ->
                      ":f%d rdfs:label 'Reel %d' ; :director :ada ; <http://example.org/raw/director> :ada ; :starring :ben, :a1, :a2, :a%d ; :composer :c%d ."
                          .formatted(i, i, i + 2, i % 2))
              .collect(joining())
          + IntStream.rangeClosed(1, 20)
              .mapToObj(i -> ":b%d :birthPlace :port . :d%d :deathPlace :port .".formatted(i, i))
              .collect(joining());

  @TempDir static Path downloads;
  @AutoClose private static Server studio;
  @AutoClose private static Chromium page;
  @AutoClose private static Server sample;

  @BeforeAll
  static void start(@TempDir Path folder) {
    page = new Chromium(downloads);
    sample = Server.start(Fixtures.sampleSetup(folder), "127.0.0.1", 0, line -> {});
    studio = Server.start(Fixtures.localSetup(folder, STUDIO), "127.0.0.1", 0, line -> {});
  }

  private static void show(String path) {
    page.show(sample.url() + path, 1300, "light");
  }

  private static void untilShown(String label, boolean isShown) {
    page.until(() -> page.nodes("*").contains(label) == isShown);
  }

  @Test
  void mergesTheAnswersAndLightsUpTheOneThatIsSelected() {
    show(PAIR);
    assertThat(page.nodes("*")).hasSize(9).containsOnlyOnce("Michael Caine");
    page.find(".answer summary").click();
    page.press("Through Inception");
    page.until(() -> page.nodes(".lit").size() == 3);
    page.driver.navigate().refresh();
    page.until(() -> !page.text("#node").isEmpty() && page.nodes(".dim").size() == 6);
    assertThat(page.nodes(".lit"))
        .containsExactlyInAnyOrder("Christopher Nolan", "Inception", "Michael Caine");
  }

  @Test
  void everyStepCanBeUndoneAndIsInTheLink() {
    show(PAIR);
    page.clickNode("Inception", false);
    page.press("Expand");
    untilShown("Hans Zimmer", true);
    page.choose("#node", "Hans Zimmer");
    page.press("Pin");
    page.until(() -> page.nodes(".pinned").equals(List.of("Hans Zimmer")));
    Object place = page.run("return cy.nodes('.pinned').position()");
    page.choose("#other", "Tom Hardy");
    page.press("Connect");
    untilShown("Dunkirk (2017 film)", true);
    page.choose("#node", "Tenet (film)");
    page.press("Hide");
    untilShown("Tenet (film)", false);
    page.press("Relations");
    page.find("#relations [value$=starring]").click();
    untilShown("Tom Hardy", false);

    List<String> shown = page.nodes("*");
    page.show(page.driver.getCurrentUrl(), 1300, "light");
    assertThat(page.nodes("*")).containsExactlyInAnyOrderElementsOf(shown);
    assertThat(page.run("return cy.nodes('.pinned').position()")).isEqualTo(place);
    page.press("Undo");
    untilShown("Tom Hardy", true);
    page.press("Undo");
    untilShown("Tenet (film)", true);
    page.driver.navigate().back();
    untilShown("Tenet (film)", false);
  }

  @Test
  void worksByKeyboardAlone() {
    show("/?line=who+directed+alien");
    page.find("#node").sendKeys("Ridley");
    page.type(Keys.TAB, Keys.ENTER);
    untilShown("South Shields", true);
    page.find("#undo").sendKeys(Keys.ENTER);
    untilShown("South Shields", false);
  }

  @Test
  void aHubOpensAsGroupsAndFiveHundredNodesDoNotOverlap(@TempDir Path folder) {
    String data =
        IntStream.range(0, 520)
                .mapToObj(
                    i ->
                        ":p%d rdfs:label 'Person %s' ; :bornIn :town ."
                            .formatted(i, "n".repeat(i % 17) + i))
                .collect(joining())
            + ":town rdfs:label 'Town' ; :in :county .";
    try (Server server =
        Server.start(Fixtures.localSetup(folder, data), "127.0.0.1", 0, line -> {})) {
      page.show(server.url() + "/?line=Town", 1300, "light");
      page.clickNode("Town", false);
      page.press("Expand");
      untilShown("born in: 520", true);
      page.clickNode("born in: 520", false);
      untilShown("born in: 505 more", true);
      page.find("#node").sendKeys("born");
      for (int left : List.of(490, 460, 400, 280, 80)) {
        page.press("Expand");
        untilShown("born in: " + left + " more", true);
      }
      page.press("Expand");
      page.until(() -> page.nodes(".plain").size() == 521);
      assertThat(page.run(OVERLAPS)).isEqualTo(0L);
      assertThat(((Number) page.run("return cy.zoom()")).doubleValue()).isGreaterThanOrEqualTo(0.6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1300, 340})
  void nothingOverlapsOrOverflows(int width) {
    for (String search :
        List.of(
            PAIR,
            "/?q=Scott&q=Bowie&q=Nolan&q=Zimmer",
            "/?line=London",
            "/?q=Scott&q=London&view=paths")) {
      page.show(sample.url() + search, width, "light");
      page.until(() -> page.nodes("*").size() > 2);
      assertThat(page.run(OVERLAPS)).as(search).isEqualTo(0L);
      assertThat(page.run("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
    }
  }

  @Test
  void savesSvgPngTurtleAndSparql() throws IOException {
    show(PAIR);
    Map.of(
            "SVG",
            "musubi.svg",
            "PNG",
            "musubi.png",
            "Turtle",
            "musubi.ttl",
            "SPARQL",
            "answer-1.rq")
        .forEach(
            (button, file) -> {
              page.press(button);
              page.until(() -> downloads.resolve(file).toFile().length() > 0);
            });
    assertThat(Files.readString(downloads.resolve("musubi.svg")))
        .contains(">Inception<", ">starring<");
    assertThat(ImageIO.read(downloads.resolve("musubi.png").toFile()).getWidth())
        .isGreaterThan(1000);
    assertThat(Files.readString(downloads.resolve("answer-1.rq"))).startsWith("SELECT");
    // Seven films with a director, a writer and a star each, and twelve labels.
    assertThat(RDFDataMgr.loadModel(downloads.resolve("musubi.ttl").toString()).size())
        .isEqualTo(33);
  }

  private static void showStudio() {
    page.show(studio.url() + "/?line=Ada+Quill,+Ben+Roe", 1300, "light");
    untilShown("Reel 1", true);
  }

  private static void expand(String node, String shows) {
    page.choose("#node", node);
    page.press("Expand");
    untilShown(shows, true);
  }

  private static List<?> edgeLabels() {
    return (List<?>) page.run("return cy.edges().map(edge => edge.data('label'))");
  }

  @Test
  void whatIsExploredCoversNoLabelAndNoEdgeCrossesANode() {
    showStudio();
    expand("Reel 1", "starring: 4");
    expand("starring: 4", "a3");
    expand("Ada Quill", "Port Ness");
    expand("Port Ness", "birth place: 21");
    expand("birth place: 21", "b1");
    expand("death place: 21", "d1");

    assertThat((List<?>) page.run(CLUTTER)).isEmpty();
    assertThat(page.run(OVERLAPS)).isEqualTo(0L);
    assertThat(page.nodes(".receded")).contains("Reel 2");
    assertThat(page.run("return cy.zoom() * 13 >= 11")).isEqualTo(true);
    assertThat(
            page.run(
                "return ['b1', 'd1'].map(name => cy.nodes(`[text='${name}']`).incomers('node').data('text'))"))
        .isEqualTo(List.of("birth place: 6 more", "death place: 6 more"));

    page.run(
        "cy.nodes('[text=\"b1\"]').position(cy.edges('[label=\"mentor\"]').midpoint()); cy.nodes('[text=\"d1\"]').position(cy.edges('[label=\"starring\"]').midpoint())");
    assertThat(page.run(CLUTTER).toString())
        .as("the count can see clutter")
        .contains("crosses a node", "is covered");
  }

  @Test
  void predicatesOfOneNameAreListedGroupedAndHiddenTogether() {
    showStudio();
    expand("Ada Quill", "director: 5");
    assertThat(page.nodes(".group")).containsOnlyOnce("director: 5");
    assertThat(page.text("#relations label")).containsOnlyOnce("director");

    page.press("Relations");
    page.find("#relations [value=director]").click();
    untilShown("director: 5", false);
    assertThat(edgeLabels()).isNotEmpty().noneMatch(label -> label.toString().contains("director"));
  }

  @Test
  void undoGivesBackTheSamePictureAndZoom() {
    showStudio();
    expand("Reel 1", "starring: 4");
    page.choose("#node", "Reel 3");
    Object before = page.run(PICTURE);
    page.press("Hide");
    untilShown("Reel 3", false);
    page.press("Undo");
    untilShown("Reel 3", true);

    assertThat(page.run(PICTURE)).isEqualTo(before);
  }

  @Test
  void aConnectionIsLitAndPutInWordsAndGoesRoundWhatIsHidden() {
    showStudio();
    page.choose("#node", "Ada Quill");
    page.press("Hide");
    untilShown("Ada Quill", false);
    page.choose("#node", "Reel 1");
    page.choose("#other", "Reel 2");
    page.press("Connect");

    page.untilText("#canvas-status", "Reel 2");
    assertThat(page.nodes(".lit"))
        .hasSize(3)
        .contains("Reel 1", "Reel 2")
        .doesNotContain("Ada Quill");
    assertThat(page.text("#canvas-status")).contains("Reel 1").doesNotContain("Ada Quill");
  }

  @Test
  void relationsThatRunBothWaysAreBothShown() {
    showStudio();
    expand("Ben Roe", "cy");

    assertThat(edgeLabels().toString()).contains("knows", "loves");
  }

  @Test
  void turtleKeepsThePredicatesLabelsAndTheLanguages() throws IOException {
    Path file = downloads.resolve("musubi.ttl");
    Files.deleteIfExists(file);
    page.show(studio.url() + "/?line=Eve+Marsh,+Zunft", 1300, "light");
    page.press("Turtle");
    page.until(() -> file.toFile().length() > 0);

    assertThat(Files.readString(file)).contains("x50> rdfs:label \"part of\"@en", "\"Zunft\"@de");
    Files.delete(file);
  }

  @Test
  void onAPhoneAHeadingBringsItsAnswerIntoView() {
    page.show(sample.url() + "/?q=Scott&q=London", 340, "light");
    page.find(".answer h2 button").click();

    page.until(
        () ->
            page.run(
                    "const {top, bottom} = cy.container().getBoundingClientRect(); return top >= 0 && bottom <= innerHeight")
                .equals(true));
    assertThat(page.nodes(".lit")).isNotEmpty();
  }
}
