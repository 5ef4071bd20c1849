/**
 * Distances, shortest paths and trees in the union of all sources. Start at {@code Hypergraph}.
 *
 * <p>{@code Hypergraph} never waits for an endpoint. A method that lacks remote edges records what
 * it needs in {@code RemoteEdges}, and answers "not yet". The caller goes on with other work, has
 * all that is needed fetched together, and asks again. That keeps the requests few. With only local
 * sources the answer is never "not yet".
 *
 * <p>{@code WeightedHypergraph} is its counterpart with costs. It says "not yet" with a {@code
 * StalledException}, and has a {@code RoundPlan} decide how far ahead to fetch.
 */
@NullMarked
package dev.musubi.search.connect;

import org.jspecify.annotations.NullMarked;
