package dev.musubi.rdf.read;

import com.apicatalog.jsonld.uri.UriUtils;
import dev.musubi.rdf.Prefixes;
import dev.musubi.rdf.Vocabulary;
import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A built-in stand-in for the JSON-LD context of schema.org. The real one lists every term. Here
 * {@code @vocab} covers them, and only the properties that take a string as an IRI are listed.
 */
final class SchemaOrgContext {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)https?://(?:www\\.)?schema\\.org"
              + "(?:/|/docs/jsonldcontext\\.json(?:ld)?|/version/[^/]+/schemaorgcontext\\.jsonld)?#?");

  private static final String BUILT_IN_PREFIXES =
      "dc dct dcterms foaf owl rdf rdfs schema skos xsd";

  private static final Map<String, String> OTHER_PREFIXES =
      Map.ofEntries(
          Map.entry("bibo", "http://purl.org/ontology/bibo/"),
          Map.entry("brick", "https://brickschema.org/schema/Brick#"),
          Map.entry("eli", "http://data.europa.eu/eli/ontology#"),
          Map.entry("geo", "http://www.opengis.net/ont/geosparql#"),
          Map.entry("lrmoo", "http://iflastandards.info/ns/lrm/lrmoo/"),
          Map.entry("gs1", "https://ref.gs1.org/voc/"),
          Map.entry("hydra", "http://www.w3.org/ns/hydra/core#"),
          Map.entry("mo", "http://purl.org/ontology/mo/"),
          Map.entry("og", "http://ogp.me/ns#"),
          Map.entry("sarif", "http://sarif.info/"),
          Map.entry("snomed", "http://purl.bioontology.org/ontology/SNOMEDCT/"),
          Map.entry("unece", "http://unece.org/vocab#"),
          Map.entry("vcard", "http://www.w3.org/2006/vcard/ns#"),
          Map.entry("wgs", "https://www.w3.org/2003/01/geo/wgs84_pos#"),
          Map.entry("csvw", "http://www.w3.org/ns/csvw#"),
          Map.entry("dcam", "http://purl.org/dc/dcam/"),
          Map.entry("dcat", "http://www.w3.org/ns/dcat#"),
          Map.entry("dcmitype", "http://purl.org/dc/dcmitype/"),
          Map.entry("dctype", "http://purl.org/dc/dcmitype/"),
          Map.entry("doap", "http://usefulinc.com/ns/doap#"),
          Map.entry("odrl", "http://www.w3.org/ns/odrl/2/"),
          Map.entry("org", "http://www.w3.org/ns/org#"),
          Map.entry("prof", "http://www.w3.org/ns/dx/prof/"),
          Map.entry("prov", "http://www.w3.org/ns/prov#"),
          Map.entry("qb", "http://purl.org/linked-data/cube#"),
          Map.entry("sh", "http://www.w3.org/ns/shacl#"),
          Map.entry("sosa", "http://www.w3.org/ns/sosa/"),
          Map.entry("ssn", "http://www.w3.org/ns/ssn/"),
          Map.entry("time", "http://www.w3.org/2006/time#"),
          Map.entry("vann", "http://purl.org/vocab/vann/"),
          Map.entry("void", "http://rdfs.org/ns/void#"));

  /** The properties whose values schema.org expects to be URLs, and not text. */
  private static final Set<String> IRI_PROPERTIES =
      Set.of(
          """
      acquireLicensePage actionableFeedbackPolicy additionalType afterMedia archivedAt
      associatedDisease beforeMedia benefitsSummaryUrl codeRepository colleague colorSwatch
      constraintProperty contentUrl correctionsPolicy discussionUrl diseasePreventionInfo
      diseaseSpreadStatistics diversityPolicy diversityStaffingReport documentation downloadUrl
      duringMedia embedUrl ethicsPolicy gameLocation gettingTestedInfo
      hasGS1DigitalLink hasMap hasMolecularFunction healthPlanMarketingUrl image inCodeSet
      inDefinedTermSet installUrl isBasedOn isBasedOnUrl isInvolvedInBiologicalProcess
      isLocatedInSubcellularLocation isPartOf labelDetails layoutImage license logo
      mainEntityOfPage map maps masthead merchantReturnLink missionCoveragePrioritiesPolicy
      newsUpdatesAndGuidelines noBylinesPolicy originalMediaLink paymentUrl prescribingInfo
      productReturnLink publicTransportClosuresInfo publishingPrinciples quarantineGuidelines
      relatedLink replyToUrl sameAs schoolClosuresInfo screenshot sdLicense season serviceUrl
      shippingSettingsLink significantLink significantLinks speakable target targetUrl thumbnailUrl
      tourBookingPage trackingUrl travelBans unnamedSourcesPolicy url usageInfo
      verificationFactCheckingPolicy webFeed
      """
              .strip()
              .split("\\s+", -1));

  private static final JsonBuilderFactory JSON = Json.createBuilderFactory(Map.of());

  static final JsonObject DOCUMENT = build();

  private SchemaOrgContext() {}

  static boolean isAt(String address) {
    return ADDRESS.matcher(address).matches();
  }

  /**
   * A document in which each string that should be an IRI and cannot be, as in {@code "license":
   * "CC BY 4.0"}, is marked as text. The processor would put the document's own address for it.
   */
  static JsonValue keepingText(JsonValue value) {
    return keepingText(value, false);
  }

  private static JsonValue keepingText(JsonValue value, boolean iriExpected) {
    if (value instanceof JsonString string && iriExpected && !isReference(string.getString())) {
      return JSON.createObjectBuilder().add("@value", string).build();
    }
    if (value instanceof JsonArray array) {
      JsonArrayBuilder items = JSON.createArrayBuilder();
      array.forEach(item -> items.add(keepingText(item, iriExpected)));
      return items.build();
    }
    if (value instanceof JsonObject object && !object.containsKey("@value")) {
      JsonObjectBuilder members = JSON.createObjectBuilder();
      object.forEach(
          (key, member) ->
              members.add(
                  key,
                  key.equals("@context")
                      ? member
                      : keepingText(member, IRI_PROPERTIES.contains(key))));
      return members.build();
    }
    return value;
  }

  private static boolean isReference(String text) {
    return RelativeIris.isAbsolute(text)
        || text.startsWith("_:")
        || (!text.isBlank() && UriUtils.create(text) != null);
  }

  /** The start of a context in which every term is schema.org's, with the usual prefixes. */
  static JsonObjectBuilder vocabulary() {
    JsonObjectBuilder context =
        JSON.createObjectBuilder()
            .add("@vocab", Vocabulary.SCHEMA)
            .add("HTML", Vocabulary.RDF + "HTML");
    for (String prefix : BUILT_IN_PREFIXES.split(" ", -1)) {
      context.add(prefix, Prefixes.expand(prefix + ":"));
    }
    OTHER_PREFIXES.forEach(context::add);
    return context;
  }

  private static JsonObject build() {
    JsonObjectBuilder context = vocabulary().add("id", "@id").add("type", "@type");
    for (String property : IRI_PROPERTIES) {
      context.add(
          property,
          JSON.createObjectBuilder().add("@id", Vocabulary.SCHEMA + property).add("@type", "@id"));
    }
    return JSON.createObjectBuilder().add("@context", context).build();
  }
}
