package dev.musubi.search.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.model.BusyException;
import dev.musubi.source.Turn;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SchedulerTest {
  private static final Duration PATIENT = Duration.ofMinutes(5);
  private static final long LARGE = 2 * Capacity.MEDIUM;

  /** One of everything. */
  private final Scheduler scheduler =
      new Scheduler(new Capacity(1, Duration.ofMillis(200), 1, 1, 1, 1_000));

  @AfterEach
  void stop() {
    scheduler.stop().join();
  }

  private <T> CompletableFuture<T> run(String likeness, Function<Turn, T> work) {
    return scheduler.run(PATIENT, likeness, work);
  }

  private static boolean spin(Turn turn) {
    while (!turn.isOver()) {
      Thread.onSpinWait();
    }
    return true;
  }

  /** Starts work that does something, and then waits without a core until the future is done. */
  private CompletableFuture<String> parked(Consumer<Turn> first, CompletableFuture<String> until) {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<String> work =
        run(
            "parked",
            turn -> {
              first.accept(turn);
              started.complete(true);
              return turn.await(until);
            });
    started.join();
    return work;
  }

  private static boolean holdMuch(Turn turn) {
    turn.holds(Turn.Holding.MATCHES, LARGE / 2);
    turn.holds(Turn.Holding.BRANCHES, LARGE / 2);
    return true;
  }

  @Test
  void shortWorkPassesWorkThatNeverEndsAndMoreOfThatIsRefused() {
    scheduler.refuseBeyond(10);
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<Boolean> endless =
        run("endless", turn -> started.complete(true) && spin(turn));
    started.join();
    assertThat(run("short", turn -> "done").join()).isEqualTo("done");

    assertThatThrownBy(run("second", SchedulerTest::spin)::join)
        .hasCauseInstanceOf(BusyException.class);
    assertThat(run("second", SchedulerTest::spin))
        .as("a retry is refused before it starts")
        .isCompletedExceptionally();
    assertThat(endless).isNotDone();
  }

  @Test
  void workBeyondTheLimitIsRefusedAtOnceUntilThereIsRoom() {
    scheduler.refuseBeyond(1);
    CompletableFuture<String> reply = new CompletableFuture<>();
    CompletableFuture<String> first = parked(turn -> {}, reply);
    assertThat(run("second", turn -> "done")).isCompletedExceptionally();
    reply.complete("reply");
    assertThat(first.join()).isEqualTo("reply");
    assertThat(run("third", turn -> "done").join()).isEqualTo("done");
  }

  @Test
  void aServiceRefusesWorkThatTheHeapHasNoRoomFor() {
    scheduler.refuseBeyond(10);
    CompletableFuture<String> reply = new CompletableFuture<>();
    CompletableFuture<String> first = parked(SchedulerTest::holdMuch, reply);
    assertThatThrownBy(run("large", SchedulerTest::holdMuch)::join)
        .hasMessageContaining("need much memory");
    reply.complete("reply");
    first.join();
    assertThat(run("large", SchedulerTest::holdMuch).join()).isTrue();
  }

  @Test
  void aLibraryWaitsForRoomUntilItsDeadline() {
    CompletableFuture<String> reply = new CompletableFuture<>();
    var unused = parked(SchedulerTest::holdMuch, reply);
    CompletableFuture<Boolean> patient = run("large", turn -> holdMuch(turn) && turn.isOver());
    assertThat(
            scheduler
                .run(Duration.ofMillis(100), "large", turn -> holdMuch(turn) && turn.isOver())
                .join())
        .isTrue();
    assertThat(patient).isNotDone();
    reply.complete("reply");
    assertThat(patient.join()).isFalse();
  }

  @Test
  void workThatFailsGivesBackAllThatItHeld() {
    scheduler.refuseBeyond(1);
    for (int round = 0; round < 3; round++) {
      CompletableFuture<String> failing =
          run(
              "failing",
              turn ->
                  holdMuch(turn)
                      ? turn.await(
                          CompletableFuture.<String>supplyAsync(
                              () -> {
                                throw new IllegalStateException("own");
                              }))
                      : "");
      assertThatThrownBy(failing::join).hasRootCauseMessage("own");
    }
  }
}
