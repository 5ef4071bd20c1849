package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;

/** Random lines, sound and dirty, must get the same verdict and terms from Jena's parser. */
class NTriplesAgainstJenaTest {
  private static final List<String> IRI_PIECES =
      List.of(
          "a",
          "/b",
          "#",
          "é",
          "結",
          "😀",
          "%20",
          "%",
          "\"",
          "{",
          "|",
          "^",
          "\uFFFC",
          "\\u00E9",
          "\\U0001F600");
  private static final List<String> TEXT_PIECES =
      List.of(
          "a",
          " ",
          "\t",
          "é",
          "結",
          "😀",
          "#",
          "<",
          ".",
          "'",
          "\0",
          "\\n",
          "\\r",
          "\\t",
          "\\b",
          "\\f",
          "\\\"",
          "\\'",
          "\\\\",
          "\\u0000",
          "\\u00e9",
          "\\uD83D\\uDE00",
          "\\U0010FFFF");
  private static final List<String> FAULTS =
      List.of(" ", "<", "\\q", "\\n", "\\u12G", "\\uD800", "\\uDC00", "\\U00110000", "\" ");
  private static final List<String> LABEL_PIECES = List.of("a", "0", "_", "-", ".b", "é", "結", "·");
  private static final List<String> LANGUAGES =
      List.of(
          "en",
          "en-gb",
          "zh-hant-tw",
          "es-419",
          "de-ch-1996",
          "zh-cmn-hans",
          "sl-rozaj-biske",
          "en-a-bbbb-cc",
          "en-us-x-ab-cdef",
          "x-ab",
          "i-klingon",
          "sgn-be-fr",
          "en-gb-oed",
          "simple",
          "be-x-old",
          "en-");

  private final Random random = new Random(20_240_229);

  @Test
  void agreesOnRandomLines() {
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      String line = line();
      List<String> expected = byJena(line);
      assertThat(byMusubi(line)).as(line).isEqualTo(expected);
      refused += expected.isEmpty() ? 1 : 0;
    }
    assertThat(refused).as("both verdicts are well tried").isBetween(2_000, 12_000);
  }

  @Test
  void damagedBytesGiveATripleInUtf8OrABadLine() {
    for (int i = 0; i < 50_000; i++) {
      byte[] line = line().getBytes(UTF_8);
      line[random.nextInt(line.length)] = (byte) random.nextInt(256);
      NTriplesParser parser =
          new NTriplesParser(
              (terms, s, p, o) ->
                  assertThat(new String(terms, 0, o, UTF_8).getBytes(UTF_8))
                      .isEqualTo(Arrays.copyOf(terms, o)),
              new BlankNodes(7, Document.WHOLE_FILE),
              "x://base/",
              true);
      try {
        parser.parse(line, 0, random.nextBoolean() ? line.length : random.nextInt(line.length));
      } catch (MalformedText e) {
        assertThat(parser.column()).isBetween(1, line.length + 1);
      }
    }
  }

  private static List<String> byMusubi(String line) {
    List<String> triples = new ArrayList<>();
    NTriplesParser parser =
        new NTriplesParser(
            (terms, s, p, o) ->
                triples.add(
                    Reading.show(
                        Term.decode(terms, 0, s),
                        Term.decode(terms, s, p),
                        Term.decode(terms, p, o))),
            new BlankNodes(7, Document.WHOLE_FILE),
            null,
            true);
    byte[] bytes = line.getBytes(UTF_8);
    try {
      parser.parse(bytes, 0, bytes.length);
      return triples;
    } catch (MalformedText e) {
      return List.of();
    }
  }

  private static List<String> byJena(String line) {
    List<String> triples = new ArrayList<>();
    try {
      RDFParser.fromString(line, Lang.NQUADS)
          .labelToNode(LabelToNode.createUseLabelAsGiven())
          .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
          .parse(
              new StreamRDFBase() {
                @Override
                public void quad(Quad quad) {
                  triples.add(
                      Reading.show(
                          term(quad.getSubject()),
                          term(quad.getPredicate()),
                          term(quad.getObject())));
                }
              });
      return triples;
    } catch (RiotException e) {
      return List.of();
    }
  }

  private static Term term(Node node) {
    return node.isBlank()
        ? new Term.Blank("f7_" + node.getBlankNodeLabel())
        : JenaTerms.toTerm(node);
  }

  private String line() {
    String object = random.nextBoolean() ? node() : literal();
    String graph = random.nextInt(4) == 0 ? " " + node() : "";
    return space()
        + node()
        + space()
        + iri()
        + space()
        + object
        + graph
        + space()
        + pick(List.of(".", ".", ".", ".", ". ", ".# é", ". # <", ""));
  }

  private String node() {
    return random.nextInt(4) == 0 ? "_:" + pick(LABEL_PIECES) + pick(LABEL_PIECES) : iri();
  }

  private String iri() {
    return "<"
        + pick(List.of("http://example.org/", "urn:x:", "relative"))
        + text(IRI_PIECES)
        + ">";
  }

  private String literal() {
    String quoted = '"' + text(TEXT_PIECES) + '"';
    return switch (random.nextInt(4)) {
      case 0 -> quoted;
      case 1 -> quoted + "@" + inRandomCase(pick(LANGUAGES)) + pick(List.of("", "", "--rtl"));
      case 2 -> quoted + "^^" + iri();
      default -> quoted + "^^<" + Vocabulary.XSD + pick(List.of("string", "integer", "date")) + ">";
    };
  }

  private String text(List<String> pieces) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(6); left > 0; left--) {
      text.append(pick(random.nextInt(40) == 0 ? FAULTS : pieces));
    }
    return text.toString();
  }

  private String inRandomCase(String text) {
    StringBuilder mixed = new StringBuilder();
    text.chars()
        .forEach(c -> mixed.appendCodePoint(random.nextBoolean() ? Character.toUpperCase(c) : c));
    return mixed.toString();
  }

  private String space() {
    return pick(List.of("", " ", " ", "\t", "  "));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
