package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** Requests as clients really send them, some of which Java's own client would refuse to. */
class RequestsTest {
  private static final String DATA =
      """
      :z rdfs:label 'Zürich' ; a :Town ; :json '{'^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON> .
      <http://example.org/q?a=1&b=C++> rdfs:label 'Query One' ; :in :z .
      <http://example.org/ns#tor> rdfs:label 'High Tor' ; :in :z .
      <http://example.org/ns#fell> rdfs:label 'Low Fell' ; :in :z .
      <urn:x:1> rdfs:label 'Row One' .
      """;

  @AutoClose private static Server server;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path folder) {
    server = Server.start(Fixtures.localSetup(folder, DATA), "127.0.0.1", 0, line -> {});
    client = new Client(server.url());
  }

  private static String raw(String request) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void textThatIsNotEscapedIsReadAsUtf8() throws IOException {
    assertThat(raw("GET /api/search?q=Zürich")).contains("example.org/z\"");
    assertThat(raw("GET /api/search?q=Z%FCrich")).startsWith("HTTP/1.1 400").contains("UTF-8");
  }

  @Test
  void aStrayPercentSignOrAnUnknownCharsetIsTheClientsFault() throws IOException {
    for (OpenApi.Route route : OpenApi.routes()) {
      assertThat(raw(route.methods().get(0) + " " + route.path() + "?q=100%"))
          .as(route.path())
          .startsWith("HTTP/1.1 400")
          .contains("%25");
    }
    assertThat(raw("GET /assets/%zz")).startsWith("HTTP/1.1 400");
    for (String type :
        List.of(
            Replies.JSON, "application/x-www-form-urlencoded", "multipart/form-data; boundary=x")) {
      for (String charset : List.of("zz", "\"\"", "a b")) {
        for (String path : List.of("/api/ask", "/mcp")) {
          assertThat(client.post(path, type + "; charset=" + charset, "q=Tor").statusCode())
              .as(type + charset)
              .isEqualTo(400);
        }
      }
    }
    assertThat(client.post("/api/ask", "application/x-www-form-urlencoded", "q=100%").statusCode())
        .isEqualTo(400);
    assertThat(
            client
                .post("/api/ask", Replies.JSON + "; charset=\"UTF-8\"", "{\"q\": \"Tor\"}")
                .statusCode())
        .isEqualTo(200);
  }

  @Test
  void headIsAnsweredLikeGetWithoutABody() throws IOException {
    for (String path :
        List.of("/", "/docs", "/assets/app.js", "/health", "/api/ask?q=Tor", "/sparql")) {
      assertThat(raw("HEAD " + path)).as(path).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
    }
  }

  @Test
  void aLiteralThatJsonLdCannotHoldIsNamed() {
    HttpResponse<String> reply =
        client.get("/sparql?query=CONSTRUCT+WHERE+%7B?s+?p+?o%7D", "Accept", "application/ld+json");
    assertThat(reply.statusCode()).isEqualTo(400);
    assertThat(reply.body()).contains("#JSON>", "example.org/z>", "is not JSON");
  }

  private static String template(String name) {
    return client.json("/reconcile").getJsonObject(name).getString("url");
  }

  @Test
  void theAddressThatOpenRefineMakesOfAMatchLeadsToIt() {
    Function<String, HttpResponse<String>> view =
        id -> new Client("").get(template("view").replace("{{id}}", URLEncoder.encode(id, UTF_8)));
    for (String iri :
        List.of(Fixtures.EX + "z", Fixtures.EX + "ns#tor", Fixtures.EX + "q?a=1&b=C++")) {
      assertThat(view.apply(iri).headers().firstValue("Location")).hasValue(iri);
    }
    assertThat(view.apply("urn:x:1").headers().firstValue("Location"))
        .hasValue("../?entity=urn%3Ax%3A1");
    assertThat(view.apply("http://elsewhere.example/").statusCode()).isEqualTo(404);
  }

  @Test
  void openRefinesPreviewShowsAnIriWithAHashOrAnAmpersand(@TempDir Path folder) {
    try (Chromium browser = new Chromium(folder)) {
      Map.of("ns#tor", "High Tor", "ns#fell", "Low Fell", "q?a=1&b=C++", "Query One", "z", "Zürich")
          .forEach(
              (name, label) -> {
                browser.driver.get(
                    (String)
                        browser.driver.executeScript(
                            "return encodeURI(arguments[0].replace('{{id}}', arguments[1]))",
                            template("preview"),
                            Fixtures.EX + name));
                assertThat(browser.driver.findElements(By.tagName("h2")))
                    .filteredOn(WebElement::isDisplayed)
                    .extracting(WebElement::getText)
                    .containsExactly(label);
                assertThat(browser.find("body").getText()).doesNotContain("no preview");
              });
    }
  }

  @Test
  void aPastedIriIsSuggested() {
    assertThat(client.get("/reconcile/suggest/entity?prefix=http://example.org/ns%23tor").body())
        .contains("High Tor")
        .doesNotContain("Low Fell");
    assertThat(client.get("/reconcile/suggest/type?prefix=%3Chttp://example.org/Town%3E").body())
        .contains("\"name\":\"Town\"");
    assertThat(
            client
                .json("/reconcile/suggest/entity?prefix=http://example.org/none")
                .getJsonArray("result"))
        .isEmpty();
  }
}
