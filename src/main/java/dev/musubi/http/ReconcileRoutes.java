package dev.musubi.http;

import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import dev.musubi.Musubi;
import dev.musubi.config.Network;
import dev.musubi.config.Parameter;
import dev.musubi.config.Values;
import dev.musubi.format.Json;
import dev.musubi.model.Entity;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Query;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.Target;
import dev.musubi.rdf.Vocabulary;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The Reconciliation Service API, version 0.2. */
record ReconcileRoutes(Musubi musubi) {
  private static final int PAGE = 10;
  private static final int PREVIEW_FACTS = 8;

  void reconcile(RoutingContext context, Arguments arguments) {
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
          // The protocol has no place for this.
          context.response().putHeader("Musubi-Complete", String.valueOf(found.complete()));
          Replies.json(context, results);
        });
  }

  void suggestEntities(RoutingContext context, Arguments arguments) {
    suggest(context, arguments, Target.LABELS);
  }

  void suggestTypes(RoutingContext context, Arguments arguments) {
    suggest(context, arguments, Target.CLASSES);
  }

  void preview(RoutingContext context, Arguments arguments) {
    String iri = BrowseRoutes.iri(arguments.required("id"));
    Replies.when(
        context,
        musubi.entityAsync(iri, query(arguments)),
        found ->
            found.ifPresentOrElse(
                entity -> Replies.send(context, "text/html", card(entity)),
                () -> Problems.send(context.response(), 404, "no source mentions " + iri)));
  }

  private void suggest(RoutingContext context, Arguments arguments, Target target) {
    int cursor =
        arguments.one("cursor").map(text -> Values.integer("cursor", text, 0, 200)).orElse(0);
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
    String scheme =
        "https".equals(context.request().getHeader("X-Forwarded-Proto")) ? "https" : "http";
    String service =
        scheme
            + "://"
            + Objects.requireNonNullElse(context.request().authority(), "localhost")
            + "/reconcile";
    return Json.object(
        "versions", List.of("0.2"),
        "name", "Musubi",
        "serviceVersion", Network.version(),
        "identifierSpace", "http://www.ietf.org/rfc/rfc3987",
        "schemaSpace", Vocabulary.RDFS,
        "defaultTypes", List.of(),
        "view", Map.of("url", "{{id}}"),
        "preview", Json.object("url", service + "/preview?id={{id}}", "width", 400, "height", 220),
        "suggest",
            Json.object(
                "entity", Json.object("service_url", service, "service_path", "/suggest/entity"),
                "type", Json.object("service_url", service, "service_path", "/suggest/type")));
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

  private static String card(Entity entity) {
    StringBuilder html =
        new StringBuilder(
            "<!doctype html><meta charset=\"utf-8\"><link rel=\"stylesheet\" href=\"../assets/style.css\">");
    html.append("<title>Preview</title><body class=\"preview\"><h2>")
        .append(escapeXml10(entity.label()))
        .append("</h2><dl>");
    entity.facts().stream()
        .filter(fact -> !Vocabulary.LABELS.contains(fact.predicate()))
        .limit(PREVIEW_FACTS)
        .forEach(
            fact ->
                html.append("<dt>")
                    .append(escapeXml10(fact.label()))
                    .append("<dd>")
                    .append(escapeXml10(fact.value())));
    return html.append("</dl>").toString();
  }

  private Query query(Arguments arguments) {
    return Parameter.applyAll(musubi.query(), arguments.parameters());
  }
}
