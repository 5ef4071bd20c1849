package dev.musubi.rdf;

import java.util.List;
import java.util.regex.Pattern;

/** The namespaces and terms that Musubi gives a meaning to. */
public final class Vocabulary {
  public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  public static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";
  public static final String OWL = "http://www.w3.org/2002/07/owl#";
  public static final String XSD = "http://www.w3.org/2001/XMLSchema#";
  public static final String SKOS = "http://www.w3.org/2004/02/skos/core#";
  public static final String FOAF = "http://xmlns.com/foaf/0.1/";
  public static final String SCHEMA = "http://schema.org/";
  public static final String DC = "http://purl.org/dc/elements/1.1/";
  public static final String DCTERMS = "http://purl.org/dc/terms/";
  public static final String GN = "http://www.geonames.org/ontology#";
  public static final String GEO = "http://www.w3.org/2003/01/geo/wgs84_pos#";
  public static final String DBO = "http://dbpedia.org/ontology/";
  public static final String DBP = "http://dbpedia.org/property/";

  public static final String TYPE = RDF + "type";
  public static final String LABEL = RDFS + "label";
  public static final String SUBCLASS_OF = RDFS + "subClassOf";
  public static final String SUB_PROPERTY_OF = RDFS + "subPropertyOf";
  public static final String EQUIVALENT_CLASS = OWL + "equivalentClass";
  public static final String SAME_AS = OWL + "sameAs";

  /** From an entity to one that Musubi has found to be the same, though no source says so. */
  public static final String FOUND_LINK = "urn:musubi:relation:probably_the_same_as";

  /** The same for a link that is too doubtful to make the two twins. */
  public static final String DOUBTFUL_LINK = "urn:musubi:relation:possibly_the_same_as";

  // What is said of a mapping is written as an OWL axiom, as in SSSOM's own RDF.
  public static final String MAPPING_SOURCE = OWL + "annotatedSource";
  public static final String MAPPING_TARGET = OWL + "annotatedTarget";
  public static final String MAPPING_CONFIDENCE = "https://w3id.org/sssom/confidence";
  public static final String MAPPING_COMMENT = "https://w3id.org/sssom/comment";
  public static final String MAPPING_MODIFIER = "https://w3id.org/sssom/predicate_modifier";

  public static final String ABOUT = SCHEMA + "about";
  public static final String DIRECT_CLAIM = "http://wikiba.se/ontology#directClaim";

  /** The predicates whose objects are classes. */
  public static final List<String> INTO_CLASSES = List.of(TYPE, SUBCLASS_OF);

  /** The predicates whose values name an entity, the one best for display first. */
  public static final List<String> LABELS =
      List.of(
          LABEL,
          SKOS + "prefLabel",
          GN + "name",
          SCHEMA + "name",
          FOAF + "name",
          DCTERMS + "title",
          DC + "title",
          GN + "officialName",
          SKOS + "altLabel",
          GN + "alternateName");

  /** The predicates that classify rather than relate, and would join everything to everything. */
  public static final List<String> CLASSIFIERS =
      List.of(
          TYPE,
          GN + "featureClass",
          GN + "featureCode",
          DBO + "wikiPageWikiLink",
          DBP + "wikiPageUsesTemplate");

  private static final Pattern WIKIBASE_PROPERTY = Pattern.compile("/prop/(?:[a-z-]+/)*(P\\d+)$");

  private Vocabulary() {}

  /** The IRI that bears a predicate's labels. A Wikibase keeps them on the property's entity. */
  public static String labelBearer(String predicate) {
    return predicate.contains("/prop/")
        ? WIKIBASE_PROPERTY.matcher(predicate).replaceFirst("/entity/$1")
        : predicate;
  }
}
