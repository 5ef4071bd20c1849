package dev.musubi.http;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page's box and the reading below it, in real Chromium. */
class BoxTest {
  private static final String DATA =
      """
      :paris rdfs:label 'Paris' ; :mayor :jacques .
      :jacques rdfs:label 'Jacques Chirac' .
      :midnight a :Film ; rdfs:label 'Midnight in Paris' ; :director :woody .
      :woody rdfs:label 'Woody Allen' .
      :caine rdfs:label 'Michael Caine' ; :birthPlace :london .
      :richmond rdfs:label 'Richmond, London' ; :in :london .
      :london rdfs:label 'London'@en, 'Londres'@fr .
      :alfred rdfs:label 'Alfred Hitchcock' ; :birthPlace :london ; :child :pat .
      :pat rdfs:label 'Pat Hitchcock' .
      :jules rdfs:label 'Jules White' .
      :moe rdfs:label 'Moe Howard' .
      """
          + IntStream.range(10, 27)
              .mapToObj(i -> ":short%d :producer :jules ; :starring :moe .".formatted(i))
              .collect(joining());

  /** Holds back the requests whose address has some text, until {@code release()}. */
  private static final String HOLD =
      """
      const real = fetch, held = new Promise(go => { window.release = go; });
      window.fetch = async (url, request) => { if (url.includes('%s')) await held; return real(url, request); };
      """;

  @AutoClose private static Chromium page;
  @AutoClose private static Server server;

  @BeforeAll
  static void start(@TempDir Path folder) {
    page = new Chromium(folder);
    server = Server.start(Fixtures.localSetup(folder, DATA), "127.0.0.1", 0, line -> {});
  }

  private static void show(String path) {
    page.show(server.url() + path, 1300, "light");
  }

  private static void replaceLine(String line) {
    page.find("#line").sendKeys(Keys.chord(Keys.CONTROL, "a"), line, Keys.ENTER);
  }

  @Test
  void aPinEndsWithItsLine() {
    show("/");
    page.type("Pari");
    page.untilText("#suggestions", "Paris");
    page.type(Keys.ARROW_DOWN, Keys.ENTER);
    page.untilText(".pinned summary", "Paris");

    replaceLine("who directed Midnight in Paris");
    page.untilText("#result", "Woody Allen");
    assertThat(page.text(".pinned")).isEmpty();
  }

  @Test
  void aSuggestionForOlderTextStillReplacesTheWholeName() {
    show("/");
    page.type("London, Michael C");
    page.untilText("#suggestions", "Michael Caine");
    page.run(HOLD.formatted("suggest"));
    page.type("ai");
    page.find("#suggestions li").click();

    assertThat(page.line()).isEqualTo("London, Michael Caine");
  }

  @Test
  void aNameWithACommaIsOffered() {
    show("/");
    page.type("Richmond, Lon");
    page.until(() -> page.text("#suggestions b").startsWith("Richmond, London\nLondon"));
    page.type(Keys.ARROW_DOWN, Keys.ENTER);

    assertThat(page.line()).isEqualTo("Richmond, London");
  }

  @Test
  void aMisspeltWordHasNamesakesAndChoosingOneKeepsTheFocus() {
    show("/?line=Hitchcok");
    page.find(".mention summary").click();
    page.untilText(".mention .menu", "Alfred Hitchcock");
    page.driver.findElement(By.xpath("//details//button[b='Alfred Hitchcock']")).click();

    page.untilText(".pinned summary", "Alfred Hitchcock");
    assertThat(page.run("return document.activeElement.matches('.pinned summary')"))
        .isEqualTo(true);
  }

  @Test
  void enterSearchesAgainAfterAnErrorAndAfterCancel() {
    show("/");
    page.run("window.real = fetch; window.fetch = () => Promise.reject(new Error())");
    replaceLine("Woody Allen");
    page.untilText("#status", "could not be reached");

    page.run(
        "window.fetch = (url, {signal}) => new Promise((_, fail) => signal.addEventListener('abort', fail))");
    page.type(Keys.ENTER);
    page.untilText("#progress", "Cancel");
    page.press("Cancel");
    page.untilText("#status", "Cancelled");

    page.run("window.fetch = real");
    page.find("#line").sendKeys(Keys.ENTER);
    page.untilText(".answer", "Midnight in Paris");
  }

  @Test
  void whatIsTypedWhileThePageLoadsStays() {
    Map<String, Object> script =
        page.driver.executeCdpCommand(
            "Page.addScriptToEvaluateOnNewDocument",
            Map.of("source", HOLD.formatted("api/sources")));
    page.driver.get(server.url());
    page.driver.executeCdpCommand("Page.removeScriptToEvaluateOnNewDocument", script);
    page.find("#line").sendKeys("Woody");
    page.run("release()");
    page.untilText("#home", "What is loaded");

    assertThat(page.line()).isEqualTo("Woody");
  }

  @Test
  void matchingAnyPartHoldsForOneLine() {
    show("/?line=cques");
    page.press("Match any part of a name");
    page.untilText(".answer", "Jacques Chirac");

    replaceLine("Hitchcok");
    page.untilText(".answer", "Hitchcock");
    assertThat(page.driver.getCurrentUrl()).doesNotContain("substring");
  }

  @Test
  void moreAnswersCanBeHad() {
    show("/?line=Jules+White,+Moe+Howard");
    page.untilText("#results", "Show more answers");
    page.press("Show more answers");

    page.untilText("#results", "17 answers");
    assertThat(page.text("#results")).doesNotContain("Show more answers");
  }

  @Test
  void theLanguageCanBeChosen() {
    show("/?line=Michael+Caine");
    page.find("#options summary").click();
    page.find("[name=lang] [value=fr]").click();

    page.untilText(".answer", "Londres");
  }
}
