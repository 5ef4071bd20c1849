package dev.musubi;

import dev.musubi.engine.Engine;
import dev.musubi.engine.StoreFiles;
import dev.musubi.model.BadInputException;
import dev.musubi.model.CacheEntry;
import dev.musubi.model.Columns;
import dev.musubi.model.Continuations;
import dev.musubi.model.DataSchema;
import dev.musubi.model.Entity;
import dev.musubi.model.FollowQuery;
import dev.musubi.model.FoundLink;
import dev.musubi.model.GraphPath;
import dev.musubi.model.IndexRequest;
import dev.musubi.model.Instances;
import dev.musubi.model.LinkQuery;
import dev.musubi.model.Links;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Overview;
import dev.musubi.model.PathQuery;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Progress;
import dev.musubi.model.Property;
import dev.musubi.model.Query;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Setup;
import dev.musubi.model.SourceInfo;
import dev.musubi.model.SparqlOutcome;
import dev.musubi.model.SparqlQuery;
import dev.musubi.model.Suggestions;
import dev.musubi.model.ValidationQuery;
import dev.musubi.model.ValidationReport;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open federation of knowledge bases.
 *
 * <pre>{@code
 * try (Musubi musubi = Musubi.open(Path.of("federation.yaml"))) {
 *   SearchResult result = musubi.search(musubi.query("Alien", "Ridley Scott").withLimit(3));
 * }
 * }</pre>
 *
 * <p>Opening indexes any files that have changed, so open once and share: every method is safe to
 * call from many threads. Bad settings, files and queries throw {@link BadInputException}. A source
 * that fails throws nothing; the result is marked incomplete, and a warning names the source.
 *
 * <p>A method whose name ends in {@code Async} does not block, and cancelling its future stops the
 * work. Callbacks, and whatever is chained to a future, may block and may call Musubi again.
 */
public final class Musubi implements AutoCloseable {
  private final Engine engine;

  private Musubi(Setup setup) {
    engine = Engine.open(setup);
  }

  /** Opens a federation as a setup says. The other ways of opening are short for this one. */
  public static Musubi open(Setup setup) {
    return new Musubi(setup);
  }

  /** Opens the federation that a YAML file describes. */
  public static Musubi open(Path config) {
    return open(config, Progress.SILENT);
  }

  /** Opens the federation that a YAML file describes, and reports on any indexing. */
  public static Musubi open(Path config, Progress progress) {
    return open(Setup.ofConfig(config).withProgress(progress));
  }

  /** Opens a federation with one source for each file, pattern or URL. */
  public static Musubi openData(List<String> data, Progress progress) {
    return open(Setup.ofData(data).withProgress(progress));
  }

  /** Opens the small federation of British films and places that comes in the jar. */
  public static Musubi openSample() {
    return open(Setup.ofSample());
  }

  /** Builds one {@code .kfrost} store from all the files that {@link Setup#ofData} names. */
  public static SourceInfo.Store index(Setup data, IndexRequest request) {
    return StoreFiles.index(data, request);
  }

  /** Writes every triple of a {@code .kfrost} store as N-Triples. */
  public static void export(Path store, Writer out) {
    StoreFiles.export(store, out);
  }

  /** The YAML file that describes this federation, unless it was opened from data. */
  public Optional<Path> config() {
    return engine.config();
  }

  /**
   * The prefixes that shorten IRIs in output, each with its namespace: the built-in ones, and then
   * those that the local sources' files declare. Of two meanings for a name, the first is kept.
   */
  public Map<String, String> prefixes() {
    return engine.stores().prefixes().asMap();
  }

  /** A query with this federation's defaults. */
  public Query query(String... keywords) {
    return engine.settings().defaults().withKeywords(List.of(keywords));
  }

  /**
   * Reads one line as a person types it. Names get their likeliest connections. A question gets its
   * whole {@link SearchResult#result()}, or is {@link SearchResult#declined()}.
   */
  public SearchResult ask(String line) {
    return ask(line, query());
  }

  /** As {@link #ask(String)}, under the settings of a query. Its keywords are passed over. */
  public SearchResult ask(String line, Query options) {
    return Engine.await(engine.coordinatorForLines().forWaitingCaller().ask(line, options));
  }

