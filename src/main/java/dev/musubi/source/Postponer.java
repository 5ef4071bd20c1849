package dev.musubi.source;

import java.util.concurrent.CompletableFuture;

/**
 * Lets a search go on as if a slow question had found nothing. The question is asked when the
 * search has its answers. If it does find something, the search starts again, mostly from cached
 * replies, and that topic is not postponed a second time.
 */
public interface Postponer {
  /** For work that cannot start again. */
  Postponer NEVER =
      new Postponer() {
        @Override
        public boolean postpone(Object topic, Check check) {
          return false;
        }

        @Override
        public void refute(Object topic) {}
      };

  /** A question that is expected to have no items. */
  @FunctionalInterface
  interface Check {
    /**
     * Asks it.
     *
     * @param holdsUpAnswers whether the search has answers, which wait for this
     */
    CompletableFuture<? extends Reply<?>> ask(SourceContext scope, boolean holdsUpAnswers);
  }

  /** Takes a question for later, or returns false if it must be asked now. */
  boolean postpone(Object topic, Check check);

  /** Says that a postponed question has found something, so that the search need not go on. */
  void refute(Object topic);
}
