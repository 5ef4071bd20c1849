package dev.musubi.http;

import dev.musubi.Musubi;
import dev.musubi.config.Parameter;
import dev.musubi.config.ServerSettings;
import dev.musubi.config.Values;
import dev.musubi.format.Json;
import dev.musubi.model.FollowQuery;
import dev.musubi.model.Instances;
import dev.musubi.model.LinkQuery;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.rdf.Prefixes;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The routes under {@code /api} that describe the data, and search for no connection. */
record BrowseRoutes(Musubi musubi, ServerSettings settings) {
  /** A suggestion that comes later is of no use to someone typing. */
  static final Duration WHILE_TYPING = Duration.ofSeconds(2);

  private static final int MOST_SUGGESTIONS = 100;
  private static final int MOST_NEXT_STEPS = 10_000;

  void suggest(RoutingContext context, Arguments arguments) {
    String typed = arguments.required("q");
    int limit =
        arguments
            .one("limit")
            .map(text -> Values.integer("limit", text, 1, MOST_SUGGESTIONS))
            .orElse(10);
    Query query =
        query(arguments)
            .withTimeout(WHILE_TYPING)
            .withLimit(limit)
            .withIn(List.of(Target.LABELS))
            .withKeywords(typed.isBlank() ? List.of() : List.of(typed));
    Replies.when(context, musubi.suggestAsync(typed, query), found -> Replies.json(context, found));
  }

  void entity(RoutingContext context, Arguments arguments) {
    String iri = Prefixes.expandIfKnown(arguments.required("iri"));
    Replies.when(
        context,
        musubi.entityAsync(iri, query(arguments)),
        found ->
            found.ifPresentOrElse(
                entity -> Replies.json(context, entity),
                () -> Problems.send(context.response(), 404, "no source mentions " + iri)));
  }

  void links(RoutingContext context, Arguments arguments) {
    LinkQuery usual = LinkQuery.of(Prefixes.expandIfKnown(arguments.required("iri")));
    LinkQuery links =
        usual
            .withPredicate(arguments.one("predicate").map(Prefixes::expandIfKnown).orElse(null))
            .withPage(
                arguments.one("offset").map(text -> Values.integer("offset", text)).orElse(0),
                arguments
                    .one("limit")
                    .map(text -> Values.integer("limit", text))
                    .orElse(usual.limit()));
    Replies.when(
        context, musubi.linksAsync(links, query(arguments)), found -> Replies.json(context, found));
  }

  void instances(RoutingContext context, Arguments arguments) {
    Instances.Request request =
        new Instances.Request(
            Prefixes.expandIfKnown(arguments.required("class")),
            arguments.all("where"),
            arguments.one("offset").map(text -> Values.integer("offset", text)).orElse(0),
            arguments.one("limit").map(text -> Values.integer("limit", text)).orElse(25));
    Map<Parameter, List<String>> parameters = arguments.parameters();
    parameters.keySet().retainAll(List.of(Parameter.SOURCES, Parameter.LANG));
    Replies.when(
        context,
        musubi.instancesAsync(request, Parameter.applyAll(musubi.query(), parameters)),
        found -> Replies.json(context, found));
  }

  void overview(RoutingContext context, Arguments unused) {
    Replies.when(context, musubi.overviewAsync(), found -> Replies.json(context, found));
  }

  void follow(RoutingContext context, Arguments arguments) {
    Map<Parameter, List<String>> parameters = arguments.parameters();
    parameters.remove(Parameter.LIMIT);
    Query query = Parameter.applyAll(musubi.query(), parameters);
    PathGraph graph =
        Values.choice("graph", arguments.one("graph").orElse("instance"), PathGraph.class);
    int limit =
        arguments
            .one("limit")
            .map(text -> Values.integer("limit", text, 1, MOST_NEXT_STEPS))
            .orElse(FollowQuery.DEFAULT_LIMIT);
    FollowQuery path =
        FollowQuery.of(arguments.all("step"))
            .withGraph(graph)
            .withLimit(limit)
            .withLanguages(query.languages())
            .withTimeout(query.timeout());
    Replies.when(context, musubi.followAsync(path), next -> Replies.json(context, next));
  }

  void sources(RoutingContext context, Arguments unused) {
    Query defaults = musubi.query();
    Replies.json(
        context,
        Json.object(
            "sources", musubi.sources(),
            "examples", settings.examples(),
            "defaults",
                Json.object("maxDistance", defaults.maxDistance(), "match", defaults.match())));
  }

  private Query query(Arguments arguments) {
    return Parameter.applyAll(musubi.query(), arguments.parameters());
  }
}
