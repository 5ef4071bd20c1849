package dev.musubi.http;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Towns;
import dev.musubi.model.Setup;
import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page, in real Chromium. */
class PageTest {
  private static final String DBR = "http://dbpedia.org/resource/";

  @TempDir static Path downloads;
  @AutoClose private static Chromium page;
  @AutoClose private static Server sample;

  @BeforeAll
  static void start(@TempDir Path folder) {
    page = new Chromium(downloads);
    sample = serve(Fixtures.sampleSetup(folder));
  }

  private static Server serve(Setup setup) {
    return Server.start(setup, "127.0.0.1", 0, line -> {});
  }

  private static void show(String path) {
    page.show(sample.url() + path, 1300, "light");
  }

  @Test
  void homeSaysWhatIsLoadedAndEachExampleHasAnAnswer() {
    show("/");
    assertThat(page.text("#home")).contains("films", "places", "triples", "actor");
    assertThat(page.text(".examples small"))
        .contains("in common", "A question", "A chain", "namesake", "another script");
    for (int i = 0; i < page.text(".examples a").lines().count(); i++) {
      page.find(".examples li:nth-child(" + (i + 1) + ") a").click();
      page.until(
          () -> page.find("#explore").isDisplayed() && page.text("#results[aria-busy]").isEmpty());
      assertThat(page.text(".answer")).isNotEmpty();
      assertThat(page.text("#status, .unused")).isBlank();
      page.driver.navigate().back();
      page.untilText(".examples", "A chain");
    }
  }

  @Test
  void aWholeQuestionByKeyboardAndBack() {
    show("/");
    page.type("where was ridl");
    page.untilText("#suggestions", "Ridley Scott");
    page.type(Keys.ARROW_DOWN, Keys.ENTER);
    page.untilText(".pinned summary", "Ridley Scott");
    page.type(" born", Keys.ENTER);
    page.untilText("#reading", "birth place");
    assertThat(page.text("#result td")).isEqualTo("South Shields");
    assertThat(page.text(".sentences"))
        .contains("The birth place of Ridley Scott is South Shields. films");

    page.find(".sentences a[data-entity$=South_Shields]").sendKeys(Keys.ENTER);
    page.untilText("#entity", "What links here");
    page.driver.navigate().back();
    page.driver.navigate().back();
    page.driver.navigate().refresh();
    page.untilText(".pinned summary", "Ridley Scott");
    assertThat(page.find("#line").getDomProperty("value")).isEqualTo("where was Ridley Scott");
  }

  private static void ask(Server server, String line) {
    page.show(server.url() + "/?line=" + line.replace(' ', '+'), 1300, "light");
  }

  private static String saved() throws IOException {
    Path file = downloads.resolve("result.csv");
    page.press("Save as CSV");
    page.until(() -> file.toFile().length() > 0);
    String text = Files.readString(file);
    Files.delete(file);
    return text;
  }

  @Test
  void aResultIsATableThatSortsByKeyboardAndSaves(@TempDir Path folder) throws IOException {
    try (Server server = serve(Fixtures.localSetup(folder, Towns.TURTLE))) {
      ask(server, Towns.LIST);
      assertThat(page.text("#result")).contains("Result for", "52 rows", "and 42 more");
      assertThat(page.text(".role")).contains("Evidence", "first matches only");
      page.find("#result th.number button").sendKeys(Keys.ENTER);
      assertThat(page.text("#result td.number")).startsWith("50\n100\n150\n");
      page.type(Keys.ENTER);
      assertThat(page.text("#result td.number")).startsWith("2600\n2550\n");
      assertThat(page.text("#result [aria-sort=descending]")).contains("population");
      assertThat(saved()).startsWith("\uFEFFtown,population\r\nTon52,2600\r\n").hasLineCount(53);
      page.press("Show all");
      assertThat(page.text("#result tbody tr")).hasLineCount(52);
      assertThat(page.text("#result")).doesNotContain("more");

      ask(server, Towns.MOTTOES);
      assertThat(page.text("#result td")).contains("<img src=x>");
      assertThat(saved()).contains("\r\n'=1+1\r\n", "\r\n\"<img src=x>, b\"\r\n");
      ask(server, Towns.COUNT);
      assertThat(page.text("#result h2")).isEqualTo("52");
      ask(server, Towns.EMPTY);
      assertThat(page.text("#result h2")).isEqualTo("0 rows");
      assertThat(page.text("#status")).isEmpty();
    }
  }

