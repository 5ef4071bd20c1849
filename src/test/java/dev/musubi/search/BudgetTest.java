package dev.musubi.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.engine.Engine;
import dev.musubi.link.Reconciler;
import dev.musubi.model.MatchMode;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.source.Budget;
import dev.musubi.source.BudgetExceededException;
import dev.musubi.source.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Work whose length depends on the data notices when its budget runs out. */
class BudgetTest {
  private static final int MANY = 60_000;

  @AutoClose private static Engine engine;

  @BeforeAll
  static void open(@TempDir Path folder) {
    String chains =
        IntStream.range(0, MANY)
            .mapToObj(
                i ->
                    ":t%d owl:sameAs :t%d . :C%d rdfs:subClassOf :C%d . :leaf%d :in :hub; rdfs:label 'leaf %d'; :code 'v%d' .\n"
                        .formatted(i, i + 1, i + 1, i, i, i, i))
            .collect(joining());
    engine =
        Fixtures.local(
            folder,
            chains
                + ":t0 rdfs:label 'Ann' . :t1 rdfs:label 'Bob' . :C0 rdfs:label 'Top' . :low a :C%d ."
                    .formatted(MANY));
  }

  /** A budget that is cancelled at its nth check, whatever the time. */
  private static final class Countdown implements Budget.Share {
    final Deadline deadline = Deadline.after(Duration.ofHours(1));
    final Budget budget = new Budget(deadline, this);
    int left;

    Countdown(int checks) {
      left = checks;
    }

    @Override
    public void takeTurn(long nanoTime) {
      if (--left == 0) {
        deadline.cancel();
      }
    }
  }

  private static SearchResult search(Query query, Budget budget) {
    Federation federation = engine.federation();
    return TreeSearch.run(
        query, SearchMethod.MUSUBI, federation, federation.context(query, budget), null);
  }

  @Test
  void aLongChainOfTwinsIsClosed() {
    SearchResult result = Fixtures.search(engine, Query.of("ann", "bob"));
    assertThat(result.warnings()).isEmpty();
    assertThat(result.answers().get(0).nodes().get(0).sameAs()).hasSize(MANY);
  }

  static Stream<Query> longLoops() {
    return Stream.of(
        Query.of("ann", "bob"),
        Query.of("top").withIn(List.of(Target.CLASSES)),
        Query.of("low").withClass("low", Fixtures.EX + "C0"),
        Query.of("nowhere").withMatch(MatchMode.SUBSTRING),
        Query.of("leef"),
        Query.of("leaf").withMatch(MatchMode.EXACT),
        Query.of("code").withIn(List.of(Target.RELATIONS)),
        Query.of("leaf", "hub"));
  }

  /** Each of these has one long loop, and hardly a check outside it. */
  @ParameterizedTest
  @MethodSource("longLoops")
  void aLongLoopStopsAndSaysSo(Query query) {
    SearchResult result = search(query, new Countdown(14).budget);
    assertThat(result.complete()).isFalse();
    assertThat(result.warnings())
        .extracting(Warning::code)
        .containsAnyOf("deadline", "source-partial");
  }

  @Test
  void anInterruptCancelsASearchOnTheCallersOwnThread() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () ->
                  Engine.await(
                      engine.coordinator().forWaitingCaller().search(Query.of("leaf", "hub"))))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aFullHeapStopsASearchAndIsNamed() {
    Budget.Share full =
        new Budget.Share() {
          @Override
          public boolean isHeapFull() {
            return true;
          }
        };
    SearchResult result =
        search(Query.of("leaf", "hub"), new Budget(Deadline.after(Duration.ofHours(1)), full));
    assertThat(result.warnings()).extracting(Warning::code).contains("memory");
  }

  @Test
  void aListWithCostsThatCouldNotFitStopsTheSearchBeforeItGrows() {
    Budget.Share small =
        new Budget.Share() {
          @Override
          public long mostBytes() {
            return 100;
          }
        };
    Query query = Query.of("leaf 7", "leaf 8").withRank(Rank.RELEVANCE);
    assertThat(search(query, Budget.unlimited()).complete()).isTrue();
    SearchResult result = search(query, new Budget(Deadline.after(Duration.ofHours(1)), small));
    assertThat(result.warnings()).extracting(Warning::code).contains("memory");
  }

  @Test
  void aReconciliationThatIsCutAnywhereGivesNothing() {
    List<NameQuery> names =
        List.of(NameQuery.of("leaf 7").withRow(List.of("hub")), NameQuery.of("leaf 8"));
    Query query = Query.of();
    Function<Budget, Reconciliation> reconcile =
        budget ->
            new Reconciler(query, engine.federation(), engine.federation().context(query, budget))
                .reconcile(names);
    Countdown never = new Countdown(0);
    Reconciliation whole = reconcile.apply(never.budget);
    assertThat(whole.proposals()).noneMatch(List::isEmpty);
    int checks = -never.left;
    for (int cut = 1; cut < checks; cut += 1 + checks / 50) {
      Budget budget = new Countdown(cut).budget;
      assertThatThrownBy(() -> reconcile.apply(budget))
          .as("cut at check %d of %d", cut, checks)
          .isInstanceOfAny(CancellationException.class, BudgetExceededException.class);
    }
  }
}
