package dev.musubi.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Term;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.shared.JenaException;
import org.apache.jena.shared.PrefixMapping;

/** Writes the result of a CONSTRUCT or DESCRIBE. */
final class GraphWriter {
  private GraphWriter() {}

  static void write(Graph graph, PrefixMapping prefixes, SparqlFormat format, OutputStream out)
      throws IOException {
    declareUsed(prefixes, graph);
    // These writers nest nothing, so a long chain of blank nodes cannot exhaust the stack.
    RDFFormat syntax =
        switch (format) {
          case NTRIPLES -> RDFFormat.NTRIPLES;
          case JSONLD -> RDFFormat.JSONLD;
          case RDFXML -> RDFFormat.RDFXML_PLAIN;
          default -> RDFFormat.TURTLE_BLOCKS;
        };
    RDFWriter writer = RDFWriter.source(graph).format(syntax).build();
    if (format == SparqlFormat.TEXT) {
      for (String line : writer.asString().lines().toList()) {
        out.write((TerminalText.escape(line) + "\n").getBytes(UTF_8));
      }
    } else if (format == SparqlFormat.RDFXML) {
      out.write(asXml(writer).getBytes(UTF_8));
    } else {
      writer.output(out);
    }
  }

  /** Some graphs have no RDF/XML form, which shows only halfway through writing them. */
  private static String asXml(RDFWriter writer) {
    try {
      return writer.asString();
    } catch (JenaException e) {
      throw new BadInputException(
          "RDF/XML cannot express the result ("
              + TerminalText.escape(String.valueOf(e.getMessage()))
              + "); use turtle",
          e);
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
    return node.isURI()
        ? node.getURI().startsWith(namespace)
        : JenaTerms.toTerm(node) instanceof Term.Literal literal
            && literal.tag().startsWith("^" + namespace);
  }
}
