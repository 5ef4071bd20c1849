package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.musubi.rdf.Vocabulary;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlAndJsonTest extends FileTestCase {
  private static String xml(String prologue, String properties) {
    return prologue
        + "\n<rdf:RDF xmlns:rdf='"
        + Vocabulary.RDF
        + "' xmlns='http://e.org/'>\n"
        + "<rdf:Description rdf:about='http://e.org/s'>"
        + properties
        + "</rdf:Description></rdf:RDF>";
  }

  @Test
  void nothingIsFetched() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer stub =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    stub.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(404, -1);
          exchange.close();
        });
    stub.start();
    try {
      assertNeverOpened("http://127.0.0.1:" + stub.getAddress().getPort() + "/other");
    } finally {
      stub.stop(0);
    }
    assertThat(requests).hasValue(0);
  }

  @Test
  void noOtherFileIsRead() {
    assertNeverOpened(write("other", "{\"@context\": {}}").toUri().toString());
  }

  private void assertNeverOpened(String address) {
    String system = "SYSTEM '" + address + "'";
    assertThat(triples(write("a.rdf", xml("<!DOCTYPE r " + system + ">", "<p>a</p>")))).hasSize(1);
    assertThat(
            triples(
                write("a.rdf", xml("<!DOCTYPE r [<!ENTITY % e " + system + "> %e;]>", "<p>a</p>"))))
        .hasSize(1);
    assertRefusal(write("a.rdf", xml("<!DOCTYPE r [<!ENTITY e " + system + ">]>", "<p>&e;</p>")))
        .startsWith(":3: the entity &e;");
    for (String context : List.of("\"%s\"", "{\"@import\": \"%s\"}")) {
      assertRefusal(
              write("a.jsonld", "{\"@context\": " + context.formatted(address) + ", \"a\": 1}"))
          .contains("/other is never fetched");
    }
  }

  @Test
  void internalEntitiesWorkHoweverOftenUsed() {
    String text =
        xml(
            "<!DOCTYPE r [<!ENTITY e 'http://e.org/'>]>",
            "<p rdf:resource='&e;o'/>\n".repeat(70_000));
    assertThat(triples(write("a.owl", text)))
        .hasSize(70_000)
        .endsWith("<http://e.org/s> <http://e.org/p> <http://e.org/o>");
  }

  @Test
  void entitiesThatMultiplyAreRefused() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 'ha'>");
    for (int i = 1; i <= 10; i++) {
      entities.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    assertRefusal(write("a.rdf", xml("<!DOCTYPE r [" + entities + "]>", "<p>&e10;</p>")))
        .contains("limit");
  }

  @Test
  void xmlMayDeclareItsEncoding() {
    String declared = xml("<?xml version='1.0' encoding='ISO-8859-1'?>", "<p>café</p>");
    assertThat(triples(write("a.rdf", declared.getBytes(ISO_8859_1))))
        .containsExactly("<http://e.org/s> <http://e.org/p> \"café\"");
    assertRefusal(write("a.rdf", xml("", "<p>café</p>").getBytes(ISO_8859_1)))
        .startsWith(":3:")
        .contains("not UTF-8");
    assertRefusal(write("a.rdf", declared.replace("ISO-8859-1", "runes"))).contains("runes");
  }

  @Test
  void xmlLabelsThatNTriplesForbidsAreRespelled() {
    assertThat(triples(write("a.rdf", xml("", "<p rdf:nodeID='a'/><p rdf:nodeID='a.'/>"))))
        .containsExactly(
            "<http://e.org/s> <http://e.org/p> _:f7_a",
            "<http://e.org/s> <http://e.org/p> _:f7x612e");
  }

  @Test
  void brokenXmlIsRefusedWithItsLine() {
    assertRefusal(write("a.rdf", xml("", "<p>a</q>"))).startsWith(":3:").contains("bad XML");
    assertRefusal(write("a.rdf", xml("", "<p xml:lang='a b'>a</p>"))).startsWith(":3:");
  }

  @Test
  void deepXmlIsRead() {
    String nested = "<p rdf:parseType='Resource'>".repeat(20_000) + "</p>".repeat(20_000);
    assertThat(triples(write("a.rdf", xml("", nested)))).hasSize(20_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"@id": "x:s", "x:p": 1                    | bad JSON
          {"@id": "x:s", "x:p": 1} {"@id": "x:t"}    | :1:
          /* A comment. */ {"@id": "x:s"}            | bad JSON
          {"@id": 5}                                 | bad JSON-LD
          {"@id": "x:s", "x:p": "\\ud800"}           | surrogate
          {"@id": "x:s", "x:p": "café"}              | not UTF-8
          {"error": "Not found"}                     | not JSON-LD
          """)
  void faultyJsonIsRefused(String text, String cause) {
    assertRefusal(write("a.jsonld", text.getBytes(ISO_8859_1))).contains(cause);
  }

  @Test
  void deepJsonIsRefused() {
    assertRefusal(write("a.jsonld", "{\"x:p\":".repeat(100_000) + "1" + "}".repeat(100_000)))
        .contains("too deeply");
  }

  @Test
  void jsonKeepsDirtyIrisAndScopesBlankNodes() {
    assertThat(triples(write("a.jsonld", "{\"x:p\": {\"@id\": \"http://e.org/{a}\"}}")))
        .containsExactly("_:f7_b0 <x:p> <http://e.org/{a}>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ndjson", "a.jsonl", "a.jsonld", "a"})
  void eachLineMayBeADocumentWithItsOwnBlankNodes(String name) {
    Reading reading =
        Reading.of(
            write(
                name,
                """
    {"@id": "_:b", "x:p": "one"}\r
    \r
    {"@id": "_:b", "x:p": \r
    {"@id": "_:b", "x:p": "two"}"""));
    assertThat(reading.triples())
        .containsExactly("_:f7_l1b0 <x:p> \"one\"", "_:f7_l4b0 <x:p> \"two\"");
    assertThat(reading.report().problems())
        .singleElement()
        .asString()
        .contains(name + ":3: bad JSON");
  }

  @Test
  void anArrayIsOneDocumentWhateverItsName() {
    assertThat(triples(write("a.ndjson", "[\n{\"@id\": \"x:s\", \"x:p\": \"one\"}\n]")))
        .containsExactly("<x:s> <x:p> \"one\"");
  }

  @Test
  void whatNoIriMayHoldIsEscapedInRdfXml() {
    assertThat(
            triples(
                write(
                    "a.rdf",
                    """
    <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="x:">
      <r:Description r:about=" http://e.org/a|b%20c "><x:p r:resource="http://e.org/50% off.csv"/></r:Description>
    </r:RDF>""")))
        .containsExactly("<http://e.org/a%7Cb%20c> <x:p> <http://e.org/50%25%20off.csv>");
  }
}
