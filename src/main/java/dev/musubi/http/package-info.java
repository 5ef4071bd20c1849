/**
 * The HTTP service. Start at {@code Server}.
 *
 * <p>Handlers run on an event loop. They read a request, hand the work to {@code Musubi} and write
 * what comes back; none of them blocks or decides.
 */
@NullMarked
package dev.musubi.http;

import org.jspecify.annotations.NullMarked;