  @Test
  void aSortCoversTheRowsThatTheFirstReplyLeftOut(@TempDir Path folder) {
    try (Server server = serve(Fixtures.localSetup(folder, Towns.towns(1_200)))) {
      ask(server, Towns.LIST);
      page.find("#result th.number button").click();
      page.untilText("#result [aria-sort=ascending]", "population");
      page.press("Show 1,000 more");
      page.press("Show all");
      assertThat(page.text("#result td.number").lines().map(Integer::valueOf).toList())
          .hasSize(1_200)
          .isSorted();
    }
  }

  @Test
  void aRefusalComesBeforeItsGuessesAndOffersLinesWithAResult() {
    ask(sample, "which films did Nolan not direct");
    assertThat(page.text("main")).containsSubsequence("No result.", "Try:", "Guesses", "Inception");
    assertThat(page.text("#result")).isEmpty();
    page.find(".declined button").click();
    page.untilText("#result", "Result for");
    assertThat(page.text(".declined, .guesses")).isEmpty();
  }

  @Test
  void aClickMendsTheReading() {
    show("/?line=Paddington,+Hugh+Grant");
    page.find(".mention summary").click();
    page.untilText(".mention .menu", "Paddington (film)");
    page.driver.findElement(By.xpath("//details//button[b='Paddington (film)']")).click();
    page.untilText(".pinned summary", "Paddington (film)");
    assertThat(page.text(".answer")).contains("Hugh Bonneville");

    page.find(".mention:not(.pinned) summary").click();
    page.press("“Hugh Grant” is no keyword");
    page.until(() -> page.text(".answer h2").equals("Paddington (film)"));
    page.find(".chip button").click();
    page.untilText(".answer", "Hugh Grant");
  }

  @Test
  void answersOfOneShapeAreOneRowAndASwitchGivesThePapersRanking() {
    show("/?line=Nolan,+Caine");
    page.untilText(
        ".answer h2", "At least 7 films with director Christopher Nolan, starring Michael Caine");
    page.find(".answer summary").click();
    assertThat(page.find(".member").getText()).contains("The director of", "films");
    page.find("[name=rank]").click();
    page.untilText(".answer", "Score 0.460");
  }

  @Test
  void linksOfTheFirstReleaseStillOpen() {
    show(
        "/?q=%3C"
            + DBR
            + "Gerry_Scott%3E&q=Ridley+Scott&q=City+of+Westminster&avoid=%3C"
            + DBR
            + "Royal_College_of_Art%3E&maxDistance=6");
    assertThat(page.text(".answer"))
        .contains("The spouse of Tony Scott is Gerry Scott.", "Score")
        .doesNotContain("Royal");
    assertThat(page.find("#line").getDomProperty("value"))
        .isEqualTo("Gerry Scott, Ridley Scott, City of Westminster");
    show("/?q=Scott&q=London&view=paths&sources=films&match=words&maxDegree=100");
    assertThat(page.text(".paths")).contains("death place →");
  }

  @Test
  void theOptionsChangeTheSearch() {
    show("/?line=Scott,+London");
    page.find("#options summary").click();
    page.find("[name=sources][value=places]").click();
    page.find("[name=view] [value=paths]").click();
    page.untilText(".paths", "death place →");
    assertThat(page.text(".paths [title$=places]")).isEmpty();
    page.type(Keys.ESCAPE);
    assertThat(page.find("#legend").isDisplayed()).isFalse();
  }

  @Test
  void anEntityHasItsNamesFactsTwinsAndPlaceAndCanBeWalkedFrom() {
    show("/?line=Nolan&entity=" + DBR + "London");
    page.untilText(".twins", "sws.geonames.org/2643743");
    page.untilText(".map", "London, 51.51°N 0.13°W");
    assertThat(page.text(".names")).contains("ロンドン", "Londres");
    assertThat(page.text("#entity h3")).startsWith("Most telling\nAll facts\nWhat links here");
    page.press("Walk on from here");
    page.untilText(".steps", "same as");
    page.press("same as");
    page.untilText(".steps", "facts");
    assertThat(page.text(".trail")).isEqualTo("London → same as");
    page.press("Add to the line");
    page.untilText(".answer", "The birth place of Christopher Nolan is London.");
    page.untilText("#map", "London");
  }

