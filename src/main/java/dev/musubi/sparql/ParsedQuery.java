package dev.musubi.sparql;

import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.rdf.Prefixes;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.query.Query;
import org.apache.jena.shared.JenaException;

/** A SPARQL 1.1 query that reads the stores and nothing else. Run it on one thread at a time. */
public final class ParsedQuery {
  private final Query query;
  private final boolean namesGraphs;

  private ParsedQuery(Query query) {
    this.query = query;
    namesGraphs = query.hasDatasetDescription();
    // Stores keep no graph names, so obeying FROM would empty every answer.
    query.getGraphURIs().clear();
    query.getNamedGraphURIs().clear();
  }

  /**
   * Parses a query, in which {@link Prefixes#KNOWN} need no declaration.
   *
   * @param base what relative IRIs are relative to
   * @throws BadInputException if it is malformed or an update, or uses SERVICE, Java or a script
   */
  public static ParsedQuery parse(String text, String base) {
    if (text.isBlank()) {
      throw new BadInputException("the query is empty; try SELECT * { ?s ?p ?o } LIMIT 10");
    }
    Query query = new Query();
    query.setBase(absolute(base));
    query.getPrefixMapping().setNsPrefixes(Prefixes.KNOWN);
    QueryTokens tokens = new QueryTokens(text);
    tokens.refuseUpdates();
    tokens.refuseServices();
    tokens.refuseDeepNesting();
    try {
      new VerbatimParser().parse(query, text);
    } catch (JenaException e) {
      throw QueryFaults.unparsed(e, tokens);
    } catch (StackOverflowError e) {
      throw QueryFaults.tooDeep();
    }
    tokens.refuseForeignCode(query);
    return new ParsedQuery(query);
  }

  /** Whether this is a CONSTRUCT or a DESCRIBE. */
  public boolean yieldsGraph() {
    return query.isConstructType() || query.isDescribeType();
  }

  /** Whether the query has a FROM or FROM NAMED, which is ignored. */
  public boolean namesGraphs() {
    return namesGraphs;
  }

  /**
   * The format that is written when one is asked for. For a graph, JSON means JSON-LD and XML means
   * RDF/XML.
   *
   * @throws BadInputException if the result cannot be written so
   */
  public SparqlFormat resolve(SparqlFormat asked) {
    boolean graph = yieldsGraph();
    return switch (asked) {
      case TEXT -> asked;
      case JSON -> graph ? SparqlFormat.JSONLD : asked;
      case XML -> graph ? SparqlFormat.RDFXML : asked;
      case CSV, TSV -> suited(asked, !graph, "text, turtle, ntriples, jsonld or rdfxml");
      case TURTLE, NTRIPLES, JSONLD, RDFXML -> suited(asked, graph, "text, json, csv, tsv or xml");
    };
  }

  Query syntax() {
    return query;
  }

  private SparqlFormat suited(SparqlFormat format, boolean suits, String others) {
    if (!suits) {
      throw new BadInputException(
          "the result of %s cannot be written as %s; use %s"
              .formatted(query.queryType(), Values.nameOf(format), others));
    }
    return format;
  }

  private static IRIx absolute(String base) {
    String fault =
        "the base \"" + base + "\" is no absolute IRI; give one like https://example.org/data/";
    try {
      IRIx iri = IRIx.create(base);
      if (iri.isRelative()) {
        throw new BadInputException(fault);
      }
      return iri;
    } catch (IRIException e) {
      throw new BadInputException(fault, e);
    }
  }
}
