package dev.musubi.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.model.BusyException;
import dev.musubi.source.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AdmissionTest {
  private static final Duration PATIENT = Duration.ofMinutes(5);
  private static final long POOL = 1_000;
  private static final long LARGE = 700;

  private Workers workers;

  /** One core, and room for one long search or one large one. */
  private void start(OptionalInt mostInHand) {
    workers =
        new Workers(new Capacity(1, Duration.ofMillis(200), POOL, 10, POOL / 2, 1_000), mostInHand);
  }

  @AfterEach
  void stop() {
    workers.close(() -> {});
  }

  private <T> CompletableFuture<T> run(String request, Function<Budget, T> work) {
    return workers.run(request, PATIENT, work);
  }

  private static boolean spin(Budget budget) {
    while (true) {
      budget.check();
    }
  }

  /** Starts work that does something, and then waits without a core until the future is done. */
  private CompletableFuture<String> parked(
      Consumer<Budget> first, CompletableFuture<String> until) {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<String> work =
        run(
            "parked",
            budget -> {
              first.accept(budget);
              started.complete(true);
              return budget.await(until);
            });
    started.join();
    return work;
  }

  private static boolean holdMuch(Budget budget) {
    budget.hold(Budget.Use.MATCHES, LARGE / 2);
    budget.hold(Budget.Use.BRANCHES, LARGE / 2);
    budget.check();
    return true;
  }

  @Test
  void shortWorkPassesWorkThatNeverEndsAndMoreOfThatIsRefused() {
    start(OptionalInt.of(10));
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<Boolean> endless =
        run("endless", budget -> started.complete(true) && spin(budget));
    started.join();
    assertThat(run("short", budget -> "done").join()).isEqualTo("done");
    assertThatThrownBy(run("second", AdmissionTest::spin)::join)
        .hasCauseInstanceOf(BusyException.class)
        .hasMessageContaining("need much time");
    assertThat(run("second", AdmissionTest::spin))
        .as("a retry is refused before it starts")
        .isCompletedExceptionally();
    assertThat(run("other", budget -> "done").join()).isEqualTo("done");
    assertThat(endless).isNotDone();
  }

  @Test
  void noMoreComputeThanThereAreCoresAndTheyStartInOrder() {
    start(OptionalInt.empty());
    AtomicInteger computing = new AtomicInteger();
    List<Integer> order = new CopyOnWriteArrayList<>();
    List<CompletableFuture<Integer>> all =
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    run(
                        "work",
                        budget -> {
                          int together = computing.incrementAndGet();
                          order.add(i);
                          LockSupport.parkNanos(100_000);
                          computing.decrementAndGet();
                          return together;
                        }))
            .toList();
    assertThat(all).extracting(CompletableFuture::join).containsOnly(1);
    assertThat(order).isSorted();
  }

  @Test
  void workBeyondTheLimitIsRefusedAtOnceUntilThereIsRoom() {
    start(OptionalInt.of(1));
    CompletableFuture<String> reply = new CompletableFuture<>();
    CompletableFuture<String> first = parked(budget -> {}, reply);
    assertThat(run("second", budget -> "done")).isCompletedExceptionally();
    reply.complete("reply");
    assertThat(first.join()).isEqualTo("reply");
    assertThat(run("third", budget -> "done").join()).isEqualTo("done");
  }

  @Test
  void aServiceRefusesWorkThatTheHeapHasNoRoomFor() {
    start(OptionalInt.of(10));
    CompletableFuture<String> reply = new CompletableFuture<>();
    CompletableFuture<String> first = parked(AdmissionTest::holdMuch, reply);
    assertThatThrownBy(run("large", AdmissionTest::holdMuch)::join)
        .hasMessageContaining("need much memory");
    assertThat(
            run(
                    "small",
                    budget -> {
                      budget.hold(Budget.Use.WALKS, 50);
                      return true;
                    })
                .join())
        .isTrue();
    reply.complete("reply");
    first.join();
    assertThat(run("large", AdmissionTest::holdMuch).join()).isTrue();
  }

  @Test
  void aLibraryWaitsForRoomUntilItsDeadline() {
    start(OptionalInt.empty());
    CompletableFuture<String> reply = new CompletableFuture<>();
    var unused = parked(AdmissionTest::holdMuch, reply);
    CompletableFuture<Boolean> patient = run("large", AdmissionTest::holdMuch);
    assertThatThrownBy(workers.run("large", Duration.ofMillis(100), AdmissionTest::holdMuch)::join)
        .isInstanceOf(CancellationException.class);
    assertThat(patient).isNotDone();
    reply.complete("reply");
    assertThat(patient.join()).isTrue();
  }

  @Test
  void twoThatEachWantTheOthersHeapBothEnd() {
    start(OptionalInt.empty());
    CompletableFuture<Boolean> both = new CompletableFuture<>();
    AtomicInteger holding = new AtomicInteger();
    Function<Budget, Boolean> grow =
        budget -> {
          budget.hold(Budget.Use.WALKS, POOL / 3);
          if (holding.incrementAndGet() == 2) {
            both.complete(true);
          }
          budget.await(both);
          budget.hold(Budget.Use.WALKS, 2 * POOL);
          return true;
        };
    assertThat(List.of(run("a", grow), run("b", grow))).allMatch(CompletableFuture::join);
  }

  @Test
  void aCallbackHoldsNeitherCoreNorHeap() {
    start(OptionalInt.empty());
    List<Boolean> inner = new ArrayList<>();
    run(
            "outer",
            budget -> {
              holdMuch(budget);
              budget.callOut(() -> inner.add(run("inner", AdmissionTest::holdMuch).join()));
              return true;
            })
        .join();
    assertThat(inner).containsExactly(true);
  }

  @Test
  void whatIsChainedToAResultMayWaitForMoreWork() {
    start(OptionalInt.of(1));
    CompletableFuture<String> reply = new CompletableFuture<>();
    CompletableFuture<Boolean> chained =
        parked(AdmissionTest::holdMuch, reply)
            .thenApply(done -> run("next", AdmissionTest::holdMuch).join());
    reply.complete("reply");
    assertThat(chained.join()).isTrue();
  }

  @Test
  void workThatFailsGivesBackAllThatItHeld() {
    start(OptionalInt.of(1));
    for (int round = 0; round < 3; round++) {
      CompletableFuture<String> late =
          new CompletableFuture<String>().orTimeout(20, TimeUnit.MILLISECONDS);
      assertThatThrownBy(run("failing", budget -> holdMuch(budget) ? budget.await(late) : "")::join)
          .hasRootCauseInstanceOf(TimeoutException.class);
    }
  }

  @Test
  void closingCancelsTheWorkInHandAndTakesNoMore() {
    start(OptionalInt.empty());
    List<CompletableFuture<Boolean>> inHand =
        List.of(run("a", AdmissionTest::spin), run("b", AdmissionTest::spin));
    workers.close(() -> {});
    assertThat(inHand).allMatch(CompletableFuture::isCancelled);
    assertThatThrownBy(() -> run("c", budget -> true)).hasMessageContaining("closed");
  }
}
