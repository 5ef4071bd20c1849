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

  @TempDir static Path downloads;
  @AutoClose private static Chromium page;
  @AutoClose private static Server sample;

  @BeforeAll
  static void start(@TempDir Path folder) {
    page = new Chromium(downloads);
    sample = Server.start(Fixtures.sampleSetup(folder), "127.0.0.1", 0, line -> {});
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
    page.clickNode("Hans Zimmer", false);
    page.press("Pin");
    page.until(() -> page.nodes(".pinned").equals(List.of("Hans Zimmer")));
    Object place = page.run("return cy.nodes('.pinned').position()");
    page.clickNode("Tom Hardy", true);
    page.press("Connect");
    untilShown("Dunkirk (2017 film)", true);
    page.clickNode("Tenet (film)", false);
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
      untilShown("born in 520", true);
      page.clickNode("born in 520", false);
      untilShown("born in 500 more", true);
      page.find("#node").sendKeys("born");
      for (int left : List.of(480, 440, 360, 200)) {
        page.press("Expand");
        untilShown("born in " + left + " more", true);
      }
      page.press("Expand");
      page.until(() -> page.nodes("*").size() == 522);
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
    // Seven films with a director, a writer and a star each, and nine labels.
    assertThat(RDFDataMgr.loadModel(downloads.resolve("musubi.ttl").toString()).size())
        .isEqualTo(30);
  }
}
