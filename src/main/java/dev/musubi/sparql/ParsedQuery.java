package dev.musubi.sparql;

import dev.musubi.config.Values;
import dev.musubi.model.BadInputException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.Prefixes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.query.Query;
import org.apache.jena.shared.JenaException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.syntax.Element;
import org.jspecify.annotations.Nullable;

/** A SPARQL query that reads a store and nothing else. Run it on one thread at a time. */
public final class ParsedQuery {
  private final String text;
  private final IRIx base;
  private final Map<String, String> prefixes;
  private final Query query;
  private final boolean namesGraphs;

  /** The IRIs that name terms in the query. */
  private final Set<String> iris = new HashSet<>();

  private ParsedQuery(String text, IRIx base, Map<String, String> prefixes) {
    this.prefixes = prefixes;
    this.text = text;
    this.base = base;
    query =
        read(
            iri -> {
              iris.add(iri);
              return iri;
            });
    namesGraphs = query.hasDatasetDescription();
    dropFrom(query);
  }

  /**
   * Parses a query, in which {@link Prefixes#KNOWN} need no declaration.
   *
   * @param base what relative IRIs are relative to
   * @throws BadInputException if it is malformed or an update, or uses SERVICE, Java or a script
   */
  public static ParsedQuery parse(String text, String base) {
    return parse(text, base, () -> PrefixTable.BUILT_IN);
  }

  /**
   * As {@link #parse(String, String)}, where the data's own prefixes need no declaration either.
   *
   * @param ofData is asked only if the query uses a prefix that is neither declared nor built in
   */
  public static ParsedQuery parse(String text, String base, Supplier<PrefixTable> ofData) {
    if (text.isBlank()) {
      throw new BadInputException("the query is empty; try SELECT * { ?s ?p ?o } LIMIT 10");
    }
    IRIx absolute = absolute(base);
    QueryTokens tokens = new QueryTokens(text);
    tokens.refuseUpdates();
    tokens.refuseServices();
    tokens.refuseDeepNesting();
    Map<String, String> prefixes =
        tokens.usesPrefixBeyond(Prefixes.KNOWN.keySet()) ? ofData.get().asMap() : Prefixes.KNOWN;
    try {
      ParsedQuery parsed = new ParsedQuery(text, absolute, prefixes);
      tokens.refuseForeignCode(parsed.query);
      return parsed;
    } catch (JenaException e) {
      throw QueryFaults.unparsed(e, tokens);
    } catch (StackOverflowError e) {
      throw QueryFaults.tooDeep();
    }
  }

  /** The pattern that is matched, which a DESCRIBE may lack. */
  @Nullable Element pattern() {
    return query.getQueryPattern();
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
      case CSV, EXACTCSV, TSV -> suited(asked, !graph, "text, turtle, ntriples, jsonld or rdfxml");
      case TURTLE, NTRIPLES, JSONLD, RDFXML -> suited(asked, graph, "text, json, csv, tsv or xml");
    };
  }

  /** The prefixes for writing the result: the query's own, and then those of the data. */
  PrefixMapping outputPrefixes(PrefixTable ofData) {
    Map<String, String> own = new HashMap<>(query.getPrefixMapping().getNsPrefixMap());
    // The data's prefixes were given to the parser all at once, and are chosen among again below.
    own.entrySet()
        .removeIf(
            prefix ->
                !Prefixes.KNOWN.containsKey(prefix.getKey())
                    && prefix.getValue().equals(prefixes.get(prefix.getKey())));
    return PrefixMapping.Factory.create().setNsPrefixes(ofData.addedTo(own));
  }

  /** The syntax tree, with each IRI that names a term in the given spelling. */
  Query syntax(UnaryOperator<String> spelling) {
    if (iris.stream().allMatch(iri -> spelling.apply(iri).equals(iri))) {
      return query;
    }
    // Parsing again reaches every IRI. Jena's transforms of a tree skip paths, VALUES and DESCRIBE.
    Query respelled = read(spelling);
    dropFrom(respelled);
    return respelled;
  }

  private Query read(UnaryOperator<String> spelling) {
    Query syntax = new Query();
    syntax.setBase(base);
    syntax.getPrefixMapping().setNsPrefixes(prefixes);
    new VerbatimParser(spelling).parse(syntax, text);
    return syntax;
  }

  /** Stores keep no graph names, so obeying FROM would empty every answer. */
  private static void dropFrom(Query syntax) {
    syntax.getGraphURIs().clear();
    syntax.getNamedGraphURIs().clear();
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
