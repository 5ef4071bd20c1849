package dev.musubi.engine;

import dev.musubi.config.Settings;
import dev.musubi.coordinator.schedule.Workers;
import dev.musubi.model.BadInputException;
import dev.musubi.model.BusyException;
import dev.musubi.model.Continuations;
import dev.musubi.model.FollowQuery;
import dev.musubi.model.MatchMode;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Setup;
import dev.musubi.model.SparqlFormat;
import dev.musubi.model.SparqlOutcome;
import dev.musubi.model.SparqlQuery;
import dev.musubi.model.ValidationQuery;
import dev.musubi.model.ValidationReport;
import dev.musubi.pathindex.PathExpression;
import dev.musubi.pathindex.PathFollower;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.shex.Validator;
import dev.musubi.shex.schema.Schema;
import dev.musubi.shex.schema.ShapeMap;
import dev.musubi.source.local.NamedStore;
import dev.musubi.source.local.StoreText;
import dev.musubi.sparql.MissingTerms;
import dev.musubi.sparql.ParsedQuery;
import dev.musubi.sparql.SparqlRun;
import dev.musubi.sparql.StoreGraph;
import dev.musubi.sparql.TextLookup;
import dev.musubi.store.Store;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.text.Languages;
import dev.musubi.text.Phrase;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** SPARQL, ShEx and paths: the three readers of the local sources as one store. */
public final class StoreQueries {
  private static final int MOST_CHOICES = 8;

  private final Setup setup;
  private final Settings settings;
  private final LocalStores stores;
  private final Supplier<Workers> workers;
  private final Map<PathGraph, CompletableFuture<PathFollower>> followers =
      new EnumMap<>(PathGraph.class);

  /** Completes when the path index that was asked for last has been built. */
  private CompletableFuture<?> lastIndexed = CompletableFuture.completedFuture(null);

  private @Nullable CompletableFuture<Store> merging;

  StoreQueries(Setup setup, Settings settings, LocalStores stores, Supplier<Workers> workers) {
    this.setup = setup;
    this.settings = settings;
    this.stores = stores;
    this.workers = workers;
  }

  /** Runs a query on this thread. */
  public SparqlOutcome sparql(SparqlQuery query, OutputStream out) {
    return sparql(query, out, new CompletableFuture<>());
  }

  /** Jena cannot give up its core while it sorts, so a query runs apart from the searches. */
  public CompletableFuture<SparqlOutcome> sparqlAsync(SparqlQuery query, OutputStream out) {
    return workers
        .get()
        .runApart(result -> sparql(setup.refusing() ? afterMerge(query) : query, out, result));
  }

  /**
   * Waits for the merged store within a query's timeout, and gives the query what is left of that.
   */
  private SparqlQuery afterMerge(SparqlQuery query) {
    Duration timeout = query.timeout();
    if (timeout == null || stores.each().size() < 2) {
      return query;
    }
    CompletableFuture<Store> merge = merge();
    if (merge.isDone()) {
      return query;
    }
    long start = System.nanoTime();
    if (Engine.await(merge.copy().completeOnTimeout(null, timeout.toNanos(), TimeUnit.NANOSECONDS))
        == null) {
      throw new BusyException(
          "the local sources are being merged for SPARQL, which is done once; try again in a moment");
    }
    return query.withTimeout(
        Collections.max(
            List.of(timeout.minusNanos(System.nanoTime() - start), Duration.ofMillis(1))));
  }

  private synchronized CompletableFuture<Store> merge() {
    if (merging == null || merging.isCompletedExceptionally()) {
      merging = workers.get().runApart(wanted -> stores.merged());
    }
    return merging;
  }

  private SparqlOutcome sparql(SparqlQuery query, OutputStream out, CompletableFuture<?> wanted) {
    // A slip in the query should show before any source is indexed.
    ParsedQuery parsed = parse(query);
    SparqlFormat format =
        parsed.resolve(parsed.yieldsGraph() ? query.graphFormat() : query.tableFormat());
    requireLocal("sparql");
    Store store = stores.merged();
    StoreGraph graph =
        stores.each().size() == 1
            ? new StoreGraph(store)
            : new StoreGraph(store, settings.spellings());
    SparqlRun run =
        new SparqlRun(query.rdfs() ? graph.withRdfs() : graph, parsed)
            .maxRows(query.maxRows())
            .searching(textIndexes());
    if (query.timeout() != null) {
      run.timeout(query.timeout());
    }
    var unused = wanted.whenComplete((done, failure) -> run.cancel());
    SparqlOutcome.Ending ending =
        switch (run.writeTo(out, format)) {
          case COMPLETE -> SparqlOutcome.Ending.COMPLETE;
          case CUT -> SparqlOutcome.Ending.CUT;
          case TIMED_OUT -> SparqlOutcome.Ending.TIMED_OUT;
          case CANCELLED -> throw new CancellationException("the query was stopped");
        };
    return new SparqlOutcome(
        ending, format, parsed.namesGraphs(), MissingTerms.in(parsed, store, settings.spellings()));
  }

