package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnreadFormatsTest extends FileTestCase {
  private static final String OBO = "format-version: 1.2\n\n[Term]\nid: B:1\nname: beak\n";

  /** In the texts, ~ stands for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          OWL/XML           | robot convert --input a.owl | <?xml version="1.0"?>~<!DOCTYPE Ontology [<!ENTITY r "http://www.w3.org/1999/02/22-rdf-syntax-ns#">]><!-- <a> --><Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration><Class IRI="#B"/></Declaration></Ontology>
          OWL/XML           | robot convert | <owl:Ontology xmlns:owl="http://www.w3.org/2002/07/owl#" ontologyIRI="x:o"/>
          functional syntax | robot convert | # Birds~Prefix(:=<x:>)~Ontology(<x:o> Declaration(Class(:B)))
          functional syntax | robot convert | Ontology (~)
          Manchester        | robot convert | Prefix: : <x:>~Ontology: <x:o>~Class: B
          Manchester        | robot convert | Ontology:~Class: <x:B>
          OBO format        | robot convert | format-version: 1.4~ontology: b~
          OBO format        | robot convert | ! Birds~ontology: b~~[Term]~id: B:1
          OBO Graphs        | .owl          | {"graphs": [{"nodes": []}]}
          HDT               | hdt2rdf a.owl | $HDT<http://purl.org/HDT/hdt#HDTv1>
          TriX              | --syntax=trix | <TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph/></TriX>
          RDF/JSON          | rdf/json      | {"x:s": {"x:p": [{"value": "a", "type": "literal"}]}}
          YAML-LD           | JSON          | "@context": https://schema.org~name: B
          RDFa              | rapper        | <!DOCTYPE html><p vocab="x:" typeof="B">b</p>
          MARC 21           | yaz-marcdump  | 00064nam a2200037 a 4500245001000000
          MARCXML           | xsltproc      | <m:collection xmlns:m="http://www.loc.gov/MARC21/slim"/>
          SPARQL results    | CONSTRUCT     | {"head": {"vars": ["s"]}, "results": {"bindings": []}}
          SPARQL results    | CONSTRUCT     | <sparql xmlns="http://www.w3.org/2005/sparql-results#"/>
          Wikibase JSON     | .ttl          | [~{"type":"item","id":"Q1"}]
          not RDF/XML       | XSLT          | <TEI xmlns="http://www.tei-c.org/ns/1.0"><text/></TEI>
          """)
  void theContentTellsWhateverTheNameAndThePacking(String format, String mend, String lines)
      throws IOException {
    String text = lines.replace('~', '\n');
    assertRefusal(write("a.owl", text)).contains(format, mend);
    assertRefusal(write("a.owl.gz", gzip(text))).contains(format, mend);
    assertRefusal(write("a.zip", zip("a.owl", text))).startsWith("!/a.owl: ").contains(format);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.trix", "a.rj", "a.trdf", "a.rpb"})
  void theCommandForWhatJenaWritesNamesTheSyntaxAsJenaDoes(String name) {
    Lang syntax = RDFLanguages.filenameToLang(name);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RDFWriter.source(RDFParser.fromString("<x:s> <x:p> 'a' .", Lang.TURTLE).toGraph())
        .lang(syntax)
        .output(bytes);
    String message = assertRefusal(write(name, bytes.toByteArray())).actual();
    assertThat(RDFLanguages.nameToLang(message.replaceAll(".*--syntax=| .*", "")))
        .isEqualTo(syntax);
  }

  @Test
  void spreadsheetsPagesAndOtherEncodingsAreRecognised() throws IOException {
    assertRefusal(write("a.xlsx", "\u00D0\u00CF\u0011\u00E0".getBytes(ISO_8859_1)))
        .contains("a spreadsheet", "CSV");
    assertRefusal(write("a.html", "<html><script type='application/ld+json'>{}</script>"))
        .contains("JSON-LD inside");
    assertRefusal(write("my birds.txt", OBO.getBytes(UTF_16))).contains("--input 'my birds.txt'");
    assertRefusal(write("a.obo.gz", gzip(OBO))).contains("unpack it", "--input a.obo ");
  }

  @Test
  void anArchiveWithDataTooIsReadAndTheRestIsNamed() throws IOException {
    Reading reading = Reading.of(write("a.zip", zip("b.obo", OBO, "c.nt", "<x:s> <x:p> <x:o> .")));
    assertThat(reading.triples()).hasSize(1);
    assertThat(reading.report().problems()).singleElement().asString().contains("b.obo", "OBO");
  }

  @Test
  void anArchiveIsNoSpreadsheetForHoldingOne() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      zip.putNextEntry(new ZipEntry("b.xlsx"));
      zip.write(zip("xl/workbook.xml", "<a/>"));
      zip.putNextEntry(new ZipEntry("c.nt"));
      zip.write("<x:s> <x:p> <x:o> .".getBytes(UTF_8));
    }
    assertThat(Reading.of(write("a.zip", bytes.toByteArray())).triples()).hasSize(1);
  }

  @Test
  void rdfIsReadUnderTheNamesAndWithTheLooksOfOtherFormats() {
    assertThat(triples(write("a.tsv", "<x:s>\t<x:p>\t<x:o> .\n<x:s>\t<x:p>\t<x:t> ."))).hasSize(2);
    assertThat(triples(write("a.obo", "@prefix x: <x:> . x:s x:p x:o ."))).hasSize(1);
    String ontology =
        """
        <Ontology xmlns="http://www.w3.org/2002/07/owl#" rdf:about="x:o"
          xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>""";
    assertThat(triples(write("a.owl", ontology))).hasSize(1);
  }
}
