/**
 * A SPARQL endpoint as a source. Start at {@code EndpointSource}, and read downwards: {@code
 * BatchCache} caches, packs and splits questions, {@code Endpoint} queues and retries requests, and
 * {@code SparqlClient} sends one.
 *
 * <p>Status 200 does not mean that a reply is whole. {@code Select} ends every result with a marker
 * row, and no reply without it is believed.
 */
@NullMarked
package dev.musubi.source.remote;

import org.jspecify.annotations.NullMarked;