  public CompletableFuture<SearchResult> askAsync(String line, Query options) {
    return engine.coordinatorForLines().ask(line, options);
  }

  /** The best trees that connect the query's keywords. */
  public SearchResult search(Query query) {
    return Engine.await(engine.coordinator().forWaitingCaller().search(query));
  }

  /** As {@link #search}, without blocking. Cancelling the future stops the search. */
  public CompletableFuture<SearchResult> searchAsync(Query query) {
    return engine.coordinator().search(query);
  }

  /** As {@link #searchAsync}, with a way to see the progress and the best answers so far. */
  public RunningSearch watch(Query query) {
    return engine.coordinator().watch(query);
  }

  /** The same for {@link #askAsync}. */
  public RunningSearch watch(String line, Query options) {
    return engine.coordinatorForLines().watch(line, options);
  }

  /** Hands over the shortest paths between two keywords' matches, shortest first. */
  public PathSummary paths(PathQuery query, Consumer<GraphPath> paths) {
    return Engine.await(pathsAsync(query, paths));
  }

  public CompletableFuture<PathSummary> pathsAsync(PathQuery query, Consumer<GraphPath> paths) {
    return engine.coordinator().paths(query, paths);
  }

  /** Counts all those paths, whatever the limit, without listing them. */
  public PathSummary countPaths(PathQuery query) {
    return Engine.await(countPathsAsync(query));
  }

  public CompletableFuture<PathSummary> countPathsAsync(PathQuery query) {
    return engine.coordinator().paths(query, null);
  }

  /**
   * The entities that a half-typed name may mean.
   *
   * @param options gives the limit, sources, languages and timeout. If it matches nothing but
   *     {@link Target#CLASSES}, classes are suggested.
   */
  public Suggestions suggest(String typed, Query options) {
    return Engine.await(engine.coordinator().forWaitingCaller().suggest(typed, options));
  }

  public CompletableFuture<Suggestions> suggestAsync(String typed, Query options) {
    return engine.coordinator().suggest(typed, options);
  }

  /**
   * The facts about an entity, if any source mentions it.
   *
   * @param options gives the sources, languages and timeout
   */
  public Optional<Entity> entity(String iri, Query options) {
    return Engine.await(entityAsync(iri, options));
  }

  public CompletableFuture<Optional<Entity>> entityAsync(String iri, Query options) {
    return engine.coordinator().entity(iri, options);
  }

  /**
   * The links at an entity in both directions, grouped by predicate.
   *
   * @param options gives the sources, the predicates that make edges, the languages and the timeout
   */
  public Links links(LinkQuery query, Query options) {
    return Engine.await(linksAsync(query, options));
  }

  public CompletableFuture<Links> linksAsync(LinkQuery query, Query options) {
    return engine.coordinator().links(query, options);
  }

  /** The main classes of the local sources, and some lines to try. They are worked out once. */
  public Overview overview() {
    return Engine.await(overviewAsync());
  }

  public CompletableFuture<Overview> overviewAsync() {
    return engine.overview();
  }

  /**
   * The classes of the local sources, with the predicates of their instances: what one needs to
   * know to write a query for {@link #sparql}. No endpoint is asked.
   *
   * @param type the IRI, prefixed name or label of the only class to give, or null for all
   * @param options gives the most classes as its limit, and the sources, languages and timeout
   * @throws BadInputException if no local source has instances of that class
   */
  public DataSchema schema(@Nullable String type, Query options) {
    return Engine.await(schemaAsync(type, options));
  }

  public CompletableFuture<DataSchema> schemaAsync(@Nullable String type, Query options) {
    return engine.coordinator().schema(type, options);
  }

  /**
   * The IRI of the one entity that a name, a prefixed name or an IRI means.
   *
   * @throws BadInputException if it means none, or several, which the message lists
   */
  public String identify(String name, Query options) {
    return Engine.await(identifyAsync(name, options));
  }

  public CompletableFuture<String> identifyAsync(String name, Query options) {
    return engine.coordinator().identify(name, options);
  }