  @Test
  void incomingLinksComeInPagesThatTheUrlKeeps(@TempDir Path folder) {
    String data =
        IntStream.range(10, 50).mapToObj(i -> ":p" + i + " :in :town .").collect(joining());
    try (Server server = serve(Fixtures.localSetup(folder, data))) {
      page.show(server.url() + "/?entity=" + Fixtures.EX + "town", 1300, "light");
      page.untilText(".links", "p24");
      page.press("Next");
      page.press("Next");
      page.driver.navigate().refresh();
      page.untilText(".links", "p49");
      assertThat(page.text(".links li")).hasLineCount(10);
    }
  }

  @ParameterizedTest
  @CsvSource({"1300, light, 'rgb(247, 245, 241)'", "340, dark, 'rgb(23, 22, 20)'"})
  void axeFindsNoSeriousFaultAndNothingComesFromAnotherHost(
      int width, String scheme, String background) throws IOException {
    for (String view :
        List.of(
            "/",
            "/?line=Nolan,+Caine&answer=1.2",
            "/?line=York,+Leytonstone",
            "/?line=zzzz",
            "/?line=list+all+films",
            "/?line=which+films+did+Nolan+not+direct",
            "/?entity=" + DBR + "London")) {
      page.show(sample.url() + view, width, scheme);
      page.run("document.querySelector('#options').open = true");
      assertThat(page.faults()).as(view).isEmpty();
      assertThat(page.run("return document.documentElement.scrollWidth <= innerWidth"))
          .as(view)
          .isEqualTo(true);
      assertThat(
              (List<?>)
                  page.run(
                      "return performance.getEntriesByType('resource').map(entry => entry.name)"))
          .isNotEmpty()
          .allMatch(url -> url.toString().startsWith(sample.url()));
    }
    assertThat(page.run("return getComputedStyle(document.body).backgroundColor"))
        .isEqualTo(background);
  }

  @Test
  void emptyAndRefusedSearchesSayWhatToTry() {
    show("/?q=Ridly+Scot");
    page.press("Ridley Scott");
    page.untilText(".answer", "Ridley Scott");
    show("/?line=Alien,+South+Shields&maxDistance=1");
    page.press("Look within 2 edges");
    page.untilText(".answer", "director");
    show("/?line=Alien&maxDistance=99&do=junk&pin=5");
    assertThat(page.text(".error")).contains("from 1 to 8");
  }

