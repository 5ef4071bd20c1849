package dev.musubi.coordinator;

import dev.musubi.coordinator.schedule.Workers;
import dev.musubi.source.Deadline;
import dev.musubi.source.Dispatcher;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;

/** Sends a question to several endpoints at once, and ends each wait at the deadline. */
public record FanOut(Workers workers) implements Dispatcher {
  private static final Shortfall LATE =
      new Shortfall(Shortfall.Kind.LATE, "had not answered by the deadline");

  @Override
  public <T> CompletableFuture<List<Reply<T>>> dispatch(List<Call<T>> calls, Deadline deadline) {
    List<Future<Reply<T>>> replies =
        calls.stream()
            .map(call -> within(deadline, call).andThen(ended -> tell(call, ended)))
            .toList();
    return Future.all(replies)
        .map(done -> replies.stream().map(Future::result).toList())
        .toCompletionStage()
        .toCompletableFuture();
  }

  @Override
  public void inBackground(Runnable work) {
    var unused = workers.vertx().executeBlocking(Executors.callable(work), false);
  }

  private <T> Future<Reply<T>> within(Deadline deadline, Call<T> call) {
    if (deadline.hasPassed()) {
      return Future.succeededFuture(Reply.none(LATE));
    }
    Promise<Reply<T>> reply = Promise.promise();
    Vertx vertx = workers.vertx();
    Runnable giveUp = () -> reply.tryComplete(Reply.none(LATE));
    long timer = vertx.setTimer(deadline.left().toMillis() + 1, fired -> giveUp.run());
    deadline.onCancel(giveUp);
    Future.fromCompletionStage(call.send().get()).onComplete(reply::tryComplete, reply::tryFail);
    return reply.future().andThen(ended -> vertx.cancelTimer(timer));
  }

  private static <T> void tell(Call<T> call, AsyncResult<Reply<T>> ended) {
    if (ended.succeeded()) {
      call.arrived().accept(ended.result());
    }
  }
}
