package dev.musubi.rdf.read;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A built-in stand-in for the JSON-LD context of RO-Crate, which is schema.org with a few more
 * terms. Unlike schema.org's own, it takes no string for an IRI.
 */
final class RoCrateContext {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)https?://(?:w3id\\.org/ro/crate|www\\.researchobject\\.org/ro-crate(?:/specification)?)/[\\d.]+(?:-DRAFT)?/context(?:\\.jsonld)?/?#?");

  /** The context of the profiles for workflow runs. */
  private static final Pattern RUN_ADDRESS =
      Pattern.compile("https?://w3id\\.org/ro/terms/workflow-run(?:/context)?/?#?");

  private static final String RUN = "https://w3id.org/ro/terms/workflow-run#";

  private static final Map<String, String> PREFIXES =
      Map.of(
          "cc", "http://creativecommons.org/ns#",
          "frapo", "http://purl.org/cerif/frapo/",
          "pav", "http://purl.org/pav/",
          "pcdm", "http://pcdm.org/models#",
          "rdfa", "http://www.w3.org/ns/rdfa#",
          "rel", "https://www.w3.org/ns/iana/link-relations/relation#");

  /** Each term that is not schema.org's, or that is under another name there. */
  private static final String TERMS =
"""
File=schema:MediaObject path=schema:contentUrl Journal=schema:Periodical cite-as=rel:cite-as
hasFile=pcdm:hasFile hasMember=pcdm:hasMember RepositoryCollection=pcdm:Collection
RepositoryObject=pcdm:Object RepositoryFile=pcdm:File wasDerivedFrom=prov:wasDerivedFrom
importedFrom=pav:importedFrom importedOn=pav:importedOn importedBy=pav:importedBy
retrievedFrom=pav:retrievedFrom retrievedOn=pav:retrievedOn retrievedBy=pav:retrievedBy
conformsTo=dct:conformsTo Standard=dct:Standard Profile=prof:Profile
ComputationalWorkflow=https://bioschemas.org/ComputationalWorkflow
FormalParameter=https://bioschemas.org/FormalParameter
input=https://bioschemas.org/ComputationalWorkflow#input
output=https://bioschemas.org/ComputationalWorkflow#output
""";

  private static final String RUN_TERMS =
      "ParameterConnection ContainerImage DockerImage SIFImage connection sourceParameter"
          + " targetParameter md5 sha1 sha512 environment registry tag containerImage resourceUsage";

  private static final JsonObject CRATE = crate();
  private static final JsonObject WORKFLOW_RUN = workflowRun();

  private RoCrateContext() {}

  static Optional<JsonObject> at(String address) {
    return ADDRESS.matcher(address).matches()
        ? Optional.of(CRATE)
        : Optional.of(WORKFLOW_RUN).filter(run -> RUN_ADDRESS.matcher(address).matches());
  }

  private static JsonObject crate() {
    JsonObjectBuilder context = SchemaOrgContext.vocabulary();
    PREFIXES.forEach(context::add);
    for (String term : StringUtils.split(TERMS)) {
      context.add(StringUtils.substringBefore(term, '='), StringUtils.substringAfter(term, '='));
    }
    return Json.createObjectBuilder().add("@context", context).build();
  }

  private static JsonObject workflowRun() {
    JsonObjectBuilder context = Json.createObjectBuilder();
    for (String term : StringUtils.split(RUN_TERMS)) {
      context.add(term, RUN + term);
    }
    return Json.createObjectBuilder().add("@context", context).build();
  }
}
