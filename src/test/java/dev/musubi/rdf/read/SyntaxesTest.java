package dev.musubi.rdf.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.rdf.Vocabulary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.jena.riot.RiotException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every syntax, on one graph written in each. */
class SyntaxesTest extends FileTestCase {
  private static final List<String> GRAPH =
      List.of(
          "<http://e.org/s> <http://e.org/p> \"Zürich 😀\"@de-CH",
          "<http://e.org/s> <http://e.org/p> \"plain\"",
          "<http://e.org/s> <http://e.org/p> \"+01\"^" + Vocabulary.XSD + "integer");

  static Stream<String> texts() {
    return Stream.of(
            """
            <http://e.org/s> <http://e.org/p> "Zürich 😀"@DE-ch .
            <http://e.org/s> <http://e.org/p> "plain"^^<XSD:string> <http://e.org/g> .
            <http://e.org/s> <http://e.org/p> "+01"^^<XSD:integer> .
            """,
            """
            # Turtle
            @prefix : <http://e.org/> .
            :s :p "Zürich 😀"@DE-ch, "plain"^^<XSD:string>, +01 .
            """,
            """
            { <http://e.org/s> <http://e.org/p> "Zürich 😀"@DE-ch }
            PREFIX : <http://e.org/>
            GRAPH :g { :s :p "plain", +01 }
            """,
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e.org/">
              <rdf:Description rdf:about="http://e.org/s">
                <p xml:lang="DE-ch">Zürich 😀</p>
                <p rdf:datatype="XSD:string">plain</p>
                <p rdf:datatype="XSD:integer">+01</p>
              </rdf:Description>
            </rdf:RDF>
            """,
            """
            {"@context": {"@vocab": "http://e.org/"}, "@id": "http://e.org/g", "@graph": {
              "@id": "http://e.org/s",
              "p": [{"@value": "Zürich 😀", "@language": "DE-ch"}, "plain",
                    {"@value": "+01", "@type": "XSD:integer"}]}}
            """)
        .map(text -> text.replace("XSD:", Vocabulary.XSD));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void contentOutranksTheName(String text) {
    for (String name : List.of("a", "a.nt", "a.TTL", "a.rdf", "a.txt", "a.nt.gz", "a.html")) {
      assertThat(triples(write(name, text))).as(name).hasSameElementsAs(GRAPH);
    }
  }

  @ParameterizedTest
  @MethodSource("texts")
  void encodingsAndLineBreaksMakeNoDifference(String text) {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        for (String lineBreak : List.of("\n", "\r\n", "\r")) {
          String variant = mark + text.strip().replace("\n", lineBreak);
          assertThat(triples(write("a", variant.getBytes(Charset.forName(encoding)))))
              .hasSameElementsAs(GRAPH);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("texts")
  void whatTheCallerThrowsPassesThrough(String text) {
    Path file = write("a", text);
    for (RuntimeException thrown :
        List.of(
            new UncheckedIOException(new IOException("disk full")), new RiotException("mine"))) {
      assertThatThrownBy(
              () ->
                  RdfFile.read(
                      file,
                      0,
                      ReadOptions.DEFAULT,
                      (terms, s, p, o) -> {
                        throw thrown;
                      },
                      table -> {},
                      consumed -> {}))
          .isSameAs(thrown);
      assertThatThrownBy(
              () ->
                  RdfFile.read(
                      file,
                      0,
                      ReadOptions.DEFAULT,
                      (terms, s, p, o) -> {},
                      table -> {},
                      consumed -> {
                        throw thrown;
                      }))
          .isSameAs(thrown);
    }
  }

  @ParameterizedTest
  @MethodSource("texts")
  void progressEndsAtTheSizeOfTheFile(String text) throws IOException {
    Path file = write("a.zip", zip("data", text));
    AtomicLong last = new AtomicLong();
    RdfFile.read(file, 0, ReadOptions.DEFAULT, (terms, s, p, o) -> {}, table -> {}, last::set);
    assertThat(last).hasValue(Files.size(file));
  }

  @Test
  void utf16PairsSurviveChunkBoundariesAndHalvesAreReported() {
    String text = "😀a".repeat(20_000);
    byte[] bytes =
        ("<x:s> <x:p> \"" + text + "\" .\n<x:s> <x:p> \"?\" .")
            .getBytes(Charset.forName("UTF-16BE"));
    bytes[bytes.length - 8] = (byte) 0xD8;
    Reading reading = Reading.of(write("a.nt", bytes));
    assertThat(reading.triples()).containsExactly("<x:s> <x:p> \"" + text + "\"");
    assertThat(reading.report().problems())
        .singleElement()
        .asString()
        .contains(":2: ", "surrogate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\uFEFF", "\n \n", "# Nothing yet."})
  void emptyFilesHaveNoTriples(String text) {
    assertThat(triples(write("a.rdf", text))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE html>\n<html><body>Not found</body></html>",
        "\n<HTML lang=en><title>502</title>",
        "<?xml version=\"1.0\"?>\n<!-- Sorry -->\n<html xmlns=\"http://www.w3.org/1999/xhtml\"/>"
      })
  void htmlIsCalledThat(String page) {
    assertRefusal(write("dump.nt.gz", page)).contains("HTML page");
  }

  @Test
  void whatCannotBeReadIsNamed() {
    assertRefusal(folder).contains("folder");
    assertRefusal(folder.resolve("absent.nt")).contains("no such file");
    assertRefusal(write("a.nt", "version https://git-lfs.github.com/spec/v1\n")).contains("LFS");
    assertRefusal(write("a.hdt", "$HDT")).contains("HDT");
  }
}
