package dev.musubi.source;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a source is told about the search that asks it a question.
 *
 * @param deadline when the search stops waiting for an endpoint's reply, which is a little before
 *     the budget's own deadline
 * @param requests where the source counts the requests that it sends
 * @param budget for a source that answers on the search's own thread
 */
public record SourceContext(
    NodeNumbering numbering,
    Deadline deadline,
    AtomicInteger requests,
    Budget budget,
    Postponer postponer) {
  /** For work that belongs to no search, and has a deadline of its own. */
  public static SourceContext apart(
      NodeNumbering numbering, Deadline deadline, AtomicInteger requests) {
    return new SourceContext(
        numbering, deadline, requests, Budget.until(deadline), Postponer.NEVER);
  }

  /** Whether the search would rather start again than wait for what it may never need. */
  public boolean isHasty() {
    return !postponer.equals(Postponer.NEVER);
  }
}
