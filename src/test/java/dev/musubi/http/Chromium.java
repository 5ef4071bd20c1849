package dev.musubi.http;

import dev.musubi.Programs;
import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** A real headless Chromium that can reach only loopback. */
final class Chromium implements AutoCloseable {
  final ChromeDriver driver;

  Chromium(Path downloads, String... hostRules) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.require("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules="
                    + (hostRules.length == 0
                        ? "EXCLUDE 127.0.0.1"
                        : String.join(", ", hostRules) + ", MAP 127.0.0.1 127.0.0.1")
                    + ", MAP * ~NOTFOUND")
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    downloads.toString(),
                    "profile.default_content_setting_values.automatic_downloads",
                    1));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // it will not start as root otherwise
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.require("chromedriver").toFile())
                .build(),
            options);
  }

  void show(String url, int width, String scheme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    driver.get(url);
    until(
        () ->
            !text("#node option, #token, #status, #result, #entity h2, #home .classes a, #home .examples, .paths")
                .isBlank());
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(
        "const cy = document.getElementById('canvas')._cyreg?.cy;" + script, arguments);
  }

  /** The labels of the canvas's nodes that a Cytoscape selector finds. */
  @SuppressWarnings("unchecked")
  List<String> nodes(String selector) {
    return (List<String>)
        run(
            "return cy.nodes(arguments[0]).map(node => node.data('text').replaceAll('\\n', ' '))",
            selector);
  }

  /** Clicks a node of the canvas with the mouse. */
  void clickNode(String label, boolean withShift) {
    List<?> at =
        (List<?>)
            run(
                """
                const {x, y} = cy.nodes().filter(node => node.data('text').replaceAll('\\n', ' ') === arguments[0])[0].renderedPosition();
                const {left, top} = cy.container().getBoundingClientRect();
                return [Math.round(left + x), Math.round(top + y)];
                """,
                label);
    Actions mouse =
        new Actions(driver)
            .moveToLocation(((Number) at.get(0)).intValue(), ((Number) at.get(1)).intValue());
    // The pause keeps this click and the next from being a double click.
    (withShift ? mouse.keyDown(Keys.SHIFT).click().keyUp(Keys.SHIFT) : mouse.click())
        .pause(300)
        .perform();
  }

  /** Chooses a node in one of the canvas's lists, by the start of its name there. */
  void choose(String list, String name) {
    run(
        """
        const list = document.querySelector(arguments[0]);
        list.value = [...list.options].find(option => option.text.startsWith(arguments[1])).value;
        list.dispatchEvent(new Event('change'));
        """,
        list,
        name);
  }

  String line() {
    return find("#line").getDomProperty("value");
  }

  /** The serious and critical faults that axe finds on the page. */
  List<?> faults() throws IOException {
    driver.executeScript(Files.readString(Programs.packages().resolve("axe-core/axe.min.js")));
    return (List<?>)
        driver.executeAsyncScript(
            """
            axe.run({preload: false}).then(({violations}) => violations.filter(one => ['serious', 'critical'].includes(one.impact))
              .flatMap(one => one.nodes.map(node => `${one.id} ${node.html} ${node.failureSummary}`))).then(arguments[0]);
            """);
  }

  /** The text of all that a selector finds, a line each. */
  String text(String selector) {
    return (String)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('\\n')",
            selector);
  }

  void untilText(String selector, String wanted) {
    until(() -> text(selector).contains(wanted));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  void press(String button) {
    driver
        .findElement(
            By.xpath(
                "//*[self::button or self::a or self::summary][normalize-space()='"
                    + button
                    + "']"))
        .click();
  }

  void type(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  void until(BooleanSupplier condition) {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      if (tries == 400 || !Stub.sleep(50)) {
        throw new AssertionError("the page stayed at: " + text("main"));
      }
    }
  }

  @Override
  public void close() {
    driver.quit();
  }
}
