package dev.musubi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Continuations;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.FollowQuery;
import dev.musubi.model.IndexRequest;
import dev.musubi.model.MatchMode;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Node;
import dev.musubi.model.PathQuery;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.SameAs;
import dev.musubi.model.Setup;
import dev.musubi.model.SparqlFormat;
import dev.musubi.model.SparqlOutcome;
import dev.musubi.model.SparqlQuery;
import dev.musubi.model.Target;
import dev.musubi.model.ValidationQuery;
import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The library, as a program uses it. */
@Timeout(120)
class MusubiTest {
  private static final String PLACE = "sws.geonames.org/1/";

  @TempDir static Path folder;
  @AutoClose private static Musubi musubi;

  @BeforeAll
  static void open() {
    musubi =
        Musubi.open(
            Fixtures.localSetup(
                folder,
                ":ann a :Person; rdfs:label 'Ann Lee'; :knows :bob; :home <http://"
                    + PLACE
                    + "> . :bob rdfs:label 'Bob' .",
                "<https://"
                    + PLACE
                    + "> rdfs:label 'York'; :in :england . :secret :in :england ."));
  }

  @Test
  void equalQueriesAreEqual() {
    List<UnaryOperator<Query>> changes =
        List.of(
            query -> query,
            query -> query.withKeywords(List.of("b")),
            query -> query.withMaxDistance(2),
            query -> query.withLimit(2),
            query -> query.withRows(2),
            query -> query.withMatch(MatchMode.EXACT),
            query -> query.withIn(List.of(Target.IRIS)),
            query -> query.withSameAs(SameAs.KEEP),
            query -> query.withWeight(0.1),
            query -> query.withTimeout(Duration.ofSeconds(1)),
            query -> query.withSources(List.of("x")),
            query -> query.withIgnore(List.of("x")),
            query -> query.withAllow(List.of("x")),
            query -> query.withAvoid(List.of("x")),
            query -> query.withMaxDegree(2),
            query -> query.withRank(Rank.SCORE),
            query -> query.withClass("a", "x"),
            query -> query.withLanguages(List.of("x")));
    Supplier<List<Query>> queries =
        () -> changes.stream().map(change -> change.apply(Query.of("a"))).toList();
    assertThat(queries.get())
        .doesNotHaveDuplicates()
        .isEqualTo(queries.get())
        .hasSameHashCodeAs(queries.get());
    assertThat(
            Arrays.stream(Query.class.getMethods())
                .filter(method -> method.getName().startsWith("with")))
        .as("every setting is tried")
        .hasSize(changes.size() - 1);

    PathQuery paths = PathQuery.of(Query.of("a", "b"));
    assertThat(paths)
        .isEqualTo(PathQuery.of(Query.of("a", "b")))
        .hasSameHashCodeAs(PathQuery.of(Query.of("a", "b")));
    assertThat(
            List.of(
                paths,
                paths.withLimit(1),
                paths.withDirected(true),
                PathQuery.of(Query.of("b", "a"))))
        .doesNotHaveDuplicates();
  }

  @Test
  void moreCallbacksThanCoresCanEachSearch() {
    int callers = 2 * Runtime.getRuntime().availableProcessors();
    Phaser allInside = new Phaser(callers);
    List<Integer> answers = new CopyOnWriteArrayList<>();
    Stream.generate(
            () ->
                musubi.pathsAsync(
                    PathQuery.of(musubi.query("ann", "bob")),
                    path -> {
                      allInside.arriveAndAwaitAdvance();
                      answers.add(musubi.search(musubi.query("ann", "york")).answers().size());
                    }))
        .limit(callers)
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(answers).hasSize(callers).containsOnly(1);
  }

  @Test
  void whatACallbackThrowsReachesTheCaller() {
    assertThatThrownBy(
            () ->
                musubi.paths(
                    PathQuery.of(musubi.query("ann", "bob")),
                    path -> {
                      throw new IllegalStateException("mine");
                    }))
        .hasMessage("mine");
    assertThat(musubi.countPaths(PathQuery.of(musubi.query("ann", "bob"))).count()).isEqualTo(1);
  }

