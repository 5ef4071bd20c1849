package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurtleTest extends FileTestCase {
  private static final String PLAIN = "<x:s> <x:p> _:b .\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@prefix x: <x:> .\n_:b x:p x:o, x:q .",
        "prefix x: <x:>\n_:b x:p x:o, x:q .",
        "_:b <x:p> <x:o> . @prefix x: <x:> .\n_:b x:p x:q .",
        "_:b <x:p> <x:o>, <x:q> .",
        "_:b <x:p> <x:o> . _:b <x:p> <x:q> .",
        "_:b <x:p> <x:o> . _:b <x:p>\n<x:q> .",
        "_:b <x:p> <x:o> ; # More follows.\n <x:p> <x:q> .",
        "_:b\n\n<x:p> <x:o>\n.\n_:b <x:p> <x:q> .",
        "_:b\r<x:p> <x:o> . # A comment.\r_:b <x:p> <x:q> .",
        "<x:g> {\n_:b <x:p> <x:o> .\n_:b <x:p> <x:q> .\n}",
      })
  void readsTurtleThatBeginsLikeNTriples(String rest) {
    for (String name : List.of("a.ttl", "a.nt")) {
      assertThat(triples(write(name, PLAIN.repeat(20_000) + rest)))
          .hasSize(20_002)
          .endsWith("<x:s> <x:p> _:f7_b", "_:f7_b <x:p> <x:o>", "_:f7_b <x:p> <x:q>");
    }
  }

  @Test
  void takesNoTripleFromInsideALongString() {
    String quoted = "\n" + PLAIN.repeat(20_000);
    assertThat(triples(write("a.ttl", "<x:s> <x:p> '''" + quoted + "''' .")))
        .containsExactly("<x:s> <x:p> \"" + quoted + "\"");
  }

  @Test
  void goesOnSkippingAfterOneLineOfTurtle() {
    Reading reading = Reading.of(write("a.nt", "<x:s> <x:p> 1 .\n<x:s> <x:p> <a b> .\n" + PLAIN));
    assertThat(reading.triples()).hasSize(2);
    assertThat(reading.report().skipped()).isEqualTo(1);
  }

  @Test
  void treatsRelativeIrisAlikeBeforeAndAfterTheFirstTurtle() {
    String text = "<s> <x:p> <x:o> .\n<s>\n<x:p> <x:o> .";
    assertThat(triples(write("a.nt", text))).containsOnly("<s> <x:p> <x:o>");
    assertThat(triples(write("a.ttl", text)))
        .containsOnly("<" + folder.resolve("s").toUri() + "> <x:p> <x:o>");
  }

  @Test
  void keepsAnonymousNodesApartFromLabelledOnes() {
    assertThat(triples(write("a.ttl", "[] <x:p> _:a1 .\n[] <x:p> _:1 .")))
        .containsExactly("_:f7a1 <x:p> _:f7_a1", "_:f7a2 <x:p> _:f7_1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x:s y:p x:o .                  | Undefined prefix
          x:s x:p x:cutOf                | not terminated
          x:s x:p "\\uD800" .            | surrogate
          x:s x:p "a"^^<x:\\u0000> .     | NUL
          "s" x:p x:o .                  | subject
          x:s x:p <<( "a" x:b x:c )>> .  | subject
          x:s x:p <<( x:a x:b )>> .      | TRIPLE
          x:s x:p "café" .               | not UTF-8
          """)
  void refusesFaultsWithTheirLineInTheFile(String bad, String cause) {
    String text = PLAIN + PLAIN + "@prefix x: <x:> .\n" + bad;
    assertRefusal(write("a.ttl", text.getBytes(ISO_8859_1))).startsWith(":4:").contains(cause);
  }

  @Test
  void refusesAbsurdlyLongLines() {
    assertRefusal(write("a.ttl", "@prefix x: <x:> .\n" + " ".repeat(Lines.MAX_LENGTH + 1)))
        .startsWith(":2: the line is longer than 64 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "@prefix x: <x:> .\n"})
  void refusesDeepNesting(String start) {
    String nested = "[ <x:p>\n".repeat(100_000) + "1" + "]".repeat(100_000);
    assertRefusal(write("a.ttl", start + "<x:s> <x:p> " + nested + " .")).contains("too deeply");
  }

  @Test
  void aQuotedTripleMayEndInABoolean() {
    assertThat(
            triples(
                write("a.ttl", "<< <x:s> <x:p> true ~ <x:r> >> <x:q> <<( <x:s> <x:p> false )>> .")))
        .containsExactlyInAnyOrder(
            "<x:r> <http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies> <<( <x:s> <x:p> \"true\"^http://www.w3.org/2001/XMLSchema#boolean )>>",
            "<x:r> <x:q> <<( <x:s> <x:p> \"false\"^http://www.w3.org/2001/XMLSchema#boolean )>>");
  }
}
