package dev.musubi.http;

import dev.musubi.Musubi;
import dev.musubi.config.Network;
import dev.musubi.config.Parameter;
import dev.musubi.config.Values;
import dev.musubi.format.Json;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Property;
import dev.musubi.model.Query;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.Target;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.Prefixes;
import dev.musubi.rdf.Vocabulary;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The Reconciliation Service API, version 0.2. */
record ReconcileRoutes(Musubi musubi) {
  private static final int PAGE = 10;
  private static final int PROPOSED = 50;

  void reconcile(RoutingContext context, Arguments arguments) {
    if (arguments.one("extend").isPresent()) {
      extend(context, arguments);
      return;
    }
    if (arguments.one("queries").isEmpty()) {
      Replies.json(context, manifest(context));
      return;
    }
    Map<String, NameQuery> batch = QueryBatch.read(arguments.required("queries"));
    Replies.when(
        context,
        musubi.reconcileAsync(List.copyOf(batch.values()), query(arguments)),
        found -> {
          Map<String, Object> results = new LinkedHashMap<>();
          for (String key : batch.keySet()) {
            results.put(
                key,
                Map.of(
                    "result",
                    found.proposals().get(results.size()).stream()
                        .map(ReconcileRoutes::candidate)
                        .toList()));
          }
          // The protocol has no field for this.
          context.response().putHeader("Musubi-Complete", String.valueOf(found.complete()));
          Replies.json(context, results);
        });
  }

  private void extend(RoutingContext context, Arguments arguments) {
    DataExtension request = DataExtension.read(arguments.required("extend"));
    Replies.when(
        context,
        musubi.columnsAsync(
            request.entities(),
            request.predicates(),
            query(arguments).withLimit(DataExtension.MOST_VALUES)),
        found -> {
          if (found.complete()) {
            Replies.json(context, request.reply(found));
          } else {
            // An empty cell would pass for an entity without that property.
            Problems.send(context.response(), 503, found.warnings().get(0).message());
          }
        });
  }

  void proposeProperties(RoutingContext context, Arguments arguments) {
    String type = arguments.one("type").orElse("");
    int limit =
        arguments
            .one("limit")
            .map(text -> Values.integer("limit", text, 1, Query.MAX_LIMIT))
            .orElse(PROPOSED);
    Replies.when(
        context,
        musubi.propertiesAsync(
            "",
            type.isEmpty() ? List.of() : List.of(Prefixes.expandIfKnown(type)),
            query(arguments).withLimit(limit)),
        found -> Replies.json(context, Json.object("type", type, "properties", described(found))));
  }

  void suggestProperties(RoutingContext context, Arguments arguments) {
    int cursor = cursor(arguments);
    Replies.when(
        context,
        musubi.propertiesAsync(
            arguments.required("prefix"), List.of(), query(arguments).withLimit(cursor + PAGE)),
        found ->
            Replies.json(
                context, Map.of("result", described(found.stream().skip(cursor).toList()))));
  }

  void flyout(RoutingContext context, Arguments arguments) {
    String id = arguments.required("id");
    String iri = Prefixes.expandIfKnown(id);
    Replies.when(
        context,
        musubi.entityAsync(iri, query(arguments)),
        found -> Replies.json(context, Json.object("id", id, "html", Previews.flyout(iri, found))));
  }

  void suggestEntities(RoutingContext context, Arguments arguments) {
    suggest(context, arguments, Target.LABELS);
  }

  void suggestTypes(RoutingContext context, Arguments arguments) {
    suggest(context, arguments, Target.CLASSES);
  }

  private static int cursor(Arguments arguments) {
    return arguments.one("cursor").map(text -> Values.integer("cursor", text, 0, 200)).orElse(0);
  }

  private void suggest(RoutingContext context, Arguments arguments, Target target) {
    int cursor = cursor(arguments);
    Replies.when(
        context,
        musubi.suggestAsync(
            arguments.required("prefix"),
            query(arguments)
                .withTimeout(BrowseRoutes.WHILE_TYPING)
                .withIn(List.of(target))
                .withLimit(cursor + PAGE)),
        found ->
            Replies.json(
                context,
                Map.of(
                    "result",
                    found.suggestions().stream()
                        .skip(cursor)
                        .map(entity -> described(entity, "notable"))
                        .toList())));
  }

  private static Map<String, Object> manifest(RoutingContext context) {
    String service = Replies.ownOrigin(context) + "/reconcile";
    return Json.object(
        "versions", List.of("0.2"),
        "name", "Musubi",
        "serviceVersion", Network.version(),
        "identifierSpace", "http://www.ietf.org/rfc/rfc3987",
        "schemaSpace", Vocabulary.RDFS,
        "defaultTypes", List.of(),
        "view", Map.of("url", service + "/view?id={{id}}"),
        "preview", Json.object("url", service + "/preview?id={{id}}", "width", 400, "height", 220),
        "suggest",
            Json.object(
                "entity",
                suggester(service, "entity"),
                "type",
                suggester(service, "type"),
                "property",
                suggester(service, "property")),
        "extend",
            Json.object(
                "propose_properties",
                Json.object("service_url", service, "service_path", "/properties"),
                "property_settings",
                DataExtension.SETTINGS));
  }

  private static Map<String, Object> suggester(String service, String kind) {
    return Json.object(
        "service_url",
        service,
        "service_path",
        "/suggest/" + kind,
        "flyout_service_url",
        service,
        "flyout_service_path",
        "/flyout?id=${id}");
  }

  private static Map<String, Object> candidate(Reconciliation.Proposal proposal) {
    Map<String, Object> candidate = described(proposal.entity(), "type");
    candidate.putAll(Json.object("score", proposal.score(), "match", proposal.certain()));
    return candidate;
  }

  private static Map<String, Object> described(EntitySummary entity, String classesField) {
    List<?> classes =
        entity.classes().stream()
            .map(type -> Json.object("id", type.iri(), "name", type.label()))
            .toList();
    return Json.object(
        "id",
        entity.iri(),
        "name",
        entity.label(),
        "description",
        entity.description(),
        classesField,
        classes);
  }

  private List<Map<String, Object>> described(List<Property> properties) {
    PrefixTable prefixes = PrefixTable.ofMap(musubi.prefixes());
    return properties.stream()
        .map(
            property ->
                Json.object(
                    "id", property.iri(),
                    "name", property.label(),
                    "description",
                        prefixes.abbreviate(property.iri())
                            + " in "
                            + String.join(", ", property.sources())))
        .toList();
  }

  private Query query(Arguments arguments) {
    return Parameter.applyAll(musubi.query(), arguments.parameters());
  }
}
