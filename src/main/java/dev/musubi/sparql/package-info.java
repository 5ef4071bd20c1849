/**
 * SPARQL over the union of local stores. Start at {@code SparqlRun}, which evaluates a {@code
 * ParsedQuery} over a {@code StoreGraph} and writes the result.
 *
 * <p>Jena's ARQ parses queries and evaluates their operators. Basic graph patterns are handed to
 * {@code Join}, which works on ids, over three layers of {@code TripleSet}: one store's, the
 * union's, and what RDFS adds. Those layers keep readers and caches, so each query makes its own.
 */
@NullMarked
package dev.musubi.sparql;

import org.jspecify.annotations.NullMarked;
