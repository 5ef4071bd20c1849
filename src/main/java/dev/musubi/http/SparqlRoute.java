package dev.musubi.http;

import dev.musubi.config.ServerSettings;
import dev.musubi.engine.Engine;
import dev.musubi.engine.LocalStores;
import dev.musubi.model.BadInputException;
import dev.musubi.model.BusyException;
import dev.musubi.model.Progress;
import dev.musubi.model.SparqlFormat;
import dev.musubi.sparql.ParsedQuery;
import dev.musubi.sparql.SparqlRun;
import dev.musubi.sparql.StoreGraph;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A read-only SPARQL 1.1 Protocol endpoint over the local sources. */
final class SparqlRoute implements Site.Operation {
  private static final int WORKERS = 2;
  private static final int MOST_IN_HAND = 64;
  private static final int LARGEST_RESULT = 32 << 20;
  private static final List<SparqlFormat> TABLES =
      List.of(SparqlFormat.JSON, SparqlFormat.XML, SparqlFormat.CSV, SparqlFormat.TSV);
  private static final List<SparqlFormat> GRAPHS =
      List.of(SparqlFormat.TURTLE, SparqlFormat.NTRIPLES, SparqlFormat.JSONLD, SparqlFormat.RDFXML);

  /** Held whole, so that the head can say whether it was cut. */
  private record Result(SparqlRun.Ending ending, SparqlFormat format, Buffer body) {}

  private final Engine engine;
  private final ServerSettings settings;
  private final WorkerExecutor workers;
  private final AtomicInteger inHand = new AtomicInteger();

  SparqlRoute(Engine engine) {
    this.engine = engine;
    settings = engine.settings().server();
    workers =
        engine.vertx().createSharedWorkerExecutor("musubi-sparql", WORKERS, 2, TimeUnit.HOURS);
  }

  @Override
  public void accept(RoutingContext context, Arguments arguments) {
    context.response().putHeader("Musubi-Max-Rows", String.valueOf(settings.sparqlMaxRows()));
    context
        .response()
        .putHeader("Musubi-Timeout-Ms", String.valueOf(settings.sparqlTimeout().toMillis()));
    if (arguments.one("update").isPresent()) {
      throw new BadInputException("this endpoint is read-only; it takes no updates");
    }
    String text = arguments.required("query");
    String base =
        context.request().absoluteURI() == null
            ? "urn:musubi:"
            : context.request().absoluteURI().replaceFirst("\\?.*", "");
    SparqlFormat table = Replies.negotiate(context, TABLES, SparqlFormat::mediaType);
    SparqlFormat graph = Replies.negotiate(context, GRAPHS, SparqlFormat::mediaType);
    if (inHand.get() >= MOST_IN_HAND) {
      throw new BusyException("too many SPARQL queries are waiting");
    }
    inHand.incrementAndGet();
    CompletableFuture<Result> result = new CompletableFuture<>();
    workers
        .executeBlocking(
            () -> {
              ParsedQuery query = ParsedQuery.parse(text, base);
              return result.complete(run(query, query.yieldsGraph() ? graph : table, result));
            },
            false)
        .onFailure(result::completeExceptionally)
        .onComplete(ended -> inHand.decrementAndGet());
    Replies.when(context, result, done -> reply(context, done));
  }

  private Result run(ParsedQuery query, SparqlFormat format, CompletableFuture<?> wanted) {
    SparqlRun run =
        new SparqlRun(
                new StoreGraph(
                    new LocalStores(engine.settings(), Progress.SILENT).union(),
                    engine.settings().spellings()),
                query)
            .timeout(settings.sparqlTimeout())
            .maxRows(settings.sparqlMaxRows());
    var unused = wanted.whenComplete((done, failure) -> run.cancel());
    ByteArrayOutputStream body =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            if (size() + length > LARGEST_RESULT) {
              throw new BadInputException("the result is over 32 MiB; ask for fewer rows");
            }
            super.write(bytes, offset, length);
          }
        };
    return new Result(run.writeTo(body, format), format, Buffer.buffer(body.toByteArray()));
  }

  private void reply(RoutingContext context, Result result) {
    if (result.ending() == SparqlRun.Ending.TIMED_OUT
        || result.ending() == SparqlRun.Ending.CANCELLED) {
      Problems.send(
          context.response(),
          503,
          "the query timed out after " + settings.sparqlTimeout().toMillis() + " ms; ask for less");
      return;
    }
    if (result.ending() == SparqlRun.Ending.CUT) {
      // Virtuoso's header, which clients already know.
      context.response().putHeader("X-SPARQL-MaxRows", String.valueOf(settings.sparqlMaxRows()));
    }
    context
        .response()
        .putHeader(HttpHeaders.CONTENT_TYPE, result.format().mediaType() + "; charset=utf-8")
        .end(result.body());
  }
}
