/**
 * Distances, shortest paths and trees in the union of all sources. Start at {@code Hypergraph}.
 *
 * <p>Nothing here waits for an endpoint. A method that lacks remote edges records what it needs in
 * {@code RemoteEdges}, and answers "not yet". The caller goes on with other work, has all that is
 * needed fetched together, and asks again. That keeps the requests few. With only local sources the
 * answer is never "not yet".
 */
@NullMarked
package dev.musubi.search.connect;

import org.jspecify.annotations.NullMarked;
