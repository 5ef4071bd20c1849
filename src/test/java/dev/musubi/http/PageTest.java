package dev.musubi.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The page, in real Chromium. */
class PageTest {
  private static final String PAPER = "/?q=Gerry+Scott&q=Ridley+Scott&q=City+of+Westminster";
  private static final String OVERLAPS =
      """
      return [...document.querySelectorAll('.graph')].flatMap(graph => {
        const texts = [...graph.querySelectorAll('.edge text, .node .card')].map(e => e.getBoundingClientRect());
        return texts.filter((a, i) => texts.slice(0, i).some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
      }).length + document.documentElement.scrollWidth - document.documentElement.clientWidth;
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
    page.show(sample.url() + path, 1100, "light");
  }

  @Test
  void aWholeSearchByKeyboardAndBack() {
    show("/");
    page.type("ridl");
    page.untilText("#suggestions", "Ridley Scott");
    page.type(Keys.ARROW_DOWN, Keys.ENTER);
    page.untilText(".chip.pinned", "Ridley Scott");
    page.type("south shields", Keys.ENTER);
    page.untilText(".sentences", "The birth place of Ridley Scott is South Shields.");
    assertThat(page.driver.getCurrentUrl()).contains("q=%3Chttp", "q=south+shields");

    page.find(".node[aria-label='South Shields']").sendKeys(Keys.ENTER);
    page.untilText("#entity", "same as");
    page.type(Keys.ESCAPE);
    page.driver.navigate().back();
    page.until(() -> !page.text("#chips").contains("south shields"));
    page.driver.navigate().refresh();
    page.untilText(".chip.pinned", "Ridley Scott");
  }

  @Test
  void aNodeCanBeAvoidedOrPinned() {
    show(PAPER);
    page.find(".node[aria-label='Royal College of Art']").click();
    page.press("Avoid");
    page.untilText("#avoided", "Avoiding Royal College of Art");
    page.until(() -> !page.text(".graph").contains("Royal"));
    page.find(".node[aria-label='Ridley Scott']").click();
    page.press("Pin as a keyword");
    page.untilText(".chip.pinned", "Ridley Scott");
    assertThat(page.text("#chips li")).hasLineCount(3);
  }

  @Test
  void thePanelWalksOnFromANode() {
    show(PAPER);
    page.find(".node[aria-label='Ridley Scott']").click();
    page.find(".walk summary").click();
    for (String step : List.of("birth place", "South Shields", "same as")) {
      page.untilText(".steps", step);
      page.press(step);
    }
    page.untilText(".steps", "facts");
    assertThat(page.text(".trail"))
        .isEqualTo("Ridley Scott → birth place → South Shields → same as");
    page.press("facts");
    page.untilText("dialog .iri", "sws.geonames.org/2637329");
  }

  @ParameterizedTest
  @CsvSource({"1100, light, 'rgb(247, 245, 241)'", "340, dark, 'rgb(23, 22, 20)'"})
  void nothingOverlapsOrOverflows(int width, String scheme, String background) {
    for (String search :
        List.of(PAPER, "/?q=Scott&q=Bowie&q=Nolan&q=Zimmer", "/?q=Gladiator+starring&q=London")) {
      page.show(sample.url() + search, width, scheme);
      assertThat(page.text(".node")).isNotEmpty();
      assertThat(page.driver.executeScript(OVERLAPS)).as(search).isEqualTo(0L);
    }
    assertThat(page.driver.executeScript("return getComputedStyle(document.body).backgroundColor"))
        .isEqualTo(background);
  }

  @Test
  void emptyAndRefusedSearchesSayWhatToTry() {
    show("/?q=Ridly+Scot");
    page.press("Ridley Scott");
    page.untilText(".answer", "Ridley Scott");
    show("/?q=Alien&q=South+Shields&maxDistance=1");
    page.press("Look within 2 edges");
    page.untilText(".answer", "director");
    show("/?q=Alien&maxDistance=99");
    assertThat(page.text(".error")).contains("from 1 to 8");
  }

  @Test
  void controlsChangeTheSearch() {
    show("/?q=Scott&q=London");
    page.find("[name=sources][value=places]").click();
    page.until(() -> !page.text(".sentences .tag").contains("places"));
    page.find("[name=view] [value=paths]").click();
    page.untilText(".paths", "death place →");
  }

  @Test
  void exportsSvgTurtleAndSparql() throws IOException {
    show(PAPER);
    Map<String, String> files =
        Map.of("SVG", "answer-1.svg", "SPARQL", "answer-1.rq", "Turtle", "answers.ttl");
    files.forEach(
        (button, file) -> {
          page.press(button);
          page.until(() -> downloads.resolve(file).toFile().length() > 0);
        });
    assertThat(Files.readString(downloads.resolve("answer-1.svg")))
        .contains("Tony Scott", "fill=\"rgb(");
    assertThat(Files.readString(downloads.resolve("answer-1.rq"))).startsWith("SELECT");
    assertThat(Files.readString(downloads.resolve("answers.ttl"))).contains("ontology/spouse");
  }

  @Test
  void dataStaysText(@TempDir Path folder) {
    String data =
        "<javascript:alert(1)> rdfs:label 'evil <img src=x onerror=alert(1)>' ; :note '<script>alert(1)</script>' .";
    try (Server server =
        Server.start(Fixtures.localSetup(folder, data), "127.0.0.1", 0, line -> {})) {
      page.show(server.url() + "/?q=evil", 1100, "light");
      page.find(".node").click();
      page.untilText("#entity", "<script>alert(1)</script>");
      assertThat(
              page.driver.executeScript(
                  "return document.querySelectorAll('main img, dialog img, dialog a, dialog script').length"))
          .isEqualTo(0L);
      assertThat(
              new Client(server.url())
                  .get("/")
                  .headers()
                  .firstValue("Content-Security-Policy")
                  .orElseThrow())
          .contains("script-src 'self';");
    }
  }

  @Test
  void aSlowEndpointShowsProgressAndThenAWarningBehindAToken(@TempDir Path folder)
      throws IOException {
    Fixtures.write(folder.resolve("data.ttl"), Fixtures.PREFIXES + ":ann :knows :bob .");
    try (Stub stub = new Stub()) {
      stub.always(Stub::trickle);
      String yaml =
          "sources: [{name: file, files: data.ttl}, {name: web, endpoint: '%s', timeout: 4s}]"
              .formatted(stub.url("/"));
      Path config = Fixtures.write(folder.resolve("federation.yaml"), yaml);
      try (Server server =
          Server.start(
              Fixtures.setup(config, folder, Map.of("MUSUBI_TOKEN", "s3cret")),
              "127.0.0.1",
              0,
              line -> {})) {
        page.show(server.url() + "/?q=ann&q=bob", 1100, "light");
        page.type("s3cret", Keys.ENTER);
        page.until(
            () ->
                page.text(".progress").contains("web working")
                    && page.text(".answer").contains("knows"));
        page.untilText(".warning", "web did not answer");
        assertThat(page.text(".answer")).contains("knows");
      }
    }
  }

  @Test
  void theApiHasAPage() {
    page.driver.get(sample.url() + "/docs");
    page.untilText("#routes", "GET or POST /api/search");
    assertThat(page.text("#SearchResult")).contains("complete");
  }
}
