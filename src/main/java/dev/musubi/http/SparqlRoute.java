package dev.musubi.http;

import dev.musubi.Musubi;
import dev.musubi.config.ServerSettings;
import dev.musubi.model.BadInputException;
import dev.musubi.model.BusyException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.model.SparqlOutcome;
import dev.musubi.model.SparqlQuery;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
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

  /** Makes the SPARQL 1.1 Service Description. The endpoint's URL is the query's base. */
  private static final String DESCRIPTION =
      """
      PREFIX sd: <http://www.w3.org/ns/sparql-service-description#>
      PREFIX formats: <http://www.w3.org/ns/formats/>
      CONSTRUCT {
        [] a sd:Service ;
          sd:endpoint <> ;
          sd:supportedLanguage sd:SPARQL11Query ;
          sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML,
            formats:SPARQL_Results_CSV, formats:SPARQL_Results_TSV,
            formats:Turtle, formats:N-Triples, formats:JSON-LD, formats:RDF_XML ;
          sd:propertyFeature <urn:musubi:label>, <urn:musubi:value> ;
          sd:defaultEntailmentRegime <http://www.w3.org/ns/entailment/Simple> ;
          sd:defaultDataset [ a sd:Dataset ; sd:defaultGraph [ a sd:Graph ] ]
      } WHERE {}
      """;

  /** Held whole, so that the head can say whether it was cut. */
  private record Result(SparqlOutcome outcome, Buffer body) {}

  private final Musubi musubi;
  private final ServerSettings settings;
  private final WorkerExecutor workers;
  private final AtomicInteger inHand = new AtomicInteger();

  SparqlRoute(Musubi musubi, ServerSettings settings, Vertx vertx) {
    this.musubi = musubi;
    this.settings = settings;
    workers = vertx.createSharedWorkerExecutor("musubi-sparql", WORKERS, 2, TimeUnit.HOURS);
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
    String text =
        context.request().method().equals(HttpMethod.POST)
            ? arguments.required("query")
            : arguments.one("query").orElse(DESCRIPTION);
    SparqlFormat table = Replies.negotiate(context, TABLES, SparqlFormat::mediaType);
    String base =
        context.request().absoluteURI() == null
            ? "urn:musubi:"
            : context.request().absoluteURI().replaceFirst("\\?.*", "");
    SparqlQuery query =
        SparqlQuery.of(text)
            .withBase(base)
            .withFormats(
                table == SparqlFormat.CSV && arguments.flag("exact")
                    ? SparqlFormat.EXACTCSV
                    : table,
                Replies.negotiate(context, GRAPHS, SparqlFormat::mediaType))
            .withTimeout(settings.sparqlTimeout())
            .withMaxRows(settings.sparqlMaxRows());
    if (inHand.get() >= MOST_IN_HAND) {
      throw new BusyException("too many SPARQL queries are waiting; try again in a moment");
    }
    inHand.incrementAndGet();
    CompletableFuture<Result> result = new CompletableFuture<>();
    workers
        .executeBlocking(() -> result.complete(run(query, result)), false)
        .onFailure(result::completeExceptionally)
        .onComplete(ended -> inHand.decrementAndGet());
    Replies.when(context, result, done -> reply(context, done));
  }

  private Result run(SparqlQuery query, CompletableFuture<?> wanted) {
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
    CompletableFuture<SparqlOutcome> outcome = musubi.sparqlAsync(query, body);
    var unused = wanted.whenComplete((done, failure) -> outcome.cancel(false));
    return new Result(outcome.join(), Buffer.buffer(body.toByteArray()));
  }

  private void reply(RoutingContext context, Result result) {
    if (result.outcome().ending() == SparqlOutcome.Ending.TIMED_OUT) {
      Problems.send(
          context.response(),
          503,
          "the query timed out after " + settings.sparqlTimeout().toMillis() + " ms; ask for less");
      return;
    }
    if (result.outcome().ending() == SparqlOutcome.Ending.CUT) {
      // Virtuoso's header, which clients already know.
      context.response().putHeader("X-SPARQL-MaxRows", String.valueOf(settings.sparqlMaxRows()));
    }
    context
        .response()
        .putHeader(
            HttpHeaders.CONTENT_TYPE, result.outcome().format().mediaType() + "; charset=utf-8")
        .end(result.body());
  }
}
