package dev.musubi.model;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A search that can be looked at while it runs, from any thread. Programs do not implement it. */
public interface RunningSearch {
  /** The result. Cancelling it stops the search. */
  CompletableFuture<SearchResult> result();

  /** How far the search has come; empty until it has started. */
  Optional<Snapshot> snapshot();

  /**
   * A search at one moment.
   *
   * @param waitingFor the names of the sources that have a question to answer
   * @param answers the best so far, which may yet be beaten
   */
  record Snapshot(Stats stats, List<String> waitingFor, List<Answer> answers) {}
}