  /** What is in this federation's cache folder, the newest first. Others may share that folder. */
  public List<CacheEntry> cache() {
    return engine.stores().cacheFolder().entries();
  }

  /**
   * Empties that folder of what Musubi put there. What is open stays until it is no longer used.
   */
  public void clearCache() {
    engine.stores().cacheFolder().clear();
  }

  /** A page of the instances of a class and of its subclasses, with the values that narrow them. */
  public Instances instances(Instances.Request request, Query options) {
    return Engine.await(instancesAsync(request, options));
  }

  public CompletableFuture<Instances> instancesAsync(Instances.Request request, Query options) {
    return engine.coordinator().instances(request, options);
  }

  /** The entities that the sources have in common without saying so, for every two of them. */
  public List<FoundLink> link() {
    return link(List.of(), null);
  }

  /**
   * The same for some sources. This takes about as long as indexing them.
   *
   * @param sources two or more names, or none for all
   * @param sssom a file to write the links to. The rows that a person has changed in it stay, and a
   *     link that they have rejected is not found again.
   */
  public List<FoundLink> link(List<String> sources, @Nullable Path sssom) {
    return engine.link(List.copyOf(sources), sssom);
  }

  /**
   * The entities that each of some names may mean.
   *
   * @param options applies to every name, and its timeout to all of them together
   * @throws java.util.concurrent.CancellationException if the timeout passes first
   */
  public Reconciliation reconcile(List<NameQuery> names, Query options) {
    return Engine.await(reconcileAsync(names, options));
  }

  public CompletableFuture<Reconciliation> reconcileAsync(List<NameQuery> names, Query options) {
    return engine.coordinator().reconcile(List.copyOf(names), options);
  }

  /**
   * The predicates that a half-typed name may mean, or with no text the most used.
   *
   * @param classes IRIs; if there are any, only the predicates of their instances are given
   * @param options gives the limit, sources, languages and timeout
   */
  public List<Property> properties(String typed, List<String> classes, Query options) {
    return Engine.await(propertiesAsync(typed, classes, options));
  }

  public CompletableFuture<List<Property>> propertiesAsync(
      String typed, List<String> classes, Query options) {
    return engine.coordinator().properties(typed, List.copyOf(classes), options);
  }

  /**
   * The values of some predicates for some entities, and for their twins by {@code owl:sameAs}.
   *
   * @param options gives the most values in a cell as its limit, and the sources, languages and
   *     timeout
   */
  public Columns columns(List<String> iris, List<String> predicates, Query options) {
    return Engine.await(columnsAsync(iris, predicates, options));
  }

  public CompletableFuture<Columns> columnsAsync(
      List<String> iris, List<String> predicates, Query options) {
    return engine.coordinator().columns(List.copyOf(iris), List.copyOf(predicates), options);
  }

  /**
   * What can come next on a path through the local sources. The first call indexes the graph.
   *
   * @throws java.util.concurrent.CancellationException if the timeout passes first
   */
  public Continuations follow(FollowQuery query) {
    return Engine.await(followAsync(query));
  }

  public CompletableFuture<Continuations> followAsync(FollowQuery query) {
    return engine.storeQueries().follow(query);
  }

  /**
   * Runs a SPARQL query over the local sources, and writes its result to a stream that stays open.
   *
   * @throws BusyException if the heap has no room for what the query computes
   */
  public SparqlOutcome sparql(SparqlQuery query, OutputStream out) {
    return engine.storeQueries().sparql(query, out);
  }

  public CompletableFuture<SparqlOutcome> sparqlAsync(SparqlQuery query, OutputStream out) {
    return engine.storeQueries().sparqlAsync(query, out);
  }

  /** Checks the local sources against a ShEx schema. */
  public ValidationReport validate(ValidationQuery query) {
    return engine.storeQueries().validate(query);
  }

  /** The sources, in the order of the settings. No endpoint is contacted. */
  public List<SourceInfo> sources() {
    return engine.describeSources(false);
  }

  /** The sources, each tried: whether it can be reached and searched, and where its limits are. */
  public List<SourceInfo> checkSources() {
    return engine.describeSources(true);
  }

  /** Stops all searches and threads. */
  @Override
  public void close() {
    engine.close();
  }
}
