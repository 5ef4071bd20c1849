/**
 * The ranking by relevance, in which an answer costs the sum of its matches, its edges and its
 * reading. Start at {@code RelevanceSpace}, which hands the branches of all readings to the same
 * best-first search that the papers' score uses.
 *
 * <p>{@code Assignments} and {@code Connection} connect names by the cheapest paths and DNH.
 */
@NullMarked
package dev.musubi.search.relevance;

import org.jspecify.annotations.NullMarked;
