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
    NodeNumbering numbering, Deadline deadline, AtomicInteger requests, Budget budget) {}
