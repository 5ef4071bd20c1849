package dev.musubi.source;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Puts questions to sources that answer over a network. The coordinator has the one that runs. */
public interface Dispatcher {
  /**
   * One question for one source.
   *
   * @param arrived is told of the reply, on any thread, before anyone else sees it
   */
  record Call<T>(Supplier<CompletableFuture<Reply<T>>> send, Consumer<Reply<T>> arrived) {}

  /**
   * Makes all calls at once, and gives their replies in order. A source that has not answered by
   * the deadline gets a reply that says so.
   */
  <T> CompletableFuture<List<Reply<T>>> dispatch(List<Call<T>> calls, Deadline deadline);

  /**
   * Starts some work that mostly waits for replies, on another thread. Nobody hears how it ends.
   */
  void inBackground(Runnable work);
}