  private TextLookup textIndexes() {
    return (phrase, scope) -> {
      List<TextLookup.Found> found = new ArrayList<>();
      StoreText.Matches matches =
          (entity, predicate, text, quality) ->
              found.add(new TextLookup.Found(entity, predicate, text, quality));
      for (NamedStore store : stores.views()) {
        StoreText text = new StoreText(store, settings.spellings());
        if (scope == TextLookup.Scope.VALUES) {
          text.values(phrase, matches);
        } else {
          text.names(phrase, scope == TextLookup.Scope.WHOLE_NAMES, matches);
        }
      }
      return found;
    };
  }

  private ParsedQuery parse(SparqlQuery query) {
    try {
      return ParsedQuery.parse(query.text(), query.base(), stores::prefixes);
    } catch (BadInputException e) {
      throw query.name() == null
          ? e
          : new BadInputException(query.name() + ": " + e.getMessage(), e);
    }
  }

  /** Validates on this thread. */
  public ValidationReport validate(ValidationQuery query) {
    // A slip in the schema or the map should show before any source is indexed.
    Schema schema = Schema.read(query.schema(), query.schemaBase());
    requireLocal("validate");
    ShapeMap map = shapeMap(query, schema);
    Store store = stores.merged();
    Validator validator = new Validator(schema, store, new StoreGraph(store));
    return map == null ? validator.checkSubjects() : validator.check(map);
  }

  private @Nullable ShapeMap shapeMap(ValidationQuery query, Schema schema) {
    String base =
        setup.base() == null
            ? settings.localSources().get(0).files().get(0).toString()
            : setup.base();
    if (query.node() != null) {
      return ShapeMap.of(
          named(query.node(), base),
          Objects.requireNonNullElse(query.shape(), "START"),
          schema,
          base);
    }
    return query.shapeMap() == null ? null : ShapeMap.read(query.shapeMap(), schema, base);
  }

  /**
   * The node that a name means. Other text, and a word that is a relative IRI in the data, stay.
   */
  private String named(String node, String base) {
    if (!node.matches("\\p{L}[^:]*")) {
      return node;
    }
    Store store = stores.merged();
    TermDictionary terms = store.triples().terms();
    String relative = base.substring(0, base.lastIndexOf('/') + 1) + node;
    Set<String> found = new TreeSet<>();
    if (terms.id(new Term.Iri(relative)) == TermDictionary.ABSENT) {
      store
          .labels()
          .search(
              Phrase.of(node, MatchMode.EXACT),
              () -> {},
              (id, quality) -> found.add(Syntax.of(terms.term(id))));
    }
    if (found.size() > 1) {
      throw BadInputException.ambiguous(
          node, found.stream().limit(MOST_CHOICES).toList(), found.size() > MOST_CHOICES);
    }
    if (found.isEmpty() && node.contains(" ")) {
      throw new BadInputException("nothing is called \"" + node + "\"");
    }
    return found.stream().findFirst().orElse(node);
  }

  /** Follows a path, once its graph has been indexed. */
  public CompletableFuture<Continuations> follow(FollowQuery query) {
    PathFollower.Request request =
        new PathFollower.Request(
            PathExpression.parse(query.steps()),
            query.limit(),
            query.languages().isEmpty() ? settings.defaults().languages() : query.languages());
    requireLocal("follow");
    return workers
        .get()
        .after(
            follower(query.graph()),
            query,
            query.timeout(),
            (follower, budget) -> {
              Languages.complaints(query.languages(), stores.merged().triples().terms().languages())
                  .forEach(
                      message ->
                          budget.callOut(() -> setup.progress().note("Warning: " + message)));
              return follower.follow(request, budget);
            });
  }

  /**
   * Indexing takes seconds and much memory, so it is done for one graph at a time, and apart from
   * the searches, whose cores it would hold. A failure, such as a full disk, is tried again.
   */
  private synchronized CompletableFuture<PathFollower> follower(PathGraph graph) {
    CompletableFuture<PathFollower> known = followers.get(graph);
    if (known == null || known.isCompletedExceptionally()) {
      known =
          lastIndexed.thenCompose(
              done ->
                  workers
                      .get()
                      .runApart(
                          wanted ->
                              new PathFollower(
                                  stores.merged(),
                                  graph,
                                  settings.spellings(),
                                  settings.cache(),
                                  setup.progress())));
      followers.put(graph, known);
      lastIndexed = known.handle((done, failure) -> graph);
    }
    return known;
  }

  private void requireLocal(String task) {
    if (settings.localSources().isEmpty()) {
      throw new BadInputException(
          task + " reads local sources, and there are only endpoints; add a file with --data FILE");
    }
  }
}