  @Test
  void aSourceThatIsLeftOutGivesNothing() {
    String secret = Fixtures.EX + "secret";
    Query all = musubi.query("<" + secret + ">");
    Query first = all.withSources(List.of("s0"));
    assertThat(musubi.search(all).answers()).hasSize(1);
    assertThat(musubi.search(first).keywords().get(0).candidates()).isZero();
    assertThat(musubi.entity(secret, all)).isPresent();
    assertThat(musubi.entity(secret, first)).isEmpty();
    assertThat(musubi.suggest("yor", first).suggestions()).isEmpty();
    assertThat(musubi.reconcile(List.of(NameQuery.of("<" + secret + ">")), first).proposals())
        .containsExactly(List.of());
  }

  @Test
  void suggestsEntitiesAndClasses() {
    assertThat(musubi.suggest("an", musubi.query()).suggestions())
        .extracting(EntitySummary::description)
        .containsExactly("Person");
    assertThat(musubi.suggest("erso", musubi.query().withIn(List.of(Target.CLASSES))).suggestions())
        .extracting(EntitySummary::label)
        .containsExactly("Person");
  }

  @Test
  void reconciles() {
    Reconciliation found =
        musubi.reconcile(List.of(NameQuery.of("York").withRow(List.of("Ann Lee"))), musubi.query());
    assertThat(found.proposals().get(0)).singleElement().matches(Reconciliation.Proposal::certain);
  }

  @Test
  void everyReaderSeesTheUnionThatASearchSees() {
    String place = "http://" + PLACE;
    assertThat(musubi.search(musubi.query("ann", "england")).answers().get(0).nodes())
        .extracting(Node::iri)
        .contains(place);

    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SparqlQuery query =
        SparqlQuery.of(
            Fixtures.PREFIXES
                + "SELECT ?place { :ann :home ?place . ?place :in :england . FILTER (?place = <https://"
                + PLACE
                + ">) }");
    assertThat(
            musubi.sparql(query.withFormats(SparqlFormat.TSV, SparqlFormat.TURTLE), out).ending())
        .isEqualTo(SparqlOutcome.Ending.COMPLETE);
    assertThat(out.toString(UTF_8).lines()).containsExactly("?place", "<" + place + ">");

    List<String> steps =
        Stream.of("ann", "home")
            .map(name -> "<" + Fixtures.EX + name + ">")
            .collect(Collectors.toCollection(ArrayList::new));
    steps.add("*");
    assertThat(musubi.follow(FollowQuery.of(steps)).next())
        .extracting(Continuations.Next::term)
        .contains(Fixtures.EX + "in");

    Path schema =
        Fixtures.write(folder.resolve("a.shex"), Fixtures.PREFIXES + ":P { :home { :in . } }");
    assertThat(musubi.validate(ValidationQuery.of(schema).withNode(":ann", ":P")).conforms())
        .isTrue();
    assertThat(musubi.validate(ValidationQuery.of(schema).withNode(":bob", ":P")).conforms())
        .isFalse();
  }

  @Test
  void indexesAndExports(@TempDir Path own) {
    String triple = "<urn:a> <urn:b> <urn:c> .\n";
    Path store = own.resolve("a.kfrost");
    Setup data = Setup.ofData(List.of(Fixtures.write(own.resolve("a.nt"), triple).toString()));
    assertThat(Musubi.index(data, IndexRequest.into(store)).triples()).isEqualTo(1);
    StringWriter out = new StringWriter();
    Musubi.export(store, out);
    assertThat(out).hasToString(triple);
  }

  @Test
  void aLazySetupReadsNoDataUntilItIsNeededAndTriesAgainAfterAFailure(@TempDir Path own) {
    Setup broken = Fixtures.localSetup(own, ":a :b");
    assertThatThrownBy(() -> Musubi.open(broken)).isInstanceOf(BadInputException.class);
    try (Musubi lazy = Musubi.open(broken.withLazy(true))) {
      assertThatThrownBy(() -> lazy.search(lazy.query("a"))).isInstanceOf(BadInputException.class);
      Fixtures.localSetup(own, ":a :b :c .");
      assertThat(lazy.search(lazy.query("a")).answers()).hasSize(1);
    }
  }
}
