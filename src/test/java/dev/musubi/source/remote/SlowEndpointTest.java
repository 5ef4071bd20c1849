package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.model.Answer;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.RunningSearch;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import dev.musubi.source.Budget;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a search asks of an endpoint that is far away, or for which some questions are too much. */
@Timeout(120)
class SlowEndpointTest {
  private static final String PAIR =
      ":ann rdfs:label 'Ann' . :bob rdfs:label 'Bob' . :film rdfs:label 'The Film' ; :stars :ann, :bob . ";

  /** The limit on a count that tests each of its triples. */
  private static final Pattern TESTED_COUNT =
      Pattern.compile("\\?x WHERE .* LIMIT (\\d+) } BIND\\(IF");

  @AutoClose private static final Fuseki FUSEKI = Fuseki.start(1);

  @TempDir Path folder;
  @AutoClose private Stub stub;
  @AutoClose private Engine engine;

  /** Serves some data, but never answers the requests that pass a test. */
  private void open(String turtle, String settings, Predicate<String> hangs) throws IOException {
    String real = FUSEKI.load(0, turtle);
    stub = new Stub();
    stub.always(
        exchange -> {
          byte[] form = exchange.getRequestBody().readAllBytes();
          exchange.setStreams(new ByteArrayInputStream(form), null);
          (hangs.test(URLDecoder.decode(new String(form, UTF_8), UTF_8))
                  ? (HttpHandler) Stub::trickle
                  : Stub.forwardTo(real))
              .handle(exchange);
        });
    engine =
        Fixtures.open(
            folder,
            "sources: [{name: web, endpoint: '%s', %s}]".formatted(stub.url("/sparql"), settings));
  }

  /** Ann and Bob share some hubs, each with so many other members. */
  private static String hubs(int count, int size) {
    return IntStream.range(0, count)
        .boxed()
        .flatMap(
            hub ->
                Stream.concat(
                        Stream.of("ann", "bob"), IntStream.range(0, size).mapToObj(i -> "p" + i))
                    .map(member -> ":%s :in :hub%d .".formatted(member, hub)))
        .collect(joining("\n"));
  }

  private SearchResult ask(String line) {
    return Engine.await(engine.coordinator().ask(line, Query.of()));
  }

  private static List<String> nodes(Answer answer) {
    return answer.nodes().stream().map(node -> node.iri().replace(Fixtures.EX, "")).toList();
  }

  private int largestTestedCount() {
    return stub.requests().stream()
        .flatMap(request -> TESTED_COUNT.matcher(request.body()).results())
        .mapToInt(limit -> Integer.parseInt(limit.group(1)))
        .max()
        .orElseThrow();
  }

  @Test
  void hubsAreCountedInFullOnlyWhereAnAnswerDependsOnThat() throws IOException {
    open(PAIR + hubs(3, 12_000), "maxRows: 20000, timeout: 60s", query -> false);

    for (SearchResult passing :
        List.of(
            ask("Ann, Bob"),
            Fixtures.search(engine, Query.of("ann", "bob").withMaxDegree(1_000)))) {
      assertThat(nodes(passing.answers().get(0))).containsExactlyInAnyOrder("ann", "film", "bob");
      assertThat(passing.warnings()).isEmpty();
    }
    assertThat(largestTestedCount()).isLessThan(11_000);

    SearchResult central = Fixtures.search(engine, "ann", "bob");
    assertThat(nodes(central.answers().get(0))).containsExactlyInAnyOrder("ann", "hub0", "bob");
    assertThat(central.warnings()).isEmpty();
  }

  @Test
  void closingWhileAListIsUnderWayLeavesNoExceptionBehind() throws IOException {
    List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    try {
      open(PAIR, "timeout: 10m", query -> query.contains("?term"));
      assertThat(ask("Ann, Bob").answers()).isNotEmpty();
      engine.close();
      Stub.sleep(500);
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(usual);
    }
    assertThat(uncaught).isEmpty();
  }

