package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.Musubi;
import dev.musubi.config.Parameter;
import dev.musubi.config.Values;
import dev.musubi.format.Format;
import dev.musubi.format.Json;
import dev.musubi.format.Palette;
import dev.musubi.format.PathJson;
import dev.musubi.model.BadInputException;
import dev.musubi.model.PathQuery;
import dev.musubi.model.Query;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** {@code /api/ask}, {@code /api/search} and {@code /api/paths}. */
record SearchRoutes(Musubi musubi, Metrics metrics) {
  /** A search has no result to make a table of, so it gives CSV only to {@code format=csv}. */
  private static final List<Format> SEARCH_OFFERS =
      Stream.of(Format.values()).filter(format -> format != Format.CSV).toList();

  void search(RoutingContext context, Arguments arguments) {
    Query query =
        Parameter.applyAll(musubi.query().withKeywords(arguments.all("q")), arguments.parameters());
    if (wantsEvents(context)) {
      stream(context, musubi.watch(query));
    } else {
      Format format = format(context, arguments, SEARCH_OFFERS);
      reply(context, format, musubi.searchAsync(query));
    }
  }

  void ask(RoutingContext context, Arguments arguments) {
    String line = arguments.required("q");
    if (wantsEvents(context)) {
      stream(
          context, musubi.watch(line, Parameter.applyAll(musubi.query(), arguments.parameters())));
    } else {
      Format format = format(context, arguments, List.of(Format.values()));
      Query options = Parameter.applyAll(format.suit(musubi.query()), arguments.parameters());
      reply(context, format, musubi.askAsync(line, options));
    }
  }

  private static boolean wantsEvents(RoutingContext context) {
    // A generated client lists every type that the document does, JSON first.
    List<String> offers = List.of(Replies.JSON, SearchEvents.MEDIA_TYPE);
    return Replies.negotiate(context, offers, type -> type).equals(SearchEvents.MEDIA_TYPE);
  }

  private static Format format(RoutingContext context, Arguments arguments, List<Format> offers) {
    return arguments
        .one("format")
        .map(name -> Values.choice("format", name, Format.class))
        .orElseGet(() -> Replies.negotiate(context, offers, Format::mediaType));
  }

  private void stream(RoutingContext context, RunningSearch search) {
    new SearchEvents(context)
        .run(search, result -> metrics.search(result.stats(), result.warnings()));
  }

  private void reply(
      RoutingContext context, Format format, CompletableFuture<SearchResult> search) {
    Replies.when(
        context,
        search,
        result ->
            Map.entry(
                result,
                format == Format.JSON
                    ? Json.bytes(result)
                    : format.write(result, musubi.prefixes(), Palette.PLAIN).getBytes(UTF_8)),
        written -> {
          SearchResult result = written.getKey();
          metrics.search(result.stats(), result.warnings());
          // Not every format can hold these, so they are headers too.
          context.response().putHeader("Musubi-Complete", String.valueOf(result.complete()));
          if (result.result() != null) {
            context.response().putHeader("Musubi-Total", String.valueOf(result.result().total()));
          }
          if (result.declined() != null) {
            context.response().putHeader("Musubi-Declined", result.declined().reason());
          }
          Replies.send(context, format.mediaType(), written.getValue());
        });
  }

  void paths(RoutingContext context, Arguments arguments) {
    List<String> ends = new ArrayList<>(arguments.all("q"));
    Stream.of("from", "to").forEach(end -> arguments.one(end).ifPresent(ends::add));
    if (ends.size() != 2) {
      throw new BadInputException("paths need two keywords, as in ?from=Scott&to=London");
    }
    PathQuery query =
        Parameter.applyAllToPaths(musubi.query().withKeywords(ends), arguments.parameters())
            .withDirected(arguments.flag("directed"));
    BodyStream body = new BodyStream(context, Replies.JSON, query.query().timeout());
    PathJson json = new PathJson(body::write);
    Replies.when(
        context,
        arguments.flag("count") ? musubi.countPathsAsync(query) : musubi.pathsAsync(query, json),
        summary -> {
          metrics.search(summary.stats(), summary.warnings());
          json.finish(summary);
          body.end();
        });
  }
}
