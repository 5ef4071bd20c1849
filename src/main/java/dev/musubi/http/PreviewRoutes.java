package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.Musubi;
import dev.musubi.config.Parameter;
import dev.musubi.model.Entity;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.Query;
import dev.musubi.rdf.Prefixes;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The pages that a reconciliation client opens for an entity.
 *
 * <p>OpenRefine puts an IRI into their addresses with {@code encodeURI}, which leaves "&amp;", "+"
 * and "#" as they are. So the id may be all the rest of the query, and its part after "#" never
 * leaves the browser.
 */
record PreviewRoutes(Musubi musubi) {
  /** The entities of a namespace have their facts on its page only if they are this few. */
  private static final int FEW = 20;

  /**
   * What an address may stand for.
   *
   * @param entities the one with that IRI, and those that add a fragment to it, if they are few
   * @param others those that add a fragment, if they are many
   */
  private record Meant(String iri, List<Entity> entities, List<EntitySummary> others) {
    boolean isUnknown() {
      return entities.isEmpty() && others.isEmpty();
    }
  }

  void preview(RoutingContext context, Arguments arguments) {
    whenKnown(
        context,
        arguments,
        meant ->
            Replies.send(
                context,
                "text/html",
                Previews.page(meant.iri(), meant.entities(), meant.others())));
  }

  /**
   * Sends a browser on to an entity's own address, or to its page here. Only the data's IRIs are
   * gone to.
   */
  void view(RoutingContext context, Arguments arguments) {
    whenKnown(
        context,
        arguments,
        meant -> {
          String location =
              meant.iri().matches("(?si)https?://.*")
                  ? Pattern.compile("[^!-~]+")
                      .matcher(meant.iri())
                      .replaceAll(run -> URLEncoder.encode(run.group(), UTF_8).replace("+", "%20"))
                  : "../?entity=" + URLEncoder.encode(meant.iri(), UTF_8);
          context.response().setStatusCode(303).putHeader(HttpHeaders.LOCATION, location).end();
        });
  }

  private void whenKnown(RoutingContext context, Arguments arguments, Consumer<Meant> reply) {
    Query query = Parameter.applyAll(musubi.query(), arguments.parameters());
    String id = Prefixes.expandIfKnown(arguments.all("id").get(0));
    String rest = QueryString.decode(context.request().query().replaceFirst("^(.*?&)??id=", ""));
    Replies.when(
        context,
        lookUp(Prefixes.expandIfKnown(rest), query)
            .thenCompose(
                meant ->
                    meant.isUnknown() && !meant.iri().equals(id)
                        ? lookUp(id, query)
                        : CompletableFuture.completedFuture(meant)),
        meant -> {
          if (meant.isUnknown()) {
            Problems.send(context.response(), 404, "no source mentions " + id);
          } else {
            reply.accept(meant);
          }
        });
  }

  private CompletableFuture<Meant> lookUp(String iri, Query query) {
    CompletableFuture<List<EntitySummary>> fragments =
        iri.contains("#")
            ? CompletableFuture.completedFuture(List.of())
            : musubi
                .suggestAsync(iri + "#", query.withLimit(Query.MAX_LIMIT))
                .thenApply(
                    found ->
                        found.suggestions().stream()
                            .filter(one -> one.iri().startsWith(iri + "#"))
                            .toList());
    return fragments.thenCompose(
        all -> {
          List<EntitySummary> few = all.size() <= FEW ? all : List.of();
          List<CompletableFuture<Optional<Entity>>> asked =
              Stream.concat(Stream.of(iri), few.stream().map(EntitySummary::iri))
                  .map(one -> musubi.entityAsync(one, query))
                  .toList();
          return CompletableFuture.allOf(asked.toArray(CompletableFuture[]::new))
              .thenApply(
                  done ->
                      new Meant(
                          iri,
                          asked.stream().flatMap(one -> one.join().stream()).toList(),
                          few.isEmpty() ? all : List.of()));
        });
  }
}
