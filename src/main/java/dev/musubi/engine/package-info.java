/**
 * Wires settings, stores, endpoints and the coordinator together. Start at {@code Engine}.
 *
 * <p>This is the inside of {@code Musubi}. It is apart so that the evaluation harness can look at
 * the coordinator without that becoming public API.
 */
@NullMarked
package dev.musubi.engine;

import org.jspecify.annotations.NullMarked;
