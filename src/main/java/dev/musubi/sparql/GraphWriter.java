package dev.musubi.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Term;
import dev.musubi.text.TerminalText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.SysRIOT;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.shared.JenaException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.vocabulary.RDF;

/** Writes the result of a CONSTRUCT or DESCRIBE. */
final class GraphWriter {
  private GraphWriter() {}

  static void write(Graph graph, PrefixMapping prefixes, SparqlFormat format, OutputStream out)
      throws IOException {
    declareUsed(prefixes, graph);
    if ((format == SparqlFormat.JSONLD || format == SparqlFormat.RDFXML)
        && graph.stream().anyMatch(triple -> triple.getObject().isTripleTerm())) {
      throw new BadInputException(
          "the result has triple terms, which are not written as %s; use turtle or ntriples"
              .formatted(Values.nameOf(format)));
    }
    // These writers nest nothing, so a long chain of blank nodes cannot exhaust the stack.
    RDFFormat syntax =
        switch (format) {
          case NTRIPLES -> RDFFormat.NTRIPLES;
          case JSONLD -> RDFFormat.JSONLD;
          case RDFXML -> RDFFormat.RDFXML_PLAIN;
          default -> RDFFormat.TURTLE_BLOCKS;
        };
    // Nothing is gathered in a string, since many triples can share one long value.
    RDFWriter writer =
        format == SparqlFormat.RDFXML
            // Unless this is blocked, an XML literal is written as markup, well formed or not.
            ? RDFWriter.source(XmlText.of(graph))
                .format(syntax)
                .set(
                    SysRIOT.sysRdfWriterProperties,
                    Map.of("blockRules", "parseTypeLiteralPropertyElt"))
                .build()
            : RDFWriter.source(graph).format(syntax).build();
    if (format == SparqlFormat.RDFXML) {
      requireXmlForm(writer);
    }
    if (format == SparqlFormat.JSONLD) {
      requireJsonForm(graph, writer);
    }
    if (format == SparqlFormat.TEXT) {
      try (OutputStream lines = new EscapedLines(out)) {
        writer.output(lines);
      }
    } else {
      writer.output(out);
    }
  }

  /** Passes UTF-8 text on line by line, escaped for a terminal. Closing leaves the target open. */
  private static final class EscapedLines extends OutputStream {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final OutputStream out;

    EscapedLines(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int next) throws IOException {
      if (next == '\n') {
        out.write((TerminalText.escape(line.toString(UTF_8)) + "\n").getBytes(UTF_8));
        line.reset();
      } else {
        line.write(next);
      }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int i = offset; i < offset + length; i++) {
        write(bytes[i]);
      }
    }

    @Override
    public void close() throws IOException {
      if (line.size() > 0) {
        write('\n');
      }
    }
  }

  /** Some graphs have no RDF/XML form, which shows only halfway through writing them. */
  private static void requireXmlForm(RDFWriter writer) {
    try {
      writer.output(OutputStream.nullOutputStream());
    } catch (JenaException e) {
      throw new BadInputException(
          "RDF/XML cannot express the result ("
              + TerminalText.escape(String.valueOf(e.getMessage()))
              + "); use turtle",
          e);
    }
  }

  /**
   * Jena does not say which term JSON-LD cannot hold, so after a failure each literal is tried
   * alone.
   */
  private static void requireJsonForm(Graph graph, RDFWriter writer) {
    if (graph.stream().noneMatch(GraphWriter::hasJson) || isWritable(writer)) {
      return;
    }
    String term =
        graph.stream()
            .filter(GraphWriter::hasJson)
            .filter(
                triple -> {
                  Graph alone = GraphMemFactory.createDefaultGraph();
                  alone.add(triple);
                  return !isWritable(RDFWriter.source(alone).format(RDFFormat.JSONLD).build());
                })
            .findFirst()
            .map(
                triple ->
                    ": "
                        + StringUtils.abbreviate(NodeFmtLib.strNT(triple.getObject()), 200)
                        + ", a value of "
                        + NodeFmtLib.strNT(triple.getSubject())
                        + ", is not JSON")
            .orElse("");
    throw new BadInputException(
        "JSON-LD cannot express the result" + TerminalText.escape(term) + "; use turtle");
  }

  private static boolean hasJson(Triple triple) {
    return triple.getObject().isLiteral()
        && triple.getObject().getLiteralDatatypeURI().equals(RDF.getURI() + "JSON");
  }

  private static boolean isWritable(RDFWriter writer) {
    try {
      writer.output(OutputStream.nullOutputStream());
      return true;
    } catch (JenaException e) {
      return false;
    }
  }

  private static void declareUsed(PrefixMapping prefixes, Graph graph) {
    PrefixMapping used = graph.getPrefixMapping().clearNsPrefixMap();
    prefixes
        .getNsPrefixMap()
        .forEach(
            (prefix, namespace) -> {
              if (graph.stream().anyMatch(triple -> mentions(triple, namespace))) {
                used.setNsPrefix(prefix, namespace);
              }
            });
  }

  private static boolean mentions(Triple triple, String namespace) {
    return isIn(triple.getSubject(), namespace)
        || isIn(triple.getPredicate(), namespace)
        || isIn(triple.getObject(), namespace);
  }

  private static boolean isIn(Node node, String namespace) {
    if (node.isTripleTerm()) {
      return mentions(node.getTriple(), namespace);
    }
    return node.isURI()
        ? node.getURI().startsWith(namespace)
        : JenaTerms.toTerm(node) instanceof Term.Literal literal
            && literal.tag().startsWith("^" + namespace);
  }
}