  @Test
  void aBatchThatTimesOutKeepsItsSmallNodes() throws IOException {
    open(
        PAIR + hubs(1, 10),
        "timeout: 4s",
        query -> query.contains("hub0>") && query.contains("?x ?p ?n"));

    assertThat(ask("Ann, Bob").answers())
        .anySatisfy(
            answer -> assertThat(nodes(answer)).containsExactlyInAnyOrder("ann", "film", "bob"));
    assertThat(ask("Ann, Bob").warnings())
        .extracting(Warning::code)
        .doesNotContain("source-timeout");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void listsThatNeverComeHoldUpNoSearch(int concurrency) throws IOException {
    open(PAIR, "timeout: 10m, concurrency: " + concurrency, query -> query.contains("?term"));

    for (SearchResult result :
        List.of(Fixtures.search(engine, "ann", "bob"), ask("Bob, The Film"))) {
      assertThat(nodes(result.answers().get(0))).contains("film", "bob");
      assertThat(result.warnings())
          .singleElement()
          .matches(warning -> warning.message().contains("did not list its"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aKeywordThatNamesAClassIsFoundThoughTheSearchDidNotWaitForTheList(int concurrency)
      throws IOException {
    open(
        PAIR + ":bob a :Painter . :far rdfs:label 'Painter Street' ; :near :x . :x :near :bob .",
        "concurrency: " + concurrency,
        query -> false);

    SearchResult result = Fixtures.search(engine, "ann", "painter");
    assertThat(nodes(result.answers().get(0))).containsExactlyInAnyOrder("ann", "film", "bob");
    assertThat(result.complete()).isTrue();
  }

  /** With a deadline between one timeout and two, a second wait would make the search late. */
  @ParameterizedTest
  @ValueSource(strings = {"Ann, Bob", "who stars in The Film", ""})
  void anEndpointThatNeverAnswersCostsItsTimeoutOnce(String line) throws IOException {
    open(PAIR, "timeout: 4s", query -> true);
    Query query = Query.of().withTimeout(Duration.ofMillis(7_300));

    SearchResult result =
        line.isEmpty()
            ? Fixtures.search(engine, query.withKeywords(List.of("ann", "bob")))
            : Engine.await(engine.coordinator().ask(line, query));
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("source-timeout");
  }

  @Test
  void twoNamesWithANeighbourInCommonTakeAFewRequests() throws IOException {
    open(PAIR + hubs(1, 300), "predicates: none, classes: none", query -> false);

    assertThat(nodes(ask("Ann, Bob").answers().get(0))).contains("film");
    assertThat(stub.requests()).hasSizeLessThanOrEqualTo(7);
  }

  @Test
  void theBestAnswerOfALineIsShownWhileTheRestIsProved() throws IOException {
    // Twins cost little, so a better answer could lie beyond any number of them.
    String twins =
        IntStream.range(0, 6)
            .mapToObj(
                i -> ":a%1$d owl:sameAs :a%2$d . :b%1$d owl:sameAs :b%2$d .".formatted(i, i + 1))
            .collect(joining(" "));
    open(
        PAIR + ":ann :knows :a0 . :bob :knows :b0 . " + twins,
        "timeout: 10m",
        query -> query.contains("/a5>") || query.contains("/b5>"));

    RunningSearch search =
        engine.coordinator().watch("Ann, Bob", Query.of().withTimeout(Duration.ofMinutes(10)));
    while (search.snapshot().map(now -> now.answers().isEmpty()).orElse(true)
        && !search.result().isDone()) {
      Stub.sleep(10);
    }
    assertThat(search.result()).isNotDone();
    assertThat(search.snapshot().orElseThrow().answers().get(0).nodes())
        .extracting(Node::label)
        .containsExactlyInAnyOrder("Ann", "The Film", "Bob");
  }

  @Test
  void aFewClassesOfALargeEndpointAreNotTakenForAllOfIt() throws IOException {
    String classes =
        IntStream.range(0, 70).mapToObj(":t%1$d a :Kind%1$d ."::formatted).collect(joining(" "));
    String people =
        IntStream.range(0, 20)
            .mapToObj(
                ":p%1$d a :Person ; :spouse :p0 ; :award :a%1$d ; :genre :g%1$d ; :birthPlace :b%1$d ."
                    ::formatted)
            .collect(joining(" "));
    open(
        classes
            + people
            + " :rye rdfs:label 'Rye' . :ann rdfs:label 'Ann' ; :birthPlace :rye ; :spouse :p1 .",
        "",
        query -> false);

    SearchResult result = ask("name a person born in Rye");

    assertThat(result.answers().get(0).focus()).isEqualTo(Fixtures.EX + "ann");
  }

  @Test
  void workThatIsRunAheadSavesTheSearchItsRequestsAndIsCountedWithThem() throws IOException {
    open(PAIR, "", query -> false);
    Function<SearchContext, List<Source.Label>> labels =
        context ->
            context
                .ask(
                    (source, scope) ->
                        source.labels(
                            new int[] {scope.numbering().number(Fixtures.EX + "ann")}, scope))
                .items();
    SearchContext context = engine.federation().context(Query.of(), Budget.unlimited());
    CompletableFuture<List<Source.Label>> ahead = new CompletableFuture<>();

    Runnable stop = context.runAhead(apart -> ahead.complete(labels.apply(apart)));
    assertThat(ahead.join()).hasSize(1);
    stop.run();

    assertThat(labels.apply(context)).extracting(Source.Label::text).containsExactly("Ann");
    assertThat(stub.requests()).hasSize(1);
    assertThat(context.stats().sources().get(0).requests()).isEqualTo(1);
  }
}
