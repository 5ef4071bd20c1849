/**
 * SPARQL over one store. Start at {@code SparqlRun}, which evaluates a {@code ParsedQuery} over a
 * {@code StoreGraph} and writes the result.
 *
 * <p>Jena's ARQ parses queries and evaluates their operators. Basic graph patterns are handed to
 * {@code NestedLoopJoin}, which works on ids, over a {@code TripleSet}: {@code StoredTriples}, or
 * {@code RdfsTriples} to add what RDFS infers. These keep readers and caches, so each query makes
 * its own.
 *
 * <p>Before ARQ optimises a query, {@code SparqlRun} rewrites its expressions so that they can be
 * stopped, and so that {@code MemoryGuard} sees the values that they compute.
 */
@NullMarked
package dev.musubi.sparql;

import org.jspecify.annotations.NullMarked;
