package dev.musubi.rdf.read;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the RDF dump of GeoNames, whose lines alternate between a place's address and a whole
 * RDF/XML document. Each line's kind is told from its content, so a missing line does not affect
 * the rest.
 */
final class GeoNamesRdfReader {
  private static final Pattern ADDRESS = Pattern.compile("https?://\\S+");

  private final DocumentSink output;
  private final RdfXmlReader xml;

  GeoNamesRdfReader(DocumentSink output, String base) {
    this.output = output;
    this.xml = new RdfXmlReader(output.blankNodes(), base);
  }

  void read(Document document) throws IOException {
    Lines lines = new Lines(document.bytes());
    while (lines.next()) {
      try {
        read(lines.text().strip());
      } catch (MalformedText e) {
        output.badLine(e.onLine(lines.number()));
      }
    }
    if (output.isEmpty()) {
      output.finish();
      throw new MalformedText(
          "this lists places without their RDF; check that it is the whole dump");
    }
  }

  private void read(String line) {
    if (!line.isEmpty() && !ADDRESS.matcher(line).matches()) {
      // Held back until the line is known to be good.
      List<ParsedTriple> statements = new ArrayList<>();
      xml.read(new StringReader(line), statements::add);
      statements.forEach(output);
    }
  }
}
