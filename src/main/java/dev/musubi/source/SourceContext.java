package dev.musubi.source;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * One search, as one source sees it.
 *
 * @param deadline when the search stops waiting for the reply
 * @param requests where the source counts the requests that it sends
 */
public record SourceContext(
    NodeNumbering numbering, Deadline deadline, AtomicInteger requests, MatchQuota room) {}
