package dev.musubi.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.eval.EvaluationReport.Command;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProbeFileTest {
  private static final String DBR = "http://dbpedia.org/resource/";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a>Is Ann in York?>dbr:A>dbr:B                           ; ASK
          a>where was ann born>dbr:A>dbr:B~b>who is ann then>dbr:A ; ASK
          a>ann films>dbr:A>dbr:B dbr:C dbr:D                     ; ASK
          a>Ann|York>>dbr:A dbr:Y                                 ; ASK
          a>Ann|York>dbr:A dbr:Y>dbr:X                            ; ASK
          id>text>named>right~a>York>dbr:A>dbr:B                  ; ASK
          ~# id, names, the entities named, right~a>Ann|York      ; ASK
          a>York>dbr:A>dbr:B                                      ; SEARCH
          a>Judi|Dench>dbr:A>dbr:B                                ; SEARCH
          a>Ann|York>dbr:A dbr:Y>dbr:A dbr:Z                      ; SEARCH
          a>Ann|York>dbr:A dbr:Y>dbr:B dbr:X dbr:Z                ; SEARCH
          a>Ann|York>dbr:A dbr:Y~b>Bob|York>>dbr:B dbr:Y          ; SEARCH
          a>Who Framed Roger Rabbit?>dbr:A                        ; SEARCH
          id>keywords>relevant~a>Who is it?>dbr:A>dbr:B           ; SEARCH
          queries:~- keywords: [Who is it]                        ; SEARCH
          """)
  void tellsTheKindsApart(String text, Command command) {
    assertThat(ProbeFile.read(write(text))).allMatch(probe -> probe.command() == command);
  }

  @Test
  void aQuotedCellMayHoldALineBreak() {
    assertThat(
            ProbeFile.read(
                write(
                    "id>text>named>right~a>\"where was~Ann born\">dbr:A>dbr:B~b>who is Bo>dbr:A>dbr:B")))
        .map(Object::toString)
        .satisfiesExactly(
            first ->
                assertThat(first).contains("where was Ann born", DBR + "B").doesNotContain("\""),
            second -> assertThat(second).contains("who is Bo"));
    assertThatThrownBy(
            () -> ProbeFile.read(write("a>\"who is Al>dbr:A>dbr:B~b>who is Bo\">dbr:A>dbr:B")))
        .hasMessageContaining(":1: a quote runs on");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatASpreadsheetSaves(String charset) throws IOException {
    String text =
        String.join(
            "\r\n",
            "\uFEFF\"# id, text, named, right\"\t\t",
            "a\t\"Who, then, is Zoë?\"\t\t\"dbr:A,_B  dbr:C\"\t\t",
            "# a comment",
            "b\tAnn|York\tdbr:A dbr:Y",
            "\"c\"\t\"York\"\t\"\"\t\"\"",
            "d\t\"York\"",
            "\t\t\t",
            "",
            "");
    Path file = Files.writeString(folder.resolve("q.txt"), text, Charset.forName(charset));
    assertThat(ProbeFile.read(file))
        .isEqualTo(
            List.of(
                new JudgedLine(
                    "a", "Who, then, is Zoë?", Set.of(), Set.of(DBR + "A,_B", DBR + "C")),
                new JudgedLine("b", "Ann|York", Set.of(DBR + "A", DBR + "Y"), Set.of()),
                new JudgedLine("c", "York", Set.of(), Set.of()),
                new JudgedLine("d", "\"York\"", Set.of(), Set.of())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          b Who is Bob?                   ; a row needs an id, a question
          b>>dbr:A>dbr:B                  ; a row needs an id, a question
          b>Who is Bob?>dbr:A>dbr:B>dbr:C ; this row has 5 columns
          b>Who is Bob?>>Bob              ; "Bob" is no IRI
          b>Ann||York>>dbr:A              ; a name is empty
          a>Who is Bob?>>dbr:A            ; a question is already called "a"
          """)
  void namesTheLineOfAMistake(String row, String message) {
    Path file = write("a>Who is Ann?>>dbr:A~~" + row);
    assertThatThrownBy(() -> ProbeFile.read(file)).hasMessageContaining(file + ":3: " + message);
  }

  private Path write(String text) {
    return Fixtures.write(folder.resolve("q.txt"), text.replace('>', '\t').replace('~', '\n'));
  }
}
