package dev.musubi.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The questions that one search has {@linkplain Postponer postponed}. Threads may share it. */
final class Assumptions {
  record Assumption(Source source, Object topic, Postponer.Check check) {}

  private final List<Assumption> open = new ArrayList<>();
  private final Set<List<Object>> refuted = new HashSet<>();
  private boolean areAllowed;
  private volatile boolean hasFailed;

  /** Forgets the open ones, as the search starts again. */
  synchronized void reset(boolean allowed) {
    areAllowed = allowed;
    hasFailed = false;
    open.clear();
  }

  /** Returns the open ones, and takes no more. */
  synchronized List<Assumption> close() {
    areAllowed = false;
    return List.copyOf(open);
  }

  synchronized void refute(Source source, Object topic) {
    hasFailed |= refuted.add(List.of(source, topic));
  }

  /** Whether one has been refuted since the search last started. */
  boolean hasFailed() {
    return hasFailed;
  }

  private synchronized boolean add(Assumption assumption) {
    return areAllowed
        && !refuted.contains(List.of(assumption.source(), assumption.topic()))
        && open.add(assumption);
  }

  synchronized Postponer of(Source source) {
    if (!areAllowed) {
      return Postponer.NEVER;
    }
    return new Postponer() {
      @Override
      public boolean postpone(Object topic, Check check) {
        return add(new Assumption(source, topic, check));
      }

      @Override
      public void refute(Object topic) {
        Assumptions.this.refute(source, topic);
      }
    };
  }
}