  @Test
  void dataStaysText(@TempDir Path folder) throws IOException {
    String data =
        "<javascript:alert(1)> rdfs:label 'evil <img src=x onerror=alert(1)>' ; a :T ; :note '<script>alert(1)</script>' . :T rdfs:label '<img src=y>' .";
    try (Server server = serve(Fixtures.localSetup(folder, data))) {
      for (String view : List.of("/", "/?line=evil", "/?entity=javascript:alert(1)")) {
        page.show(server.url() + view, 1300, "light");
        page.untilText("main", "<img src=");
        assertThat(
                page.run(
                    "return document.querySelectorAll('main img, main script, a[href^=javascript]').length"))
            .isEqualTo(0L);
      }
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
  void aSlowEndpointShowsProgressCanBeCancelledAndCanBeLeftOutBehindAToken(@TempDir Path folder)
      throws IOException {
    Fixtures.write(folder.resolve("data.ttl"), Fixtures.PREFIXES + ":ann :knows :bob .");
    try (Stub stub = new Stub()) {
      stub.always(Stub::trickle);
      String yaml =
          "sources: [{name: file, files: data.ttl}, {name: web, endpoint: '%s', timeout: 4s}]"
              .formatted(stub.url("/"));
      Path config = Fixtures.write(folder.resolve("federation.yaml"), yaml);
      try (Server server =
          serve(Fixtures.setup(config, folder, Map.of("MUSUBI_TOKEN", "s3cret")))) {
        page.show(server.url() + "/?line=Ann,+Bob", 1300, "light");
        page.type("s3cret", Keys.ENTER);
        page.until(
            () ->
                page.text(".progress").contains("web working")
                    && page.text(".answer").contains("knows"));
        page.press("Cancel");
        page.untilText("#status", "best answers so far");
        page.press("Search again");
        page.untilText(".warning", "web ");
        assertThat(page.text(".answer")).contains("knows");
        page.press("Leave out web");
        page.until(() -> page.text("#status").isEmpty() && page.text(".answer").contains("knows"));
      }
    }
  }

  @Test
  void aSlowWalkShowsProgressAndCanBeCancelled() {
    show("/?entity=" + DBR + "York");
    page.run(
        "window.fetch = (url, {signal}) => new Promise((_, fail) => signal.addEventListener('abort', fail))");
    page.press("Walk on from here");
    page.untilText(".walk", "The first walk indexes");
    page.press("Cancel");
    page.untilText(".walk", "Cancelled.");
  }

  @Test
  void theApiHasAPage() {
    page.driver.get(sample.url() + "/docs");
    page.untilText("#routes", "GET or POST /api/search");
    assertThat(page.text("#SearchResult")).contains("complete");
  }

  @Test
  void aClassListsItsInstancesInPagesAndNarrowsThem(@TempDir Path folder) {
    String coast =
        IntStream.rangeClosed(1, 7)
            .mapToObj(i -> ":t" + i + " :setting :coast .")
            .collect(joining());
    try (Server server = serve(Fixtures.localSetup(folder, Towns.TURTLE + coast))) {
      page.show(server.url(), 1300, "light");
      page.untilText(".classes", "52");
      page.find(".classes a").click();
      page.untilText(".instances", "52 instances");
      assertThat(page.text("#entity")).contains("A class").doesNotContain("0 edges");
      page.press("Next");
      page.untilText(".instances", "26 to 50");

      assertThat(page.text(".facets h4")).isEqualTo("setting");
      page.press("coast 7");
      page.untilText(".instances", "7 instances");
      page.driver.navigate().refresh();
      page.untilText(".facets [aria-pressed=true]", "coast");
      assertThat(page.text(".instances .links li")).hasLineCount(7);
    }
  }

  @Test
  void aWalkIsThereAfterBackAndListsEveryStep(@TempDir Path folder) {
    String data =
        IntStream.range(100, 170).mapToObj(i -> ":town :has :p" + i + " .").collect(joining());
    try (Server server = serve(Fixtures.localSetup(folder, data))) {
      page.show(server.url() + "/?entity=" + Fixtures.EX + "town", 1300, "light");
      page.press("Walk on from here");
      page.untilText(".steps", "has");
      page.press("has");
      page.untilText(".walk", "And 20 more steps");
      page.press("Show more");
      page.untilText(".steps", "p169");
      page.find(".steps a").click();
      page.untilText("#entity h2", "p1");

      page.driver.navigate().back();
      page.untilText(".trail", "town → has");
    }
  }

  @Test
  void aTokenThatIsRefusedIsAskedForAgainAndTheExamplesSendIt(@TempDir Path folder) {
    try (Server server =
        serve(
            Fixtures.setup(Path.of("federation.yaml"), folder, Map.of("MUSUBI_TOKEN", "s3cret")))) {
      page.show(server.url() + "/?line=Alien", 1300, "light");
      page.type("s3cret", Keys.ENTER);
      page.untilText(".answer", "Alien");
      page.run("sessionStorage.setItem('token', 'expired')");
      page.find("#line").sendKeys(", Scott", Keys.ENTER);
      page.untilText("#token", "That token was refused");
      assertThat(page.text("main")).doesNotContain("Bearer");
      page.type("s3cret", Keys.ENTER);
      page.untilText(".answer", "Ridley Scott");

      page.driver.get(server.url() + "/docs");
      page.untilText("#routes", "Run an example");
      page.press("Run an example");
      page.untilText("pre", "\"answers\"");
    }
  }

  @Test
  void anEndpointThatIsDownDoesNotCallForASmallerDistance(@TempDir Path folder) {
    Fixtures.write(
        folder.resolve("data.ttl"), Fixtures.PREFIXES + ":ann :knows :bob . :cy :knows :dee .");
    String yaml =
        "sources: [{name: file, files: data.ttl}, {name: web, endpoint: 'http://127.0.0.1:%d/'}]";
    try (Server server = serve(Fixtures.setup(folder, yaml.formatted(Fixtures.freePort())))) {
      ask(server, "Ann, Dee");
      page.untilText("#status", "Leave out web");
      assertThat(page.text("#status")).doesNotContain("within");
    }
  }
}
